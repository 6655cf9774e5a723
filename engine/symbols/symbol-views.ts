import { haltsOn } from '../halts/halts.js'
import { isRestricted } from '../halts/short-sales.js'
import { whollyHeldOrders } from '../orders/open-orders.js'
import type { Order } from '../orders/order.js'
import { stateOf } from '../orders/steps.js'
import type { Market } from '../state/market.js'
import { NO_PRICE } from '../units.js'
import type { QueueEntry } from '../views.js'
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

export function queueOf(market: Market, listing: Listing, buy: boolean): QueueEntry[] {
  const waiting = listing.waiting.list(market.orders).filter(({ isBuy }) => isBuy === buy)
  const ranked = listing
    .side(buy)
    .list(market.orders, waiting)
    .map((order) => {
      const entry = entryOf(market, order)
      const price = order.isWaiting ? NO_PRICE : entry.order.workingPrice
      // Without a price it goes last; bids rank downward and offers upward.
      const distance = price === NO_PRICE ? Number.MAX_SAFE_INTEGER : buy ? -price : price
      return { entry, distance, group: groupOf(order), rank: order.rank }
    })
  const held = whollyHeldOrders(market, listing).filter(({ isBuy }) => isBuy === buy)
  const queued = ranked
    .sort((a, b) => a.distance - b.distance || a.group - b.group || a.rank - b.rank)
    .map(({ entry }) => entry)
  return [...held.map((order) => entryOf(market, order)), ...queued]
}

function entryOf(market: Market, order: Order): QueueEntry {
  const place = order.place === 'none' ? 'held' : order.place === 'waiting_late' ? 'waiting' : order.place
  return {
    order: stateOf(market, order),
    place,
    shownQty: order.shown,
    shownPrice: order.shown > 0 ? order.price : NO_PRICE,
  }
}

function groupOf(order: Order): number {
  if (order.isWaiting) return 5
  if (order.isZeroDisplay) return order.minQty > 0 ? 4 : 3
  return order.working === order.price ? 1 : 2
}
