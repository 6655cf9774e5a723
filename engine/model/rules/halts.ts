// Rulebook section 10.1, and the quote-only period of section 9.
import type { HaltReason } from '../../halts/halt.js'
import { CENT, MILLISECOND, MINUTE, NO_PRICE, type Price, type Time } from '../../units.js'
import { conclude } from './aftermath.js'
import { priceAuction } from './auction-price.js'
import { holdAuction, resumeTrading, tradeAfter } from './auctions.js'
import { voidDelivery } from './held-shares.js'
import { type Halt, type Market, type Reopening, refuse, type Stock } from './market.js'
import { outcome } from './outcomes.js'
import { bandFor, haltsOn, protectedQuote, stateOf } from './quotes.js'
import { cancelOrder } from './shares.js'
import { sum } from './ticks.js'

export function haltReasonOf(stock: Stock): HaltReason | null {
  return haltsOn(stock)[0]?.reason ?? stock.reopening?.reason ?? null
}

export function announceState(stock: Stock): void {
  const now = { state: stateOf(stock), reason: haltReasonOf(stock) }
  if (now.state === stock.announced.state && now.reason === stock.announced.reason) return
  stock.announced = now
  stock.market.outcomes.push(outcome.state(stock.symbol, now.state, now.reason))
}

function heldBy({ stock }: Halt, market: Market): Stock[] {
  return stock ? [stock] : market.stocks
}

export function startHalt(market: Market, terms: Omit<Halt, 'id'>): void {
  const halt = { ...terms, id: ++market.last.halt }
  market.halts.push(halt)
  market.outcomes.push(outcome.halt(halt.id, halt.stock?.symbol ?? null, halt.reason))
  for (const stock of heldBy(halt, market)) stop(stock, null)
}

function stop(stock: Stock, reopening: Reopening | null): void {
  const { market } = stock
  const wasRunning = stock.stoppage === null
  stock.stoppage ??= { at: market.now, bid: protectedQuote(stock).buy, sales: stock.sales.length }
  stock.reopening = reopening
  stock.limitState = 'none'
  if (wasRunning) stock.awayQuotes = []
  announceState(stock)
  if (!wasRunning) return
  for (const delivery of market.deliveries) if (delivery.maker.stock === stock) voidDelivery(delivery)
  for (const order of stock.orders) if (order.modifiers.has('cancel_on_halt')) cancelOrder(order, 'halt')
  conclude(stock)
}

export function liftHalt(market: Market, halt: Halt): void {
  market.halts = market.halts.filter((other) => other !== halt)
  market.outcomes.push(outcome.lifted(halt.id))
  for (const stock of heldBy(halt, market)) {
    if (haltsOn(stock).length > 0 || stock.reopening) announceState(stock)
    else if (stock.listed && market.phase !== 'closed') beginQuoteOnly(stock, halt.reason)
    else resume(stock)
  }
}

function resume(stock: Stock): void {
  stock.stoppage = null
  announceState(stock)
  if (stock.market.phase === 'closed') return
  resumeTrading(stock)
  conclude(stock)
}

function quoteOnly(reason: HaltReason, scheduledAt: Time, pausedAt: Price = NO_PRICE): Reopening {
  const type = reason === 'ipo' ? 'ipo' : 'halt'
  return { type, reason, pausedAt, scheduledAt, extensions: 0, ownExtensions: 0, earlierPrice: null }
}

export function beginQuoteOnly(stock: Stock, reason: HaltReason, endsAt?: Time): void {
  const { now, settings } = stock.market
  const length = reason === 'ipo' ? settings.ipo_quote_only_ms : settings.halt_quote_only_ms
  stock.reopening = quoteOnly(reason, endsAt ?? now + length * MILLISECOND)
  announceState(stock)
}

export function startIpo(stock: Stock): void {
  const { market } = stock
  const halt = haltsOn(stock).find(({ reason }) => reason === 'ipo') ?? refuse('invalid_state')
  if (market.phase === 'closed') refuse('market_closed')
  if (haltsOn(stock).length > 1) refuse('halted')
  liftHalt(market, halt)
}

/** A limit state has lasted 15 seconds. */
export function pause(stock: Stock, close: Time): void {
  const { now, settings } = stock.market
  const band = bandFor(stock, stock.limitState === 'limit_up' ? 'buy' : 'sell')
  const endsAt = now >= close - 10 * MINUTE ? close : now + settings.halt_quote_only_ms * MILLISECOND
  stop(stock, quoteOnly('luld_pause', endsAt, band))
}

export function extend(stock: Stock, reopening: Reopening): void {
  reopening.scheduledAt += stock.market.settings.extension_ms * MILLISECOND
  reopening.extensions++
  reopening.earlierPrice = null
}

function needsMoreTime(stock: Stock, { type, earlierPrice, ownExtensions }: Reopening): boolean {
  const { settings } = stock.market
  if (ownExtensions >= settings.max_extensions) return false
  const { book, match, indicativePrice } = priceAuction(stock, type)
  const marketShares = [book.buy, book.sell].map((side) => sum(side, ({ limit, qty }) => (limit ? 0 : qty)))
  if (Math.max(...marketShares) > match.qty) return true
  if (!earlierPrice || !indicativePrice) return false
  const move = Math.abs(indicativePrice - earlierPrice)
  return move * 100 >= earlierPrice * settings.extension_move_percent && move >= settings.extension_move_cents * CENT
}

export function endQuoteOnly(stock: Stock, reopening: Reopening): void {
  if (!needsMoreTime(stock, reopening)) {
    reopen(stock, reopening)
    return
  }
  extend(stock, reopening)
  reopening.ownExtensions++
}

export function reopen(stock: Stock, { type, pausedAt }: Reopening): void {
  const result = holdAuction(stock, type)
  stock.reopening = null
  stock.stoppage = null
  announceState(stock)
  tradeAfter(stock, result, pausedAt)
  conclude(stock)
}
