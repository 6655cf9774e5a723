import type { Batch, Journal } from '../../prisma/journal/journal.js'
import { DeletedHistoryError, messageOf, StorageError } from '../../prisma/journal/storage-error.js'
import type { Ledger } from '../../prisma/ledger/ledger.js'
import type { Log } from './log.js'
import { VenueError } from './venue.js'
import type { WallClock } from './wall-clock.js'

export const GATHER_MS = 100
export const RETRY_MS = 1_000
/** How often a node that only reads the ledger asks how far it has got, while somebody waits. */
export const POLL_MS = 10
export const LEDGER_WAIT_MS = 5_000
export const MAX_LEDGER_READERS = 10_000
/** In one outage. */
export const MAX_LOGGED_REASONS = 10
/** Older batches are read from the journal again. */
const MAX_RECENT_BYTES = 16 * 1024 * 1024
const MAX_WRITE_BYTES = 2 * 1024 * 1024

/** A cluster's ledger is written by the leader, and only read by the others. */
export type LedgerRole = 'writer' | 'reader'

interface Reader {
  readonly position: number
  /** Without a refusal, the ledger has reached the position. */
  readonly settle: (refusal?: VenueError) => void
}

/** Keeps the ledger following the journal. Trading never waits for it. */
export class LedgerFeed {
  /** Why the last attempt on the ledger failed, until one succeeds. */
  failure: string | undefined
  /** What a client is told of it, since an error may name a file, a host or a role. */
  private publicFailure: string | undefined
  private readonly loggedReasons = new Set<string>()
  private recent: Batch[] = []
  private recentBytes = 0
  /** In order of position. */
  private readonly readers = new Set<Reader>()
  private isBusy = false
  private gathering: Promise<unknown> | undefined
  private timer: { readonly ms: number; readonly cancel: () => void } | undefined
  /** The journal cannot give what the ledger lacks, so nobody is kept waiting for it. */
  private isStranded = false
  /** It lasts, since the journal will pass the ledger's position with other batches than the ledger holds. */
  private divergence: string | undefined
  private closed = false

  constructor(
    private readonly ledger: Ledger,
    private readonly journal: Pick<Journal, 'position' | 'read'>,
    private readonly wall: WallClock,
    private readonly log: Log,
    private readonly role: LedgerRole = 'writer',
  ) {
    this.schedule()
  }

  durable(batch: Batch): void {
    if (this.role === 'writer') {
      this.recent.push(batch)
      this.recentBytes += batch.body.length
      if (this.recentBytes > MAX_RECENT_BYTES) this.forgetThrough(batch.position)
    }
    this.schedule()
  }

  /** Resolves once the ledger holds all that is durable now. */
  caughtUp(): Promise<void> {
    const { position } = this.journal
    if (this.ledger.position >= position && this.divergence === undefined) return Promise.resolve()
    if (this.closed || this.isStranded || this.readers.size >= MAX_LEDGER_READERS) return Promise.reject(this.behind())
    return new Promise((resolve, reject) => {
      const cancel = this.wall.after(LEDGER_WAIT_MS, () => reader.settle(this.behind()))
      const reader: Reader = {
        position,
        settle: (refusal) => {
          cancel()
          this.readers.delete(reader)
          if (refusal) reject(refusal)
          else resolve()
        },
      }
      this.readers.add(reader)
      this.schedule()
    })
  }

  /**
   * A writer brings the ledger up to date first, if that is quick; otherwise the next one does.
   * A write that is under way is left to the ledger, whose own `close` waits for it.
   */
  async close({ catchUp = this.role === 'writer' } = {}): Promise<void> {
    if (catchUp && this.failure === undefined) await this.caughtUp().catch(() => undefined)
    this.closed = true
    this.timer?.cancel()
    this.refuseReaders()
    await this.gathering
  }

  private schedule(): void {
    if (this.isBusy || this.closed) return
    if (this.isAhead()) this.diverged()
    if (this.divergence !== undefined) return
    if (this.ledger.position >= this.journal.position && this.failure === undefined) return
    const ms = this.pauseMs()
    if (ms === 0) return this.start()
    if (this.timer && this.timer.ms <= ms) return
    this.timer?.cancel()
    this.timer = { ms, cancel: this.wall.after(ms, () => this.start()) }
  }

