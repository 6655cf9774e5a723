import type { TapeMessage } from '../../commands.js'
import { NO_PRICE } from '../../units.js'
import { conclude } from './aftermath.js'
import { keepClose, watchIndex } from './breakers.js'
import { liftHalt, startHalt } from './halts.js'
import { answeredRoute, closeRoute } from './held-shares.js'
import { type Market, refuse, type Stock, stockNamed } from './market.js'
import { reviewLateBands } from './reviews.js'
import { addSale } from './sales.js'
import { onTick } from './ticks.js'

/** All of the messages are taken, or none. */
export function readTape(market: Market, messages: readonly TapeMessage[]): void {
  for (const message of messages) check(market, message)
  for (const message of messages) {
    const stock = take(market, message)
    if (stock) conclude(stock)
  }
}

function check(market: Market, message: TapeMessage): void {
  const stock = 'symbol' in message && message.symbol !== undefined ? stockNamed(market, message.symbol) : null
  if (message.type === 'route_result') answeredRoute(market, message.routeId, message.qty, message.price)
  if (message.type === 'quote' && [message.bid, message.offer].some((price) => price !== NO_PRICE && !onTick(price))) {
    refuse('invalid_price')
  }
  if (message.type === 'bands' && stock?.listed) refuse('invalid_state')
  if (message.type === 'bands' && message.lower > message.upper) refuse('invalid_price')
}

/** Returns the symbol that has to settle afterwards. */
function take(market: Market, message: TapeMessage): Stock | undefined {
  if (message.type === 'index') watchIndex(market, message.index, message.value)
  else if (message.type === 'index_close') keepClose(market, message.index, message.day, message.value)
  else if (message.type === 'halt' || message.type === 'resume') haltOrResume(market, message)
  else if (message.type === 'route_result') {
    const route = answeredRoute(market, message.routeId, message.qty, message.price)
    closeRoute(route, message.qty, message.price)
    return route.order.stock
  } else return takeSymbolData(stockNamed(market, message.symbol), message)
  return undefined
}

function haltOrResume(market: Market, message: Extract<TapeMessage, { type: 'halt' | 'resume' }>): void {
  const stock = message.symbol === undefined ? null : stockNamed(market, message.symbol)
  const own = market.halts.filter((halt) => halt.source === 'tape' && halt.stock === stock)
  if (message.type === 'resume') for (const halt of own) liftHalt(market, halt)
  else {
    const { reason = stock ? 'news' : 'operational' } = message
    if (!own.some((halt) => halt.reason === reason)) startHalt(market, { stock, reason, source: 'tape', endsAt: 0 })
  }
}

function takeSymbolData(stock: Stock, message: Extract<TapeMessage, { type: 'quote' | 'print' | 'bands' }>): Stock {
  const { now, phase } = stock.market
  if (message.type === 'quote') {
    const { venue, bid, bidQty, offer, offerQty } = message
    stock.awayQuotes = stock.awayQuotes.filter((quote) => quote.venue !== venue)
    stock.awayQuotes.push({ venue, buy: { price: bid, qty: bidQty }, sell: { price: offer, qty: offerQty } })
  } else if (message.type === 'print') {
    const regularHours = phase === 'regular'
    const { price, eligible = true } = message
    addSale(stock, { price, eligible, time: now, regularHours, printId: 0 })
    if (message.primary && regularHours) stock.primaryOpen = true
    if (message.primary && regularHours && eligible && !stock.listed) stock.officialOpen ||= price
  } else {
    stock.tapeBands = { lower: message.lower, upper: message.upper }
    reviewLateBands(stock, stock.tapeBands, message.effectiveAt ?? now)
  }
  return stock
}
