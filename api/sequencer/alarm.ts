import { type Engine, NEVER, type Time } from '../../engine/index.js'
import type { MarketClock } from './market-clock.js'
import type { WallClock } from './wall-clock.js'

/** A running clock is looked at this often at least, since the system's time can be set under it. */
export const HEARTBEAT_MS = 3_000

/** Wakes an idle venue when its next timer falls due. */
export class Alarm {
  private dueAt: Time = NEVER
  private restarts = 0
  private cancel: (() => void) | undefined
  private stopped = false

  constructor(
    private readonly wall: WallClock,
    private readonly clock: MarketClock,
    private readonly engine: Engine,
    private readonly wake: () => void,
  ) {}

  /** Called after every turn, so it leaves a timer alone unless that would ring too late. */
  set(): void {
    const { dueAt } = this.engine
    const { rate, restarts } = this.clock
    if (this.stopped || (this.cancel && dueAt >= this.dueAt && restarts === this.restarts)) return
    this.clear()
    if (rate === 0 && dueAt > this.engine.now) return
    this.dueAt = dueAt
    this.restarts = restarts
    this.cancel = this.wall.after(Math.min(this.clock.msUntil(dueAt), HEARTBEAT_MS), () => {
      this.cancel = undefined
      this.wake()
    })
  }

  stop(): void {
    this.stopped = true
    this.clear()
  }

  private clear(): void {
    this.cancel?.()
    this.cancel = undefined
  }
}
