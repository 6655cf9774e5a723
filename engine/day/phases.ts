// The market's own steps through a day: its phases, the day's end, and midnight.

import { dayOf, timeAt } from '../calendar/dates.js'
import { voidDeliveries } from '../delivery/deliveries.js'
import { monthOf } from '../fees/bill.js'
import { closeInvoices } from '../fees/invoicing.js'
import { endReopening, followHaltsOn } from '../halts/halts.js'
import { CANCELS_AT_ONCE, cancelOrder } from '../orders/cancel.js'
import { readQuote } from '../protection/quote.js'
import { closeRoute } from '../protection/routing.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { touch } from '../symbols/idle.js'
import type { Listing } from '../symbols/listing.js'
import type { Time } from '../units.js'
import { phaseAt } from './day-state.js'
import { settle } from './settle.js'

export function planDay(market: Market): void {
  const at = nextStepAt(market)
  if (at === market.dayDue) return
  market.dayDue = at
  market.timers.add(at, 'day', 0)
}

function nextStepAt(market: Market): Time {
  const { session, phase, now } = market
  if (hasOrdersToExpire(market)) return now
  if (session && phase !== 'closed') {
    return phase === 'pre_market' ? session.open : phase === 'regular' ? session.close : session.end
  }
  return session && now < session.preOpen ? session.preOpen : timeAt(market.day + 1, 0)
}

function hasOrdersToExpire(market: Market): boolean {
  return market.phase === 'closed' && market.expiredRows < market.orders.count
}

export function runDayTimer(market: Market): void {
  const day = dayOf(market.now)
  if (hasOrdersToExpire(market)) expireOrders(market)
  else if (day !== market.day) {
    if (monthOf(day) !== market.month) closeInvoices(market)
    record(market, { type: 'day', day, tradingDay: market.calendar.tradingDayFrom(day) })
    settleAll(market)
  } else {
    record(market, { type: 'phase', phase: phaseAt(market.calendar, market.now), tradingDay: market.tradingDay })
    if (market.phase === 'closed') endDay(market)
  }
}

/** For a change that can affect any symbol: a rule, a setting, self-help. Idle symbols have nothing to settle. */
export function settleAll(market: Market): void {
  for (const listing of market.activeListings()) {
    touch(market, listing)
    settle(market, listing)
  }
}

/** News, regulatory, operational and IPO halts last overnight. A quote-only period has nothing left to reopen. */
function endDay(market: Market): void {
  const listings = market.activeListings()
  for (const listing of listings) touch(market, listing)
  closeHolds(market)
  for (const halt of [...market.halts.values()]) {
    if (halt.reason === 'circuit_breaker' || halt.reason === 'luld_pause') record(market, { type: 'halt_lifted', halt })
  }
  for (const listing of listings) endReopening(market, listing)
  followHaltsOn(market, listings)
}

/** Open deliveries are void, and open routes count as unfilled. */
function closeHolds(market: Market): void {
  voidDeliveries(market, market.deliveries.values())
  for (const route of [...market.routes.values()]) closeRoute(market, route, 'expired', 0)
}

/** Nothing rests overnight. */
function expireOrders(market: Market): void {
  const listings = new Set<Listing>()
  for (let expired = 0; expired < CANCELS_AT_ONCE && hasOrdersToExpire(market); ) {
    const row = market.expiredRows++
    if (!market.orders.isOpen(row)) continue
    const order = market.orders.at(row)
    listings.add(order.listing)
    touch(market, order.listing)
    cancelOrder(market, order, 'expired', 'day_over')
    expired++
  }
  for (const listing of listings) readQuote(market, listing)
}
