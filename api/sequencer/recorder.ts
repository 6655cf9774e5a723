import type { ClockRate, Command, CommandOf, CommandType, Event, Outcome, Time } from '../../engine/index.js'
import { receiptText } from '../../prisma/journal/record-codec.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
import type { GroupCommit } from './group-commit.js'
import { type Log, traceOf } from './log.js'
import type { MarketClock } from './market-clock.js'
import { type AppliedCommand, type Observer, type Retry, VenueError } from './venue.js'
import type { VenueState } from './venue-state.js'

const TICK = { type: 'tick' } as const

/** The only way to the live engine: each command is applied, journaled, numbered and shown to the observers. */
export class Recorder {
  /** Why the venue takes nothing more. */
  stopped: string | undefined
  /** The engine's time as of the last journaled command: where the clock would stand after a crash. */
  journaledTime: Time
  /** The rate that the operator chose, which the clock leaves during a jump or a delivery. */
  chosenRate: ClockRate = 0
  private observers: readonly Observer[] = []
  private clockHeld = true

  constructor(
    private readonly state: VenueState,
    private readonly commits: GroupCommit,
    private readonly clock: MarketClock,
    private readonly log: Log,
  ) {
    this.journaledTime = state.engine.now
  }

  observe(observer: Observer): () => void {
    this.observers = [...this.observers, observer]
    return () => {
      this.observers = this.observers.filter((other) => other !== observer)
    }
  }

  /** Applies a command at the engine's time. */
  apply<T extends CommandType>(command: CommandOf<T>): Outcome<T> {
    const { engine } = this.state
    // A timer that the command before set for this very moment runs by itself, so that a refusal has no events.
    while (engine.dueAt <= engine.now) this.tick(engine.now)
    return this.record(command, engine.now)
  }

  /**
   * One bounded step toward `time`; true once the engine is there. A tick that runs timers is journaled even if they
   * cause nothing, since the next tick would otherwise stop at another timer in a replay.
   */
  tick(time: Time): boolean {
    const outcome = this.record(TICK, time)
    return outcome.ok && outcome.value.done
  }

  /** One bounded step at the time of the next timer. If the engine fails, `stopped` says so. */
  runNextTimers(): void {
    try {
      this.tick(this.state.engine.dueAt)
    } catch (error) {
      if (this.stopped === undefined) throw error
    }
  }

  /** Moves the engine's time without a write, unless a timer is due by then. */
  glideTo(time: Time): boolean {
    const { engine } = this.state
    if (engine.dueAt <= time) return false
    try {
      if (time > engine.now) engine.apply(TICK, time)
    } catch (error) {
      this.stopOn('tick', error)
    }
    return true
  }

  keepReceipt(retry: Retry, answer: unknown): void {
    const text = receiptText({ owner: retry.owner, key: retry.key, digest: retry.digest, answer })
    this.commits.addReceipt(text)
    this.state.receipts.keep(retry, text)
  }

  /** Stands the clock at the engine's time until `releaseClock`. */
  holdClock(): void {
    this.clockHeld = true
    this.clock.restartAt(this.state.engine.now, 0)
  }

  releaseClock(): void {
    this.clockHeld = false
    this.followRate()
  }

  /** Applies and journals a command as it is, whatever is due. */
  record<T extends CommandType>(command: CommandOf<T>, time: Time): Outcome<T> {
    if (this.stopped !== undefined) throw new VenueError('outcome_unknown', this.stopped)
    try {
      const outcome = this.state.engine.apply(command, time)
      // TypeScript cannot see that a command of any one type is a `Command`.
      if (outcome.ok) this.journal(command as Command, time, outcome.events)
      return outcome
    } catch (error) {
      throw new VenueError('outcome_unknown', this.stopOn(command.type, error))
    }
  }

  private stopOn(type: CommandType, error: unknown): string {
    this.stopped ??= `The venue has stopped: the engine failed on a ${type} command (${messageOf(error)})`
    this.log(`${this.stopped}. That command is not in the journal; a restart recovers all others.\n${traceOf(error)}`, {
      level: 'error',
    })
    return this.stopped
  }

  private journal(command: Command, time: Time, events: readonly Event[]): void {
    const { engine } = this.state
    const changes = engine.views.changes()
    this.state.follow(events, changes)
    this.followClock(events)
    this.commits.addCommand(time, command, events)
    this.journaledTime = engine.now
    if (this.observers.length > 0) this.notify({ time: engine.now, events, changes })
  }

  private notify(applied: AppliedCommand): void {
    for (const observer of this.observers) {
      try {
        const tell = observer.applied(applied, this.state.engine.views)
        if (tell) this.commits.whenDurable(tell)
      } catch (error) {
        this.log(`An observer failed: ${traceOf(error)}`, { level: 'error' })
      }
    }
  }

  private followClock(events: readonly Event[]): void {
    let rateMayChange = false
    for (const { type } of events) {
      if (type === 'order') continue
      if (type === 'run') this.clock.restartAt(this.state.engine.now)
      if (type === 'run' || type === 'clock' || type === 'delivery' || type === 'delivery_closed') rateMayChange = true
    }
    if (rateMayChange && !this.clockHeld) this.followRate()
  }

  /** A delivery's owner answers in the world's time, so a fast clock slows down for it. */
  private followRate(): void {
    const { views, now } = this.state.engine
    this.chosenRate = views.market().clock
    const isFast = this.chosenRate !== 'real' && this.chosenRate > 1
    const rate = isFast && views.deliveries().length > 0 ? 1 : this.chosenRate
    if (rate !== this.clock.rate) this.clock.restartAt(now, rate)
  }
}
