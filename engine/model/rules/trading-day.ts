// Rulebook section 2: the phases, and what happens at their edges.
import type { Phase } from '../../events.js'
import { NO_PRICE } from '../../units.js'
import { conclude } from './aftermath.js'
import { cancelRemainders, holdAuction, resumeTrading, tradeAfter } from './auctions.js'
import { announceState, haltReasonOf, liftHalt } from './halts.js'
import { closeRoute, voidDelivery } from './held-shares.js'
import type { Market, Stock } from './market.js'
import { haltsOn, stateOf } from './quotes.js'
import { countsForClose, finalLastSale } from './sales.js'
import { cancelOrder } from './shares.js'

export function phaseByClock({ now, session }: Market): Phase {
  if (!session || now < session.preOpen || now >= session.end) return 'closed'
  if (now < session.open) return 'pre_market'
  return now < session.close ? 'regular' : 'post_market'
}

export function changePhase(market: Market, phase: Phase): void {
  market.phase = phase
  for (const stock of market.stocks) stock.announced = { state: stateOf(stock), reason: haltReasonOf(stock) }
  if (phase === 'regular') market.stocks.forEach(open)
  if (phase === 'post_market') market.stocks.forEach(close)
  if (phase === 'closed') endDay(market)
}

function open(stock: Stock): void {
  if (stock.stoppage) return
  if (stock.listed) tradeAfter(stock, holdAuction(stock, 'open'))
  else resumeTrading(stock)
  conclude(stock)
}

function close(stock: Stock): void {
  if (!stock.listed) stock.officialClose = stock.sales.findLast(countsForClose)?.price ?? stock.previousClose
  else if (stateOf(stock) === 'halted') stock.officialClose = finalLastSale(stock)
  else stock.officialClose = holdAuction(stock, 'close').officialPrice
  stock.reopening = null
  if (haltsOn(stock).length === 0) stock.stoppage = null
  announceState(stock)
  cancelRemainders(stock.orders)
  for (const order of stock.orders) if (order.timeInForce === 'rho') cancelOrder(order, 'expired')
  stock.reference = null
  stock.limitState = 'none'
  if (stock.stoppage) stock.bands = null
  else resumeTrading(stock)
  conclude(stock)
}

function endDay(market: Market): void {
  for (const delivery of market.deliveries) voidDelivery(delivery)
  for (const route of market.routes) closeRoute(route, 0)
  for (const order of market.orders) cancelOrder(order, 'expired')
  for (const stock of market.stocks) {
    stock.reopening = null
    if (haltsOn(stock).length === 0) stock.stoppage = null
    stock.previousClose = stock.officialClose || stock.previousClose
    conclude(stock)
  }
  for (const halt of market.halts) {
    if (halt.reason === 'luld_pause' || halt.reason === 'circuit_breaker') liftHalt(market, halt)
  }
}

export function passMidnight(market: Market): void {
  market.day++
  market.session = market.calendar.session(market.day)
  market.orders = []
  market.trades = []
  market.levelReached = { sp500: 0, djia: 0 }
  for (const stock of market.stocks) {
    stock.officialOpen = NO_PRICE
    stock.officialClose = NO_PRICE
    stock.opened = false
    stock.primaryOpen = false
    stock.approvals = []
    stock.awayQuotes = []
    stock.sales = []
    stock.tapeBands = null
    stock.stoppage &&= { at: stock.stoppage.at, bid: NO_PRICE, sales: 0 }
    conclude(stock)
  }
}
