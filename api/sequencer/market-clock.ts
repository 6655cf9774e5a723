import { type ClockRate, LAST_DAY, MILLISECOND, type Time, timeAt } from '../../engine/index.js'
import type { WallClock } from './wall-clock.js'

const END_OF_CALENDAR = timeAt(LAST_DAY, 23, 59, 59)

/** The venue's time: the wall clock, a multiple of it, or standing still. Only `restartAt` moves it back. */
export class MarketClock {
  /** Counts the changes of rate and the jumps, after each of which a timer set by `msUntil` is wrong. */
  restarts = 0
  private currentRate: ClockRate = 0
  private baseElapsed = 0
  private baseTime: Time

  constructor(
    private readonly wall: WallClock,
    private latest: Time,
  ) {
    this.baseTime = latest
  }

  get rate(): ClockRate {
    return this.currentRate
  }

  now(): Time {
    const rate = this.currentRate
    if (rate === 0) return this.latest
    const time =
      rate === 'real' ? this.wall.now() : this.baseTime + Math.floor((this.wall.elapsed() - this.baseElapsed) * rate)
    if (time > this.latest) this.latest = Math.min(time, END_OF_CALENDAR)
    return this.latest
  }

  restartAt(time: Time, rate = this.currentRate): void {
    this.currentRate = rate
    this.restarts++
    this.latest = time
    this.baseTime = time
    this.baseElapsed = this.wall.elapsed()
  }

  /** How long until it shows `time`, on the wall clock. */
  msUntil(time: Time): number {
    const ahead = time - this.now()
    if (ahead <= 0) return 0
    return Math.ceil(ahead / MILLISECOND / (this.currentRate === 'real' ? 1 : this.currentRate))
  }
}
