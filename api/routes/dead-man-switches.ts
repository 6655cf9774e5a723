import { MILLISECOND } from '../../engine/index.js'
import { accepted } from '../sequencer/accepted.js'
import { type Log, traceOf } from '../sequencer/log.js'
import { type Turn, type Venue, VenueError } from '../sequencer/venue.js'
import type { WallClock } from '../sequencer/wall-clock.js'
import type { Wire } from '../wire/index.js'
import { applied, ok } from './answer.js'
import type { Handlers } from './call.js'

/** How soon a switch tries again when the venue had no room for its cancels. */
const RETRY_MS = 100

interface Countdown {
  readonly timeoutMs: number
  readonly endsAt: number
  stop(): void
}

/** Counts the ports' switches down on the wall clock. The engine knows only their timeouts, so a renewal is not written. */
export class DeadManSwitches {
  private readonly countdowns = new Map<number, Countdown>()

  constructor(
    private readonly venue: Venue,
    private readonly wall: WallClock,
    private readonly log: Log,
  ) {}

  /** After a restart, each armed switch gets its whole timeout again. */
  start(): void {
    for (const { id, deadManMs } of this.venue.views.ports()) this.count(id, deadManMs)
  }

  stop(): void {
    for (const countdown of this.countdowns.values()) countdown.stop()
    this.countdowns.clear()
  }

  set(turn: Turn, portId: number, timeoutMs: number): void {
    if (turn.views.port(portId)?.deadManMs !== timeoutMs)
      applied(turn, { type: 'arm_dead_man', port: portId, timeoutMs })
    this.count(portId, timeoutMs)
  }

  show(portId: number): Wire<'DeadManSwitch'> {
    const countdown = this.countdowns.get(portId)
    if (!countdown || !this.isArmed(portId)) return { timeout_ms: 0, remaining_ms: null }
    const remainingMs = Math.round((countdown.endsAt - this.wall.elapsed()) / MILLISECOND)
    return { timeout_ms: countdown.timeoutMs, remaining_ms: Math.max(0, remainingMs) }
  }

  private isArmed(portId: number): boolean {
    return Boolean(this.venue.views.port(portId)?.deadManMs)
  }

  private count(portId: number, timeoutMs: number, delayMs = timeoutMs): void {
    this.countdowns.get(portId)?.stop()
    this.countdowns.delete(portId)
    if (timeoutMs === 0) return
    const countdown: Countdown = {
      timeoutMs,
      endsAt: this.wall.elapsed() + delayMs * MILLISECOND,
      stop: this.wall.after(delayMs, () => this.runOut(portId, countdown)),
    }
    this.countdowns.set(portId, countdown)
  }

  private runOut(portId: number, countdown: Countdown): void {
    const isCurrent = () => this.countdowns.get(portId) === countdown
    // A renewal that was already waiting for its turn came in time.
    const trip = this.venue.execute((turn) => (isCurrent() ? this.trip(turn, portId, countdown) : undefined))
    trip.catch((error: unknown) => {
      if (!(error instanceof VenueError))
        this.log(`The dead-man switch of port ${portId} failed: ${traceOf(error)}`, { level: 'error' })
      else if (isCurrent()) this.count(portId, countdown.timeoutMs, RETRY_MS)
    })
  }

  private async trip(turn: Turn, portId: number, countdown: Countdown): Promise<void> {
    if (this.isArmed(portId)) {
      while (accepted(turn.apply({ type: 'trip_dead_man', portId })).more) await turn.pause()
    }
    const latest = this.countdowns.get(portId)
    if (latest === countdown) this.countdowns.delete(portId)
    // It was set again between two pieces of the cancel, and the last piece has turned it off.
    else if (latest) turn.apply({ type: 'arm_dead_man', port: portId, timeoutMs: latest.timeoutMs })
  }
}

export function deadManRoutes(switches: DeadManSwitches) {
  return {
    setDeadManSwitch: (call) =>
      call.execute((turn) => {
        switches.set(turn, call.port.id, call.body.timeout_ms)
        return ok(switches.show(call.port.id))
      }),

    getDeadManSwitch: ({ venue, port }) => venue.read(() => ok(switches.show(port.id))),
  } satisfies Partial<Handlers>
}
