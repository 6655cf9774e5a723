// Order entry, shared by REST and the socket. Bodies have been through `checkBody`, and a refusal is an answer.
import { type Event, type Fill, type Port, Rejection, type Views } from '../../engine/index.js'
import type { Turn, Venue } from '../sequencer/venue.js'
import {
  checkValue,
  crossFromWire,
  crossToWire,
  idFromWire,
  idToWire,
  orderFromWire,
  orderResultToWire,
  previewToWire,
  quoteCommand,
  replaceCommand,
  type Wire,
} from '../wire/index.js'
import { type Answer, applied, attempt, created, failure, isFailure, ok, present } from './answer.js'

export type OrderAnswer = Answer<Wire<'OrderResult'>>

/** With a `connection`, the order is canceled when that connection is lost. */
export function submitOrder(turn: Turn, port: Port, body: Wire<'OrderRequest'>, connection?: number): OrderAnswer {
  return attempt(() => {
    const { value, events } = applied(turn, { type: 'submit', port: port.id, order: orderFromWire(body), connection })
    if (!value.repeated) return created(resultOf(turn, value.orderId, events))
    return ok(orderResultToWire(present(turn.views.order(value.orderId)), turn.views.firstFills(value.orderId)))
  })
}

export function previewOrder(views: Views, port: Port, body: Wire<'OrderRequest'>): Answer<Wire<'Preview'>> {
  const preview = views.preview(port.id, orderFromWire(body))
  return 'rejection' in preview ? failure(preview.rejection) : ok(previewToWire(preview.order, preview.steps))
}

export function submitCross(turn: Turn, port: Port, body: Wire<'CrossRequest'>): Answer<Wire<'Cross'>> {
  return attempt(() => {
    const { orderId, repeated } = applied(turn, { type: 'cross', port: port.id, cross: crossFromWire(body) }).value
    const side = (id: number) => ({ order: present(turn.views.order(id)), fills: turn.views.firstFills(id) })
    const cross = crossToWire(side(orderId), side(orderId + 1))
    return repeated ? ok(cross) : created(cross)
  })
}

export function replaceOrder(turn: Turn, port: Port, id: string, body: Wire<'ReplaceRequest'>): OrderAnswer {
  return attempt(() => {
    const orderId = idFromWire(id, 'order')
    return ok(resultOf(turn, orderId, applied(turn, replaceCommand(port.id, orderId, body)).events))
  })
}

export function cancelOrder(turn: Turn, port: Port, id: string): OrderAnswer {
  return attempt(() => {
    const orderId = idFromWire(id, 'order')
    return ok(resultOf(turn, orderId, applied(turn, { type: 'cancel', port: port.id, orderId }).events))
  })
}

export function respondToDelivery(turn: Turn, port: Port, id: string, { qty }: Wire<'DeliveryResponse'>): OrderAnswer {
  return attempt(() => {
    const { value, events } = applied(turn, {
      type: 'respond',
      port: port.id,
      deliveryId: idFromWire(id, 'delivery'),
      qty,
    })
    return ok(resultOf(turn, value.orderId, events))
  })
}

/** Each entry gets its quote or its own error. */
export function replaceQuotes(
  turn: Turn,
  port: Port,
  body: Wire<'QuotesRequest'>,
  connection?: number,
): Answer<Wire<'QuotesResult'>> {
  const data = body.quotes.map((entry) => {
    const answer = attempt(() => ok(replaceQuote(turn, port, checkValue('QuoteRequest', entry), connection)))
    return isFailure(answer) ? { error: answer.body } : answer.body
  })
  return ok({ data })
}

function replaceQuote(turn: Turn, port: Port, body: Wire<'QuoteRequest'>, connection?: number): Wire<'Quote'> {
  const { value, events } = applied(turn, quoteCommand(port.id, body, connection))
  const quote: Wire<'Quote'> = { symbol: body.symbol }
  if (value.bidId !== 0) quote.bid = resultOf(turn, value.bidId, events)
  if (value.askId !== 0) quote.ask = resultOf(turn, value.askId, events)
  return quote
}

/**
 * Follows a cancel or replace. The engine does not know earlier days' orders, and answers 404; the owner of one is
 * told that it is `too_late`. Only that refusal waits for the ledger.
 */
export async function tooLateIfOlder(venue: Venue, port: Port, id: string, answer: OrderAnswer): Promise<OrderAnswer> {
  const orderId = Number(id)
  if (answer.status !== 404 || !Number.isSafeInteger(orderId) || idToWire(orderId) !== id) return answer
  if (venue.views.order(orderId)) return answer
  const order = await (await venue.ledger()).order(orderId)
  if (order?.member !== port.member) return answer
  return failure(new Rejection('too_late', `order ${id} is from an earlier day or run, and is done`))
}

function resultOf(turn: Turn, orderId: number, events: readonly Event[]): Wire<'OrderResult'> {
  const fills: Fill[] = []
  for (const event of events) {
    if (event.type === 'order' && event.orderId === orderId && event.fill) fills.push(event.fill)
  }
  return orderResultToWire(present(turn.views.order(orderId)), fills)
}
