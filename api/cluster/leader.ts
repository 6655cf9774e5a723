import { SECOND } from '../../engine/index.js'
import type { Batch } from '../../prisma/journal/journal.js'
import type { SnapshotStore } from '../../prisma/journal/snapshot-store.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
import type { Ledger } from '../../prisma/ledger/ledger.js'
import type { JournalWriter } from '../../prisma/nats/journal-writer.js'
import type { Latency } from '../metrics/latency.js'
import type { Recovered } from '../sequencer/recovery.js'
import { RunningVenue, type VenueOptions } from '../sequencer/running-venue.js'
import { SNAPSHOT_INTERVAL } from '../sequencer/snapshot-schedule.js'
import { stateHash } from '../sequencer/state-hash.js'
import { type Observer, type Retry, type Turn, type Venue, VenueError } from '../sequencer/venue.js'
import type { WallClock } from '../sequencer/wall-clock.js'
import type { Audit } from './messages.js'
import { SharedTrip } from './shared-trip.js'
import type { Tenure } from './tenure.js'
import { DOUBT_POLLS, LAPSE_POLLS, LEDGER_POLLS, POLL_MS } from './timing.js'

const TICK = { type: 'tick' } as const
/** Fewer snapshots than an embedded venue takes: each costs more, and a follower takes over without one. */
const SNAPSHOT_RECORDS = 500_000

/** What runs beside a leader for one term, such as a sandbox's simulator. */
export interface Escort {
  /** The one that the venue's clock runs on. */
  readonly wall: WallClock
  /** Resolves with the venue that requests are to use. */
  start(venue: Venue): Promise<Venue>
  stop(): void
}

export interface LeaderOptions extends Pick<VenueOptions, 'log' | 'founding'> {
  readonly tenure: Tenure
  readonly writer: JournalWriter
  readonly snapshots: SnapshotStore
  readonly ledger: Ledger
  /** The state that the journal leads to, up to the writer's fence. */
  readonly recovered: Recovered
  readonly audience: Observer
  readonly journalWrites: Latency
  readonly escort: Escort
  readonly audited: (audit: Audit) => void
}

/** One term of a node as leader: the sequencer of an embedded venue, on a journal that can be taken from it. */
export class Leader {
  private readonly settling = new SharedTrip(() => this.confirmAndLook())
  private silence = { sinceMs: 0, polls: 0 }
  private idle = { begun: 0, polls: 0 }
  private readonly fenceLook = new SharedTrip(() => this.options.writer.lookForFence())
  private readonly ledgerLook = new SharedTrip(() => this.lookAtLedger())

  private constructor(
    private readonly options: LeaderOptions,
    private readonly running: RunningVenue,
    readonly venue: Venue,
  ) {}

  static async start(options: LeaderOptions): Promise<Leader> {
    const { writer, snapshots, ledger, recovered, audience, escort, log, founding } = options
    const sealed = ({ position }: Batch) => {
      if (position === writer.auditedPosition) options.audited({ position, hash: stateHash(recovered.state) })
    }
    const running = await RunningVenue.open({
      storage: { journal: writer, snapshots, openLedger: async () => ledger },
      succession: { recovered, observer: audience, journalWrites: options.journalWrites, sealed },
      wall: escort.wall,
      log,
      founding,
      snapshotInterval: { ...SNAPSHOT_INTERVAL, records: SNAPSHOT_RECORDS },
    })
    try {
      return new Leader(options, running, await escort.start(running))
    } catch (error) {
      escort.stop()
      await running.close()
      throw error
    }
  }

  get term(): number {
    return this.options.writer.term
  }

  /** The last durable batch. */
  get position(): number {
    return this.options.writer.position
  }

  /** Why the term is over, if it is. */
  get ending(): string | undefined {
    const { tenure, writer } = this.options
    if (tenure.lostTo !== undefined) return `${tenure.lostTo} has taken the lease`
    if (writer.failure) return writer.failure.message
    const health = this.running.health()
    return health.ready ? undefined : health.reason
  }

