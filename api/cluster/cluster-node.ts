import { setTimeout as sleep } from 'node:timers/promises'
import type { ClockRate, Time, Views } from '../../engine/index.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
import type { LedgerReads } from '../../prisma/ledger/ledger.js'
import { StoredHistory } from '../sequencer/history.js'
import {
  type History,
  type Observer,
  type PublicChannel,
  type Retry,
  type Turn,
  type Venue,
  VenueError,
  type VenueGauges,
  type VenueHealth,
} from '../sequencer/venue.js'
import { FrontOfHouse } from './front-of-house.js'
import { JournalView } from './journal-view.js'
import type { NodeStatus } from './messages.js'
import { ReadBarrier } from './read-barrier.js'
import { Seat, type SeatOptions } from './seat.js'
import { answerStatus } from './status.js'
import { CUT_OFF_MS, POLL_MS } from './timing.js'

/** An election is over in less, and needs no line in the log. */
const QUIET_MS = 3_000
const AFTER_HOPELESS_MS = 2_000
const CHANGING = 'This node is changing its role; try again shortly'

export interface NodeOptions extends SeatOptions {
  readonly release: string
  /** Whether waiting cannot mend a failure. Such a one ends a start; a node that has started stays up, and is not ready. */
  readonly isHopeless: (error: unknown) => boolean
  /** Ends the wait to be ready. */
  readonly signal?: AbortSignal
}

/** One node of a cluster: a venue that leads or follows, and changes between the two by itself. */
export class ClusterNode implements Venue {
  readonly seat: Seat
  readonly front: FrontOfHouse
  readonly barrier: ReadBarrier
  private storedHistory: History | undefined
  /** Why the last round failed, if it did. */
  private failure: string | undefined
  private troubled: { readonly sinceMs: number; told: string | undefined; hasHungUp: boolean } | undefined
  private running: Promise<void> = Promise.resolve()
  private retiring: Promise<void> | undefined
  private closing: Promise<void> | undefined
  private readonly stopAnswering: () => void

  private constructor(private readonly options: NodeOptions) {
    const { broker } = options.stores
    this.front = new FrontOfHouse(broker, options.log, () => void this.retire().catch(() => undefined))
    this.seat = new Seat(options, this.front)
    this.barrier = new ReadBarrier(this.seat)
    this.stopAnswering = answerStatus(broker, () => this.status())
  }

  /** Resolves once the node is ready. It closes the stores when it closes, and if it fails. */
  static async join(options: NodeOptions): Promise<ClusterNode> {
    const node = new ClusterNode(options)
    try {
      while (node.trouble !== undefined) {
        options.signal?.throwIfAborted()
        await node.round({ mayGiveUp: true })
      }
    } catch (error) {
      await node.close()
      throw error
    }
    node.running = node.run()
    return node
  }

  get views(): Views {
    return this.seat.state.engine.views
  }

  get history(): History {
    const { ledger } = this.seat
    if (!ledger) throw new VenueError('unavailable', 'This node has yet to join the cluster')
    const { journal } = this.options.stores
    this.storedHistory ??= new StoredHistory(ledger, new JournalView(journal, () => journal.position))
    return this.storedHistory
  }

  /** A follower passes whole requests on before they come to this. */
  execute<T>(work: (turn: Turn) => T | Promise<T>, retry?: Retry): Promise<T> {
    return this.seat.leader?.execute(work, retry) ?? Promise.reject(new VenueError('unavailable', CHANGING))
  }

  /** It is as fresh as the last `barrier` that the caller has passed. */
  read<T>(view: (views: Views) => T): Promise<T> {
    const { leader, follower } = this.seat
    if (leader) return leader.venue.read(view)
    return new Promise((resolve) => {
      const fault = follower ? follower.fault : CHANGING
      if (fault !== undefined) throw new VenueError('unavailable', fault)
      resolve(view(this.views))
    })
  }

  async ledger(): Promise<LedgerReads> {
    const { leader, ledger, ledgerFeed } = this.seat
    if (leader) return leader.venue.ledger()
    if (!ledger || !ledgerFeed) throw new VenueError('unavailable', CHANGING)
    await ledgerFeed.caughtUp()
    return ledger.reads
  }

