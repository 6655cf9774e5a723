import type { Batch, Journal } from '../../prisma/journal/journal.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
import type { Ledger } from '../../prisma/ledger/ledger.js'
import type { Log } from './log.js'
import { VenueError } from './venue.js'
import type { WallClock } from './wall-clock.js'

export const GATHER_MS = 100
export const RETRY_MS = 1_000
export const LEDGER_WAIT_MS = 5_000
export const MAX_LEDGER_READERS = 10_000
/** Older batches are read from the journal again. */
const MAX_RECENT_BYTES = 16 * 1024 * 1024
const MAX_WRITE_BYTES = 2 * 1024 * 1024

interface Reader {
  readonly position: number
  readonly resolve: () => void
}

/** Keeps the ledger following the journal. Trading never waits for it. */
export class LedgerFeed {
  private recent: Batch[] = []
  private recentBytes = 0
  /** In order of position. */
  private readonly readers = new Set<Reader>()
  private writing: Promise<void> | undefined
  private cancelTimer: (() => void) | undefined
  private failure: string | undefined
  private closed = false

  constructor(
    private readonly ledger: Ledger,
    private readonly journal: Journal,
    private readonly wall: WallClock,
    private readonly log: Log,
  ) {
    this.schedule()
  }

  durable(batch: Batch): void {
    this.recent.push(batch)
    this.recentBytes += batch.body.length
    if (this.recentBytes > MAX_RECENT_BYTES) this.forgetThrough(batch.position)
    this.schedule()
  }

  /** Resolves once the ledger holds all that is durable now. */
  caughtUp(): Promise<void> {
    const { position } = this.journal
    if (this.ledger.position >= position) return Promise.resolve()
    if (this.closed || this.readers.size >= MAX_LEDGER_READERS) return Promise.reject(this.behind())
    return new Promise((resolve, reject) => {
      const cancel = this.wall.after(LEDGER_WAIT_MS, () => {
        this.readers.delete(reader)
        reject(this.behind())
      })
      const reader = {
        position,
        resolve() {
          cancel()
          resolve()
        },
      }
      this.readers.add(reader)
      this.schedule()
    })
  }

  /** Brings the ledger up to date if that is quick. Otherwise the next start does. */
  async close(): Promise<void> {
    if (this.failure === undefined) await this.caughtUp().catch(() => undefined)
    this.closed = true
    this.cancelTimer?.()
    await this.writing
  }

  /** A write of many batches costs little more than a write of one, so they are gathered unless somebody waits. */
  private schedule(): void {
    if (this.writing || this.closed || this.ledger.position >= this.journal.position) return
    const isPressing = this.readers.size > 0 || this.recentBytes >= MAX_WRITE_BYTES || !this.hasNextInMemory()
    if (isPressing && this.failure === undefined) this.start()
    else this.cancelTimer ??= this.wall.after(this.failure === undefined ? GATHER_MS : RETRY_MS, () => this.start())
  }

  private start(): void {
    this.cancelTimer?.()
    this.cancelTimer = undefined
    this.writing = this.write().then(() => {
      this.writing = undefined
      this.schedule()
    })
  }

  private async write(): Promise<void> {
    try {
      await this.ledger.apply(await this.nextBatches())
    } catch (error) {
      if (this.failure === undefined) {
        this.log(
          `The ledger cannot be written (${messageOf(error)}). Trading goes on, and it is tried again each second.`,
        )
      }
      this.failure = messageOf(error)
      return
    }
    if (this.failure !== undefined) this.log('The ledger is being written again.')
    this.failure = undefined
    this.forgetThrough(this.ledger.position)
    for (const reader of this.readers) {
      if (reader.position > this.ledger.position) break
      this.readers.delete(reader)
      reader.resolve()
    }
  }

  private async nextBatches(): Promise<Batch[]> {
    const batches: Batch[] = []
    let bytes = 0
    for await (const batch of this.hasNextInMemory() ? this.recent.slice() : this.journal.read(this.ledger.position)) {
      batches.push(batch)
      bytes += batch.body.length
      if (bytes >= MAX_WRITE_BYTES) break
    }
    return batches
  }

  private hasNextInMemory(): boolean {
    const [oldest] = this.recent
    return oldest !== undefined && oldest.position <= this.ledger.position + 1
  }

  private forgetThrough(position: number): void {
    this.recent = this.recent.filter((batch) => batch.position > position)
    this.recentBytes = this.recent.reduce((bytes, batch) => bytes + batch.body.length, 0)
  }

  private behind(): VenueError {
    const why = this.failure ?? `it is at batch ${this.ledger.position} of ${this.journal.position}`
    return new VenueError('unavailable', `The ledger has not caught up (${why}); try again shortly`)
  }
}
