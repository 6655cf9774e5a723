import { type Log, traceOf } from './log.js'
import { VenueError } from './venue.js'

export interface Answer {
  release(): void
  fail(reason: string): void
}

/** What waits for the disk: an answer, or an observer's callback. */
export type Release = Answer | (() => void)

export class HeldAnswer<T> implements Answer {
  constructor(
    private readonly value: T,
    private readonly resolve: (value: T) => void,
    private readonly reject: (error: VenueError) => void,
    private readonly codeIfLost: 'unavailable' | 'outcome_unknown',
  ) {}

  release(): void {
    this.resolve(this.value)
  }

  fail(reason: string): void {
    this.reject(new VenueError(this.codeIfLost, reason))
  }
}

const RESOLVED = Promise.resolve()

/** Tells what is durable, in the order in which it happened. */
export class Outbox {
  private queue: Release[] = []
  private next = 0
  private sending = false

  constructor(private readonly log: Log) {}

  send(releases: readonly Release[]): void {
    for (const release of releases) this.queue.push(release)
    if (!this.sending) this.flush()
  }

  private readonly flush = (): void => {
    this.sending = true
    let answered = false
    for (let release = this.queue[this.next]; release; release = this.queue[++this.next]) {
      if (typeof release !== 'function') {
        release.release()
        answered = true
      } else if (answered) {
        // A callback runs at once, but an answer's reader only in a microtask, which the callback must not overtake.
        RESOLVED.then(this.flush)
        return
      } else {
        this.call(release)
      }
    }
    this.queue = []
    this.next = 0
    this.sending = false
  }

  private call(callback: () => void): void {
    try {
      callback()
    } catch (error) {
      this.log(`An observer failed: ${traceOf(error)}`, { level: 'error' })
    }
  }
}
