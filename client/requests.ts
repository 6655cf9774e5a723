import type { Link } from './link.js'
import type { Schemas } from './rest.js'

/** The venue's refusal of a request on the stream, or the reason why there was no answer. */
export class StreamError extends Error {
  override readonly name = 'StreamError'

  constructor(
    /** With `outcome_unknown`, a trading request may or may not have been carried out. */
    readonly code: Schemas['ProblemCode'],
    readonly detail: string,
    readonly field?: string,
  ) {
    super(`${code}: ${detail}`)
  }
}

export type Answer =
  | { readonly type: 'result'; readonly id: number; readonly data: never }
  | ({ readonly type: 'error'; readonly id: number } & Pick<Schemas['Problem'], 'code' | 'detail' | 'field'>)

interface Waiting {
  readonly frame: string
  /** Whether it is sent again on the next connection. */
  readonly isLasting: boolean
  sendings: number
  resolve(data: never): void
  reject(error: StreamError): void
}

const MAX_WAITING = 10_000
/** The venue refuses a longer request, and ends the connection for a much longer one, as it would at each repeat. */
const MAX_REQUEST_BYTES = 128 * 1024
/** These are given before the venue has looked for an earlier try, and so say nothing of it. */
const SILENT_ON_EARLIER_TRIES: readonly StreamError['code'][] = ['rate_limited', 'unavailable', 'unauthorized']

function tooLong(): StreamError {
  return new StreamError('payload_too_large', `a request may have ${MAX_REQUEST_BYTES} bytes; split it`)
}

/** The requests that have no answer yet, in the order in which they were made. */
export class Requests {
  private readonly waiting = new Map<number, Waiting>()
  private lastId = 0
  private ended: StreamError | undefined

  constructor(
    private readonly link: Link,
    private readonly timeoutMs: number,
  ) {}

  /** For this connection only. `resolve` is called before the next frame is read, which a promise would not be. */
  sendNow<Data>(request: object, resolve: (data: Data) => void, reject: (error: StreamError) => void): void {
    const id = ++this.lastId
    const frame = JSON.stringify({ id, ...request })
    if (frame.length > MAX_REQUEST_BYTES) return reject(tooLong())
    this.waiting.set(id, { frame, isLasting: false, sendings: 1, resolve, reject })
    this.link.send(frame)
  }

  /** Sent now or once there is a connection, and again on each new one until it is answered or its time is up. */
  send<Data>(request: object): Promise<Data> {
    if (this.ended) return Promise.reject(this.ended)
    if (this.waiting.size >= MAX_WAITING) {
      return Promise.reject(new StreamError('unavailable', `${MAX_WAITING} requests are waiting for their answers`))
    }
    const id = ++this.lastId
    const frame = JSON.stringify({ id, ...request })
    if (frame.length > MAX_REQUEST_BYTES) return Promise.reject(tooLong())
    const timer = setTimeout(() => this.giveUp(id, `there was no answer in ${this.timeoutMs} ms`), this.timeoutMs)
    return new Promise<Data>((resolve, reject) => {
      this.waiting.set(id, { frame, isLasting: true, sendings: this.link.isOpen ? 1 : 0, resolve, reject })
      if (this.link.isOpen) this.link.send(frame)
    }).finally(() => clearTimeout(timer))
  }

  sendAgain(): void {
    for (const waiting of this.waiting.values()) {
      if (!waiting.isLasting) continue
      waiting.sendings++
      this.link.send(waiting.frame)
    }
  }

  answer(answer: Answer): void {
    const waiting = this.waiting.get(answer.id)
    if (waiting?.isLasting && answer.type === 'error' && this.isWorthRepeating(answer.code)) {
      // On a new connection all that waits is sent again in its order, which repeating this one alone would upset.
      return this.link.redial(0, answer.detail)
    }
    if (answer.type === 'error' && (waiting?.sendings ?? 0) > 1 && SILENT_ON_EARLIER_TRIES.includes(answer.code)) {
      return this.giveUp(answer.id, `an earlier try may have been carried out, and its repeat got ${answer.code}`)
    }
    this.waiting.delete(answer.id)
    if (answer.type === 'result') waiting?.resolve(answer.data)
    else waiting?.reject(new StreamError(answer.code, answer.detail, answer.field))
  }

  forgetConnection(): void {
    for (const [id, { isLasting }] of this.waiting) if (!isLasting) this.waiting.delete(id)
  }

  end(reason: StreamError): void {
    this.ended ??= reason
    this.forgetConnection()
    for (const id of this.waiting.keys()) this.giveUp(id, reason.detail, reason.code)
  }

  /** Only a repeat can settle an unknown outcome, and the caller, who has no `request_id`, cannot make one. */
  private isWorthRepeating(code: StreamError['code']): boolean {
    return code === 'outcome_unknown' || (code === 'unavailable' && this.link.hasOtherNodes)
  }

  private giveUp(id: number, detail: string, code: StreamError['code'] = 'unavailable'): void {
    const waiting = this.waiting.get(id)
    this.waiting.delete(id)
    waiting?.reject(new StreamError(waiting.sendings > 0 ? 'outcome_unknown' : code, detail))
  }
}
