import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { traceOf } from '../../sequencer/log.js'
import { type OperationId, Refused } from '../../wire/index.js'
import type { Answer, Written } from '../answer.js'
import type { Caller } from '../call.js'
import type { Connection } from './connections.js'
import { outgoingError } from './errors.js'
import type { Allowance } from './in-flight.js'
import { type PassedAnswer, passedRequest } from './passing-on.js'
import { prefersCsv, tooLarge } from './request.js'
import type { Outgoing } from './response.js'
import { type Route, SMALL_BODY_BYTES } from './route.js'

const NO_BODY = Buffer.alloc(0)
/** A shorter answer goes straight into the system's buffers, and is not worth watching. */
const LARGE_ANSWER_BYTES = 16 * 1024

/**
 * One request, from its headers to its answer. It reads and writes Node's own streams, with callbacks: Fastify's
 * parsers and replies, and a promise for each step, cost more than matching the order does.
 */
export class Visit<Id extends OperationId> {
  private readonly startMs = performance.now()
  private readonly connection: Connection
  private caller: Caller | undefined = undefined
  /** Set while the request counts as in flight. */
  private allowance: Allowance | undefined = undefined
  private heldBytes = 0
  private wantsCsv = false

  constructor(
    private readonly route: Route<Id>,
    private readonly request: FastifyRequest,
    private readonly reply: FastifyReply,
  ) {
    this.connection = route.context.connections.of(request.raw)
  }

  begin(): void {
    this.reply.hijack()
    try {
      // Node tells of a body's end a little late, and a request that follows it must not pass it.
      this.connection.arrival?.catchUp()
      const { raw } = this.request
      this.caller = this.route.identify(raw, this.connection)
      const isChunked = raw.headers['transfer-encoding'] !== undefined
      const length = isChunked ? 0 : Number(raw.headers['content-length'] ?? 0)
      if (length > this.route.maxBodyBytes) throw tooLarge(this.route.maxBodyBytes)
      this.enter(length)
      if (length === 0 && !isChunked) this.arrived(NO_BODY)
      else this.receive(isChunked ? undefined : length)
    } catch (error) {
      this.refuse(error)
    }
  }

  private enter(bodyBytes: number): void {
    const { pipelined } = this.route.context.limits
    if (this.connection.unanswered >= pipelined) {
      throw new Refused('rate_limited', `a connection may have ${pipelined} requests unanswered; nothing was done`)
    }
    this.allowance = this.route.admit(this.request.raw, this.caller, bodyBytes, this.startMs)
    this.allowance.add(1, 0)
    this.connection.unanswered++
    this.hold(bodyBytes)
  }

  private hold(bytes: number): void {
    this.allowance?.add(0, bytes - this.heldBytes)
    this.heldBytes = bytes
  }

  private leave(): void {
    if (!this.allowance) return
    this.hold(0)
    this.allowance.add(-1, 0)
    this.connection.unanswered--
    this.allowance = undefined
  }

  private receive(length: number | undefined): void {
    const { raw } = this.request
    let chunks: Buffer[] | undefined = []
    let received = 0
    const stop = () => {
      chunks = undefined
      this.connection.arrival = undefined
    }
    const finish = (body: Buffer) => {
      stop()
      this.hold(body.length)
      this.arrived(body)
    }
    const end = () => chunks && finish(Buffer.concat(chunks))
    this.connection.arrival = {
      request: raw,
      catchUp() {
        // Each piece that is read also comes as `data`.
        while (raw.readableLength > 0) raw.read()
        end()
      },
    }
    raw.on('data', (chunk: Buffer) => {
      if (!chunks) return
      if (chunk.length === length) return finish(chunk)
      chunks.push(chunk)
      received += chunk.length
      if (received === length) return end()
      try {
        if (length === undefined) this.makeRoom(received)
      } catch (error) {
        stop()
        this.refuse(error)
      }
    })
    if (length === undefined) raw.on('end', end)
    raw.on('error', () => {
      if (!chunks) return
      stop()
      this.leave()
    })
  }

  /** A body that comes in chunks may be as long as any. Some clients send every order so, and those are small. */
  private makeRoom(received: number): void {
    const { maxBodyBytes } = this.route
    if (received > maxBodyBytes) throw tooLarge(maxBodyBytes)
    if (received <= SMALL_BODY_BYTES || this.heldBytes > 0) return
    this.allowance?.checkBytes()
    this.hold(maxBodyBytes)
  }

