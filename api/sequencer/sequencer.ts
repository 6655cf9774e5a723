import { setImmediate as nextLoop } from 'node:timers/promises'
import type { Time, Views } from '../../engine/index.js'
import { Alarm } from './alarm.js'
import type { GroupCommit } from './group-commit.js'
import type { MarketClock } from './market-clock.js'
import { HeldAnswer } from './outbox.js'
import type { Recorder } from './recorder.js'
import { Turns } from './turns.js'
import { type Retry, type Turn, VenueError } from './venue.js'
import type { VenueState } from './venue-state.js'
import type { WallClock } from './wall-clock.js'

/** Requests that wait for their turn or for the disk. */
export const MAX_WAITING = 20_000

interface Request<T> {
  readonly work: (turn: Turn) => T | Promise<T>
  readonly retry: Retry | undefined
  readonly resolve: (answer: T | Promise<T>) => void
  readonly reject: (error: unknown) => void
}

/** Gives each request its turn at the engine, and holds its answer until all that it did or saw is on disk. */
export class Sequencer {
  private readonly turns: Turns
  private readonly alarm: Alarm
  private readonly turn: Turn
  /** Requests that have begun and not ended, as `pause` and `advanceTo` leave them. */
  private unfinished = 0
  /** For each of those with a key, the repeats that wait for it. */
  private readonly repeats = new Map<string, (() => void)[]>()
  private waitingRepeats = 0
  private closing = false
  private isWaking = false
  private onIdle: (() => void) | undefined

  constructor(
    private readonly state: VenueState,
    private readonly recorder: Recorder,
    private readonly commits: GroupCommit,
    private readonly clock: MarketClock,
    wall: WallClock,
  ) {
    this.turns = new Turns(recorder, commits, clock, wall)
    this.alarm = new Alarm(wall, clock, state.engine, () => this.wake())
    this.turn = {
      views: state.engine.views,
      apply: (command) => this.inTurn().apply(command),
      pause: () => this.pause(),
      advanceTo: (time) => this.advanceTo(time),
    }
  }

  /** Why no request is taken at all, if that is so. */
  get refusal(): string | undefined {
    return this.recorder.stopped ?? (this.closing ? 'The venue is shutting down' : undefined)
  }

  /** Requests that wait for their turn, for the disk, or for the end of a long job. */
  get waiting(): number {
    return this.turns.waiting + this.commits.waiting + this.unfinished + this.waitingRepeats
  }

  execute<T>(work: (turn: Turn) => T | Promise<T>, retry?: Retry): Promise<T> {
    return new Promise((resolve, reject) => {
      this.admit()
      this.enter({ work, retry, resolve, reject })
    })
  }

  read<T>(view: (views: Views) => T): Promise<T> {
    return new Promise((resolve, reject) => {
      this.admit()
      if (this.turns.canRead()) this.look(view, resolve, reject)
      else this.turns.waitToRead(() => this.look(view, resolve, reject))
    })
  }

  /** Takes nothing more, finishes what it has taken, and journals the clock's time. */
  async drain(): Promise<void> {
    this.closing = true
    this.alarm.stop()
    do {
      if (this.unfinished > 0) await this.idle()
      await this.keepTime()
    } while (this.unfinished + this.turns.waiting > 0)
    this.recorder.holdClock()
    await this.commits.settled()
  }

  private idle(): Promise<void> {
    return new Promise((resolve) => {
      this.onIdle = resolve
    })
  }

  private admit(): void {
    const { refusal } = this
    if (refusal !== undefined) throw new VenueError('unavailable', refusal)
    if (this.waiting >= MAX_WAITING) {
      throw new VenueError('unavailable', `The venue has ${MAX_WAITING} requests waiting; try again shortly`)
    }
  }

  private look<T>(view: (views: Views) => T, resolve: (seen: T) => void, reject: (error: unknown) => void): void {
    try {
      if (this.recorder.stopped !== undefined) throw new VenueError('unavailable', this.recorder.stopped)
      this.commits.whenDurable(new HeldAnswer(view(this.state.engine.views), resolve, reject, 'unavailable'))
    } catch (error) {
      this.commits.whenDurable(new HeldAnswer(error, reject, reject, 'unavailable'))
    }
  }

  private enter<T>(request: Request<T>): void {
    if (this.turns.take()) this.begin(request)
    else this.turns.waitToTake(() => this.begin(request))
  }

