import type { WallClock } from '../../api/sequencer/wall-clock.js'
import { MILLISECOND, SECOND, type Time } from '../../engine/index.js'

/** A wait up to this long is made up for afterwards. A longer one is lost, so that a busy machine is not rushed. */
const MOST_MADE_UP = SECOND

/**
 * A wall clock whose elapsed time can be told where to stop. A venue's clock that runs on it waits there,
 * so the simulator acts at the same venue times however late the machine gets round to it.
 */
export class StoppingWall implements WallClock {
  private stopAt = Number.POSITIVE_INFINITY
  private lost = 0

  constructor(private readonly wall: WallClock) {}

  get msUntilStop(): number {
    return Math.max(0, (this.stopAt - this.unstopped()) / MILLISECOND)
  }

  now(): Time {
    return this.wall.now()
  }

  elapsed(): number {
    return Math.min(this.unstopped(), this.stopAt)
  }

  after(delayMs: number, wake: () => void): () => void {
    return this.wall.after(delayMs, wake)
  }

  /** Stops so many microseconds after what it shows now. */
  stopAfter(micros: number): void {
    const waited = this.unstopped() - this.stopAt
    if (waited > MOST_MADE_UP) this.lost += waited
    this.stopAt = this.elapsed() + micros
  }

  runOn(): void {
    this.stopAfter(Number.POSITIVE_INFINITY)
  }

  private unstopped(): number {
    return this.wall.elapsed() - this.lost
  }
}
