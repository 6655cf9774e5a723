// Most symbols see nothing on most days. Until something happens to one, it has no timers and makes no events.
import { bandsDue, tracksReference } from '../halts/price-bands.js'
import { reject } from '../rejection.js'
import { roundLotFor } from '../rules/dated-rules.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { type Listing, newToday } from './listing.js'

export function findListing(market: Market, symbol: string): Listing | undefined {
  const listing = market.listingBySymbol.get(symbol)
  if (listing && !listing.isActive) catchUp(market, listing)
  return listing
}

export function requireListing(market: Market, symbol: string, field = 'symbol'): Listing {
  return (
    findListing(market, symbol) ??
    reject('unknown_symbol', `${symbol} is not traded here; an operator can add it`, field)
  )
}

/** Gets a symbol ready for a change. Call it once the command can no longer be refused. */
export function wake(market: Market, listing: Listing): void {
  touch(market, listing)
  if (listing.isActive) return
  activate(market, listing)
  const { bandReference, lower, upper } = listing.today
  if (upper) record(market, { type: 'bands', symbol: listing.symbol, reference: bandReference, lower, upper })
}

export function activate(market: Market, listing: Listing): void {
  if (listing.isActive) return
  catchUp(market, listing)
  listing.isActive = true
  market.active.add(listing)
}

/** Notes that this command may change the symbol's book or quote. */
export function touch(market: Market, listing: Listing): void {
  if (listing.touchedIn === market.command) return
  listing.touchedIn = market.command
  listing.quoteBefore.copy(listing.quote)
  listing.touchedAfter = market.lastTouched
  market.lastTouched = listing
}

export function setRoundLot(market: Market, listing: Listing): void {
  listing.roundLot = listing.info.fixedRoundLot ?? roundLotFor(listing.standing.previousClose, market.rules.inForce)
}

/** The day so far of a symbol with no orders and no trades. */
function catchUp(market: Market, listing: Listing): void {
  const { session } = market
  const { previousClose, since, awaitingIpo, info } = listing.standing
  const today = newToday()
  listing.today = today
  setRoundLot(market, listing)
  if (!session || market.now < session.open) return
  today.opened = !awaitingIpo
  today.closed = market.now >= session.close
  if (info.listed && today.opened && since < session.open) today.officialOpen = previousClose
  if (today.closed && since < session.close) today.officialClose = previousClose
  if (previousClose && tracksReference(market, listing)) {
    today.reference = previousClose
    today.referenceAt = today.meanFrom = Math.max(session.open, since)
    const bands = bandsDue(market, listing)
    today.lower = bands.lower
    today.upper = bands.upper
    today.bandReference = bands.reference
  }
}
