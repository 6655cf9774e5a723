import type { Writable } from 'node:stream'
import type { RawData, WebSocket } from 'ws'
import { formatTime, type Views } from '../../engine/index.js'
import { isFailure, refusalOf } from '../routes/answer.js'
import type { Refusal } from '../wire/index.js'
import type { StreamContext } from './context.js'
import { CLOSE_CODES, type Frame, Outlet, toFrame } from './outlet.js'
import { Pulse } from './pulse.js'
import { type ChannelChoice, type Request, type RequestId, readFrame, readId, readRequest } from './request.js'
import { type Job, RequestQueue } from './request-queue.js'
import { SignIn } from './sign-in.js'
import { type Result, Subscriptions } from './subscriptions.js'
import { trade } from './trading.js'

function errorFrame(id: RequestId, { code, detail, field }: Refusal): Frame {
  return toFrame({ type: 'error', id, code, detail, field })
}

function refusing(id: RequestId, refusal: Refusal): Job {
  const answer = errorFrame(id, refusal)
  return { alone: false, run: async () => answer }
}

/** One client's socket, from its first request to the cancels that follow its loss. */
export class Connection {
  readonly outlet: Outlet
  readonly signIn: SignIn
  /** Resolves once the connection has closed, and left nothing behind. */
  readonly ended: Promise<void>
  private readonly requests: RequestQueue
  private readonly subscriptions: Subscriptions
  private readonly pulse: Pulse
  private windingUp: Promise<unknown> | undefined

  constructor(
    private readonly context: StreamContext,
    socket: WebSocket,
    transport: Writable | undefined,
  ) {
    const { limits } = context
    this.outlet = new Outlet(socket, transport, limits.backlogBytes)
    this.signIn = new SignIn(context.venue, context.disconnects, () => this.subscriptions.readsMarketData)
    this.pulse = new Pulse(socket, limits.unansweredPings)
    this.requests = new RequestQueue(socket, limits.requestsInFlight, (answer) => this.outlet.send(answer))
    this.subscriptions = new Subscriptions(context, this.outlet, (error) => this.replayFailed(error))
    socket.on('message', (data) => this.requests.add(this.jobFor(data)))
    this.ended = this.outlet.closed.then(async () => {
      this.subscriptions.removeAll()
      await this.windUp()
    })
  }

  get readsAnonymously(): boolean {
    return this.signIn.isAnonymous && this.subscriptions.readsMarketData
  }

  /** Takes no more requests. Resolves once those begun are answered, and the orders that must be are canceled. */
  windUp(): Promise<unknown> {
    // The cancels take their turn after the orders that are already on their way.
    this.windingUp ??= Promise.all([this.requests.stop(), this.signIn.cancelOrders()])
    return this.windingUp
  }

  beat(): void {
    if (this.signIn.isEnrolled) this.pulse.take()
    this.outlet.sendIfIdle(() => {
      const time = formatTime(this.context.venue.clock().time)
      return toFrame({ type: 'heartbeat', time, subscriptions: this.subscriptions.positions() })
    })
  }

  private jobFor(data: RawData): Job {
    const { requestBytes } = this.context.limits
    let id: RequestId = null
    try {
      const fields = readFrame(data.toString())
      id = readId(fields)
      if (Buffer.isBuffer(data) && data.length > requestBytes) {
        return refusing(id, { code: 'payload_too_large', detail: `a request may have ${requestBytes} bytes; split it` })
      }
      const request = readRequest(fields)
      return { alone: !('data' in request), run: () => this.answer(id, request) }
    } catch (error) {
      return refusing(id, this.explain(error))
    }
  }

  private async answer(id: RequestId, request: Request): Promise<Frame | undefined> {
    const result = (data: object) => toFrame({ type: 'result', id, data })
    try {
      switch (request.op) {
        case 'auth':
          return result(this.signIn.auth(request))
        case 'subscribe':
          await this.subscribe(request.choice, result)
          return undefined
        case 'unsubscribe':
          return result(this.subscriptions.remove(request.choice))
        case 'sync':
          return result(await this.sync())
        default: {
          const answer = await trade(this.context, this.signIn, request)
          return isFailure(answer) ? errorFrame(id, answer.body) : result(answer.body)
        }
      }
    } catch (error) {
      return errorFrame(id, this.explain(error))
    }
  }

  private subscribe(choice: ChannelChoice, result: Result): Promise<void> {
    const { signIn, subscriptions } = this
    const principal = signIn.isAnonymous ? undefined : signIn.principal()
    if (principal?.kind === 'port') this.context.rateLimits.take(principal.port)
    if (choice.access === 'private')
      return subscriptions.addPrivate(choice.channel, signIn.principal(), choice.afterSeq, result)
    const admit = (views: Views) => signIn.checkMarketDataReader(views)
    return subscriptions.addPublic(choice.channel, choice.symbols, admit, result)
  }

  /** A read is answered after the messages of every command before it. */
  private async sync(): Promise<{ time: string }> {
    const time = await this.context.venue.read((views) => views.market().time)
    await this.subscriptions.caughtUp()
    return { time: formatTime(time) }
  }

  private explain(error: unknown): Refusal {
    const refusal = refusalOf(error)
    if (refusal) return refusal
    this.context.logFault(error)
    return { code: 'internal_error', detail: "the venue could not make its answer, and its operator's log says why" }
  }

  private replayFailed(error: unknown): void {
    const { code } = this.explain(error)
    const closeCode = code === 'internal_error' ? CLOSE_CODES.fault : CLOSE_CODES.tryAgain
    this.outlet.close(closeCode, `${code}: the replay could not go on; reconnect and subscribe with after_seq`)
  }
}
