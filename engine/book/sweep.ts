import type { Order } from '../orders/order.js'
import type { StopCause } from '../orders/order-event.js'
import { DO_NOT_ROUTE } from '../orders/vocabulary.js'
import { bestAwayPrice } from '../protection/quote.js'
import { routeAt } from '../protection/routing.js'
import type { Market } from '../state/market.js'
import { NO_PRICE, type Price, type Shares } from '../units.js'
import { capAt, isBeyond } from './direction.js'
import { cutShort, meet, meetingsOf, strike } from './meeting.js'
import { type Maker, makersOf, RankedMakers } from './priority.js'
import { awayLimit, type Reach } from './reach.js'
import { refreshReserve } from './refresh.js'

export interface Swept {
  readonly left: Shares
  readonly cause: StopCause
}

/** From the best price to its reach, a taker takes our book at each price, and then the away quotes. */
export function sweep(market: Market, taker: Order, shares: Shares, reach: Reach, stopsAtDelivery: boolean): Swept {
  if (reach.price === NO_PRICE) return { left: shares, cause: reach.cause }
  const { listing, isBuy } = taker
  const makers = makersOf(market, listing, listing.side(!isBuy), reach.price)
  let away = awayLimit(taker)
  let left = shares
  let maker = makers.next()
  while (left > 0) {
    if (isAwayFirst(isBuy, away, maker, reach.price)) {
      if (taker.has(DO_NOT_ROUTE) || taker.isZeroDisplay) return stopped(taker, left, 'away_better')
      left -= routeAt(market, taker, left, away)
      away = bestAwayPrice(market, listing, !isBuy)
      continue
    }
    if (!maker) break
    const { order } = maker
    const meeting = meet(taker, left, maker)
    if (meeting === 'too_small' || (meeting === 'delivery' && stopsAtDelivery)) {
      if (!order.isZeroDisplay) return stopped(taker, left, 'order_delivery_ahead')
      // The taker's owner is told what it would have been told without an order that nobody can see.
      return stopped(taker, left, isAwayFirst(isBuy, away, undefined, reach.price) ? 'away_better' : reach.cause)
    }
    if (meeting !== 'passes_over') {
      if (cutShort(market, taker, left)) return { left: 0, cause: 'sweep_limit' }
      left -= strike(market, taker, left, maker, meeting)
    }
    if (refreshReserve(market, order)) makers.refreshed(order, order.shown)
    if (left > 0) maker = makers.next()
  }
  return stopped(taker, left, reach.cause)
}

/** An order with a minimum can stop without trading, so it always gets one cause: others would let it probe for hidden orders. */
function stopped(taker: Order, left: Shares, cause: StopCause): Swept {
  return { left, cause: taker.minQty > 0 ? 'below_minimum' : cause }
}

function isAwayFirst(buy: boolean, away: Price, maker: Maker | undefined, reach: Price): boolean {
  if (away === NO_PRICE || isBeyond(buy, away, reach)) return false
  return maker === undefined || isBeyond(buy, maker.price, away)
}

/** The orders here that a taker could reach without routing. Walking them changes nothing. */
function makersInReach(market: Market, taker: Order, reach: Price): RankedMakers {
  const { listing, isBuy } = taker
  return new RankedMakers(market, listing, listing.side(!isBuy), capAt(isBuy, reach, awayLimit(taker)))
}

export function wouldTake(market: Market, taker: Order, reach: Reach): boolean {
  if (reach.price === NO_PRICE) return false
  const makers = makersInReach(market, taker, reach.price)
  for (let maker = makers.next(); maker; maker = makers.next()) {
    if (meet(taker, taker.free, maker) !== 'passes_over') return true
  }
  return false
}

/** Whether a sweep would fill the whole order at once. It never waits for a delivery. */
export function wouldFill(market: Market, taker: Order, reach: Reach): boolean {
  if (reach.price === NO_PRICE) return false
  const makers = makersInReach(market, taker, reach.price)
  const reserves = new Map<number, Shares>()
  let left = taker.free
  let meetings = meetingsOf(market, taker)
  for (let maker = makers.next(); maker; maker = makers.next()) {
    const meeting = meet(taker, left, maker)
    if (meeting === 'passes_over') continue
    if (++meetings > market.settings.max_trades_per_sweep) return false
    if (meeting === 'own_order' && taker.stp === 'cancel_oldest') continue
    if (meeting !== 'trade') return false
    left -= maker.qty
    if (left <= 0) return true
    const { order } = maker
    if (!order.isReserve) continue
    const reserve = (reserves.get(order.row) ?? order.free) - maker.qty
    reserves.set(order.row, reserve)
    if (reserve > 0) makers.refreshed(order, order.sliceOf(reserve))
  }
  return false
}
