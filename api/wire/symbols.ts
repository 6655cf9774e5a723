import {
  type AuctionView,
  type AwayQuote,
  formatDay,
  formatTime,
  type QuoteView,
  type SymbolInfo,
  type SymbolView,
} from '../../engine/index.js'
import type { AuctionResult, OfficialPrices } from '../../prisma/ledger/ledger.js'
import { optionalIdToWire } from './ids.js'
import { priceToWire } from './prices.js'
import type { Wire } from './schema.js'
import { timeToWire } from './times.js'

export function symbolInfoToWire(info: SymbolInfo) {
  return {
    symbol: info.symbol,
    name: info.name,
    listed: info.listed,
    tier: info.tier,
    etp: info.etp,
    leverage: info.leverage,
    djia_component: info.djiaComponent,
    issue_price: priceToWire(info.issuePrice),
  }
}

export function quoteToWire(quote: QuoteView) {
  return {
    bid: priceToWire(quote.bid),
    bid_qty: quote.bidQty,
    ask: priceToWire(quote.offer),
    ask_qty: quote.offerQty,
    protected_bid: priceToWire(quote.protectedBid),
    protected_offer: priceToWire(quote.protectedOffer),
    quote_state: quote.quoteState,
  }
}

export function symbolToWire(view: SymbolView): Wire<'Symbol'> {
  // Spreading them into one literal would be several times slower, and a list has thousands.
  return Object.assign(symbolInfoToWire(view), quoteToWire(view), {
    round_lot: view.roundLot,
    previous_close: priceToWire(view.previousClose),
    primary_open: view.primaryOpen,
    state: view.state,
    halt_reason: view.haltReason,
    last_price: priceToWire(view.lastPrice),
    volume: view.volume,
    official_open: priceToWire(view.officialOpen),
    official_close: priceToWire(view.officialClose),
    luld_reference: priceToWire(view.luldReference),
    lower_band: priceToWire(view.lowerBand),
    upper_band: priceToWire(view.upperBand),
    limit_state: view.limitState,
    short_sale_restricted: view.shortSaleRestricted,
  })
}

export function awayQuoteToWire(quote: AwayQuote): Wire<'AwayQuote'> {
  return {
    venue: quote.venue,
    bid: priceToWire(quote.bid),
    bid_qty: quote.bidQty,
    ask: priceToWire(quote.offer),
    ask_qty: quote.offerQty,
    time: formatTime(quote.time),
  }
}

export function approvalToWire({ symbol, approvals }: SymbolView): Wire<'Approval'> {
  return { symbol, officers: [...approvals], approved: approvals.length >= 2 }
}

export function auctionToWire(auction: AuctionView): Wire<'Auction'> {
  return {
    symbol: auction.symbol,
    auction_type: auction.auctionType,
    scheduled_at: timeToWire(auction.scheduledAt),
    extensions: auction.extensions,
    match_price: priceToWire(auction.matchPrice),
    match_qty: auction.matchQty,
    indicative_price: priceToWire(auction.indicativePrice),
    auction_only_price: priceToWire(auction.auctionOnlyPrice),
    reference_price: priceToWire(auction.referencePrice),
    reference_buy_qty: auction.referenceBuyQty,
    reference_sell_qty: auction.referenceSellQty,
    tie_breaker: priceToWire(auction.tieBreaker),
    collar_low: priceToWire(auction.collarLow),
    collar_high: priceToWire(auction.collarHigh),
  }
}

export function auctionResultToWire(result: Omit<AuctionResult, 'id' | 'day'>): Wire<'AuctionResult'> {
  return {
    symbol: result.symbol,
    auction_type: result.auctionType,
    time: formatTime(result.time),
    price: priceToWire(result.price),
    qty: result.qty,
    trade_id: optionalIdToWire(result.printId),
  }
}

export function officialPricesToWire(prices: OfficialPrices): Wire<'OfficialPrices'> {
  return { date: formatDay(prices.day), open: priceToWire(prices.open), close: priceToWire(prices.close) }
}