  feedSeq(channel: PublicChannel, symbol: string): number {
    return this.seat.state.feeds.latest(channel, symbol)
  }

  observe(observer: Observer): () => void {
    return this.seat.audience.add(observer)
  }

  clock(): { time: Time; rate: ClockRate } {
    const { leader, follower, position } = this.seat
    if (leader) return leader.venue.clock()
    const { time, clock } = this.views.market()
    const told = follower?.link?.clock
    return { time: told?.position === position ? Math.max(time, told.time) : time, rate: clock }
  }

  health(): VenueHealth {
    const { leader, holder, position } = this.seat
    const known = Math.max(this.options.stores.journal.position, holder?.position ?? 0)
    const lag = leader ? 0 : Math.max(0, known - position)
    const standing = { role: leader ? 'leader' : 'follower', node: this.options.node, lag } as const
    const reason = this.trouble
    return reason === undefined ? { ready: true, ...standing } : { ready: false, reason, ...standing }
  }

  gauges(): VenueGauges {
    const { leader, follower, ledger, position } = this.seat
    if (leader) return leader.venue.gauges()
    return {
      journalPosition: position,
      durablePosition: this.options.stores.journal.position,
      ledgerPosition: ledger?.position ?? 0,
      waiting: (follower?.link?.waiting ?? 0) + this.barrier.waiting,
      journalWrites: this.seat.journalWrites,
    }
  }

  /** A leader finishes what it has taken, hands over, and writes a snapshot. */
  close(): Promise<void> {
    this.closing ??= this.retire()
      .then(() => this.seat.leave())
      .finally(() => {
        this.stopAnswering()
        return this.options.stores.broker.close()
      })
    return this.closing
  }

  /** From now on it neither leads nor runs for the lease. `close` reports a failure. */
  private retire(): Promise<void> {
    this.retiring ??= this.running.then(() => this.seat.retire())
    return this.retiring
  }

  private get trouble(): string | undefined {
    const { leader, follower, ledger } = this.seat
    if (this.retiring) return 'This node is shutting down'
    if (leader) return leader.ending ?? leader.doubt
    if (this.failure !== undefined) return `This node cannot follow the cluster: ${this.failure}`
    return follower && (ledger || follower.trouble) ? follower.trouble : CHANGING
  }

  private async run(): Promise<void> {
    await sleep(POLL_MS)
    while (!this.retiring) await this.round({ mayGiveUp: false })
  }

  private async round({ mayGiveUp }: { mayGiveUp: boolean }): Promise<void> {
    let pauseMs = POLL_MS
    try {
      await this.seat.step()
      this.failure = undefined
    } catch (error) {
      const isHopeless = this.options.isHopeless(error)
      if (isHopeless && mayGiveUp) throw error
      if (isHopeless) pauseMs = AFTER_HOPELESS_MS
      this.failure = messageOf(error)
    }
    if (this.retiring) return
    this.attendTo(this.trouble)
    await sleep(pauseMs)
  }

  private attendTo(trouble: string | undefined): void {
    const { log } = this.options
    if (trouble === undefined) {
      if (this.troubled?.told !== undefined) log('This node is ready again.')
      this.troubled = undefined
      return
    }
    this.troubled ??= { sinceMs: performance.now(), told: undefined, hasHungUp: false }
    const troubledMs = performance.now() - this.troubled.sinceMs
    if (troubledMs > QUIET_MS && this.troubled.told !== trouble) {
      this.troubled.told = trouble
      log(`Not ready. ${trouble}.`)
    }
    if (troubledMs > CUT_OFF_MS && !this.troubled.hasHungUp && !this.seat.leader) {
      this.troubled.hasHungUp = true
      this.front.startAfresh()
    }
  }

  private status(): NodeStatus {
    const { node, release } = this.options
    const { position, ledger, audit = null } = this.seat
    const { role } = this.health()
    return {
      node,
      release,
      role,
      trouble: this.trouble ?? null,
      position,
      ledgerPosition: ledger?.position ?? 0,
      audit,
    }
  }
}
