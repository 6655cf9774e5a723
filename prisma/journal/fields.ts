// What the writer and the reader of a journal record's fields agree on.

// A text begins with a number: one of these, a recent text of its record, or a word.
export const [NO_TEXT, ASCII, JSON_TEXT, FIRST_RECENT] = [0, 1, 2, 3]
export const RECENT = 8
export const FIRST_WORD = FIRST_RECENT + RECENT

export const LENGTH_BYTES = 4
