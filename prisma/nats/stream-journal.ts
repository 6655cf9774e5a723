import { hash } from 'node:crypto'
import type { Batch } from '../journal/journal.js'
import { Cursor, entryUpTo, type Mark } from './cursor.js'
import type { Stored, Stream } from './stream.js'

/** The newest batches are kept in memory, since feeds that resume and the ledger mostly ask for those. */
const MAX_RECENT_BYTES = 32 * 1024 * 1024
const MAX_RECENT_BATCHES = 50_000

/** Hears of each entry that counts, with the batch that it ends, if any. */
export type JournalListener = (mark: Mark, batch: Batch | undefined) => void

/** The journal in a stream, as far as this process knows it to be durable. `JournalWriter` adds to it. */
export class StreamJournal {
  listener: JournalListener | undefined
  private readonly recent = new Map<number, Batch>()
  private recentBytes = 0
  private reading: Promise<void> | undefined

  private constructor(
    readonly stream: Stream,
    private readonly end: Cursor,
  ) {}

  static async open(stream: Stream): Promise<StreamJournal> {
    const journal = new StreamJournal(stream, await Cursor.at(stream, (await stream.last())?.sequence ?? 0))
    await journal.readOn()
    return journal
  }

  get position(): number {
    return this.end.mark.position
  }

  get sequence(): number {
    return this.end.sequence
  }

  get mark(): Mark {
    return this.end.mark
  }

  /** Tells this journal from every other. It has one from its first fence on. */
  async id(): Promise<string> {
    const first = await this.stream.get(1)
    if (!first) throw new Error(`The stream ${this.stream.name} has no first message`)
    return hash('sha256', first.bytes).slice(0, 32)
  }

  /** Takes a message that is known to be in the stream. It returns false if others are missing before it. */
  take(stored: Stored): boolean {
    if (stored.sequence !== this.end.sequence + 1) return stored.sequence <= this.end.sequence
    const { mark } = this.end
    const batch = this.end.take(stored)
    if (batch) this.remember(batch)
    if (this.end.mark !== mark) this.listener?.(this.end.mark, batch)
    return true
  }

  /** Reads to the end of the stream. Callers at the same time share one reading. */
  readOn(): Promise<void> {
    this.reading ??= this.readToEnd().finally(() => {
      this.reading = undefined
    })
    return this.reading
  }

  /** Ends with the batch that is the last when it begins, or with `through`. */
  async *read(afterPosition: number, through = this.position): AsyncIterable<Batch> {
    let cursor: Cursor | undefined
    for (let position = afterPosition; position < through; ) {
      const kept = this.recent.get(position + 1)
      if (kept) {
        cursor = undefined
        position++
        yield kept
        continue
      }
      cursor ??= await Cursor.at(this.stream, await this.sequenceEnding(position))
      for await (const stored of cursor.ahead(this.end.sequence)) {
        const batch = cursor.take(stored)
        if (!batch) continue
        position = batch.position
        yield batch
        if (position === through || this.recent.has(position + 1)) break
      }
    }
  }

  async positionBefore(seq: number): Promise<number> {
    if (this.mark.lastSeq <= seq) return this.position
    const [oldest] = this.recent.values()
    if (oldest && oldest.lastSeq <= seq) {
      let position = this.position
      while ((this.recent.get(position)?.lastSeq ?? 0) > seq) position--
      return position
    }
    const first = await this.search(1, this.end.sequence, ({ lastSeq }) => lastSeq > seq)
    return (await entryUpTo(this.stream, first - 1))?.position ?? 0
  }

  private async readToEnd(): Promise<void> {
    for await (const stored of this.end.ahead()) this.take(stored)
  }

  /** A batch's last message is beyond its position by no more than all the fences and earlier parts that there are. */
  private async sequenceEnding(position: number): Promise<number> {
    if (position === 0) return 0
    return this.search(position, position + this.end.sequence - this.position, (mark) => mark.position >= position)
  }

  /** The first sequence in a range at which `isReached`, which must be so at its end. */
  private async search(from: number, to: number, isReached: (mark: Mark) => boolean): Promise<number> {
    let [low, high] = [from, to]
    while (low < high) {
      const middle = Math.floor((low + high) / 2)
      const entry = await entryUpTo(this.stream, middle)
      if (entry && isReached(entry)) high = middle
      else low = middle + 1
    }
    return low
  }

  private remember(batch: Batch): void {
    this.recent.set(batch.position, batch)
    this.recentBytes += batch.body.length
    while (this.recentBytes > MAX_RECENT_BYTES || this.recent.size > MAX_RECENT_BATCHES) {
      const oldest = batch.position - this.recent.size + 1
      this.recentBytes -= this.recent.get(oldest)?.body.length ?? 0
      this.recent.delete(oldest)
    }
  }
}