  /** Why it takes no commands just now, if that is so. */
  get doubt(): string | undefined {
    const { heardAtMs, silence } = this
    const isUnanswered = silence.sinceMs === heardAtMs && silence.polls >= DOUBT_POLLS
    // A process that was itself held up has counted nothing, and may have been replaced.
    const mayHaveLapsed = performance.now() - heardAtMs > LAPSE_POLLS * POLL_MS
    if (!isUnanswered && !mayHaveLapsed && this.options.tenure.lostTo === undefined) return undefined
    return 'The leader has no answer from a majority of the NATS servers; try again shortly'
  }

  /** Called at each poll. It returns for how many in a row JetStream has been silent. */
  countSilence(): number {
    const { heardAtMs, silence } = this
    this.silence = { sinceMs: heardAtMs, polls: silence.sinceMs === heardAtMs ? silence.polls + 1 : 0 }
    return this.silence.polls
  }

  /**
   * Called at each poll, to find out while idle what a write would. A candidate that was held up may fence after losing
   * the lease, and followers then wait for its term; and the ledger's database may have been emptied.
   */
  async lookAround(): Promise<void> {
    const { begun } = this.options.writer
    const polls = begun === this.idle.begun ? this.idle.polls + 1 : 0
    this.idle = { begun, polls }
    if (polls === 0) return
    await Promise.allSettled([this.fenceLook.join(), polls % LEDGER_POLLS === 0 && this.ledgerLook.join()])
  }

  /**
   * A refusal or a repeat writes nothing, so a deposed leader could give it from a state that others have left
   * behind. Unless a batch begun after the request has shown that this node still leads, the lease must.
   */
  execute<T>(work: (turn: Turn) => T | Promise<T>, retry?: Retry): Promise<T> {
    const { doubt } = this
    if (doubt !== undefined) return Promise.reject(new VenueError('unavailable', doubt))
    const { writer } = this.options
    const { begun } = writer
    return this.venue.execute(work, retry).then(
      (answer) => (writer.acknowledged > begun ? answer : this.confirm().then(() => answer)),
      async (error) => {
        const tellsOfState = !(error instanceof VenueError) || error.code === 'idempotency_key_reused'
        if (tellsOfState && writer.acknowledged <= begun) await this.confirm()
        throw error
      },
    )
  }

  /** Resolves if this node led at some moment after the call. */
  confirm(): Promise<void> {
    return this.options.tenure.confirm().catch((error) => {
      throw new VenueError('unavailable', `This node cannot tell that it still leads (${messageOf(error)}); try again`)
    })
  }

  /** Resolves once `position` covers all that any node had shown or acknowledged before the call. */
  settle(): Promise<void> {
    return this.settling.join()
  }

  /** Has every node hash its state after the next batch, and resolves with that batch's position. */
  audit(): Promise<number> {
    const { writer } = this.options
    return this.execute((turn) => {
      writer.auditedPosition = writer.position + (writer.isAppending ? 2 : 1)
      turn.apply(TICK)
      return writer.auditedPosition
    })
  }

  /** Finishes the requests that it has taken, and lets another node lead while it writes a snapshot. */
  async retire(): Promise<void> {
    this.options.escort.stop()
    await this.running.drain()
    await this.options.tenure.giveUp()
    await this.running.close()
  }

  /** Fails all that is not durable, and tells nobody of it. Its state is of no more use. */
  abandon(reason: string): Promise<unknown> {
    const closed = this.running.abandon(`This node no longer leads (${reason}); try again`)
    this.options.writer.abandon(new Error(reason))
    this.options.escort.stop()
    return Promise.all([closed, this.options.tenure.giveUp()])
  }

  private get heardAtMs(): number {
    const { tenure, writer } = this.options
    return writer.isAppending ? writer.changedAtMs : Math.max(writer.changedAtMs, tenure.confirmedAtMs)
  }

  private async lookAtLedger(): Promise<void> {
    await this.options.ledger.apply([])
    await this.running.ledger()
  }

  /** A follower may have heard of the batch under way before this node has, so that is waited for too. */
  private async confirmAndLook(): Promise<void> {
    const [isClockAhead] = await Promise.all([
      this.running.read((views) => views.market().time - this.running.journaledTime >= SECOND),
      this.confirm(),
    ])
    // A follower's engine knows the time only from the journal.
    if (isClockAhead) await this.execute((turn) => turn.apply(TICK))
  }
}
