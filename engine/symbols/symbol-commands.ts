// Operators' commands about one symbol, or a halt.

import type { CommandOf, ResultOf, SymbolChanges } from '../commands.js'
import { settle } from '../day/settle.js'
import type { Fact } from '../events.js'
import { HALT_REASONS, type Halt } from '../halts/halt.js'
import { defaultHaltReason, followHaltsOn, imposeHalt, liftHalt } from '../halts/halts.js'
import { checkOpen } from '../orders/admission.js'
import { checkAmount, checkOneOf, checkPrice, checkShares } from '../orders/checks.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { NO_PRICE } from '../units.js'
import { requireListing, wake } from './idle.js'
import type { SymbolInfo } from './symbol.js'

/** Room for every suffix in use, such as `BRK.B`, `ABR$D` and `AAC=`. */
const SYMBOL = /^[A-Z0-9][A-Z0-9.$^=+#*~!@%_-]{0,15}$/
const MAX_ROUND_LOT = 10_000

type SymbolFact = Extract<Fact, { type: 'symbol' }>
type SymbolRow = SymbolChanges & { readonly symbol: string }

export function addSymbol(market: Market, command: CommandOf<'add_symbol'>): void {
  const { symbol } = command
  if (market.listingBySymbol.has(symbol)) reject('already_exists', `the symbol ${symbol} already exists`, 'symbol')
  putSymbol(market, checkSymbol(market, command))
}

export function updateSymbol(market: Market, command: CommandOf<'update_symbol'>): void {
  requireListing(market, command.symbol)
  putSymbol(market, checkSymbol(market, command))
}

/** A symbol, new or not, with these changes. Nothing is recorded. */
export function checkSymbol(market: Market, row: SymbolRow): SymbolFact {
  const { symbol } = row
  const standing = market.listingBySymbol.get(symbol)?.standing
  const info = changed(standing?.info ?? newInfo(row), row)
  const isOpen = standing ? standing.primaryOpenDay === market.day : market.phase === 'regular' && !info.issuePrice
  const { previousClose = standing?.previousClose ?? info.issuePrice, primaryOpen = isOpen } = row
  return { type: 'symbol', symbol, info, previousClose, primaryOpen }
}

export function putSymbol(market: Market, fact: SymbolFact): void {
  const { symbol } = fact
  const isNew = !market.listingBySymbol.has(symbol)
  record(market, fact)
  const listing = requireListing(market, symbol)
  if (isNew && fact.info.issuePrice !== NO_PRICE) imposeHalt(market, { symbol, reason: 'ipo', source: 'venue' })
  else if (listing.isActive || market.marketHalts.length > 0) followHaltsOn(market, [listing])
}

function newInfo({ symbol, listed = false, issuePrice = NO_PRICE }: SymbolRow): SymbolInfo {
  if (!SYMBOL.test(symbol)) {
    reject('invalid_request', 'symbol must be 1 to 16 capitals, digits or suffix marks such as . and $', 'symbol')
  }
  if (issuePrice !== NO_PRICE) checkPrice(issuePrice, 'issue_price')
  return {
    symbol,
    name: symbol,
    listed,
    tier: 1,
    etp: false,
    leverage: 1,
    djiaComponent: false,
    issuePrice,
    fixedRoundLot: null,
  }
}

function changed(info: SymbolInfo, changes: SymbolChanges): SymbolInfo {
  const { name = info.name, tier = info.tier, etp = info.etp, leverage = info.leverage } = changes
  const { djiaComponent = info.djiaComponent, fixedRoundLot = info.fixedRoundLot, previousClose } = changes
  if ((changes.listed ?? info.listed) !== info.listed || (changes.issuePrice ?? info.issuePrice) !== info.issuePrice) {
    reject(
      'invalid_state',
      `${info.symbol} exists, and whether it is listed here and its issue price cannot change`,
      'listed',
    )
  }
  if (previousClose !== undefined) checkAmount(previousClose, 'previous_close')
  if (tier !== 1 && tier !== 2) reject('invalid_request', 'tier must be 1 or 2', 'tier')
  if (!(leverage >= 1 && leverage <= 10) || Math.round(leverage * 100) / 100 !== leverage) {
    reject(
      'invalid_request',
      'leverage must be from 1 to 10, in steps of 0.01; give an inverse ETP its size without the sign',
      'leverage',
    )
  }
  if (fixedRoundLot !== null) checkShares(fixedRoundLot, 'round_lot', 1, MAX_ROUND_LOT)
  // Not a spread, which on Node 20 can give each symbol a hidden class of its own.
  const { symbol, listed, issuePrice } = info
  return { symbol, name, listed, tier, etp, leverage, djiaComponent, issuePrice, fixedRoundLot }
}

/** Two different senior officers can let market orders in before the primary market opens. */
export function approveMarketOrders(market: Market, { symbol, by }: CommandOf<'approve_market_orders'>): void {
  const listing = requireListing(market, symbol)
  if (listing.today.approvals.includes(by)) return
  wake(market, listing)
  record(market, { type: 'approval', symbol, officer: by })
  settle(market, listing)
}

export function halt(
  market: Market,
  { symbol, reason = defaultHaltReason(symbol) }: CommandOf<'halt'>,
): ResultOf<'halt'> {
  checkOneOf(reason, HALT_REASONS, 'reason')
  if (symbol !== undefined) requireListing(market, symbol)
  return { haltId: imposeHalt(market, { symbol: symbol ?? null, reason, source: 'operator' }).id }
}

export function lift(market: Market, { haltId }: CommandOf<'lift_halt'>): void {
  const found = market.halts.get(haltId)
  if (!found && haltId >= 1 && haltId <= market.counters.halt) reject('too_late', 'that halt is already over')
  if (!found) reject('not_found', 'there is no halt with this id')
  if (isAwaitedIpo(found)) checkOpen(market)
  liftHalt(market, found)
}

export function startIpo(market: Market, { symbol }: CommandOf<'start_ipo'>): void {
  const awaited = requireListing(market, symbol).standing.halts.find(isAwaitedIpo)
  if (!awaited) reject('invalid_state', `${symbol} does not await an IPO; add a symbol with an issue_price`, 'symbol')
  checkOpen(market)
  liftHalt(market, awaited)
}

function isAwaitedIpo({ reason, source }: Halt): boolean {
  return reason === 'ipo' && source === 'venue'
}
