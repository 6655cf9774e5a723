import { isRestricted } from '../halts/short-sales.js'
import type { Order } from '../orders/order.js'
import { midpoint, tickAbove } from '../prices.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE, type Price } from '../units.js'
import { type HiddenKind, hiddenKindOf } from './book-side.js'
import { capAt, farthest } from './direction.js'

/** The price that a resting order trades at, on the protected quote as it was last read. A parked order has none. */
export function workingPrice(market: Market, order: Order): Price {
  const { place } = order
  if (place === 'displayed') return order.working
  if (place === 'zero_display') return zeroDisplayPrice(market, order)
  return place === 'waiting_late' ? capAt(order.isBuy, order.limit, order.working) : NO_PRICE
}

export function zeroDisplayPrice(market: Market, order: Order): Price {
  const ceiling = ceilingFor(market, order.listing, order.isBuy, hiddenKindOf(order))
  return ceiling === NO_PRICE ? NO_PRICE : capAt(order.isBuy, order.limit, ceiling)
}

/**
 * The most aggressive price at which zero-display orders of a kind work: for a buy, the lowest of its peg,
 * the protected offer and the upper band. No price when they are parked.
 */
export function ceilingFor(market: Market, listing: Listing, buy: boolean, kind: HiddenKind): Price {
  const { quote } = listing
  const pegged = pegPrice(market, listing, buy, kind)
  if (pegged === NO_PRICE) return NO_PRICE
  const price = capAt(buy, capAt(buy, pegged, quote.protectedPrice(!buy)), listing.band(buy))
  const failsShortSaleTest = kind.isShort && isRestricted(market, listing) && price <= quote.bid
  return failsShortSaleTest ? tickAbove(quote.bid) : price
}

function pegPrice(market: Market, { quote }: Listing, buy: boolean, kind: HiddenKind): Price {
  switch (kind.peg) {
    case null:
      return farthest(buy)
    case 'midpoint':
      return quote.bid && quote.offer ? midpoint(quote.bid, quote.offer) : NO_PRICE
    case 'primary':
      return quote.protectedPrice(buy)
    case 'market':
      return kind.hasLimit || market.phase === 'regular' ? quote.protectedPrice(!buy) : NO_PRICE
  }
}
