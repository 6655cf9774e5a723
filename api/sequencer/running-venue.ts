import type { ClockRate, Time, Views } from '../../engine/index.js'
import type { Batch, Journal } from '../../prisma/journal/journal.js'
import type { Ledger, LedgerReads } from '../../prisma/ledger/ledger.js'
import { Latency } from '../metrics/latency.js'
import { accepted } from './accepted.js'
import { type CommitListener, GroupCommit } from './group-commit.js'
import { StoredHistory } from './history.js'
import { LedgerFeed } from './ledger-feed.js'
import type { Log } from './log.js'
import { MarketClock } from './market-clock.js'
import { Recorder } from './recorder.js'
import { type Recovered, recover } from './recovery.js'
import { Sequencer } from './sequencer.js'
import { SNAPSHOT_INTERVAL, type SnapshotInterval, SnapshotSchedule } from './snapshot-schedule.js'
import type { Storage } from './storage.js'
import type { History, Observer, PublicChannel, Retry, Turn, Venue, VenueGauges, VenueHealth } from './venue.js'
import type { VenueState } from './venue-state.js'
import { SYSTEM_CLOCK, type WallClock } from './wall-clock.js'

/** How a venue with an empty journal begins. */
export interface Founding {
  readonly production: boolean
  readonly clock: ClockRate
  readonly at: Time
  readonly adminTokenHash: string
  /** More to set up. It is journaled in one batch with the founding, so a crash leaves all of it or none. */
  readonly furnish?: (turn: Turn) => void
}

/** What a cluster's new leader brings from its time as a follower. Its ledger stays open when it closes. */
export interface Succession {
  readonly recovered: Recovered
  /** Sees every command, from the first of the start. */
  readonly observer: Observer
  readonly journalWrites: Latency
  /** The state is now exactly what this batch leads to. */
  sealed(batch: Batch): void
}

export interface VenueOptions {
  readonly storage: Storage
  readonly log: Log
  /** Asked only if the journal is empty. */
  readonly founding: () => Founding | Promise<Founding>
  /** Sees a recovered venue before anything is written to it, and may refuse it by throwing. */
  readonly check?: (views: Views) => void
  readonly wall?: WallClock
  readonly snapshotInterval?: SnapshotInterval
  readonly succession?: Succession
}

/** The venue on its storage: the parts of this folder, put together. */
export class RunningVenue implements Venue {
  readonly views: Views
  readonly history: History
  private readonly state: VenueState
  private readonly journal: Journal
  private readonly marketClock: MarketClock
  private readonly snapshots: SnapshotSchedule
  private readonly ledgerFeed: LedgerFeed
  private readonly recorder: Recorder
  private readonly sequencer: Sequencer
  private readonly succession: Succession | undefined
  private readonly journalWrites: Latency
  private sealedPosition = 0
  private sealedAtMs = 0
  private closing: Promise<void> | undefined

  private constructor(
    { storage, log, wall = SYSTEM_CLOCK, snapshotInterval = SNAPSHOT_INTERVAL, succession }: VenueOptions,
    { state, from, records, bytes }: Recovered,
    private readonly projection: Ledger,
  ) {
    this.state = state
    this.succession = succession
    this.journalWrites = succession?.journalWrites ?? new Latency()
    this.journal = storage.journal
    this.views = state.engine.views
    this.history = new StoredHistory(projection, this.journal)
    this.marketClock = new MarketClock(wall, state.engine.now)
    this.snapshots = new SnapshotSchedule(storage.snapshots, state, from, snapshotInterval, log)
    this.snapshots.count(records, bytes)
    this.ledgerFeed = new LedgerFeed(projection, this.journal, wall, log)
    const commits = new GroupCommit(this.journal, this.views.lastSeq(), this.commitListener(log), log)
    this.recorder = new Recorder(state, commits, this.marketClock, log)
    this.sequencer = new Sequencer(state, this.recorder, commits, this.marketClock, wall)
    if (succession) this.recorder.observe(succession.observer)
  }

  /** Recovers the venue, or founds it. If that fails, the storage is closed. */
  static async open(options: VenueOptions): Promise<RunningVenue> {
    const { storage, log } = options
    let venue: RunningVenue | undefined
    try {
      const recovered = options.succession?.recovered ?? (await recover(storage.journal, storage.snapshots, log))
      const founding = storage.journal.position === 0 ? await options.founding() : undefined
      if (!founding) options.check?.(recovered.state.engine.views)
      venue = new RunningVenue(options, recovered, await storage.openLedger())
      if (founding) await venue.found(founding)
      else await venue.resume(recovered.difference, log)
      await venue.startClock()
      return venue
    } catch (error) {
      await (venue ?? storage.journal).close()
      throw error
    }
  }

