// What the start of a run, of a day and of a phase does to the state.

import { Calendar } from '../calendar/calendar.js'
import { dayOf } from '../calendar/dates.js'
import type { EventOf, Phase } from '../events.js'
import { beginBills, monthOf } from '../fees/bill.js'
import { DEFAULT_FEES, feesOn } from '../fees/schedule.js'
import { NO_ROW } from '../orders/order.js'
import { TermSwitches } from '../orders/term-switches.js'
import { readQuote } from '../protection/quote.js'
import { DatedRules, settlementCycle } from '../rules/dated-rules.js'
import { DEFAULT_SETTINGS } from '../rules/settings.js'
import { type Market, newIndexDay } from '../state/market.js'
import { setRoundLot, touch } from '../symbols/idle.js'
import { type Listing, newStanding, newToday, nothingDue } from '../symbols/listing.js'
import { Sales } from '../symbols/sales.js'
import { rollClose } from '../symbols/symbol-state.js'
import { type Day, HOUR, type Time } from '../units.js'
import { keepClosingSales } from './closes.js'

/** Longer than any review can be opened for. */
const MULTI_SYMBOL_EVENT_LIFE = 14 * 24 * HOUR

export function phaseAt(calendar: Calendar, time: Time): Phase {
  const session = calendar.session(dayOf(time))
  if (!session || time < session.preOpen || time >= session.end) return 'closed'
  if (time < session.open) return 'pre_market'
  return time < session.close ? 'regular' : 'post_market'
}

export function isDayOver(market: Market): boolean {
  return market.phase === 'closed' && market.session !== undefined && market.now >= market.session.end
}

/** Works out what follows from the date: the session, the rules in force, the terms on offer. */
export function readCalendar(market: Market): void {
  const { calendar, day, rules } = market
  market.session = calendar.session(day)
  market.tradingDay = calendar.tradingDayFrom(day)
  rules.readFor(market.tradingDay)
  market.feesToday = feesOn(market.fees, day)
  market.terms.readFor(market.tradingDay, rules.inForce)
  market.settlementDay = calendar.settlementDay(market.tradingDay, settlementCycle(rules.inForce))
  for (const listing of market.active) setRoundLot(market, listing)
}

export function enterPhase(market: Market, phase: Phase): void {
  market.phase = phase
  if (phase === 'post_market') {
    for (const { standing, today } of market.active) if (standing.haltState) today.closingHaltAt = standing.haltedAt
  }
  if (phase === 'closed') for (const listing of market.active) rollClose(market, listing)
}

export function beginDay(market: Market, day: Day): void {
  market.day = day
  market.orders.clear()
  market.trades.clear()
  market.expiredRows = 0
  market.rank = 0
  market.indexes = newIndexDay()
  for (const desk of market.directory.desks) {
    desk.firstRow = desk.lastRow = NO_ROW
    desk.hasTiedOrders = false
    desk.exposure = undefined
  }
  if (monthOf(day) !== market.month) beginBills(market)
  market.month = monthOf(day)
  for (const review of market.reviews.values()) if (review.status !== 'open') market.reviews.delete(review.id)
  market.multiSymbolEvents = market.multiSymbolEvents.filter(({ to }) => to > market.now - MULTI_SYMBOL_EVENT_LIFE)
  for (const listing of market.activeListings()) beginListingDay(market, listing)
  readCalendar(market)
}

function beginListingDay(market: Market, listing: Listing): void {
  touch(market, listing)
  keepClosingSales(listing)
  listing.today = newToday()
  listing.sales = new Sales()
  listing.quotes.clear()
  listing.mayCancelOnHalt = false
  listing.due = nothingDue()
  readQuote(market, listing)
  if (listing.standing.haltState) return
  listing.isActive = false
  market.active.delete(listing)
}

export function beginRun(market: Market, event: EventOf<'run'>): void {
  market.now = event.time
  market.runId = event.runId
  market.production = event.production
  market.clock = event.clock
  market.phase = event.phase
  market.firstTradeOfRun = market.trades.nextId
  market.timers.clear()
  market.selfHelp.clear()
  market.reviews.clear()
  market.openReviewByTrade.clear()
  market.multiSymbolEvents = []
  if (event.fresh) forgetSetUp(market)
  const day = dayOf(event.time)
  for (const listing of market.listings) {
    const { info, previousClose, awaitingIpo } = listing.standing
    const primaryOpenDay = event.phase === 'regular' && !awaitingIpo ? day : 0
    listing.standing = Object.assign(newStanding(info, previousClose, event.time), { awaitingIpo, primaryOpenDay })
  }
  for (const listing of market.active) listing.today = newToday()
  beginDay(market, day)
  beginBills(market)
  for (const desk of market.directory.desks) desk.dropMonths = []
  // Subscribers get new snapshots instead.
  market.lastTouched = undefined
}

function forgetSetUp(market: Market): void {
  market.listings.length = 0
  market.listingBySymbol.clear()
  market.active.clear()
  market.sortedSymbols = undefined
  market.calendar = new Calendar()
  market.rules = new DatedRules()
  market.terms = new TermSwitches()
  market.settings = DEFAULT_SETTINGS
  market.fees = DEFAULT_FEES
  market.notices = []
  market.drafts.clear()
  market.indexCloses = { sp500: new Map(), djia: new Map() }
}
