import type { Chores } from './chores.js'
import type { Frame } from './frames.js'
import type { Outlet } from './outlet.js'

export interface PrivateMessage {
  readonly seq: number
  readonly frame: Frame
}

export type ReadPast = (afterSeq: number, limit: number) => Promise<PrivateMessage[]>

export interface Replay {
  readonly read: ReadPast
  readonly pageSize: number
  readonly chores: Chores
  failed(error: unknown): void
}

/** One reader's place on a private channel. Whenever it is behind what is live, it catches up from history. */
export class PrivateSubscription {
  /** The number of the latest message sent. */
  sent: number
  /** The number of the latest message that is on disk. */
  private latest: number
  private replaying = false
  private ended = false
  /** Recent live messages, kept during a replay so that it can end although the flow never pauses. */
  private held: PrivateMessage[] = []
  private waiter: { readonly seq: number; resolve(): void } | undefined

  constructor(
    private readonly outlet: Outlet,
    private readonly replay: Replay,
    afterSeq: number,
  ) {
    this.sent = afterSeq
    this.latest = afterSeq
  }

  deliver(message: PrivateMessage): void {
    if (!this.replaying && message.seq === this.sent + 1) {
      this.outlet.send(message.frame)
      this.sent = this.latest = message.seq
      return
    }
    this.outlet.backlog.defer(message.frame.length)
    if (this.held.length >= this.replay.pageSize) this.held = []
    this.held.push(message)
    this.catchUpTo(message.seq)
  }

  /** Sends everything up to `seq`, which is on disk, from history. */
  catchUpTo(seq: number): void {
    this.latest = seq
    if (this.replaying || this.sent >= seq) return
    this.replaying = true
    this.replayPages().catch((error: unknown) => {
      if (!this.ended) this.replay.failed(error)
      this.end()
    })
  }

  /** Resolves once all that is on disk now has been sent. One caller at a time. */
  caughtUp(): Promise<void> {
    if (this.ended || this.sent >= this.latest) return Promise.resolve()
    return new Promise((resolve) => {
      this.waiter = { seq: this.latest, resolve }
    })
  }

  end(): void {
    this.ended = true
    this.held = []
    this.waiter?.resolve()
  }

  private async replayPages(): Promise<void> {
    while (this.sent < this.latest) {
      await this.replay.chores.nextTurn()
      if (this.ended) return
      // History may be ahead of what has been told live, so no more is asked for than has been.
      const page = await this.replay.read(this.sent, Math.min(this.replay.pageSize, this.latest - this.sent))
      if (this.ended) return
      const frames = this.takeUnbroken(page)
      if (frames.length === 0) throw new Error(`history has no message ${this.sent + 1}, though it is on disk`)
      const drained = this.outlet.sendPaced([...frames, ...this.takeUnbroken(this.held)])
      if (this.waiter && this.sent >= this.waiter.seq) this.waiter.resolve()
      if (this.sent < this.latest) await drained
      if (this.ended) return
    }
    this.held = []
    this.replaying = false
  }

  /** Those that follow on from the last message sent, which then count as sent. */
  private takeUnbroken(messages: readonly PrivateMessage[]): Frame[] {
    const frames: Frame[] = []
    for (const { seq, frame } of messages) {
      if (seq !== this.sent + 1) continue
      frames.push(frame)
      this.sent = seq
    }
    return frames
  }
}
