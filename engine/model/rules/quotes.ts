// Rulebook section 5.1.
import type { QuoteState, SymbolState } from '../../symbols/symbol.js'
import { NO_PRICE, type Price, type Shares } from '../../units.js'
import { roundLotOf } from './dated-rules.js'
import type { AwayQuote, BookSide, Halt, Order, Stock } from './market.js'
import { beats, bestOf, sum } from './ticks.js'

/** The protected bid (`buy`) and offer (`sell`). */
export interface ProtectedQuote extends Readonly<Record<BookSide, Price>> {
  readonly state: QuoteState
}

export function haltsOn(stock: Stock): Halt[] {
  return stock.market.halts.filter((halt) => halt.stock === null || halt.stock === stock)
}

export function stateOf(stock: Stock): SymbolState {
  return stock.stoppage?.state ?? (stock.market.phase === 'closed' ? 'closed' : 'trading')
}

export function isTrading(stock: Stock): boolean {
  return stateOf(stock) === 'trading'
}

export function displayed(stock: Stock, side: BookSide): Order[] {
  return stock.orders.filter((order) => order.bookSide === side && order.shown > 0)
}

/** Odd lots count. */
export function bestShownPrice(stock: Stock, side: BookSide): Price {
  return displayed(stock, side).reduce((best, order) => bestOf(side, best, order.shownPrice), NO_PRICE)
}

export function shownAt(orders: readonly Order[], price: Price): Shares {
  return sum(orders, (order) => (order.shownPrice === price ? order.shown : 0))
}

/** The best price at which at least a round lot is displayed. */
export function ownQuote(stock: Stock, side: BookSide): Price {
  if (stock.stoppage) return NO_PRICE
  const orders = displayed(stock, side)
  const roundLot = roundLotOf(stock)
  let best = NO_PRICE
  for (const { shownPrice } of orders) {
    if (bestOf(side, best, shownPrice) !== best && shownAt(orders, shownPrice) >= roundLot) best = shownPrice
  }
  return best
}

/** The venues whose quote on a side counts. */
export function awayQuotes(stock: Stock, side: BookSide): AwayQuote[] {
  if (stock.stoppage) return []
  const band = bandFor(stock, side)
  return stock.awayQuotes.filter((quote) => {
    const { price, qty } = quote[side]
    if (price === NO_PRICE || qty === 0 || stock.market.selfHelp.has(quote.venue)) return false
    return band === NO_PRICE || !beats(side, price, band)
  })
}

export function bestAway(stock: Stock, side: BookSide): Price {
  return awayQuotes(stock, side).reduce((best, quote) => bestOf(side, best, quote[side].price), NO_PRICE)
}

/** The band that a side may not pass: the upper one for a buy. */
export function bandFor(stock: Stock, side: BookSide): Price {
  return (side === 'buy' ? stock.bands?.upper : stock.bands?.lower) ?? NO_PRICE
}

export function protectedQuote(stock: Stock): ProtectedQuote {
  const buy = bestOf('buy', ownQuote(stock, 'buy'), bestAway(stock, 'buy'))
  const sell = bestOf('sell', ownQuote(stock, 'sell'), bestAway(stock, 'sell'))
  if (buy === NO_PRICE || sell === NO_PRICE || buy < sell) return { buy, sell, state: 'normal' }
  return { buy, sell, state: buy === sell ? 'locked' : 'crossed' }
}
