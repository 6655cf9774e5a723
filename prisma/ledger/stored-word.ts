/** Checks a stored word against the list that it was taken from. */
export function oneOf<Word extends string>(words: readonly Word[], stored: string | null): Word {
  const word = words.find((candidate) => candidate === stored)
  if (word === undefined) throw new Error(`it holds "${stored}" where one of ${words.join(', ')} belongs`)
  return word
}