  /** The engine's time as of the last journaled command. */
  get journaledTime(): Time {
    return this.recorder.journaledTime
  }

  execute<T>(work: (turn: Turn) => T | Promise<T>, retry?: Retry): Promise<T> {
    return this.sequencer.execute(work, retry)
  }

  read<T>(view: (views: Views) => T): Promise<T> {
    return this.sequencer.read(view)
  }

  async ledger(): Promise<LedgerReads> {
    await this.ledgerFeed.caughtUp()
    return this.projection.reads
  }

  feedSeq(channel: PublicChannel, symbol: string): number {
    return this.state.feeds.latest(channel, symbol)
  }

  observe(observer: Observer): () => void {
    return this.recorder.observe(observer)
  }

  clock(): { time: Time; rate: ClockRate } {
    // A timer that has yet to run may slow the clock, so no time beyond it is shown.
    const { now, dueAt } = this.state.engine
    return { time: Math.max(now, Math.min(this.marketClock.now(), dueAt)), rate: this.recorder.chosenRate }
  }

  health(): VenueHealth {
    const reason = this.sequencer.refusal
    const standing = { role: 'single', node: null, lag: 0 } as const
    return reason === undefined ? { ready: true, ...standing } : { ready: false, reason, ...standing }
  }

  gauges(): VenueGauges {
    const { position } = this.journal
    return {
      journalPosition: Math.max(position, this.sealedPosition),
      durablePosition: position,
      ledgerPosition: this.projection.position,
      waiting: this.sequencer.waiting,
      journalWrites: this.journalWrites,
    }
  }

  /** Takes nothing more, and resolves once all that it has taken is durable. */
  drain(): Promise<void> {
    return this.sequencer.drain()
  }

  /** Closes without applying or saving anything more. */
  abandon(reason: string): Promise<void> {
    this.recorder.stopped ??= reason
    return Promise.all([this.ledgerFeed.close({ catchUp: false }), this.close()]).then(() => undefined)
  }

  /** Finishes the requests that it has taken, writes a snapshot, and closes the storage. */
  close(): Promise<void> {
    this.closing ??= this.shutDown()
    return this.closing
  }

  private async shutDown(): Promise<void> {
    await this.sequencer.drain()
    const isSound = this.recorder.stopped === undefined
    await Promise.all([
      isSound ? this.snapshots.saveNow(this.journal.position) : this.snapshots.settled(),
      this.ledgerFeed.close(),
    ])
    if (!this.succession) await this.projection.close()
    await this.journal.close()
  }

  private commitListener(log: Log): CommitListener {
    return {
      sealed: (batch, records) => {
        this.sealedPosition = batch.position
        this.sealedAtMs = performance.now()
        // After a fault the engine holds half of a command that the journal does not.
        if (this.recorder.stopped !== undefined) return
        this.snapshots.sealed(batch, records, this.journaledTime)
        this.succession?.sealed(batch)
      },
      durable: (batch) => {
        this.journalWrites.record(this.sealedAtMs)
        this.snapshots.save()
        this.ledgerFeed.durable(batch)
      },
      failed: (reason) => {
        this.recorder.stopped ??= reason
        // A cluster's node starts again by itself.
        if (!this.succession)
          log(`${reason}. Put that right and restart it; nothing that was acknowledged is lost.`, { level: 'error' })
      },
    }
  }

  private found({ production, clock, at, adminTokenHash, furnish }: Founding): Promise<void> {
    return this.execute((turn) => {
      accepted(this.recorder.record({ type: 'found', production, clock }, at))
      accepted(
        turn.apply({ type: 'add_operator', by: 'system', name: 'admin', role: 'admin', tokenHash: adminTokenHash }),
      )
      furnish?.(turn)
    })
  }

  /** The clock still stands where the venue went down, so no timer of the time since can trade the orders canceled here. */
  private async resume(difference: string | undefined, log: Log): Promise<void> {
    if (difference !== undefined) {
      const { canceled } = accepted(this.recorder.record({ type: 'restart' }, this.state.engine.now))
      log(
        `This release decides differently from the journal: ${difference}. The record stands, with every order, trade and id; ${canceled} open orders were canceled with the reason "restart".`,
      )
    }
    await this.execute(async (turn) => {
      while (accepted(turn.apply({ type: 'disconnect' })).more) await turn.pause()
    })
    if (difference !== undefined) await this.snapshots.saveNow(this.journal.position)
  }

  private startClock(): Promise<void> {
    return this.execute(() => this.recorder.releaseClock())
  }
}
