// Rulebook section 6, but for settling.
import { NO_PRICE, type Price, type Shares } from '../../units.js'
import type { Order } from './market.js'
import { bandFor, type ProtectedQuote } from './quotes.js'
import { isZeroDisplay } from './shares.js'
import { failsPriceTest } from './short-sales.js'
import { middle, oneTickAbove, opposite, worstOf } from './ticks.js'

function pegPrice(order: Order, quote: ProtectedQuote): Price {
  if (order.peg === 'midpoint') return quote.buy && quote.sell ? middle(quote.buy, quote.sell) : NO_PRICE
  if (order.peg === 'primary') return quote[order.bookSide]
  if (order.limit === NO_PRICE && order.stock.market.phase !== 'regular') return NO_PRICE
  return quote[opposite(order.bookSide)]
}

/** No price while the order is parked. */
export function zeroDisplayPrice(order: Order, quote: ProtectedQuote): Price {
  const side = order.bookSide
  const peg = order.peg ? pegPrice(order, quote) : NO_PRICE
  if (order.peg && peg === NO_PRICE) return NO_PRICE
  const bounds = [order.limit, quote[opposite(side)], peg, bandFor(order.stock, side)]
  const price = bounds.reduce((a, b) => worstOf(side, a, b))
  return failsPriceTest(order, price, quote.buy) ? oneTickAbove(quote.buy) : price
}

/** Whether the state of the market lets an order trade, resting or incoming. */
export function mayTrade(order: Order, quote: ProtectedQuote): boolean {
  if (!isZeroDisplay(order)) return true
  if (quote.state === 'crossed') return false
  if (quote.state === 'locked' && order.modifiers.has('no_locked_execution')) return false
  return zeroDisplayPrice(order, quote) !== NO_PRICE
}

export function meetsMinimum(order: Order, tradeQty: Shares, sharesLeft: Shares): boolean {
  return tradeQty >= Math.min(order.minQty, sharesLeft)
}
