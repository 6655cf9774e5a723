import { Cursor } from '../files/cursor.js'
import type { Playback, Refusal } from './player.js'
import type { Book, Execution, Level, Look, Recording } from './recording.js'

/** How many lines a result names, of each kind. */
const EXAMPLES = 20
/** Among books that have no times, the venue's is looked for in this many after the last that was found. */
const SEARCHED_BOOKS = 100
const COUNTS = ['commands', 'trades', 'quotes', 'prints', 'locked', 'crossed'] as const

/** How a venue's replay compares with what the real market did. */
export class Score {
  commands = 0
  trades = 0
  quotes = 0
  prints = 0
  locked = 0
  crossed = 0
  executions = 0
  executionsMatched = 0
  books = 0
  booksMatched = 0
  refused = 0
  /** The time that the venue took, without the reading of the files. */
  elapsedMs = 0
  /** The first few of each. A difference is named by the line on which its row or run begins. */
  readonly refusals: Refusal[] = []
  readonly differingLines: number[] = []
  readonly differingBookLines: number[] = []
  private readonly untimed: Cursor<Book> | undefined
  private latest: Book | undefined

  constructor(recording: Pick<Recording, 'books'>) {
    this.untimed = recording.books && new Cursor(recording.books())
  }

  async add(playback: Playback): Promise<void> {
    for (const count of COUNTS) this[count] += playback[count]
    this.refused += playback.refusals.length
    this.refusals.push(...playback.refusals.slice(0, EXAMPLES - this.refusals.length))
    for (const [{ executions, line }, made] of playback.fills) {
      const matched = countMatches(executions, made)
      this.executions += executions.length
      this.executionsMatched += matched
      if (matched < executions.length && this.differingLines.length < EXAMPLES) this.differingLines.push(line)
    }
    for (const [look, book] of playback.books) {
      if (look.recorded) this.countBook(look, isSameBook(look.recorded, book))
      else if (!this.latest || !isSameBook(this.latest, book)) this.countBook(look, await this.search(book))
    }
  }

  async close(): Promise<void> {
    await this.untimed?.close()
  }

  private countBook({ line }: Look, matched: boolean): void {
    this.books++
    if (matched) this.booksMatched++
    else if (this.differingBookLines.length < EXAMPLES) this.differingBookLines.push(line)
  }

  private async search(book: Book): Promise<boolean> {
    this.latest = book
    await this.untimed?.fill(SEARCHED_BOOKS)
    for (let ahead = 0; ahead < SEARCHED_BOOKS; ahead++) {
      const recorded = this.untimed?.peek(ahead)
      if (!recorded || !isSameBook(recorded, book)) continue
      this.untimed?.skip(ahead + 1)
      return true
    }
    return false
  }
}

/** Each fill can stand for only one execution. */
function countMatches(recorded: readonly Execution[], made: readonly Execution[]): number {
  const unmatched = [...made]
  for (const { order, qty, price } of recorded) {
    const position = unmatched.findIndex((fill) => fill.order === order && fill.qty === qty && fill.price === price)
    if (position >= 0) unmatched.splice(position, 1)
  }
  return made.length - unmatched.length
}

function isSameBook(recorded: Book, made: Book): boolean {
  return isSameSide(recorded.bids, made.bids) && isSameSide(recorded.asks, made.asks)
}

/** The numbers of orders count where they were recorded. */
function isSameSide(recorded: readonly Level[], made: readonly Level[]): boolean {
  return (
    recorded.length === made.length && recorded.every((level, at) => level.every((part, n) => part === made[at]?.[n]))
  )
}
