import { reviewBands } from './bands.js'
import type { Market, Stock } from './market.js'
import { bestAway, ownQuote } from './quotes.js'
import { lastSale } from './sales.js'
import { settle } from './settling.js'
import { leaves } from './shares.js'
import { restrictIfTriggered } from './short-sales.js'
import { bestOf } from './ticks.js'

/** What follows every command and timer in a symbol that it touched. */
export function conclude(stock: Stock): void {
  do settle(stock)
  while (reviewBands(stock) || restrictIfTriggered(stock))
  stock.orders = stock.orders.filter((order) => leaves(order) > 0)
  stock.saleBefore = lastSale(stock)
  for (const { late, bookSide } of stock.orders) {
    if (late) late.bestQuote = bestOf(bookSide, late.bestQuote, ownQuote(stock, bookSide) || bestAway(stock, bookSide))
  }
}

export function concludeAll(market: Market): void {
  for (const stock of market.stocks) conclude(stock)
}
