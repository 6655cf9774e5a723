import { isDayOver } from '../day/day-state.js'
import type { Event, EventOf } from '../events.js'
import type { Market } from '../state/market.js'
import { NO_PRICE } from '../units.js'
import { setRoundLot } from './idle.js'
import { Listing, newStanding } from './listing.js'
import { IN_HALT, IN_REGULAR_HOURS } from './sales.js'

type SymbolEvent = Exclude<Extract<Event, { symbol: string }>, { type: 'order' | 'symbol' }>

export function rememberSymbol(market: Market, event: EventOf<'symbol'>): void {
  let listing = market.listingBySymbol.get(event.symbol)
  if (!listing) {
    listing = new Listing(market.listings.length, newStanding(event.info, event.previousClose, market.now))
    listing.standing.awaitingIpo = event.info.issuePrice !== NO_PRICE
    addListing(market, listing)
  }
  listing.standing.info = event.info
  // A close that an operator has set no longer comes from any sale.
  const { closingSales } = listing.standing
  if (event.previousClose !== listing.standing.previousClose && event.previousClose !== closingSales[0]?.price)
    listing.standing.closingSales = []
  listing.standing.previousClose = event.previousClose
  listing.standing.primaryOpenDay = event.primaryOpen ? market.day : 0
  setRoundLot(market, listing)
}

export function addListing(market: Market, listing: Listing): void {
  market.listings.push(listing)
  market.listingBySymbol.set(listing.symbol, listing)
  market.sortedSymbols = undefined
}

/** What an event about one symbol does to it. */
export function rememberAboutSymbol(market: Market, listing: Listing, event: SymbolEvent): void {
  const { standing, today } = listing
  switch (event.type) {
    case 'symbol_state':
      rememberState(listing, event)
      break
    case 'session':
      rememberSession(market, listing, event)
      break
    case 'away_quote':
      rememberAwayQuote(listing, event)
      break
    case 'away_print':
      rememberPrint(market, listing, event)
      break
    case 'approval':
      today.approvals = [...today.approvals, event.officer]
      break
    case 'reopening':
      standing.reopening = event.reopening
      break
    case 'auction_update':
      today.auctionUpdatedAt = event.time
      break
    case 'indication':
      today.indicatedAt = event.time
      break
    case 'reference':
      today.reference = event.price
      today.referenceAt = event.time
      today.meanFrom = event.meanFrom
      break
    case 'tape_bands':
      today.tapeLower = event.lower
      today.tapeUpper = event.upper
      break
    case 'bands':
      today.lower = event.lower
      today.upper = event.upper
      today.bandReference = event.reference
      break
    case 'limit_state':
      today.limitState = event.state
      today.limitSince = event.time
      break
    case 'short_sale_restriction':
      standing.restrictedOn = market.day
      standing.restrictedUntil = event.until
      break
    case 'auction':
      // Its trades and its `session` event carry all that it changes.
      break
  }
}

function rememberState({ standing, today, sales }: Listing, event: EventOf<'symbol_state'>): void {
  const haltState = event.state === 'halted' || event.state === 'quote_only' ? event.state : null
  if (haltState && !standing.haltState) {
    standing.haltedAt = event.time
    standing.bidBeforeHalt = event.bidBefore
    today.away = []
    sales.markHalt(event.time)
  }
  if (!haltState) standing.awaitingIpo = false
  standing.haltState = haltState
  standing.haltReason = event.haltReason
}

function rememberSession(market: Market, listing: Listing, event: EventOf<'session'>): void {
  const { today } = listing
  if (event.edge === 'open') {
    today.opened = true
    today.officialOpen = event.price
    return
  }
  // A bust in the evening can change an official close that has become the previous close, unless an operator has set that since.
  const isPreviousClose = isDayOver(market) && listing.standing.previousClose === today.officialClose
  today.closed = true
  today.officialClose = event.price
  if (isPreviousClose) rollClose(market, listing)
}

export function rollClose(market: Market, listing: Listing): void {
  const { standing, today } = listing
  today.closeBefore ??= standing.previousClose
  standing.previousClose = today.officialClose || today.closeBefore
  setRoundLot(market, listing)
}

function rememberAwayQuote({ today: { away } }: Listing, { quote }: EventOf<'away_quote'>): void {
  const position = away.findIndex(({ venue }) => venue >= quote.venue)
  if (position < 0) away.push(quote)
  else if (away[position]?.venue === quote.venue) away[position] = quote
  else away.splice(position, 0, quote)
}

function rememberPrint(market: Market, listing: Listing, event: EventOf<'away_print'>): void {
  const { standing } = listing
  const regular = market.phase === 'regular'
  if (event.eligible) {
    listing.sales.add(event.time, event.price, 0, (regular ? IN_REGULAR_HOURS : 0) | (standing.haltState ? IN_HALT : 0))
  }
  if (event.primary && regular) standing.primaryOpenDay = market.day
}
