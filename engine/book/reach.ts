import { shortSaleBid } from '../halts/short-sales.js'
import type { Order } from '../orders/order.js'
import type { StopCause } from '../orders/order-event.js'
import { ANY_ISO, NO_LOCKED_EXECUTION } from '../orders/vocabulary.js'
import type { Market } from '../state/market.js'
import { NO_PRICE, type Price } from '../units.js'
import { isBeyond } from './direction.js'
import { zeroDisplayPrice } from './working-price.js'

/** How far a taker may go (no price: nowhere), and the rule that stops it there. */
export interface Reach {
  readonly price: Price
  readonly cause: StopCause
}

export function reachOf(market: Market, order: Order): Reach {
  const { listing, isBuy } = order
  if (order.isZeroDisplay) {
    const { quote } = listing
    if (quote.isCrossed) return { price: NO_PRICE, cause: 'market_crossed' }
    if (quote.isLocked && order.has(NO_LOCKED_EXECUTION)) return { price: NO_PRICE, cause: 'market_locked' }
    if (order.peg) {
      const price = zeroDisplayPrice(market, order)
      return { price, cause: price === NO_PRICE ? 'no_peg_price' : 'no_liquidity' }
    }
  }
  let price = order.limit
  let cause: StopCause = 'no_liquidity'
  const band = listing.band(isBuy)
  if (band !== NO_PRICE && isBeyond(isBuy, price, band)) {
    price = band
    cause = 'band_reached'
  }
  const bid = shortSaleBid(market, order)
  return price <= bid ? { price: bid + 1, cause: 'short_sale_test' } : { price, cause }
}

/** Away quotes bind every order but an ISO, and none while the market is crossed (Regulation NMS, Rule 611). */
export function isProtected(order: Order): boolean {
  return !order.has(ANY_ISO) && !order.listing.quote.isCrossed
}

/** The away price that an order may not trade through, lock or cross. */
export function awayLimit(order: Order): Price {
  const away = order.listing.quote.awayPrice(!order.isBuy)
  return away !== NO_PRICE && isProtected(order) ? away : NO_PRICE
}
