// A shortcut for the commonest request of all: a plain day order that nothing refuses.
import type { CommandOf, OrderRequest } from '../commands.js'
import type { Desk } from '../members/directory.js'
import { isWatched } from '../members/risk.js'
import { isOnTick } from '../prices.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { MAX_ORDER_VALUE, MAX_PRICE, MAX_QTY, type Price, type Shares, whole } from '../units.js'
import { PLAIN_DAY } from './draft.js'
import { NO_ROW } from './order.js'
import type { OrderEvent } from './order-event.js'
import type { OrderTerms } from './order-state.js'

/**
 * The terms of a plain day order that the full checks would accept; or, at any doubt, none. It changes nothing and
 * decides nothing of its own, and `plain-orders.test.ts` holds this file to the full path.
 */
export function admitPlainly(
  market: Market,
  listing: Listing,
  desk: Desk,
  command: CommandOf<'submit'>,
): OrderTerms | undefined {
  const { port, connection, order: request } = command
  const { side, clientOrderId } = request
  if (connection || clientOrderId === undefined || (side !== 'buy' && side !== 'sell') || !hasNoTerms(request))
    return undefined
  if (!isValidSize(whole(request.qty), whole(request.limitPrice ?? 0)) || !isOpenTo(market, listing, desk, port))
    return undefined
  const { clientIds } = market.orders
  if (!clientIds.stage(desk.index, clientOrderId) || clientIds.find(desk.index, clientOrderId) !== NO_ROW)
    return undefined
  market.terms.check(PLAIN_DAY)
  return plainTerms(market, listing, desk, port, side, clientOrderId)
}

/** Posts a plain order that nothing can touch, with no `Order` and no rule. */
export function postPlainly(
  market: Market,
  listing: Listing,
  desk: Desk,
  terms: OrderTerms,
  qty: Shares,
  price: Price,
): void {
  const { orders } = market
  const rank = ++market.rank
  const row = orders.addPosted(terms, qty, price, listing, desk, rank, market.trades.count)
  const bookSide = listing.side(terms.side === 'buy')
  const level = bookSide.displayed.open(price)
  level.add(orders, row, rank)
  bookSide.show(level, qty, market.command)
  market.emit(accepted(market, listing, desk, terms, qty, price))
}

function hasNoTerms(request: OrderRequest): boolean {
  const {
    type = 'limit',
    timeInForce = 'day',
    expireAt,
    modifiers,
    displayQty,
    peg,
    minQty,
    stp,
    account,
    settlement,
  } = request
  const hasNoneOfThese =
    expireAt === undefined && modifiers === undefined && displayQty === undefined && peg === undefined
  const norThese = minQty === undefined && stp === undefined && account === undefined && settlement === undefined
  return type === 'limit' && timeInForce === 'day' && hasNoneOfThese && norThese
}

function isValidSize(qty: Shares, price: Price): boolean {
  const isQty = Number.isInteger(qty) && qty > 0 && qty <= MAX_QTY
  return (
    isQty &&
    Number.isInteger(price) &&
    price > 0 &&
    price <= MAX_PRICE &&
    isOnTick(price) &&
    qty * price <= MAX_ORDER_VALUE
  )
}

function isOpenTo(market: Market, listing: Listing, desk: Desk, port: number): boolean {
  const hasRoom = market.orders.openCountOf(port) < market.settings.max_open_orders_per_port
  return (
    listing.isActive &&
    listing.roundLot === 100 &&
    market.isTrading(listing) &&
    hasRoom &&
    !isWatched(desk) &&
    desk.exposure === undefined
  )
}

function plainTerms(
  market: Market,
  listing: Listing,
  desk: Desk,
  port: number,
  side: 'buy' | 'sell',
  clientOrderId: string,
): OrderTerms {
  return {
    id: market.orders.nextId,
    clientOrderId,
    member: desk.member.mpid,
    port,
    connection: 0,
    symbol: listing.symbol,
    side,
    type: 'limit',
    timeInForce: 'day',
    expireAt: 0,
    peg: null,
    minQty: 0,
    stp: null,
    account: null,
    roundLot: 100,
    createdAt: market.now,
    cross: null,
  }
}

function accepted(
  market: Market,
  { quote }: Listing,
  desk: Desk,
  terms: OrderTerms,
  qty: Shares,
  price: Price,
): OrderEvent {
  return {
    type: 'order',
    seq: ++market.seq,
    time: market.now,
    orderId: terms.id,
    symbol: terms.symbol,
    member: terms.member,
    memberSeq: ++desk.seq,
    step: 'accepted',
    cause: 'displayed',
    shares: qty,
    price,
    ref: 0,
    deadline: 0,
    venue: null,
    bid: quote.bid,
    offer: quote.offer,
    terms,
    fill: null,
    qty,
    limitPrice: price,
    displayQty: null,
    modifiers: 0,
    filledQty: 0,
    filledDollars: 0,
    filledMicros: 0,
    canceledQty: 0,
    bustedQty: 0,
    heldQty: 0,
    cancelReason: null,
    workingPrice: price,
  }
}
