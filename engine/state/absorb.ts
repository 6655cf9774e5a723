import { dayOf } from '../calendar/dates.js'
import { phaseAt } from '../day/day-state.js'
import type { Event } from '../events.js'
import { closeFirstRequests } from '../orders/submit.js'
import { readQuote } from '../protection/quote.js'
import type { Time } from '../units.js'
import type { Market } from './market.js'
import { remember } from './remember.js'

/** Rebuilds all but the book from one command's events, for a record that this release would have decided differently. */
export function absorb(market: Market, events: readonly Event[], time: Time): void {
  market.begin()
  if (!market.hasLostBook) loseBook(market)
  let firstNewId = Number.POSITIVE_INFINITY
  for (const event of events) {
    market.now = event.time
    market.seq = event.seq
    if (event.type === 'order' && event.terms) firstNewId = Math.min(firstNewId, event.orderId)
    remember(market, event)
    const listing = 'symbol' in event ? market.listingBySymbol.get(event.symbol) : undefined
    if (listing) readQuote(market, listing)
  }
  closeFirstRequests(market, firstNewId - market.orders.firstId)
  // The time of a reset is the old run's, and a tick may have stopped short of its own.
  const isLaterInSamePhase =
    time > market.now && dayOf(time) === market.day && phaseAt(market.calendar, time) === market.phase
  if (isLaterInSamePhase && !events.some(({ type }) => type === 'run')) market.now = time
}

function loseBook(market: Market): void {
  market.hasLostBook = true
  for (let row = 0; row < market.orders.count; row++) {
    if (!market.orders.isOpen(row)) continue
    const order = market.orders.at(row)
    order.place = 'none'
    order.shown = 0
  }
  for (const listing of market.active) {
    listing.clearBook()
    readQuote(market, listing)
  }
}
