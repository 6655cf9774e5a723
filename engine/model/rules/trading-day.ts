// Rulebook section 2: the phases, and what happens at their edges.
import type { Phase } from '../../events.js'
import { NO_PRICE, type Price } from '../../units.js'
import { conclude, concludeAll } from './aftermath.js'
import { holdAuction, resumeTrading } from './auctions.js'
import { dropHalt, followHalts, reconsider } from './halts.js'
import { closeRoute, voidDelivery } from './held-shares.js'
import type { Market, Stock } from './market.js'
import { stateOf } from './quotes.js'
import { countsForClose, finalLastSale } from './sales.js'
import { cancelOrder } from './shares.js'

export function phaseByClock({ now, session }: Market): Phase {
  if (!session || now < session.preOpen || now >= session.end) return 'closed'
  if (now < session.open) return 'pre_market'
  return now < session.close ? 'regular' : 'post_market'
}

/** A listed symbol that is halted opens by its halt auction instead. */
export function open(stock: Stock): void {
  if (!stock.listed) stock.opened = true
  else if (stock.stoppage) return
  else holdAuction(stock, 'open')
  resumeTrading(stock)
  conclude(stock)
}

export function close(stock: Stock): void {
  stock.stoppageAtClose = stock.stoppage
  if (!stock.listed) stock.officialClose = lastRegularSale(stock)
  else stock.officialClose = stateOf(stock) === 'halted' ? finalLastSale(stock) : holdAuction(stock, 'close')
  stock.closed = true
  for (const order of stock.orders) {
    if (order.timeInForce === 'rho') cancelOrder(order, 'expired')
    if (order.timeInForce === 'opg' || order.timeInForce === 'cls') cancelOrder(order, 'auction_remainder')
  }
  // A market-wide halt in its last minutes lets the closing auction run, but nothing else.
  followHalts(stock)
  resumeTrading(stock)
  conclude(stock)
}

function lastRegularSale(stock: Stock): Price {
  return stock.sales.findLast(countsForClose)?.price ?? stock.closeAtDawn
}

/** After a bust or a correction, the official close is worked out again from the sales that are left. */
export function restateClose(stock: Stock): void {
  const { session, trades } = stock.market
  if (!stock.closed || !session) return
  const auction = trades.findLast((trade) => trade.stock === stock && trade.kind === 'close' && !trade.busted)
  if (!stock.listed) stock.officialClose = lastRegularSale(stock)
  else stock.officialClose = auction?.price ?? finalLastSale(stock, stock.stoppageAtClose, session.close)
  if (stock.market.phase === 'closed') stock.previousClose = stock.officialClose
}

export function endDay(market: Market): void {
  for (const stock of market.stocks) stock.previousClose = stock.officialClose || stock.previousClose
  for (const delivery of market.deliveries) voidDelivery(delivery)
  for (const route of market.routes) closeRoute(route, 0)
  for (const halt of market.halts) {
    if (halt.reason === 'luld_pause' || halt.reason === 'circuit_breaker') dropHalt(market, halt)
  }
  for (const stock of market.stocks) stock.reopening = null
  reconsider(market.stocks)
  for (const order of market.orders) cancelOrder(order, 'expired')
  concludeAll(market)
}

export function passMidnight(market: Market): void {
  market.day++
  market.session = market.calendar.session(market.day)
  market.orders = []
  market.trades = []
  market.levelReached = { sp500: 0, djia: 0 }
  for (const stock of market.stocks) {
    stock.closeAtDawn = stock.previousClose
    stock.officialOpen = NO_PRICE
    stock.officialClose = NO_PRICE
    stock.opened = false
    stock.closed = false
    stock.stoppageAtClose = null
    stock.primaryOpen = false
    stock.approvals = []
    stock.awayQuotes = []
    stock.sales = []
    stock.salesBeforeReopening = 0
    stock.tapeBands = null
    stock.stoppage &&= { ...stock.stoppage, sales: 0 }
    conclude(stock)
  }
}

/** After a restart that has lost the book. Routes stay open, and no earlier reason for a pending cancel is known. */
export function loseBook(market: Market): void {
  for (const order of market.orders) {
    order.pendingCancel = null
    cancelOrder(order, 'restart')
  }
  for (const delivery of market.deliveries) voidDelivery(delivery)
  for (const { reopening } of market.stocks) if (reopening) reopening.earlierPrice = NO_PRICE
}
