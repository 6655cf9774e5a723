// Regulation SHO, Rule 201.
import type { Order } from '../orders/order.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE, type Price } from '../units.js'

/** Called for each eligible regular-hours trade, here or on the tape. */
export function noteSale(market: Market, listing: Listing, price: Price): void {
  if (price * 10 <= listing.basePrice * 9 && market.rules.inForce.short_sale_restriction) listing.fellTenPercent = true
}

/** Restricts a symbol that has fallen 10%, for the rest of today and the next trading day. True if that is new. */
export function restrictAfterFall(market: Market, listing: Listing): boolean {
  if (!listing.fellTenPercent) return false
  listing.fellTenPercent = false
  const until = market.calendar.nextTradingDay(market.day)
  if (listing.standing.restrictedUntil >= until) return false
  record(market, { type: 'short_sale_restriction', symbol: listing.symbol, until })
  return true
}

export function isRestricted(market: Market, listing: Listing): boolean {
  return market.day <= listing.standing.restrictedUntil && market.rules.inForce.short_sale_restriction
}

/** The bid that an order must stay above, or no price if the test does not bind it. */
export function shortSaleBid(market: Market, order: Order): Price {
  if (order.isBuy || order.side !== 'sell_short') return NO_PRICE
  const { listing } = order
  if (!isRestricted(market, listing)) return NO_PRICE
  return listing.standing.haltState ? listing.standing.bidBeforeHalt : listing.quote.bid
}

/** A closure can change which day is the next trading day. */
export function followCalendar({ listings, calendar }: Market): void {
  for (const { standing } of listings) {
    if (standing.restrictedOn !== 0) standing.restrictedUntil = calendar.nextTradingDay(standing.restrictedOn)
  }
}
