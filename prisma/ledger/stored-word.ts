/** Checks a stored word against the list that it was taken from. */
export function oneOf<Word extends string>(words: readonly Word[], stored: string | null): Word {
  const word = words.find((candidate) => candidate === stored)
  if (word === undefined) throw new Error(`it holds "${stored}" where one of ${words.join(', ')} belongs`)
  return word
}

const HALF_A_PAIR = /\p{Surrogate}/gu

/** Neither database can hold half of a surrogate pair. Their drivers replace it like this in what a query asks for. */
export function wellFormed(text: string): string {
  return text.replace(HALF_A_PAIR, '\ufffd')
}
