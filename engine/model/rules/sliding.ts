// Rulebook section 5.3, and the short sale that follows the bid in 10.4.
import { NO_PRICE, type Price } from '../../units.js'
import type { Bands, Order, Stock } from './market.js'
import { byTime } from './priority.js'
import { bestAway, type ProtectedQuote } from './quotes.js'
import { cancelOrder, free } from './shares.js'
import { isTested } from './short-sales.js'
import { beginPass, nextMaker, sweep } from './sweep.js'
import { beats, bestOf, oneTickAbove, oneTickBack, opposite, worstOf } from './ticks.js'

/** Where a displayed order belongs now. Only a `venue_only` one can be anywhere but at its limit or the band. */
export function displayedPrices(
  order: Order,
  quote: ProtectedQuote,
  bands: Bands | null,
): { shown: Price; working: Price } {
  const side = order.bookSide
  const limit = worstOf(side, order.limit, (side === 'buy' ? bands?.upper : bands?.lower) ?? NO_PRICE)
  if (!order.modifiers.has('venue_only')) return { shown: limit, working: limit }
  const neverBehind = (price: Price) =>
    worstOf(side, limit, bestOf(side, order.shownPrice, worstOf(side, limit, price)))
  if (isTested(order)) {
    const price = neverBehind(quote.buy && oneTickAbove(quote.buy))
    return { shown: price, working: price }
  }
  const away = bestAway(order.stock, opposite(side))
  if (away === NO_PRICE) return { shown: limit, working: limit }
  return { shown: neverBehind(oneTickBack(side, away) || order.shownPrice), working: neverBehind(away) }
}

/** Moves the oldest slid order that is out of place, and says whether there was one. */
export function moveSlidOrder(stock: Stock, quote: ProtectedQuote): boolean {
  const sliders = stock.orders.filter((order) => order.shown > 0 && order.modifiers.has('venue_only')).sort(byTime)
  for (const order of sliders) {
    const { shown, working } = displayedPrices(order, quote, stock.bands)
    if (shown === order.shownPrice && working === order.displayedWorkingPrice) continue
    const advances = beats(order.bookSide, working, order.displayedWorkingPrice)
    order.shownPrice = shown
    order.displayedWorkingPrice = working
    if (advances) takeAfterMove(order, quote)
    return true
  }
  return false
}

function takeAfterMove(order: Order, quote: ProtectedQuote): void {
  const pass = { ...beginPass(order, free(order), quote), reach: order.displayedWorkingPrice }
  if (!order.modifiers.has('post_only')) sweep(pass)
  else if (nextMaker(pass)) cancelOrder(order, 'would_take')
}
