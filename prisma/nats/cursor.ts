import type { Batch } from '../journal/journal.js'
import { brokenStream, decodeEntry, type Entry } from './entry.js'
import type { Stored, Stream } from './stream.js'

/** What is asked for at once while reading on, in messages and in bytes. */
const MAX_WINDOW = 128
const WINDOW_BYTES = 4 * 1024 * 1024

/** How the stream stands after an entry. */
export type Mark = Pick<Entry, 'term' | 'checksum' | 'position' | 'lastSeq' | 'isMoving' | 'isAudited'>

const BEGINNING: Mark = { term: 0, checksum: 0, position: 0, lastSeq: 0, isMoving: false, isAudited: false }

/** Puts batches together from the stream's messages. Every reader uses it, so all skip the same orphans. */
export class Cursor {
  private parts: Uint8Array[] = []

  private constructor(
    private readonly stream: Stream,
    /** Of the last message taken. */
    public sequence: number,
    public mark: Mark,
  ) {}

  /** A cursor that has taken the message at `sequence`; or, if that is in the middle of a batch, all before the batch. */
  static async at(stream: Stream, sequence: number): Promise<Cursor> {
    const entry = await entryUpTo(stream, sequence)
    if (!entry) return new Cursor(stream, sequence, BEGINNING)
    if (entry.isFence || entry.isLast) return new Cursor(stream, sequence, entry)
    return Cursor.at(stream, entry.sequence - entry.index - 1)
  }

  /** Takes the next message, and gives the batch that it ends, if any. */
  take(stored: Stored): Batch | undefined {
    const entry = decodeEntry(stored, this.stream.name)
    if (entry) this.check(entry)
    this.sequence = stored.sequence
    if (!entry) return undefined
    this.mark = entry
    // A fence ends the batch that a deposed writer had begun.
    if (entry.isFence) this.parts = []
    else this.parts.push(entry.body)
    if (!entry.isLast) return undefined
    const body = this.parts.length === 1 ? entry.body : Buffer.concat(this.parts)
    this.parts = []
    return { position: entry.position, lastSeq: entry.lastSeq, body }
  }

  /** The messages after those taken. Without `through`, it goes on until the stream has no more. */
  async *ahead(through = Number.POSITIVE_INFINITY): AsyncIterable<Stored> {
    let window = 1
    let largest = 1
    while (this.sequence < through) {
      const first = this.sequence + 1
      const count = Math.min(window, through - this.sequence)
      const messages = await Promise.all(Array.from({ length: count }, (_, index) => this.stream.get(first + index)))
      for (const [index, stored] of messages.entries()) {
        if (!stored && through === Number.POSITIVE_INFINITY) return
        if (!stored) throw missing(this.stream, first + index)
        largest = Math.max(largest, stored.bytes.length)
        // Somebody else may have moved the cursor meanwhile.
        if (stored.sequence === this.sequence + 1) yield stored
      }
      window = Math.min(2 * window, MAX_WINDOW, Math.ceil(WINDOW_BYTES / largest))
    }
  }

  private check({ sequence, previous, isFence, isLast, index, position }: Entry): void {
    const isInTurn = position === this.mark.position + Number(isLast) && (isFence || index === this.parts.length)
    if (previous !== this.mark.checksum || !isInTurn) {
      throw brokenStream(this.stream.name, `message ${sequence} does not follow the one that was read before it`)
    }
  }
}

/** The last entry that counts, at or before a sequence that the stream has. */
export async function entryUpTo(stream: Stream, sequence: number): Promise<Entry | undefined> {
  for (let next = sequence; next > 0; next--) {
    const stored = await stream.get(next)
    if (!stored) throw missing(stream, next)
    const entry = decodeEntry(stored, stream.name)
    if (entry) return entry
  }
  return undefined
}

/** No `StorageError`: a replica that has just been elected may not have applied the message yet. */
function missing(stream: Stream, sequence: number): Error {
  return new Error(`message ${sequence} is missing from the stream ${stream.name}`)
}
