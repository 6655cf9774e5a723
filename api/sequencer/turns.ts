import { setImmediate as nextLoop } from 'node:timers/promises'
import { MILLISECOND, type Time } from '../../engine/index.js'
import type { GroupCommit } from './group-commit.js'
import type { MarketClock } from './market-clock.js'
import type { Recorder } from './recorder.js'
import type { WallClock } from './wall-clock.js'

/** Between two looks at the network, waiting requests are served up to either of these. So are waiting reads. */
const TURNS_PER_LOOP = 256
export const MS_PER_LOOP = 10

/**
 * Decides who has the engine: one request at a time, or the clock while it runs the timers that have fallen due.
 * Once the venue has stopped, everybody is let through to be refused.
 */
export class Turns {
  private holder: 'nobody' | 'request' | 'clock' = 'nobody'
  private serving = false
  /** When the request that holds the engine should next let others be heard, once it has begun a long job. */
  private breathDueAt: Time | undefined
  private readonly requests: (() => void)[] = []
  private readonly reads: (() => void)[] = []

  constructor(
    private readonly recorder: Recorder,
    private readonly commits: GroupCommit,
    private readonly clock: MarketClock,
    private readonly wall: WallClock,
  ) {}

  get waiting(): number {
    return this.requests.length + this.reads.length
  }

  get isHeldByRequest(): boolean {
    return this.holder === 'request'
  }

  /** Takes the engine, at the clock's time, if that needs no waiting. */
  take(): boolean {
    return this.requests.length === 0 && this.takeAhead()
  }

  /** Calls `start` with the engine taken. */
  waitToTake(start: () => void): void {
    this.requests.push(start)
    this.serve()
  }

  give(): void {
    this.holder = 'nobody'
    this.breathDueAt = undefined
    if (this.waiting > 0) this.serve()
  }

  /** A read need not wait for a request that holds the engine: it sees the engine between two of its commands. */
  canRead(): boolean {
    return this.holder === 'request' || (this.holder === 'nobody' && this.recorder.glideTo(this.clock.now()))
  }

  waitToRead(start: () => void): void {
    this.reads.push(start)
    this.serve()
  }

  /** Lets the network and the disk work between two pieces of a long job. */
  async breathe(): Promise<void> {
    if (!this.commits.hasRoom) await this.commits.settled()
    await nextLoop()
    this.breathDueAt = undefined
  }

  /** For a job of many short pieces, which need not stop after each. */
  isOutOfBreath(): boolean {
    this.breathDueAt ??= this.sliceEnd()
    return this.wall.now() >= this.breathDueAt || !this.commits.hasRoom
  }

  private sliceEnd(): Time {
    return this.wall.now() + MS_PER_LOOP * MILLISECOND
  }

  private takeAhead(): boolean {
    if (this.holder !== 'nobody' || !this.commits.hasRoom || !this.recorder.glideTo(this.clock.now())) return false
    this.holder = 'request'
    return true
  }

  private serve(): void {
    if (this.serving || (this.holder === 'request' && this.reads.length === 0)) return
    this.serving = true
    setImmediate(() => void this.serveWaiting())
  }

  private async serveWaiting(): Promise<void> {
    if (this.holder === 'nobody') {
      this.holder = 'clock'
      await this.catchUp()
      this.holder = 'nobody'
    }
    this.startReads()
    if (this.holder === 'nobody') this.startRequests()
    this.serving = false
    if (this.waiting > 0) this.serve()
  }

  /** Goes from one timer to the next, since any of them may open a delivery and so slow the clock from that moment. */
  private async catchUp(): Promise<void> {
    if (!this.commits.hasRoom) await this.commits.settled()
    const time = this.clock.now()
    const isThere = () => this.recorder.stopped !== undefined || this.recorder.glideTo(Math.min(time, this.clock.now()))
    while (!isThere()) {
      this.recorder.runNextTimers()
      if (!isThere()) await this.breathe()
    }
  }

  private startReads(): void {
    const until = this.sliceEnd()
    for (let started = 0; started < TURNS_PER_LOOP && this.reads.length > 0; started++) {
      this.reads.shift()?.()
      if (this.wall.now() >= until) return
    }
  }

  /** The first goes at the time caught up with, even if more is due by now: a fast clock must not shut requests out. */
  private startRequests(): void {
    const until = this.sliceEnd()
    for (let started = 0; started < TURNS_PER_LOOP && this.requests.length > 0; started++) {
      if (started === 0 || this.recorder.stopped !== undefined) this.holder = 'request'
      else if (!this.takeAhead()) return
      this.requests.shift()?.()
      if (this.wall.now() >= until) return
    }
  }
}
