import { MILLISECOND, type Time } from '../../engine/index.js'

/** The world's time, and timers on it. Tests bring their own. */
export interface WallClock {
  /** The time of day, which the system may step either way. */
  now(): Time
  /** Microseconds from some fixed moment, never stepped. */
  elapsed(): number
  /** Returns a function that cancels the timer. */
  after(delayMs: number, wake: () => void): () => void
}

let originMs = performance.timeOrigin

export const SYSTEM_CLOCK: WallClock = {
  now() {
    // `Date` has only milliseconds, and the fine timer does not follow the system when its time is set.
    const elapsedMs = performance.now()
    const coarseMs = Date.now()
    if (Math.abs(originMs + elapsedMs - coarseMs) > 2) originMs = coarseMs - elapsedMs
    return Math.floor((originMs + elapsedMs) * MILLISECOND)
  },
  elapsed: () => performance.now() * MILLISECOND,
  after(delayMs, wake) {
    const timer = setTimeout(wake, delayMs)
    return () => clearTimeout(timer)
  },
}
