// An order's events: writing them from its row, and a row from them.
import { workingPrice } from '../book/working-price.js'
import type { Desk } from '../members/directory.js'
import type { Market } from '../state/market.js'
import { listingOf } from '../state/remember.js'
import { NO_PRICE, type Price, type Shares } from '../units.js'
import type { Order } from './order.js'
import { SHOWS_ALL, type Size } from './order.js'
import type { Cause, OrderEvent, OrderStep } from './order-event.js'
import { type OrderProgress, type OrderState, type OrderTerms, orderAfter } from './order-state.js'

/** An event that its rule may still add to, since the command is not done. */
export type OpenStep = { -readonly [Field in keyof OrderEvent]: OrderEvent[Field] }

export function recordStep(
  market: Market,
  order: Order,
  step: OrderStep,
  cause: Cause,
  shares: Shares,
  price: Price,
): OpenStep {
  const { listing, desk, displayQty } = order
  const event: OpenStep = {
    type: 'order',
    seq: ++market.seq,
    time: market.now,
    orderId: order.id,
    symbol: listing.symbol,
    member: desk.member.mpid,
    memberSeq: ++desk.seq,
    step,
    cause,
    shares,
    price,
    ref: 0,
    deadline: 0,
    venue: null,
    bid: listing.quote.bid,
    offer: listing.quote.offer,
    terms: null,
    fill: null,
    qty: order.qty,
    limitPrice: order.limitPrice,
    displayQty: displayQty === SHOWS_ALL ? null : displayQty,
    modifiers: order.modifiers,
    filledQty: order.filled,
    filledDollars: order.filledDollars,
    filledMicros: order.filledMicros,
    canceledQty: order.canceled,
    bustedQty: order.busted,
    heldQty: order.held,
    cancelReason: order.cancelReason,
    workingPrice: order.place !== 'none' && order.free > 0 ? workingPrice(market, order) : NO_PRICE,
  }
  order.updatedAt = market.now
  desk.exposure?.follow(order)
  market.emit(event)
  return event
}

/** An order that goes straight to the book says so in its `accepted` event, which halves the events of most orders. */
export function recordRest(market: Market, order: Order, cause: Cause): void {
  const { events } = market
  const last: OpenStep | { type: string } | undefined = events.length > 0 ? events[events.length - 1] : undefined
  const working = workingPrice(market, order)
  const price = order.place === 'displayed' ? order.price : working
  if (working !== NO_PRICE && last && 'step' in last && last.step === 'accepted' && last.orderId === order.id) {
    last.cause = cause
    last.price = price
    last.workingPrice = working
  } else recordStep(market, order, 'rested', cause, order.free, price)
}

export function stateOf(market: Market, order: Order): OrderState {
  const { displayQty } = order
  return orderAfter(market.orders.termsOf(order), {
    time: order.updatedAt,
    qty: order.qty,
    limitPrice: order.limitPrice,
    displayQty: displayQty === SHOWS_ALL ? null : displayQty,
    modifiers: order.modifiers,
    filledQty: order.filled,
    filledDollars: order.filledDollars,
    filledMicros: order.filledMicros,
    canceledQty: order.canceled,
    bustedQty: order.busted,
    heldQty: order.held,
    cancelReason: order.cancelReason,
    workingPrice: workingPrice(market, order),
  })
}

/** Takes an order's event as it is. The order may be one of an earlier day, which the engine no longer has. */
export function rememberStep(market: Market, event: OrderEvent): void {
  const desk = market.directory.requireDesk(event.member)
  desk.seq = event.memberSeq
  desk.exposure = undefined
  const order = event.terms ? addOrder(market, event.terms, event, desk) : market.orders.find(event.orderId)
  if (!order) return
  order.updatedAt = event.time
  order.resize(sizeIn(event))
  order.filled = event.filledQty
  order.filledDollars = event.filledDollars
  order.filledMicros = event.filledMicros
  order.busted = event.bustedQty
  order.held = event.heldQty
  order.canceled = event.canceledQty
  order.cancelReason = event.cancelReason
}

function addOrder(market: Market, terms: OrderTerms, first: OrderProgress, owner: Desk): Order {
  const sender = market.directory.trader(terms.port)
  return market.orders.add(terms, sizeIn(first), listingOf(market, terms.symbol), owner, sender, market.trades.count)
}

function sizeIn({ qty, limitPrice, displayQty, modifiers }: OrderProgress): Size {
  return { qty, limitPrice, displayQty: displayQty ?? SHOWS_ALL, modifiers }
}
