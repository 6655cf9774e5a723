import type { WebSocket } from 'ws'
import type { Frame } from './outlet.js'

/** A request, ready to be carried out. `run` never rejects, and resolves with nothing if it sent its own answer. */
export interface Job {
  /** It starts once all before it are answered, and nothing after it starts until it is. */
  readonly alone: boolean
  run(): Promise<Frame | undefined>
}

interface Running {
  readonly alone: boolean
  done: boolean
  answer: Frame | undefined
}

/** Starts a connection's requests in the order they came, many at a time, and answers them in that order. */
export class RequestQueue {
  private readonly waiting: Job[] = []
  private readonly running: Running[] = []
  private stopped = false
  private readonly onAnswered: (() => void)[] = []

  constructor(
    private readonly socket: Pick<WebSocket, 'pause' | 'resume' | 'isPaused'>,
    private readonly limit: number,
    private readonly send: (answer: Frame) => void,
  ) {}

  add(job: Job): void {
    if (this.stopped) return
    this.waiting.push(job)
    this.advance()
  }

  /** Starts nothing more. Resolves once the commands already started are answered. */
  stop(): Promise<void> {
    this.stopped = true
    this.waiting.length = 0
    return new Promise((resolve) => {
      this.onAnswered.push(resolve)
      this.advance()
    })
  }

  private advance(): void {
    while (this.running[0]?.done) {
      const answer = this.running.shift()?.answer
      if (answer) this.send(answer)
    }
    for (let job = this.waiting[0]; job && this.mayStart(job); job = this.waiting[0]) {
      this.waiting.shift()
      this.start(job)
    }
    const full = this.waiting.length + this.running.length >= this.limit
    if (full && !this.socket.isPaused) this.socket.pause()
    if (!full && this.socket.isPaused) this.socket.resume()
    // A `sync` may be waiting for a reader that never reads, so only commands are waited for.
    if (this.stopped && this.running.every((request) => request.alone)) {
      for (const resolve of this.onAnswered.splice(0)) resolve()
    }
  }

  private mayStart(job: Job): boolean {
    const first = this.running[0]
    return !first || (!first.alone && !job.alone && this.running.length < this.limit)
  }

  private start(job: Job): void {
    const request: Running = { alone: job.alone, done: false, answer: undefined }
    this.running.push(request)
    void job.run().then((answer) => {
      request.done = true
      request.answer = answer
      this.advance()
    })
  }
}
