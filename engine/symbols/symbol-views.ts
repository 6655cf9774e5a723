import { haltsOn } from '../halts/halts.js'
import { isRestricted } from '../halts/short-sales.js'
import type { Market } from '../state/market.js'
import type { Listing } from './listing.js'
import type { MarketChange, QuoteView, SymbolInfo, SymbolView } from './symbol.js'

export function symbolView(market: Market, listing: Listing): SymbolView {
  const { standing, today, info } = listing
  const day: Omit<SymbolView, keyof SymbolInfo | keyof QuoteView> = {
    roundLot: listing.roundLot,
    previousClose: standing.previousClose,
    primaryOpen: info.listed ? today.opened : standing.primaryOpenDay === market.day,
    approvals: today.approvals,
    state: standing.haltState ?? (market.phase === 'closed' ? 'closed' : 'trading'),
    haltReason: standing.haltReason,
    halts: haltsOn(market, listing),
    lastPrice: listing.lastSale,
    volume: today.volume,
    officialOpen: today.officialOpen,
    officialClose: today.officialClose,
    luldReference: today.bandReference,
    lowerBand: today.lower,
    upperBand: today.upper,
    limitState: today.limitState,
    shortSaleRestricted: isRestricted(market, listing),
  }
  return Object.assign(listing.quote.view(), info, day)
}

export function changeOf(market: Market, listing: Listing): MarketChange | undefined {
  const bids = listing.bids.changes(market.command)
  const asks = listing.asks.changes(market.command)
  const quoteChanged = !listing.quote.looksLike(listing.quoteBefore)
  return quoteChanged || bids.length + asks.length > 0
    ? { symbol: listing.symbol, bids, asks, quoteChanged }
    : undefined
}
