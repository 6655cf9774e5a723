import type { Principal } from '../../engine/index.js'
import { type Answer, isFailure, refusalOf } from '../routes/answer.js'
import { type Refusal, Refused } from '../wire/index.js'
import type { StreamContext } from './context.js'
import { type Frame, toFrame } from './frames.js'
import { type RequestId, readFrame, readId, readRequest, type TradingRequest } from './request.js'
import { keyWithdrawn } from './sign-in.js'
import { trade } from './trading.js'

export function resultFrame(id: RequestId, data: object): Frame {
  return toFrame({ type: 'result', id, data })
}

export function errorFrame(id: RequestId, { code, detail, field }: Refusal): Frame {
  return toFrame({ type: 'error', id, code, detail, field })
}

/** What to tell the client of something thrown. A fault of our own goes to the log. */
export function explain({ logFault }: StreamContext, error: unknown): Refusal {
  const refusal = refusalOf(error)
  if (refusal) return refusal
  logFault(error)
  return { code: 'internal_error', detail: "the venue could not make its answer, and its operator's log says why" }
}

/** Takes its turn before it first waits, and never rejects. With a `connection`, its orders are entered under that. */
export async function answerTrade(
  context: StreamContext,
  principal: Principal,
  connection: number | undefined,
  id: RequestId,
  request: TradingRequest,
): Promise<Frame> {
  // Only a port can trade, so an operator's requests end at once.
  const portId = principal.kind === 'port' ? principal.port.id : 0
  const { portRequests, limits } = context
  portRequests.add(portId, 1)
  try {
    // What takes risk off has more room, so that the port's own orders never lock it out.
    const limit = limits.portRequestsInFlight * (request.op === 'cancel' ? 1.5 : 1)
    if (portRequests.of(portId) > limit) return errorFrame(id, tooManyInFlight(limit))
    return answerFrame(id, await trade(context, principal, connection, request))
  } catch (error) {
    return errorFrame(id, explain(context, error))
  } finally {
    portRequests.add(portId, -1)
  }
}

/** The same, for a request that another node of a cluster received. */
export function answerPassedOn(
  context: StreamContext,
  keyHash: string,
  connection: number | undefined,
  text: string,
): Promise<Frame> {
  let id: RequestId = null
  try {
    const fields = readFrame(text)
    id = readId(fields)
    const request = readRequest(fields)
    if (!('data' in request)) throw new Error(`Another node passed on ${request.op}, which is its own to answer`)
    const principal = context.venue.views.principal(keyHash)
    if (!principal) throw keyWithdrawn()
    return answerTrade(context, principal, connection, id, request)
  } catch (error) {
    return Promise.resolve(errorFrame(id, explain(context, error)))
  }
}

function answerFrame(id: RequestId, answer: Answer<object>): Frame {
  return isFailure(answer) ? errorFrame(id, answer.body) : resultFrame(id, answer.body)
}

function tooManyInFlight(limit: number): Refused {
  const detail = `this port may have ${limit} requests unanswered over all of its connections; nothing was done, so send it again`
  return new Refused('rate_limited', detail)
}
