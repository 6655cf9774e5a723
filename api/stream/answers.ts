import { type Answer, isFailure, isLedgerFault, refusalOf } from '../routes/answer.js'
import { type Refusal, Refused } from '../wire/index.js'
import type { StreamContext } from './context.js'
import { type Frame, toFrame } from './frames.js'
import { traderOf } from './private-channels.js'
import { type RequestId, readFrame, readId, readRequest } from './request.js'
import { keyWithdrawn } from './sign-in.js'
import { type Ticket, trade } from './trading.js'

export function resultFrame(id: RequestId, data: object): Frame {
  return toFrame({ type: 'result', id, data })
}

export function errorFrame(id: RequestId, { code, detail, field }: Refusal): Frame {
  return toFrame({ type: 'error', id, code, detail, field })
}

/** What to tell the client of something thrown. A fault of our own goes to the log, and so does the ledger's. */
export function explain({ logFault }: StreamContext, error: unknown): Refusal {
  const refusal = refusalOf(error)
  if (!refusal || isLedgerFault(error)) logFault(error)
  if (refusal) return refusal
  return { code: 'internal_error', detail: "the venue could not make its answer, and its operator's log says why" }
}

/** Takes its turn before it returns. A refusal that it does not give as the answer, it throws. */
export function answerTrade(context: StreamContext, ticket: Ticket, give: (answer: Frame) => void): void {
  const { id, request, principal } = ticket
  const { portRequests, limits } = context
  const trader = traderOf(principal, request.op)
  const portId = trader.port.id
  // What takes risk off has more room, so that the port's own orders never lock it out.
  const limit = limits.portRequestsInFlight * (request.op === 'cancel' ? 1.5 : 1)
  if (portRequests.of(portId) >= limit) throw tooManyInFlight(limit)
  trade(context, ticket, trader, (answer) => answerFrame(id, answer)).then(
    (answer) => {
      portRequests.add(portId, -1)
      give(answer)
    },
    (error) => {
      portRequests.add(portId, -1)
      give(errorFrame(id, explain(context, error)))
    },
  )
  portRequests.add(portId, 1)
}

/** The same, for a request that another node of a cluster received. */
export function answerPassedOn(
  context: StreamContext,
  keyHash: string,
  connection: number | undefined,
  text: string,
): Promise<Frame> {
  return new Promise((give) => {
    let id: RequestId = null
    try {
      const fields = readFrame(text)
      id = readId(fields)
      const request = readRequest(fields)
      if (!('data' in request)) throw new Error(`Another node passed on ${request.op}, which is its own to answer`)
      const principal = context.venue.views.principal(keyHash)
      if (!principal) throw keyWithdrawn()
      answerTrade(context, { id, request, principal, connection }, give)
    } catch (error) {
      give(errorFrame(id, explain(context, error)))
    }
  })
}

function answerFrame(id: RequestId, answer: Answer<object>): Frame {
  return isFailure(answer) ? errorFrame(id, answer.body) : resultFrame(id, answer.body)
}

function tooManyInFlight(limit: number): Refused {
  const detail = `this port may have ${limit} requests unanswered over all of its connections; nothing was done, so send it again`
  return new Refused('rate_limited', detail)
}
