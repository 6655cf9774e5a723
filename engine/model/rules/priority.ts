// Rulebook section 4.
import { NO_PRICE, type Price } from '../../units.js'
import type { BookSide, Order } from './market.js'
import type { ProtectedQuote } from './quotes.js'
import { available } from './shares.js'
import { beats } from './ticks.js'
import { mayTrade, zeroDisplayPrice } from './zero-display.js'

export interface Ranked {
  readonly order: Order
  readonly price: Price
}

export function rests(order: Order): boolean {
  return (order.place === 'displayed' || order.place === 'zero_display') && available(order) > 0
}

export function workingPrice(order: Order, quote: ProtectedQuote): Price {
  if (!rests(order)) return NO_PRICE
  return order.place === 'displayed' ? order.displayedWorkingPrice : zeroDisplayPrice(order, quote)
}

function group(order: Order): number {
  if (order.place === 'displayed') return order.shownPrice === order.displayedWorkingPrice ? 1 : 2
  return order.minQty === 0 ? 3 : 4
}

export function byTime(a: Order, b: Order): number {
  return a.queuedAt - b.queuedAt
}

/** The resting orders of one side that have a price, first in priority first. */
export function inPriority(orders: readonly Order[], side: BookSide, quote: ProtectedQuote): Ranked[] {
  return orders
    .filter((order) => order.bookSide === side && rests(order))
    .map((order) => ({ order, price: workingPrice(order, quote) }))
    .filter(({ price }) => price !== NO_PRICE)
    .sort((a, b) => {
      if (a.price !== b.price) return beats(side, a.price, b.price) ? -1 : 1
      return group(a.order) - group(b.order) || byTime(a.order, b.order)
    })
}

/** The same, without the orders that a locked or crossed market holds back. */
export function tradable(orders: readonly Order[], side: BookSide, quote: ProtectedQuote): Ranked[] {
  return inPriority(orders, side, quote).filter(({ order }) => mayTrade(order, quote))
}