  private begin<T>(request: Request<T>): void {
    try {
      if (this.recorder.stopped !== undefined) {
        request.reject(new VenueError('unavailable', this.recorder.stopped))
      } else if (!request.retry || !this.isRepeat(request, request.retry)) {
        const answer = request.work(this.turn)
        if (answer instanceof Promise) {
          this.finishLater(request, answer)
          return
        }
        this.answer(request, answer)
        this.commits.writeEarly()
      }
    } catch (error) {
      this.refuse(request, error)
    }
    this.end()
  }

  private async finishLater<T>(request: Request<T>, pending: Promise<T>): Promise<void> {
    const name = request.retry && nameOf(request.retry)
    const repeats: (() => void)[] = []
    if (name) this.repeats.set(name, repeats)
    this.unfinished++
    try {
      this.answer(request, await pending)
    } catch (error) {
      this.refuse(request, error)
    }
    this.unfinished--
    if (name) this.repeats.delete(name)
    this.waitingRepeats -= repeats.length
    this.end()
    for (const repeat of repeats) repeat()
    if (this.unfinished === 0) this.onIdle?.()
  }

  /** Deals with the request if its key has been seen. */
  private isRepeat<T>(request: Request<T>, retry: Retry): boolean {
    const repeats = this.repeats.size > 0 ? this.repeats.get(nameOf(retry)) : undefined
    if (repeats) {
      repeats.push(() => this.enter(request))
      this.waitingRepeats++
      return true
    }
    const receipt = this.state.receipts.find(retry)
    if (!receipt) return false
    if (receipt.digest !== retry.digest) {
      throw new VenueError(
        'idempotency_key_reused',
        `The key ${retry.key} was used today for another request; use a new one`,
      )
    }
    // The same digest is the same request, whose answer has the same type.
    this.commits.whenDurable(new HeldAnswer(receipt.answer as T, request.resolve, request.reject, 'outcome_unknown'))
    return true
  }

  private answer<T>(request: Request<T>, answer: T): void {
    if (this.recorder.stopped !== undefined) throw new VenueError('outcome_unknown', this.recorder.stopped)
    if (request.retry) this.recorder.keepReceipt(request.retry, answer)
    this.commits.whenDurable(new HeldAnswer(answer, request.resolve, request.reject, 'outcome_unknown'))
  }

  /** An error tells of what the request saw, so it waits for the disk like any answer. */
  private refuse<T>({ reject }: Request<T>, error: unknown): void {
    this.commits.whenDurable(new HeldAnswer(error, reject, reject, 'outcome_unknown'))
  }

  private end(): void {
    if (this.recorder.stopped === undefined) this.alarm.set()
    this.turns.give()
  }

  private inTurn(): Recorder {
    if (!this.turns.isHeldByRequest) throw new Error('A turn was used after it had ended, or during its pause')
    return this.recorder
  }

  private async pause(): Promise<void> {
    this.inTurn()
    this.end()
    await nextLoop()
    await new Promise<void>((resume) => this.turns.waitToTake(resume))
    if (this.recorder.stopped !== undefined) throw new VenueError('outcome_unknown', this.recorder.stopped)
  }

  private async advanceTo(time: Time): Promise<void> {
    const recorder = this.inTurn()
    if (time <= this.state.engine.now) return
    recorder.holdClock()
    try {
      // The simulator crosses minutes in hundreds of short moves, none of which would ever yield.
      if (this.turns.isOutOfBreath()) await this.turns.breathe()
      while (!recorder.tick(time)) {
        recorder.holdClock()
        await this.turns.breathe()
      }
    } finally {
      recorder.holdClock()
      recorder.releaseClock()
    }
  }

  /** It has a place however full the queue is, since nothing else may come to run the timers once that has emptied. */
  private wake(): void {
    if (this.isWaking || this.refusal !== undefined) return
    this.isWaking = true
    void this.keepTime()
  }

  /** Takes a turn behind all that wait, which runs the timers that are due. */
  private keepTime(): Promise<unknown> {
    const work = () => {
      this.isWaking = false
      this.journalTime()
    }
    return new Promise((resolve) => this.enter({ work, retry: undefined, resolve, reject: resolve }))
  }

  /** A sandbox's clock goes on after a restart from the last time in the journal. */
  private journalTime(): void {
    const { now } = this.state.engine
    if (now > this.recorder.journaledTime && (this.closing || this.clock.rate !== 'real')) this.recorder.tick(now)
  }
}

function nameOf({ owner, key }: Retry): string {
  return `${owner} ${key}`
}
