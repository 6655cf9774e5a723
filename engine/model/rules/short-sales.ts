// Rulebook section 10.4.
import type { Price } from '../../units.js'
import { NO_PRICE } from '../../units.js'
import { inForce, tradingDay } from './dated-rules.js'
import type { Order, Stock } from './market.js'
import { outcome } from './outcomes.js'

export function isRestricted(stock: Stock): boolean {
  return tradingDay(stock.market) <= stock.restrictedThrough && inForce(stock.market, 'short_sale_restriction')
}

export function isTested(order: Order): boolean {
  return order.side === 'sell_short' && isRestricted(order.stock)
}

export function failsPriceTest(order: Order, price: Price, bid: Price): boolean {
  return isTested(order) && bid !== NO_PRICE && price <= bid
}

/** Acts on a fall of 10%, once the command or timer that saw it is done. Says whether anything changed. */
export function restrictIfTriggered(stock: Stock): boolean {
  const { market } = stock
  const triggered = stock.shortSaleTriggered
  stock.shortSaleTriggered = false
  if (!triggered || !inForce(market, 'short_sale_restriction')) return false
  const until = market.calendar.nextTradingDay(market.day)
  if (stock.restrictedThrough === until) return false
  stock.restrictedThrough = until
  market.outcomes.push(outcome.restricted(stock.symbol, until))
  return true
}
