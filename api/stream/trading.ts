import { type Principal, Rejection } from '../../engine/index.js'
import { type Answer, attempt, found } from '../routes/answer.js'
import { ownerOf, retryOf } from '../routes/retry.js'
import {
  cancelOrder,
  type OrderAnswer,
  replaceOrder,
  replaceQuotes,
  respondToDelivery,
  submitOrder,
  tooLateIfOlder,
} from '../routes/trading-actions.js'
import type { Turn } from '../sequencer/venue.js'
import { checkBody, idToWire, type OperationId } from '../wire/index.js'
import type { StreamContext } from './context.js'
import type { Frame } from './frames.js'
import type { Trader } from './private-channels.js'
import type { RequestId, TradingRequest } from './request.js'

const OPERATIONS = {
  submit: 'submitOrder',
  replace: 'replaceOrder',
  cancel: 'cancelOrder',
  respond: 'respondToDelivery',
  quote: 'replaceQuotes',
} as const satisfies Record<TradingRequest['op'], OperationId>

const NO_PATH = {}

/** A trading request, and who sent it. */
export interface Ticket {
  readonly id: RequestId
  readonly request: TradingRequest
  readonly principal: Principal
  /** The number to enter its orders under, if they are to be canceled on disconnect. */
  readonly connection: number | undefined
}

/** A request about one order, in REST's terms, so that a repeat is known whichever way it comes. */
interface Action {
  readonly path: object
  readonly body: unknown
  /** The order of a cancel or replace, if it was named by id. */
  readonly orderId?: string
  work(turn: Turn): OrderAnswer
}

/** Takes its turn before it returns, which keeps pipelined requests in order. */
export function trade(
  { venue, rateLimits }: StreamContext,
  { request, principal, connection }: Ticket,
  trader: Trader,
  write: (answer: Answer<object>) => Frame,
): Promise<Frame> {
  const { op } = request
  const operation = OPERATIONS[op]
  if (op === 'quote' && trader.port.kind !== 'bulk_quoting')
    throw new Rejection('forbidden', 'quote needs a bulk_quoting key')
  rateLimits.take(trader.port, operation)
  if (op === 'quote') {
    const body = checkBody('replaceQuotes', request.data)
    const retry = retryFor(principal, request, NO_PATH, body)
    return venue.execute((turn) => replaceQuotes(turn, trader.port, body, connection), retry).then(write)
  }
  const { path, body, orderId, work } = actionOf(request, trader, connection)
  const retry = retryFor(principal, request, path, body)
  // An answer that is neither kept as a receipt nor looked at again waits for the disk as one text, not many objects.
  if (!retry && orderId === undefined) return venue.execute((turn) => write(work(turn)))
  return venue
    .execute(work, retry)
    .then((answer) => (orderId === undefined ? answer : tooLateIfOlder(venue, trader.port, orderId, answer)))
    .then(write)
}

function retryFor(principal: Principal, { op, retryKey }: TradingRequest, path: object, body: unknown) {
  return retryKey === undefined ? undefined : retryOf(ownerOf(principal), retryKey, OPERATIONS[op], path, body)
}

function actionOf({ op, data }: TradingRequest, trader: Trader, connection: number | undefined): Action {
  const { port } = trader
  if (op === 'submit') {
    const body = checkBody('submitOrder', data)
    return { path: NO_PATH, body, work: (turn) => submitOrder(turn, port, body, connection) }
  }
  if (op === 'respond') {
    const { delivery_id: given, ...rest } = data
    const id = readText(given, 'delivery_id')
    const body = checkBody('respondToDelivery', rest)
    return {
      path: { id },
      body,
      work: (turn) => respondToDelivery(turn, port, id, body),
    }
  }
  const { order_id, client_order_id, ...rest } = data
  const { idIn, ...order } = namedOrder(order_id, client_order_id, trader.mpid)
  if (op === 'cancel') {
    const body = checkBody('cancelOrder', rest)
    return {
      ...order,
      body,
      work: (turn) => attempt(() => cancelOrder(turn, port, idIn(turn))),
    }
  }
  const body = checkBody('replaceOrder', rest)
  const work = (turn: Turn) => attempt(() => replaceOrder(turn, port, idIn(turn), body))
  return { ...order, body, work }
}

/** A client order id is looked up in the request's turn, so it may follow its `submit` without waiting. */
function namedOrder(byId: unknown, byClientId: unknown, mpid: string) {
  if ((byId === undefined) === (byClientId === undefined)) {
    throw new Rejection('invalid_request', 'data needs one of order_id and client_order_id', 'order_id')
  }
  if (byId !== undefined) {
    const id = readText(byId, 'order_id')
    return { path: { id }, orderId: id, idIn: () => id }
  }
  const clientId = readText(byClientId, 'client_order_id')
  const idIn = ({ views }: Turn) =>
    idToWire(found(views.orderByClientId(mpid, clientId), `order of today with client_order_id ${clientId}`).id)
  return { path: { client_order_id: clientId }, idIn }
}

function readText(value: unknown, field: string): string {
  if (typeof value === 'string' && value !== '' && value.length <= 128) return value
  throw new Rejection('invalid_request', `data needs ${field}, as a string of at most 128 characters`, field)
}
