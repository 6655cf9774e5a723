import { type Log, traceOf } from '../../api/sequencer/log.js'
import { type AppliedCommand, type Turn, type Venue, VenueError } from '../../api/sequencer/venue.js'
import { type Event, MILLISECOND, type Time } from '../../engine/index.js'
import { Simulator } from '../../sim/market/simulator.js'
import type { StoppingWall } from './stopping-wall.js'

const RETRY_MS = 1_000
const LONGEST_SLEEP_MS = 60_000
/** A timer can ring this much too early. */
const TIMER_SLACK_MS = 1

/** Gives the simulator its turns at the venue: when a step is due, and when something waits for its answer. */
export class Pacer {
  readonly simulator: Simulator
  private turn: Turn | undefined
  private dueAt: Time = 0
  private cancelTimer: (() => void) | undefined
  private isQueued = false
  private isClosed = false
  private lastFault = ''
  private readonly stopObserving: () => void

  /** The venue's clock must run on `wall`. */
  constructor(
    private readonly venue: Venue,
    private readonly wall: StoppingWall,
    private readonly log: Log,
  ) {
    this.simulator = new Simulator({
      views: venue.views,
      apply: (command) => this.heldTurn().apply(command),
      advanceTo: (time) => this.heldTurn().advanceTo(time),
    })
    this.stopObserving = venue.observe({ applied: (command) => this.hear(command) })
  }

  /** Takes a turn, and resolves once what the simulator did in it is on disk. */
  attend(): Promise<void> {
    return this.venue.execute((turn) =>
      this.within(turn, async () => {
        this.isQueued = false
        if (this.isClosed) return
        if (this.wall.msUntilStop <= TIMER_SLACK_MS) await turn.advanceTo(this.dueAt)
        this.simulator.act()
        await this.simulator.skipClosedHours()
      }),
    )
  }

  /** Lets `work` use the simulator in a turn. */
  async within<T>(turn: Turn, work: () => Promise<T>): Promise<T> {
    this.turn = turn
    try {
      return await work()
    } finally {
      this.release()
    }
  }

  /** The same for work that does not wait. */
  withinNow<T>(turn: Turn, work: () => T): T {
    this.turn = turn
    try {
      return work()
    } finally {
      this.release()
    }
  }

  close(): void {
    this.isClosed = true
    this.stopObserving()
    this.cancelTimer?.()
  }

  private heldTurn(): Turn {
    if (!this.turn) throw new Error('The simulator acted outside a turn')
    return this.turn
  }

  private release(): void {
    this.turn = undefined
    this.plan()
  }

  private hear({ events }: AppliedCommand): undefined {
    const isWanted = this.simulator.hear(events)
    if (this.turn) return
    if (events.some(changesPace)) this.plan()
    if (isWanted) this.wake()
  }

  /** Makes the clock stop just short of the next step, and sets a timer for then. */
  private plan(): void {
    this.cancelTimer?.()
    this.cancelTimer = undefined
    this.wall.stopAfter(0)
    const { time, rate } = this.venue.clock()
    this.dueAt = this.simulator.dueAt
    if (this.isClosed || rate === 0 || !this.simulator.market) return this.wall.runOn()
    const ahead = Math.max(0, this.dueAt - time - 1)
    if (rate === 'real') {
      this.wall.runOn()
      return this.sleep(ahead / MILLISECOND)
    }
    // A fast clock runs at 1x while a delivery is open.
    this.wall.stopAfter(ahead / (this.venue.views.deliveries().length > 0 ? Math.min(rate, 1) : rate))
    this.sleep(this.simulator.skipsTo === undefined ? this.wall.msUntilStop : 0)
  }

  private sleep(ms: number): void {
    this.cancelTimer?.()
    this.cancelTimer = this.wall.after(Math.min(Math.ceil(ms), LONGEST_SLEEP_MS), () => this.wake())
  }

  private wake(): void {
    if (this.isQueued || this.isClosed) return
    this.isQueued = true
    this.attend().catch((error) => {
      this.isQueued = false
      if (this.isClosed) return
      // A venue that is too busy for the simulator must not have its clock wait for it.
      this.wall.runOn()
      this.sleep(RETRY_MS)
      const fault = traceOf(error)
      if (error instanceof VenueError || fault === this.lastFault) return
      this.lastFault = fault
      this.log(`The simulator failed: ${fault}`, { level: 'error' })
    })
  }
}

function changesPace({ type }: Event): boolean {
  return type === 'run' || type === 'clock' || type === 'delivery' || type === 'delivery_closed'
}
