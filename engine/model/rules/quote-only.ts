// Rulebook section 9: how a quote-only period ends.
import { CENT, MILLISECOND, NO_PRICE, type Time } from '../../units.js'
import { conclude } from './aftermath.js'
import { priceAuction } from './auction-price.js'
import { holdAuction, resumeTrading } from './auctions.js'
import { type Reopening, refuse, type Stock } from './market.js'
import { haltsOn } from './quotes.js'
import { sum } from './ticks.js'

export function extend(stock: Stock, reopening: Reopening): void {
  reopening.scheduledAt += stock.market.settings.extension_ms * MILLISECOND
  reopening.extensions++
  reopening.earlierPrice = NO_PRICE
}

/** When the price is noted that the last-moment move is measured from. */
export function windowFrom(stock: Stock, reopening: Reopening): Time {
  return reopening.scheduledAt - stock.market.settings.extension_window_ms * MILLISECOND
}

function needsMoreTime(stock: Stock, { type, earlierPrice, ownExtensions }: Reopening): boolean {
  const { settings } = stock.market
  if (ownExtensions >= settings.max_extensions) return false
  const { book, match, indicativePrice } = priceAuction(stock, type)
  const marketShares = [book.buy, book.sell].map((side) => sum(side, ({ limit, qty }) => (limit ? 0 : qty)))
  if (Math.max(...marketShares) > match.qty) return true
  if (earlierPrice === NO_PRICE || indicativePrice === NO_PRICE) return false
  const move = Math.abs(indicativePrice - earlierPrice)
  return move * 100 >= earlierPrice * settings.extension_move_percent && move >= settings.extension_move_cents * CENT
}

export function endQuoteOnly(stock: Stock, reopening: Reopening): void {
  if (needsMoreTime(stock, reopening)) {
    extend(stock, reopening)
    reopening.ownExtensions++
  } else reopen(stock, reopening)
}

export function reopen(stock: Stock, { type }: Reopening): void {
  if (haltsOn(stock).length > 0) refuse('invalid_state')
  holdAuction(stock, type)
  resumeTrading(stock)
  conclude(stock)
}