  /** A write of many batches costs little more than a write of one, so they are gathered unless somebody waits. */
  private pauseMs(): number {
    if (this.failure !== undefined) return RETRY_MS
    if (this.role === 'reader') return this.readers.size > 0 ? POLL_MS : RETRY_MS
    return this.readers.size > 0 || this.recentBytes >= MAX_WRITE_BYTES || !this.hasNextInMemory() ? 0 : GATHER_MS
  }

  private start(): void {
    this.timer?.cancel()
    this.timer = undefined
    this.isBusy = true
    void this.advance()
      .then(
        () => this.advanced(),
        (error) => this.failed(error),
      )
      .then(() => {
        this.isBusy = false
        this.schedule()
      })
  }

  private async advance(): Promise<void> {
    // A ledger that was away may be anywhere by now, and the journal should be read from there.
    if (this.role === 'reader' || this.failure !== undefined || !this.hasNextInMemory()) await this.ledger.apply([])
    if (this.role === 'reader' || this.closed) return
    const gathering = this.nextBatches()
    this.gathering = gathering.catch(() => undefined)
    const batches = await gathering
    if (!this.closed) await this.ledger.apply(batches)
  }

  private advanced(): void {
    if (this.failure !== undefined && !this.closed) {
      this.log(`The ledger is being ${this.role === 'writer' ? 'written' : 'read'} again.`)
    }
    this.failure = undefined
    this.publicFailure = undefined
    this.loggedReasons.clear()
    this.isStranded = false
    this.forgetThrough(this.ledger.position)
    for (const reader of this.readers) {
      if (reader.position > this.ledger.position || this.isAhead()) break
      reader.settle()
    }
  }

  private failed(error: unknown): void {
    if (this.isNews(messageOf(error)) && !this.closed) {
      const verb = this.role === 'writer' ? 'written' : 'read'
      const retry = this.divergence === undefined ? ', and it is tried again each second' : ''
      this.log(`The ledger cannot be ${verb} (${messageOf(error)}). Trading goes on${retry}.`, { level: 'error' })
    }
    this.failure = messageOf(error)
    this.publicFailure = error instanceof DeletedHistoryError ? error.message : "the operator's log says why"
    this.isStranded = error instanceof StorageError
    if (this.isStranded) this.refuseReaders()
  }

  /** A server that was away may come back refusing, and only then is there something to do. Other numbers are no news. */
  private isNews(message: string): boolean {
    const reason = message.replace(/\d+/g, '')
    if (this.loggedReasons.has(reason) || this.loggedReasons.size >= MAX_LOGGED_REASONS) return false
    this.loggedReasons.add(reason)
    return true
  }

  /** A reader's journal may well be behind the leader's ledger. */
  private isAhead(): boolean {
    return this.role === 'writer' && this.ledger.position > this.journal.position
  }

  private diverged(): void {
    this.divergence ??= `it holds batch ${this.ledger.position}, and this node's journal ends at ${this.journal.position}`
    this.failed(new StorageError(`${this.divergence}; unless another node now leads, empty it and restart`))
  }

  private async nextBatches(): Promise<Batch[]> {
    const { position } = this.ledger
    const batches: Batch[] = []
    if (position >= this.journal.position) return batches
    let bytes = 0
    for await (const batch of this.hasNextInMemory() ? this.recent.slice() : this.journal.read(position)) {
      if (batch.position <= position) continue
      batches.push(batch)
      bytes += batch.body.length
      if (bytes >= MAX_WRITE_BYTES) break
    }
    if (batches.length === 0) throw new Error(`the journal gave no batch after ${position}`)
    return batches
  }

  private hasNextInMemory(): boolean {
    const [oldest] = this.recent
    const next = this.ledger.position + 1
    return oldest !== undefined && oldest.position <= next && next < oldest.position + this.recent.length
  }

  private forgetThrough(position: number): void {
    this.recent = this.recent.filter((batch) => batch.position > position)
    this.recentBytes = this.recent.reduce((bytes, batch) => bytes + batch.body.length, 0)
  }

  private refuseReaders(): void {
    for (const reader of this.readers) reader.settle(this.behind())
  }

  private behind(): VenueError {
    const why =
      this.divergence ?? this.publicFailure ?? `it is at batch ${this.ledger.position} of ${this.journal.position}`
    return new VenueError('unavailable', `The ledger has not caught up (${why}); try again shortly`)
  }
}
