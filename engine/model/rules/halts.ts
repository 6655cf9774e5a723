// Rulebook section 10.1.
import type { HaltReason } from '../../halts/halt.js'
import { MILLISECOND, MINUTE, NO_PRICE, type Price, type Time } from '../../units.js'
import { conclude } from './aftermath.js'
import { endStoppage, resumeTrading } from './auctions.js'
import { voidDelivery } from './held-shares.js'
import { type Halt, type Market, refuse, type Stock } from './market.js'
import { outcome } from './outcomes.js'
import { bandFor, haltsOn, protectedQuote } from './quotes.js'
import { cancelOrder } from './shares.js'

export function stocksUnder(market: Market, { stock }: Halt): Stock[] {
  return stock ? [stock] : market.stocks
}

export function startHalt(market: Market, terms: Omit<Halt, 'id'>): void {
  const halt = { ...terms, id: ++market.last.halt }
  market.halts.push(halt)
  market.outcomes.push(outcome.halt(halt.id, halt.stock?.symbol ?? null, halt.reason))
  for (const stock of stocksUnder(market, halt)) {
    stock.reopening = null
    followHalts(stock)
    cancelOnHalt(stock)
    conclude(stock)
  }
}

export function dropHalt(market: Market, halt: Halt): void {
  market.halts = market.halts.filter((other) => other !== halt)
  market.outcomes.push(outcome.lifted(halt.id))
}

export function liftHalt(market: Market, halt: Halt): void {
  dropHalt(market, halt)
  reconsider(stocksUnder(market, halt))
}

export function reconsider(stocks: readonly Stock[]): void {
  for (const stock of stocks) {
    followHalts(stock)
    conclude(stock)
  }
}

/** An operator lifts a halt, or starts an IPO by lifting its halt. */
export function liftByOperator(market: Market, halt: Halt): void {
  if (halt.reason === 'ipo' && market.phase === 'closed') refuse('market_closed')
  liftHalt(market, halt)
}

/** Listed symbols are `quote_only` for the last minutes of a timed halt. */
export function quoteOnlyFrom(market: Market, halt: Halt): Time {
  return halt.endsAt === 0 ? Number.POSITIVE_INFINITY : halt.endsAt - market.settings.halt_quote_only_ms * MILLISECOND
}

/** Gives a symbol the state that the halts on it call for. */
export function followHalts(stock: Stock): void {
  const { market } = stock
  const halts = haltsOn(stock)
  const reason = halts[0]?.reason ?? stock.stoppage?.reason
  if (reason === undefined) return
  if (halts.some((halt) => !stock.listed || market.now < quoteOnlyFrom(market, halt))) {
    stock.reopening = null
    stop(stock, 'halted', reason)
  } else if (stock.reopening) return
  else if (stock.listed && market.phase !== 'closed') {
    const lengthMs = stock.awaitsIpo ? market.settings.ipo_quote_only_ms : market.settings.halt_quote_only_ms
    const endsAt = Math.max(market.now + lengthMs * MILLISECOND, ...halts.map((halt) => halt.endsAt))
    beginQuoteOnly(stock, stock.awaitsIpo ? 'ipo' : reason, endsAt, NO_PRICE)
  } else if (stock.awaitsIpo) startHalt(market, { stock, reason: 'ipo', source: 'venue', endsAt: 0 })
  else {
    endStoppage(stock)
    resumeTrading(stock)
  }
}

function stop(stock: Stock, state: 'halted' | 'quote_only', reason: HaltReason): void {
  const { market, stoppage } = stock
  if (stoppage?.state === state && stoppage.reason === reason) return
  const since = stoppage ?? { at: market.now, bid: protectedQuote(stock).buy, sales: stock.sales.length }
  stock.stoppage = { ...since, state, reason }
  market.outcomes.push(outcome.state(stock.symbol, state, reason))
  if (stoppage) return
  stock.awayQuotes = []
  for (const delivery of market.deliveries) if (delivery.maker.stock === stock) voidDelivery(delivery)
}

function cancelOnHalt(stock: Stock): void {
  for (const order of stock.orders) if (order.modifiers.has('cancel_on_halt')) cancelOrder(order, 'halt')
}

function beginQuoteOnly(stock: Stock, reason: HaltReason, scheduledAt: Time, pausedAt: Price): void {
  const type = stock.awaitsIpo ? 'ipo' : 'halt'
  stock.reopening = { type, pausedAt, scheduledAt, extensions: 0, ownExtensions: 0, earlierPrice: NO_PRICE }
  stop(stock, 'quote_only', reason)
}

/** Section 10.3: a limit state has lasted 15 seconds. */
export function pause(stock: Stock, close: Time): void {
  const { now, settings } = stock.market
  const band = bandFor(stock, stock.limitState === 'limit_up' ? 'buy' : 'sell')
  const endsAt = now >= close - 10 * MINUTE ? close : now + settings.halt_quote_only_ms * MILLISECOND
  beginQuoteOnly(stock, 'luld_pause', endsAt, band)
  cancelOnHalt(stock)
  conclude(stock)
}
