import { setImmediate as nextLoop } from 'node:timers/promises'
import { MILLISECOND, type Time } from '../../engine/index.js'
import type { WallClock } from './wall-clock.js'

/** Lets all that waits only for the event loop happen. */
export async function settle(): Promise<void> {
  for (let loop = 0; loop < 20; loop++) await nextLoop()
}

/** A wall clock that moves only when a test says so. */
export class TestWallClock implements WallClock {
  private elapsedMs = 0
  private readonly timers = new Set<{ readonly atMs: number; readonly wake: () => void }>()

  /** Setting `start` steps the time of day, as a system's administrator can. */
  constructor(public start: Time = 0) {}

  get pendingTimers(): number {
    return this.timers.size
  }

  now(): Time {
    return this.start + this.elapsed()
  }

  elapsed(): number {
    return this.elapsedMs * MILLISECOND
  }

  after(delayMs: number, wake: () => void): () => void {
    const timer = { atMs: this.elapsedMs + delayMs, wake }
    this.timers.add(timer)
    return () => this.timers.delete(timer)
  }

  /** Rings each timer at its own time. */
  async pass(ms: number): Promise<void> {
    const endMs = this.elapsedMs + ms
    for (;;) {
      await settle()
      const [timer] = [...this.timers].sort((a, b) => a.atMs - b.atMs)
      if (!timer || timer.atMs > endMs) break
      this.elapsedMs = Math.max(this.elapsedMs, timer.atMs)
      this.timers.delete(timer)
      timer.wake()
    }
    this.elapsedMs = endMs
  }

  /** Rings the timers that a `skip` has made late. */
  ringLate(): void {
    for (const timer of [...this.timers].sort((a, b) => a.atMs - b.atMs)) {
      if (timer.atMs <= this.elapsedMs && this.timers.delete(timer)) timer.wake()
    }
  }

  /** Moves on without ringing, as when the process was busy. */
  skip(ms: number): void {
    this.elapsedMs += ms
  }
}
