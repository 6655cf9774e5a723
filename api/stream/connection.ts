import { isUtf8 } from 'node:buffer'
import type { Duplex } from 'node:stream'
import { setImmediate as nextLoop } from 'node:timers/promises'
import type { WebSocket } from 'ws'
import { formatTime, Rejection, type Views } from '../../engine/index.js'
import { Refused } from '../wire/index.js'
import { answerTrade, errorFrame, explain, resultFrame } from './answers.js'
import type { StreamContext } from './context.js'
import type { Frame } from './frames.js'
import { Inlet } from './inlet.js'
import { CLOSE_CODES, Outlet } from './outlet.js'
import {
  type ChannelChoice,
  type ControlRequest,
  type RequestId,
  readFrame,
  readId,
  readRequest,
  type TradingRequest,
} from './request.js'
import { type Job, type Reply, type Requester, RequestQueue } from './request-queue.js'
import type { Seat } from './seats.js'
import { SignIn, type Visitor } from './sign-in.js'
import { type Result, Subscriptions } from './subscriptions.js'

/** One client's socket, from its first request to the cancels that follow its loss. */
export class Connection implements Requester {
  readonly outlet: Outlet
  readonly signIn: SignIn
  /** Resolves once the connection has closed, and left nothing behind. */
  readonly ended: Promise<void>
  private readonly inlet: Inlet
  private readonly requests: RequestQueue
  private readonly subscriptions: Subscriptions
  private strangerBeats = 0
  private windingUp: Promise<unknown> | undefined

  constructor(
    private readonly context: StreamContext,
    socket: WebSocket,
    transport: Duplex,
    visitor: Visitor,
    seat: Seat,
  ) {
    const { limits, meter } = context
    this.outlet = new Outlet(socket, transport, context.dispatch, limits)
    this.inlet = new Inlet(socket, transport, this.outlet, limits)
    this.signIn = new SignIn(context, visitor, seat, () => this.subscriptions.readsMarketData)
    this.requests = new RequestQueue(this, limits)
    this.subscriptions = new Subscriptions(context, this.outlet, (error) => this.feedFailed(error))
    socket.on('message', (request: Buffer) => {
      this.inlet.unfinishedBytes = 0
      this.requests.add(request, meter.now())
    })
    this.ended = this.outlet.closed.then(async () => {
      this.subscriptions.removeAll()
      await this.windUp()
    })
  }

  get readsAnonymously(): boolean {
    return this.signIn.isAnonymous && this.subscriptions.readsMarketData
  }

  /** What the venue keeps in memory for it, coming and going. */
  get heldBytes(): number {
    return this.inlet.unfinishedBytes + this.requests.bytes + this.outlet.backlog.bytes
  }

  /** Takes no more requests. Resolves once those begun are answered, and the orders that must be are canceled. */
  windUp(): Promise<unknown> {
    // The cancels take their turn after the orders that are already on their way.
    this.windingUp ??= Promise.all([this.requests.stop(), this.signIn.leave()])
    return this.windingUp
  }

  /** Called each second of wall time. */
  beat(): void {
    const { signIn, outlet, inlet } = this
    if (!outlet.isOpen) return outlet.linger()
    const { strangerSeconds } = this.context.limits
    this.strangerBeats = signIn.isAnonymous && !this.readsAnonymously ? this.strangerBeats + 1 : 0
    if (this.strangerBeats > strangerSeconds) {
      outlet.close(CLOSE_CODES.misuse, `neither a key nor a subscription for ${strangerSeconds} seconds`)
    }
    if (signIn.hasExpired) outlet.close(CLOSE_CODES.revoked, 'this sign-in has expired; sign in again')
    inlet.beat()
    if (signIn.enrolledAs !== undefined) inlet.takePulse()
    outlet.beat(this.heartbeat)
  }

  jobFor(bytes: Buffer, arrivedMs: number): Job {
    const { requestBytes } = this.context.limits
    let id: RequestId = null
    try {
      const text = textOf(bytes)
      const fields = readFrame(text)
      id = readId(fields)
      if (bytes.length > requestBytes) {
        throw new Refused('payload_too_large', `a request may have ${requestBytes} bytes; split it`)
      }
      const request = readRequest(fields)
      const { port } = this.signIn
      if (port) this.context.meter.portSeen(port.id, arrivedMs)
      if ('data' in request) return { alone: false, run: (reply) => this.trade(id, request, text, arrivedMs, reply) }
      return { alone: true, run: (reply) => this.control(id, request).then((answer) => reply.give(answer)) }
    } catch (error) {
      const answer = this.refusal(id, error)
      return { alone: false, run: (reply) => reply.give(answer) }
    }
  }

  send(answer: Frame): void {
    this.outlet.send(answer)
    if (this.signIn.failures >= this.context.limits.failedSignIns) {
      this.outlet.close(CLOSE_CODES.misuse, 'too many failed sign-ins')
    }
  }

  hold(isFull: boolean): void {
    this.inlet.hold(isFull)
  }

  /** Anybody can open many connections without a key, so all of those together get the share of one. */
  rest(): Promise<void> {
    return this.signIn.isAnonymous ? this.context.chores.nextTurn() : nextLoop()
  }

  private trade(id: RequestId, request: TradingRequest, text: string, arrivedMs: number, reply: Reply): void {
    const { context, signIn } = this
    const latency = context.meter.socket(request.op)
    const give = (answer: Frame) => {
      latency.record(arrivedMs)
      reply.give(answer)
    }
    try {
      const ticket = { id, request, principal: signIn.principal(), connection: signIn.connection }
      const passedOn = context.relay?.passOn(signIn.keyHash, ticket.connection, text)
      if (passedOn) passedOn.then(give, (error) => give(this.refusal(id, error)))
      else answerTrade(context, ticket, give)
    } catch (error) {
      give(this.refusal(id, error))
    }
  }

  private async control(id: RequestId, request: ControlRequest): Promise<Frame | undefined> {
    const { relay } = this.context
    const result = (data: object) => resultFrame(id, data)
    try {
      if (relay && request.op !== 'unsubscribe') await relay.catchUp()
      // The connection may have ended meanwhile, and must not take anything on after that.
      if (this.windingUp || !this.outlet.isOpen) return undefined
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
      }
    } catch (error) {
      return this.refusal(id, error)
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

  private readonly heartbeat = (): Frame => {
    const time = formatTime(this.context.venue.clock().time)
    return `{"type":"heartbeat","time":"${time}","subscriptions":[${this.subscriptions.positions()}]}`
  }

  private refusal(id: RequestId, error: unknown): Frame {
    return errorFrame(id, explain(this.context, error))
  }

  /** A subscription that was already answered cannot go on. */
  private feedFailed(error: unknown): void {
    const { code } = explain(this.context, error)
    const closeCode = code === 'internal_error' ? CLOSE_CODES.fault : CLOSE_CODES.tryAgain
    this.outlet.close(closeCode, `${code}: a subscription could not go on; reconnect and subscribe again`)
  }
}

/** `ws` has checked a text frame, but not a binary one. Only bytes that are not UTF-8 can have become U+FFFD unasked. */
function textOf(bytes: Buffer): string {
  const text = bytes.toString()
  if (text.includes('\ufffd') && !isUtf8(bytes)) throw new Rejection('invalid_request', 'a frame must be JSON in UTF-8')
  return text
}
