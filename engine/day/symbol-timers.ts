// A symbol's timers follow from its state alone, and are set again after every change to it.
import { feedDueAt } from '../auctions/feed.js'
import { bandsDueAt, LIMIT_STATE_LIFE } from '../halts/limit-states.js'
import { isInLimitState } from '../halts/price-bands.js'
import type { Market } from '../state/market.js'
import type { Due, Listing } from '../symbols/listing.js'
import { NEVER, type Time } from '../units.js'

export function planTimers(market: Market, listing: Listing): void {
  const { due, today } = listing
  const auction = auctionDueAt(market, listing)
  if (auction !== due.auction) setTimer(market, listing, 'auction', auction)
  const feed = feedDueAt(market, listing)
  if (feed !== due.feed) setTimer(market, listing, 'feed', feed)
  if (!listing.info.listed) return
  setTimer(market, listing, 'bands', bandsDueAt(market, listing))
  setTimer(market, listing, 'limitState', isInLimitState(listing) ? today.limitSince + LIMIT_STATE_LIFE : NEVER)
}

export function setTimer(market: Market, listing: Listing, kind: keyof Due, at: Time): void {
  if (listing.due[kind] === at) return
  listing.due[kind] = at
  if (at !== NEVER) market.timers.add(at, kind, listing.index)
}

/** Its open, its close, or the end of its quote-only period. A listed symbol that is halted opens by its halt auction. */
function auctionDueAt({ session }: Market, { today, standing, info }: Listing): Time {
  const reopensAt = standing.reopening?.scheduledAt ?? NEVER
  if (!session || today.closed) return reopensAt
  const opens = !today.opened && !(info.listed && standing.haltState)
  return Math.min(reopensAt, opens ? session.open : session.close)
}
