import type { Story } from './story.js'
import type { Words } from './words.js'

/** For each first word of a line: how the line is written, and how the words after it are read. */
export type Grammar<T> = Readonly<Record<string, readonly [usage: string, read: (words: Words, story: Story) => T]>>

export function knows<T>(grammar: Grammar<T>, word: string): boolean {
  return Object.hasOwn(grammar, word.toLowerCase())
}

export function readWith<T>(grammar: Grammar<T>, what: string, words: Words, story: Story): T {
  const word = words.word(what)
  const form = knows(grammar, word) ? grammar[word.toLowerCase()] : undefined
  if (!form) return words.fail(`"${word}" is not ${what} (${Object.keys(grammar).join(', ')})`)
  const [usage, read] = form
  words.usage = usage
  const result = read(words, story)
  words.end()
  return result
}
