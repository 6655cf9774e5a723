// Every halt, whatever its reason and whoever called it.
import { beginReopening } from '../auctions/reopening.js'
import { releaseWaiting } from '../auctions/waiting.js'
import { settle } from '../day/settle.js'
import { voidDeliveries } from '../delivery/deliveries.js'
import { cancelOrder } from '../orders/cancel.js'
import { openOrdersOfSymbol } from '../orders/open-orders.js'
import { CANCEL_ON_HALT } from '../orders/vocabulary.js'
import { readQuote } from '../protection/quote.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { findListing, wake } from '../symbols/idle.js'
import type { Listing } from '../symbols/listing.js'
import { MILLISECOND, type Time } from '../units.js'
import type { Halt, HaltReason } from './halt.js'
import { publishBands, repriceToBands } from './limit-states.js'

type NewHalt = Pick<Halt, 'symbol' | 'reason' | 'source'> & Partial<Pick<Halt, 'endsAt' | 'breaker'>>

export function defaultHaltReason(symbol: string | undefined): HaltReason {
  return symbol === undefined ? 'operational' : 'news'
}

export function imposeHalt(market: Market, { symbol, reason, source, endsAt = 0, breaker = null }: NewHalt): Halt {
  const halt = { id: market.counters.halt + 1, symbol, reason, source, startedAt: market.now, endsAt, breaker }
  const listings = heldBy(market, halt)
  for (const listing of listings) wake(market, listing)
  record(market, { type: 'halt', halt })
  planHaltEnd(market, halt)
  for (const listing of listings) {
    // A new halt voids a running quote-only period.
    endReopening(market, listing)
    followHalts(market, listing, true)
    cancelOnHalt(market, listing)
    settle(market, listing)
  }
  return halt
}

export function liftHalt(market: Market, halt: Halt): void {
  record(market, { type: 'halt_lifted', halt })
  followHaltsOn(market, heldBy(market, halt))
}

export function planHaltEnd(market: Market, halt: Halt): void {
  if (halt.endsAt === 0) return
  const windsDownAt = windDownAt(market, halt)
  if (windsDownAt >= market.now) market.timers.add(windsDownAt, 'haltEnd', halt.id)
  market.timers.add(halt.endsAt, 'haltEnd', halt.id)
}

/** A timed halt's two timers: listed symbols go to `quote_only` for its last minutes, and then it ends. */
export function runHaltTimer(market: Market, halt: Halt): void {
  if (market.now >= halt.endsAt) liftHalt(market, halt)
  else followHaltsOn(market, heldBy(market, halt), true)
}

/** After a change to the length of a quote-only period. */
export function replanTimedHalts(market: Market): void {
  for (const halt of market.marketHalts.filter(({ endsAt }) => endsAt !== 0)) {
    planHaltEnd(market, halt)
    runHaltTimer(market, halt)
  }
}

/** Oldest first. */
export function haltsOn(market: Market, listing: Listing): Halt[] {
  return [...listing.standing.halts, ...market.marketHalts].sort((a, b) => a.id - b.id)
}

export function followHaltsOn(market: Market, listings: readonly Listing[], byTimedHalt = false): void {
  for (const listing of listings) {
    wake(market, listing)
    followHalts(market, listing, byTimedHalt)
    settle(market, listing)
  }
}

export function endReopening(market: Market, { symbol, standing }: Listing): void {
  if (standing.reopening) record(market, { type: 'reopening', symbol, reopening: null })
}

/**
 * Brings a symbol's state into line with the halts on it. A quote-only period never ends before a timed halt does;
 * one that begins `byTimedHalt` ends just then.
 */
function followHalts(market: Market, listing: Listing, byTimedHalt: boolean): void {
  const { standing, symbol } = listing
  const { listed } = listing.info
  const halts = haltsOn(market, listing)
  const [oldest] = halts
  const isWindingDown = (halt: Halt) => listed && halt.endsAt !== 0 && market.now >= windDownAt(market, halt)
  if (oldest && !halts.every(isWindingDown)) {
    endReopening(market, listing)
    setHaltState(market, listing, 'halted', oldest.reason)
    return
  }
  const reason = oldest?.reason ?? standing.haltReason
  if (reason === null || standing.reopening) return
  const haltsEndAt = Math.max(0, ...halts.map(({ endsAt }) => endsAt))
  if (listed && market.phase !== 'closed') beginReopening(market, listing, reason, haltsEndAt, byTimedHalt)
  else if (listed && standing.awaitingIpo) imposeHalt(market, { symbol, reason: 'ipo', source: 'venue' })
  else {
    endHaltState(market, listing)
    goBackToWork(market, listing)
  }
}

export function setHaltState(
  market: Market,
  listing: Listing,
  state: 'halted' | 'quote_only',
  haltReason: HaltReason,
): void {
  const { standing, symbol } = listing
  if (standing.haltState === state && standing.haltReason === haltReason) return
  record(market, { type: 'symbol_state', symbol, state, haltReason, bidBefore: listing.quote.bid })
  readQuote(market, listing)
  voidDeliveries(market, listing.deliveries)
}

export function endHaltState(market: Market, listing: Listing): void {
  const state = market.phase === 'closed' ? 'closed' : 'trading'
  record(market, { type: 'symbol_state', symbol: listing.symbol, state, haltReason: null, bidBefore: 0 })
}

/** After an auction, a halt or the open: the bands are set, orders that they reprice arrive again, then the waiting ones. */
export function goBackToWork(market: Market, listing: Listing): void {
  // A timed halt's last minutes can span the close: they let the closing auction run, but nothing after it.
  if (market.marketHalts.length > 0) {
    readQuote(market, listing)
    followHalts(market, listing, false)
  }
  const { lower, upper } = listing.today
  publishBands(market, listing)
  if (!market.isTrading(listing)) return
  repriceToBands(market, listing, { lower, upper })
  releaseWaiting(market, listing)
}

export function cancelOnHalt(market: Market, listing: Listing): void {
  if (!listing.mayCancelOnHalt) return
  for (const order of openOrdersOfSymbol(market, listing, (open) => open.has(CANCEL_ON_HALT))) {
    cancelOrder(market, order, 'halt', 'cancel_on_halt')
  }
}

function heldBy(market: Market, { symbol }: Halt): readonly Listing[] {
  if (symbol === null) return market.listings
  const listing = findListing(market, symbol)
  return listing ? [listing] : []
}

function windDownAt(market: Market, halt: Halt): Time {
  return halt.endsAt - market.settings.halt_quote_only_ms * MILLISECOND
}
