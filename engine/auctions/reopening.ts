// The quote-only period that leads from a halt, a pause or an IPO's start to its auction.
import { settle } from '../day/settle.js'
import type { HaltReason } from '../halts/halt.js'
import { cancelOnHalt, goBackToWork, haltsOn, setHaltState } from '../halts/halts.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { requireListing, touch } from '../symbols/idle.js'
import type { Listing } from '../symbols/listing.js'
import { CENT, MILLISECOND, MINUTE, NO_PRICE, type Price, type Time } from '../units.js'
import type { Reopening } from './auction.js'
import { type Call, callAuction, indicativePrice } from './call.js'
import { type Interest, isAtMarket } from './interest.js'
import { totalOf } from './price.js'
import { uncross } from './uncross.js'

/** The period lasts at least until `notBefore` or, with `justThen`, exactly that long. An IPO always gets its own length. */
export function beginReopening(
  market: Market,
  listing: Listing,
  reason: HaltReason,
  notBefore: Time,
  justThen: boolean,
): void {
  const { settings, now } = market
  const type = listing.standing.awaitingIpo ? 'ipo' : 'halt'
  const lengthMs = type === 'ipo' ? settings.ipo_quote_only_ms : settings.halt_quote_only_ms
  const scheduledAt = justThen && type === 'halt' ? notBefore : Math.max(now + lengthMs * MILLISECOND, notBefore)
  quoteOnly(market, listing, { type, reason: type === 'ipo' ? type : reason, pausedAt: NO_PRICE }, scheduledAt)
}

/** A limit state has lasted 15 seconds. In the last 10 minutes of the day, the pause lasts until the closing auction. */
export function pause(market: Market, listing: Listing): void {
  const { session, now, settings } = market
  const pausedAt = listing.band(listing.today.limitState === 'limit_up')
  const isNearClose = session !== undefined && now >= session.close - 10 * MINUTE
  const scheduledAt = isNearClose ? session.close : now + settings.halt_quote_only_ms * MILLISECOND
  quoteOnly(market, listing, { type: 'halt', reason: 'luld_pause', pausedAt }, scheduledAt)
  cancelOnHalt(market, listing)
}

function quoteOnly(
  market: Market,
  listing: Listing,
  why: Pick<Reopening, 'type' | 'reason' | 'pausedAt'>,
  scheduledAt: Time,
): void {
  const reopening = { ...why, startedAt: market.now, scheduledAt, extensions: 0, extendedByOperator: 0 }
  record(market, { type: 'reopening', symbol: listing.symbol, reopening })
  setHaltState(market, listing, 'quote_only', why.reason)
}

/** At the scheduled time: runs the auction, unless market orders would go unfilled or the price is still moving. */
export function reopenOrExtend(market: Market, listing: Listing, reopening: Reopening): void {
  const call = callAuction(market, listing, reopening.type, market.now)
  const mayExtend = reopening.extensions - reopening.extendedByOperator < market.settings.max_extensions
  if (mayExtend && (leavesMarketOrders(call) || isStillMoving(market, listing, reopening, call))) {
    extend(market, listing, reopening)
  } else reopen(market, listing, call)
}

function reopen(market: Market, listing: Listing, call: Call): void {
  uncross(market, listing, call)
  goBackToWork(market, listing)
}

function extend(market: Market, { symbol }: Listing, reopening: Reopening): void {
  const scheduledAt = reopening.scheduledAt + market.settings.extension_ms * MILLISECOND
  record(market, {
    type: 'reopening',
    symbol,
    reopening: { ...reopening, scheduledAt, extensions: reopening.extensions + 1 },
  })
}

function leavesMarketOrders({ sides, cross }: Call): boolean {
  const atMarket = (side: readonly Interest[]) => totalOf(side.filter(isAtMarket))
  return Math.max(atMarket(sides.buys), atMarket(sides.sells)) > cross.qty
}

function isStillMoving({ settings }: Market, { today }: Listing, reopening: Reopening, call: Call): boolean {
  const before: Price = today.sampledFor === reopening.scheduledAt ? today.sampledPrice : NO_PRICE
  const now = indicativePrice(call)
  if (before === NO_PRICE || now === NO_PRICE || now === before) return false
  const move = Math.abs(now - before)
  return move * 100 >= before * settings.extension_move_percent && move >= settings.extension_move_cents * CENT
}

export function extendAuction(market: Market, symbol: string): void {
  const { listing, reopening } = requireQuoteOnly(market, symbol)
  touch(market, listing)
  extend(market, listing, { ...reopening, extendedByOperator: reopening.extendedByOperator + 1 })
  settle(market, listing)
}

export function runAuctionNow(market: Market, symbol: string): void {
  const { listing, reopening } = requireQuoteOnly(market, symbol)
  if (haltsOn(market, listing).length > 0) {
    reject('invalid_state', `the market is still halted, so ${symbol} cannot reopen yet; lift that halt first`)
  }
  touch(market, listing)
  reopen(market, listing, callAuction(market, listing, reopening.type, market.now))
  settle(market, listing)
}

function requireQuoteOnly(market: Market, symbol: string): { listing: Listing; reopening: Reopening } {
  const listing = requireListing(market, symbol)
  const { reopening } = listing.standing
  if (!reopening)
    return reject('invalid_state', `${symbol} is not in a quote-only period; lift its halt or start its IPO first`)
  return { listing, reopening }
}
