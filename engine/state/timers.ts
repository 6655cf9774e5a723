import TinyQueue from 'tinyqueue'
import { NEVER, type Time } from '../units.js'

/** What falls due at one instant happens in this order (rulebook section 2). */
const ORDER = { delivery: 0, expiry: 1, settle: 2, day: 3, haltEnd: 4, auction: 5, bands: 6, limitState: 7, feed: 8 }
export type TimerKind = keyof typeof ORDER

export interface Timer {
  readonly at: Time
  readonly kind: TimerKind
  /** The delivery, order or halt; for a symbol's timer, its index. */
  readonly id: number
}

/** A timer is never taken out: whoever runs it first checks that it still applies. */
export class Timers {
  firstAt: Time = NEVER
  private queue = emptyQueue()

  add(at: Time, kind: TimerKind, id: number): void {
    this.queue.push({ at, kind, id })
    if (at < this.firstAt) this.firstAt = at
  }

  peek(): Timer | undefined {
    return this.queue.peek()
  }

  pop(): void {
    this.queue.pop()
    this.firstAt = this.queue.peek()?.at ?? NEVER
  }

  list(): readonly Timer[] {
    return this.queue.data
  }

  clear(): void {
    this.queue = emptyQueue()
    this.firstAt = NEVER
  }
}

function emptyQueue(): TinyQueue<Timer> {
  return new TinyQueue<Timer>([], (a, b) => a.at - b.at || ORDER[a.kind] - ORDER[b.kind] || a.id - b.id)
}
