// Orders that wait, unseen, for the open or for an auction.
import { arriveAgain } from '../book/arrival.js'
import { bestOf } from '../book/direction.js'
import { enqueue } from '../book/placement.js'
import type { Order } from '../orders/order.js'
import { recordStep } from '../orders/steps.js'
import { LATE_LIMIT } from '../orders/vocabulary.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import type { Price } from '../units.js'
import { isLateForOpen } from './cutoffs.js'

/** Sets an arriving order aside if it cannot work yet. */
export function waitIfNeeded(market: Market, order: Order): boolean {
  const { listing } = order
  if (!mustWait(listing, order)) return false
  const isLate = order.has(LATE_LIMIT) || isLateForOpen(market, listing, order, order.modifiers)
  order.place = isLate ? 'waiting_late' : 'waiting'
  order.rank = ++market.rank
  order.working = quotedPrice(listing, order.isBuy)
  enqueue(market, order)
  const awaits = order.timeInForce === 'rho' && !listing.today.opened ? 'awaits_open' : 'awaits_auction'
  recordStep(market, order, 'waiting', isLate ? 'late_order' : awaits, order.free, order.limitPrice)
  return true
}

function mustWait({ today, standing }: Listing, { timeInForce }: Order): boolean {
  if (timeInForce === 'opg' || timeInForce === 'cls' || standing.haltState) return true
  return timeInForce === 'rho' && !today.opened
}

/** The limit orders that have nothing more to wait for arrive, in time order. */
export function releaseWaiting(market: Market, listing: Listing): void {
  if (listing.waiting.isEmpty) return
  const released = listing.waiting.list(market.orders).filter((order) => !mustWait(listing, order))
  arriveAgain(market, released, 'released')
}

/** A late buy is priced no higher than the highest bid that we have quoted since it arrived. */
export function followLateOrders(market: Market, listing: Listing): void {
  const bid = quotedPrice(listing, true)
  const offer = quotedPrice(listing, false)
  if (bid === listing.lateBid && offer === listing.lateOffer) return
  listing.lateBid = bid
  listing.lateOffer = offer
  for (const row of listing.late) {
    const order = market.orders.at(row)
    order.working = bestOf(order.isBuy, order.working, order.isBuy ? bid : offer)
  }
}

/** Our own price, or the away one when we have none. */
function quotedPrice({ quote }: Listing, bid: boolean): Price {
  return (bid ? quote.ownBid : quote.ownOffer) || quote.awayPrice(bid)
}
