import { shortSaleBid } from '../halts/short-sales.js'
import { cancelShares } from '../orders/cancel.js'
import type { Order } from '../orders/order.js'
import type { Cause, RestCause } from '../orders/order-event.js'
import { recordRest, recordStep } from '../orders/steps.js'
import { AUTO_EX_ONLY, BBO_ISO, POST_ONLY, VENUE_ONLY } from '../orders/vocabulary.js'
import { tickAbove } from '../prices.js'
import { bestAwayPrice, readQuote } from '../protection/quote.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE, type Price, type Shares } from '../units.js'
import { capAt, isBeyond, tickBehind } from './direction.js'
import { dequeue, putInBook, restock } from './placement.js'
import { isProtected, reachOf } from './reach.js'
import { refreshReserve } from './refresh.js'
import { sweep, wouldFill, wouldTake } from './sweep.js'
import { zeroDisplayPrice } from './working-price.js'

/**
 * Works `shares` of an order against the protected quote as it was last read: they trade and route as far as they
 * may, and what is left rests or is canceled. `cameBack` is for shares that a route or delivery had held.
 */
export function arrive(market: Market, order: Order, shares: Shares, cameBack = false): void {
  const { timeInForce, listing, limitPrice } = order
  const isImmediate = timeInForce === 'ioc' || timeInForce === 'fok'
  // A market order works only in regular hours, where the bands hold it (SR-CHX-2013-10).
  if (!market.isTrading(listing) || (cameBack && order.type === 'market' && market.phase !== 'regular')) {
    if (isImmediate) cancelShares(market, order, shares, 'ioc', 'not_trading')
    else rest(market, order)
    return
  }
  if (!isImmediate && isClearOfAll(listing, order.isBuy, limitPrice) && isPlainlyShown(order))
    return post(market, order, limitPrice, limitPrice, 'displayed')
  const reach = reachOf(market, order)
  if (order.has(POST_ONLY)) {
    if (order.isZeroDisplay || !wouldTake(market, order, reach)) rest(market, order)
    else cancelShares(market, order, shares, 'would_take', 'would_take')
    return
  }
  if (timeInForce === 'fok' && !wouldFill(market, order, reach)) {
    cancelShares(market, order, shares, 'fok', 'not_fillable')
    return
  }
  const { left, cause } = sweep(market, order, shares, reach, order.has(AUTO_EX_ONLY) || (cameBack && isImmediate))
  if (left === 0) {
    if (cameBack) restock(market, order)
  } else if (isImmediate) cancelShares(market, order, left, 'ioc', cause)
  else rest(market, order)
}

/** Orders that the venue itself sends in again all leave their queues first, and then arrive one by one. */
export function arriveAgain(market: Market, orders: readonly Order[], cause: Cause): void {
  for (const order of orders) dequeue(market, order)
  for (const order of orders) {
    readQuote(market, order.listing)
    order.drop(BBO_ISO)
    recordStep(market, order, 'requeued', cause, order.free, order.limitPrice)
    arrive(market, order, order.free)
  }
}

function isPlainlyShown({ place, displayQty, limitPrice, side }: Order): boolean {
  return place === 'none' && displayQty !== 0 && limitPrice !== NO_PRICE && side !== 'sell_short'
}

/** Whether a price is short of every order, away quote and band that could touch it, as that of most orders is. */
export function isClearOfAll(listing: Listing, buy: boolean, price: Price): boolean {
  const opposite = listing.side(!buy)
  const best = opposite.displayed.best?.price ?? NO_PRICE
  const away = listing.quote.awayPrice(!buy)
  const isClear = buy
    ? (!best || price < best) && (!away || price < away) && price <= (listing.today.upper || price)
    : price > best && price > away && price >= listing.today.lower
  return isClear && opposite.isPlain
}

function rest(market: Market, order: Order): void {
  if (order.isResting) {
    // Shares that came back join the resting part, at its price and time.
    restock(market, order)
    refreshReserve(market, order)
  } else if (order.isZeroDisplay) {
    const cause = zeroDisplayPrice(market, order) === NO_PRICE ? 'parked' : order.peg ? 'pegged' : 'zero_display'
    post(market, order, order.limit, NO_PRICE, cause)
  } else display(market, order)
}

/** An order is never shown outside the bands, at or below the bid if it is a restricted short sale, or locking an away quote. */
function display(market: Market, order: Order): void {
  const { listing, isBuy, limitPrice } = order
  const price = capAt(isBuy, limitPrice, listing.band(isBuy))
  const bid = shortSaleBid(market, order)
  if (price <= bid) {
    if (order.has(VENUE_ONLY)) return post(market, order, tickAbove(bid), tickAbove(bid), 'above_bid')
    return cancelShares(market, order, order.free, 'short_sale_restriction', 'short_sale_test')
  }

  if (!market.isTrading(listing)) return post(market, order, price, price, 'posted_in_halt')

  // What this order has just routed to is gone, so the away price is not the one that it arrived on.
  const away = listing.quote.awayPrice(!isBuy) && bestAwayPrice(market, listing, !isBuy)
  if (away === NO_PRICE || isBeyond(isBuy, away, price)) {
    return post(market, order, price, price, price === limitPrice ? 'displayed' : 'at_band')
  }
  if (!isProtected(order))
    return post(market, order, price, price, order.has(BBO_ISO) ? 'iso_posted' : 'posted_while_crossed')
  const shown = tickBehind(isBuy, away)
  if (order.has(VENUE_ONLY) && shown !== NO_PRICE) return post(market, order, shown, away, 'slid')
  cancelShares(market, order, order.free, 'would_lock', 'would_lock')
}

function post(market: Market, order: Order, price: Price, working: Price, cause: RestCause): void {
  order.price = price
  order.working = working
  order.rank = ++market.rank
  putInBook(market, order)
  recordRest(market, order, cause)
}
