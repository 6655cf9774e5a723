import type { Frame } from './frames.js'
import type { StreamLimits } from './limits.js'

/** Takes a request's answer, or nothing if the request sent its own. */
export interface Reply {
  give(answer: Frame | undefined): void
}

/** A request, ready to be carried out. */
export interface Job {
  /** It starts once all before it are answered, and nothing after it starts until it is. */
  readonly alone: boolean
  /** Never throws, and replies once, at once or later. */
  run(reply: Reply): void
}

export interface Requester {
  /** Never throws: a request that cannot be read is a job that refuses it. */
  jobFor(request: Buffer, arrivedMs: number): Job
  send(answer: Frame): void
  hold(isFull: boolean): void
  /** Resolves when, having had its share, it may start more. */
  rest(): Promise<void>
}

/** What one connection may start between two looks at the network: 256 requests, or fewer long ones. */
const BYTES_PER_LOOP = 64 * 1024
const LEAST_BYTES = 256

class Place implements Reply {
  /** Its bytes, then its job, and nothing once it has started: all that is kept meanwhile, the collector must copy. */
  private work: Buffer | Job | undefined
  readonly bytes: number
  alone = false
  done = false
  answer: Frame | undefined
  next: Place | undefined

  constructor(
    request: Buffer,
    readonly arrivedMs: number,
    private readonly onDone: () => void,
  ) {
    this.work = request
    this.bytes = request.length
  }

  read(requester: Requester): void {
    if (!Buffer.isBuffer(this.work)) return
    this.work = requester.jobFor(this.work, this.arrivedMs)
    this.alone = this.work.alone
  }

  start(): void {
    const { work } = this
    this.work = undefined
    if (!Buffer.isBuffer(work)) work?.run(this)
  }

  give(answer: Frame | undefined): void {
    this.done = true
    this.answer = answer
    this.onDone()
  }
}

/** Starts a connection's requests in the order they came, many at a time, and answers them in that order. */
export class RequestQueue {
  /** Of the requests that are not yet answered. */
  bytes = 0
  /** One list, of which those from `first` up to `unstarted` are running. */
  private first: Place | undefined
  private unstarted: Place | undefined
  private last: Place | undefined
  private count = 0
  private running = 0
  private startedBytes = 0
  private stopped = false
  private advancing = false
  private readonly onAnswered: (() => void)[] = []

  constructor(
    private readonly requester: Requester,
    private readonly limits: Pick<StreamLimits, 'requestsInFlight' | 'bytesInFlight'>,
  ) {}

  add(request: Buffer, arrivedMs: number): void {
    if (this.stopped) return
    const place = new Place(request, arrivedMs, this.advance)
    if (this.last) this.last.next = place
    this.last = place
    this.first ??= place
    this.unstarted ??= place
    this.count++
    this.bytes += request.length
    this.advance()
  }

  /** Starts nothing more. Resolves once the commands already started are answered. */
  stop(): Promise<void> {
    this.stopped = true
    return new Promise((resolve) => {
      this.onAnswered.push(resolve)
      this.advance()
    })
  }

  private readonly advance = (): void => {
    // A request that is answered as it starts comes back here.
    if (this.advancing) return
    this.advancing = true
    do {
      while (this.first?.done) this.answer(this.first)
    } while (this.startNext())
    this.advancing = false
    const { requestsInFlight, bytesInFlight } = this.limits
    // Once stopped it is read on, so that the other side is heard agreeing to close.
    this.requester.hold(!this.stopped && (this.count >= requestsInFlight || this.bytes >= bytesInFlight))
    // A `sync` may be waiting for a reader that never reads, so only commands are waited for.
    if (this.stopped && (this.running === 0 || this.first?.alone)) {
      for (const resolve of this.onAnswered.splice(0)) resolve()
    }
  }

  private answer(place: Place): void {
    this.first = place.next
    if (!place.next) this.last = undefined
    // A place that has reached the old generation would keep all those after it alive, long after their answers.
    place.next = undefined
    this.count--
    this.bytes -= place.bytes
    this.running--
    if (place.answer !== undefined) this.requester.send(place.answer)
  }

  /** If its time has come. */
  private startNext(): boolean {
    const place = this.unstarted
    if (!place || this.stopped) return false
    if (this.startedBytes >= BYTES_PER_LOOP || this.running >= this.limits.requestsInFlight) return false
    place.read(this.requester)
    if (this.running > 0 && (place.alone || this.first?.alone)) return false
    this.unstarted = place.next
    this.running++
    this.startedBytes += Math.max(place.bytes, LEAST_BYTES)
    if (this.startedBytes >= BYTES_PER_LOOP) void this.requester.rest().then(this.startMore)
    place.start()
    return true
  }

  private readonly startMore = (): void => {
    this.startedBytes = 0
    this.advance()
  }
}
