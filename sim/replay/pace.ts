import { setTimeout as sleep } from 'node:timers/promises'
import { HOUR, MILLISECOND, type Time } from '../../engine/index.js'
import type { Instruction } from './recording.js'

/** The wall clock, in milliseconds. */
export interface Wall {
  now(): number
  sleep(ms: number): Promise<void>
}

/** What is due, and the recording's time by then. */
export interface Beat {
  readonly due: readonly Instruction[]
  readonly time: Time
}

/** The venue's clock moves at least this often, so that time-outs and auctions come when they should. */
const LONGEST_SLEEP_MS = 100
const SHORTEST_SLEEP_MS = 5
/** Nobody wants to sit through the night. */
const LONGEST_GAP = HOUR
const REAL_WALL: Wall = { now: () => performance.now(), sleep }

/** Holds instructions back, so that recorded time passes `speed` times as fast as the wall clock's. */
export class Pace {
  private origin: { time: Time; readonly wallMs: number } | undefined

  constructor(
    private readonly speed: number,
    private readonly wall: Wall = REAL_WALL,
  ) {}

  async *beats(instructions: readonly Instruction[]): AsyncGenerator<Beat> {
    let from = 0
    for (let next = instructions[from]; next; next = instructions[from]) {
      this.origin ??= { time: next.time, wallMs: this.wall.now() }
      const time = this.origin.time + Math.floor((this.wall.now() - this.origin.wallMs) * MILLISECOND * this.speed)
      const ahead = next.time - time
      if (ahead > LONGEST_GAP) this.origin.time += ahead
      else if (ahead > 0) {
        yield { due: [], time }
        await this.wall.sleep(Math.min(Math.max(ahead / MILLISECOND / this.speed, SHORTEST_SLEEP_MS), LONGEST_SLEEP_MS))
      } else {
        const first = from
        while ((instructions[from]?.time ?? Number.POSITIVE_INFINITY) <= time) from++
        yield { due: instructions.slice(first, from), time: next.time }
      }
    }
  }
}
