// What goes out every few seconds: auction updates, and price indications through a halt under the DJIA rule.
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import type { Listing } from '../symbols/listing.js'
import { MILLISECOND, NEVER, NO_PRICE, type Time } from '../units.js'
import { indicativePrice, nextCall, viewOf } from './call.js'
import { cutoffAt } from './cutoffs.js'

export function feedDueAt(market: Market, listing: Listing): Time {
  if (!listing.info.listed && market.marketHalts.length === 0) return NEVER
  return Math.min(updateDueAt(market, listing), sampleDueAt(market, listing), indicationDueAt(market, listing))
}

export function runFeed(market: Market, listing: Listing): void {
  const { now } = market
  const { symbol, today, standing } = listing
  const call = nextCall(market, listing)
  if (call && updateDueAt(market, listing) <= now) {
    record(market, { type: 'auction_update', symbol, auction: viewOf(market, listing, call) })
  }
  if (standing.reopening && sampleDueAt(market, listing) <= now) {
    today.sampledFor = standing.reopening.scheduledAt
    today.sampledPrice = call ? indicativePrice(call) : NO_PRICE
  }
  if (indicationDueAt(market, listing) <= now) {
    const bid = listing.bids.displayed.best?.price ?? NO_PRICE
    const offer = listing.asks.displayed.best?.price ?? NO_PRICE
    const indicative = call ? indicativePrice(call) : NO_PRICE
    record(market, { type: 'indication', symbol, lastPrice: listing.lastSale, bid, offer, indicativePrice: indicative })
  }
}

/** From the cut-off, or through the quote-only period. An auction with no orders publishes nothing. */
function updateDueAt(market: Market, listing: Listing): Time {
  const { today, standing } = listing
  if (!listing.info.listed || !listing.hasOrders || standing.haltState === 'halted') return NEVER
  const from =
    standing.reopening?.startedAt ?? (today.closed ? NEVER : cutoffAt(market, today.opened ? 'close' : 'open'))
  return nextBeat(market, from, today.auctionUpdatedAt)
}

/** The indicative price is noted shortly before a reopening, to tell whether it is still moving. */
function sampleDueAt({ settings }: Market, { standing: { reopening }, today }: Listing): Time {
  if (!reopening || today.sampledFor === reopening.scheduledAt) return NEVER
  return reopening.scheduledAt - settings.extension_window_ms * MILLISECOND
}

function indicationDueAt(market: Market, listing: Listing): Time {
  if (!listing.info.djiaComponent) return NEVER
  // None goes out once trading is halted for the rest of the day (SR-NSX-2013-04).
  if (market.marketHalts.some(({ breaker, endsAt }) => breaker && endsAt === 0)) return NEVER
  const halt = market.marketHalts.find(({ breaker, endsAt }) => breaker?.index === 'djia' && endsAt !== 0)
  return halt ? nextBeat(market, halt.startedAt, listing.today.indicatedAt) : NEVER
}

/** The first beat from `from` on that is not in the past and has not gone out. */
function nextBeat({ now, settings }: Market, from: Time, lastAt: Time): Time {
  const earliest = Math.max(now, lastAt + 1)
  if (from >= earliest) return from
  const interval = settings.auction_feed_interval_ms * MILLISECOND
  return from + Math.ceil((earliest - from) / interval) * interval
}