  private arrived(body: Buffer): void {
    const { context, operation } = this.route
    const { connection, allowance } = this
    if (operation.method !== 'GET' || !allowance) context.intake.addCommand(() => this.takeTurn(body), connection)
    else context.intake.addRead(() => this.takeTurnToRead(body, allowance), connection, allowance)
  }

  /** While it waited, its client may have gone, or left the answers before it unread. */
  private takeTurnToRead(body: Buffer, allowance: Allowance): void {
    if (this.request.raw.socket.destroyed) return this.leave()
    try {
      allowance.checkBytes()
    } catch (error) {
      return this.refuse(error)
    }
    this.takeTurn(body)
  }

  private takeTurn(body: Buffer): void {
    try {
      // A key can be withdrawn, or its holder changed, while a slow body arrives.
      const { caller, route } = this
      if (caller && route.context.venue.views.principal(caller.credential.keyHash) !== caller.principal) {
        this.caller = route.identify(this.request.raw, this.connection)
      }
      this.serve(body)
    } catch (error) {
      this.refuse(error)
    }
  }

  private serve(body: Buffer): void {
    const { route, request } = this
    const { passOn, doorkeeper } = route.context
    const refuse = (error: unknown) => this.refuse(error)
    const passed = passOn?.(route.operation, () => passedRequest(doorkeeper.site, route.operation, request.raw, body))
    if (passed) return void passed.then((answer) => this.passBack(answer), refuse)
    this.wantsCsv = route.writer.offersCsv && prefersCsv(request.raw.headers)
    const answer = route.call(request, this.connection, this.caller, body, this.wantsCsv)
    if (answer instanceof Promise) answer.then((settled) => this.answer(settled), refuse)
    else this.answer(answer)
  }

  private answer(answer: Answer<unknown> | Written): void {
    try {
      const outgoing = this.route.writer.write(answer, this.wantsCsv)
      this.send(outgoing)
    } catch (error) {
      this.refuse(error)
    }
  }

  private passBack({ status, headers, body }: PassedAnswer): void {
    this.send({ status, headers: Object.entries(headers).flat(), body: Buffer.from(body, 'base64') })
  }

  private refuse(error: unknown): void {
    const { context, operation } = this.route
    this.send(outgoingError(error, `${operation.method} ${operation.path}`, context.log))
  }

  private send({ status, headers, body }: Outgoing): void {
    const { context, latency } = this.route
    const response = this.reply.raw
    if (context.allowsOrigins) {
      for (const [name, value] of Object.entries(this.reply.getHeaders())) headers.push(name, String(value))
    }
    if (typeof body === 'string' || Buffer.isBuffer(body)) {
      const length = Buffer.byteLength(body)
      headers.push('content-length', String(length))
      if (length < LARGE_ANSWER_BYTES) this.leave()
      else this.leaveOnceRead(length)
      response.writeHead(status, headers).end(body)
    } else {
      this.leaveOnceRead(0)
      this.pour(body, status, headers)
    }
    latency.record(this.startMs)
    if (status >= 400) context.meter.refused(status)
    if (context.logsRequests) this.log(status)
  }

  private leaveOnceRead(bytes: number): void {
    const { onClose } = this.connection
    const { socket } = this.request.raw
    if (socket.destroyed) return this.leave()
    const leave = () => {
      onClose.delete(leave)
      this.leave()
    }
    this.hold(bytes)
    onClose.add(leave)
    this.reply.raw.once('close', leave).setTimeout(this.route.context.limits.unreadMs, () => socket.destroy())
  }

  /** A fault halfway cuts the connection, so that the client does not take a part of the answer for all of it. */
  private pour(pieces: AsyncIterable<string>, status: number, headers: string[]): void {
    const response = this.reply.raw.writeHead(status, headers)
    pipeline(Readable.from(pieces, { objectMode: false }), response).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ERR_STREAM_PREMATURE_CLOSE') return
      this.route.context.log(`${this.route.operation.id} failed: ${traceOf(error)}`, { level: 'error' })
    })
  }

  private log(status: number): void {
    const { context, operation } = this.route
    const principal = this.caller?.principal
    context.log(`${operation.method} ${operation.path} ${status}`, {
      level: 'debug',
      operation: operation.id,
      status,
      duration_ms: Math.round((performance.now() - this.startMs) * 1_000) / 1_000,
      address: context.doorkeeper.site.addressOf(this.request.raw),
      port_id: principal?.kind === 'port' ? principal.port.id : undefined,
      operator_id: principal?.kind === 'operator' ? principal.operator.id : undefined,
    })
  }
}
