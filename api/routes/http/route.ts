import type { IncomingMessage } from 'node:http'
import type { FastifyRequest } from 'fastify'
import { authorize, type Credential, needsKey, noKey } from '../../auth/access.js'
import type { Doorkeeper } from '../../auth/doorkeeper.js'
import type { Latency } from '../../metrics/latency.js'
import type { Meter } from '../../metrics/meter.js'
import type { Log } from '../../sequencer/log.js'
import type { Venue } from '../../sequencer/venue.js'
import type { Operation } from '../../wire/contract.js'
import { type OperationId, RequestChecks } from '../../wire/index.js'
import { Call, type Caller, type Handler } from '../call.js'
import { type RateLimits, takesRiskOff } from '../rate-limits.js'
import type { Connection, Connections } from './connections.js'
import type { Allowance, InFlight, Strangers } from './in-flight.js'
import type { Intake } from './intake.js'
import type { HttpLimits } from './limits.js'
import type { PassOn } from './passing-on.js'
import { checkNoEmptyId, readBody, readIdempotencyKey } from './request.js'
import { AnswerWriter } from './response.js'

/** No cancel needs more, and so many bodies of this size as may be in flight are no burden. */
export const SMALL_BODY_BYTES = 4 * 1024

/** What all of a server's routes share. */
export interface HttpContext {
  readonly venue: Venue
  readonly doorkeeper: Doorkeeper
  readonly connections: Connections
  readonly inFlight: InFlight
  readonly intake: Intake
  readonly rateLimits: RateLimits
  readonly limits: HttpLimits
  readonly meter: Meter
  readonly log: Log
  readonly logsRequests: boolean
  /** Whether a hook may have left headers on Fastify's reply. */
  readonly allowsOrigins: boolean
  readonly passOn: PassOn | undefined
}

/** One operation of the contract, with all that can be looked up before its first request. */
export class Route<Id extends OperationId> {
  readonly maxBodyBytes: number
  readonly latency: Latency
  readonly writer: AnswerWriter
  private readonly checks: RequestChecks<Id>
  private readonly strangers: Strangers
  private readonly takesRiskOff: boolean

  constructor(
    readonly context: HttpContext,
    private readonly id: Id,
    readonly operation: Operation,
    private readonly handler: Handler<Id>,
  ) {
    this.maxBodyBytes = operation.maxBodyBytes ?? context.limits.bodyBytes
    this.latency = context.meter.rest(id)
    this.writer = new AnswerWriter(operation)
    this.checks = new RequestChecks(id)
    this.strangers = context.inFlight.forStrangers()
    this.takesRiskOff = takesRiskOff(id)
  }

  /** Nobody, where no key is needed. */
  identify(request: IncomingMessage, connection: Connection): Caller | undefined {
    const { venue, doorkeeper } = this.context
    if (!needsKey(venue.views, this.operation)) return undefined
    const credential = this.credentialOf(request, connection)
    const principal = doorkeeper.identify(credential, request)
    authorize(venue.views, this.operation, principal)
    return { credential, principal }
  }

  /** Refuses a caller who is over a limit, and otherwise gives the allowance that the request counts against. */
  admit(request: IncomingMessage, caller: Caller | undefined, bodyBytes: number, nowMs: number): Allowance {
    const { inFlight, rateLimits, meter, doorkeeper } = this.context
    const allowance = caller ? inFlight.of(caller.principal) : this.strangers.at(doorkeeper.site.addressOf(request))
    allowance.checkRequests(this.takesRiskOff)
    if (!this.takesRiskOff || bodyBytes > SMALL_BODY_BYTES) allowance.checkBytes()
    if (caller?.principal.kind === 'port') {
      meter.portSeen(caller.principal.port.id, nowMs)
      rateLimits.take(caller.principal.port, this.id)
    }
    return allowance
  }

  call(request: FastifyRequest, connection: Connection, caller: Caller | undefined, bytes: Buffer, wantsCsv: boolean) {
    const { raw } = request
    if (this.operation.method === 'DELETE') checkNoEmptyId(request.url)
    const path = this.checks.path(request.params)
    const query = this.checks.query(request.query)
    const body = this.checks.body(readBody(bytes, raw.headers, connection))
    const idempotencyKey = readIdempotencyKey(raw.headers)
    return this.handler(new Call(this.context.venue, this.id, caller, path, query, body, idempotencyKey, wantsCsv, raw))
  }

  /** A key is hashed once for its connection. Whether it still works is asked each time. */
  private credentialOf(request: IncomingMessage, connection: Connection): Credential {
    const { authorization } = request.headers
    if (connection.credential && authorization === connection.authorization) return connection.credential
    const credential = this.context.doorkeeper.credentialOf(request)
    if (!credential) throw noKey()
    if (authorization !== undefined) {
      connection.authorization = authorization
      connection.credential = credential
    }
    return credential
  }
}
