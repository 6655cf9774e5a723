// The start of the venue, a sandbox's reset, and a restart that has lost the book.

import { Calendar } from '../calendar/calendar.js'
import { dayOf, FIRST_DAY, formatDay, LAST_DAY } from '../calendar/dates.js'
import type { ClockRate, CommandOf, ResultOf } from '../commands.js'
import { voidDeliveries } from '../delivery/deliveries.js'
import { closeInvoices } from '../fees/invoicing.js'
import { imposeHalt, planHaltEnd } from '../halts/halts.js'
import { CANCELS_AT_ONCE, cancelEach, cancelOrder, isCancelable } from '../orders/cancel.js'
import { openOrdersOfAll } from '../orders/open-orders.js'
import type { Order } from '../orders/order.js'
import type { CancelReason } from '../orders/vocabulary.js'
import { readQuote } from '../protection/quote.js'
import { closeRoute } from '../protection/routing.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { touch } from '../symbols/idle.js'
import { nothingDue } from '../symbols/listing.js'
import { HOUR, NEVER, type Time } from '../units.js'
import { phaseAt } from './day-state.js'
import { planDay, settleAll } from './phases.js'

const MAX_CLOCK_RATE = 100_000

export function found(market: Market, { production, clock }: CommandOf<'found'>, time: Time): void {
  if (market.runId !== 0) reject('invalid_state', 'this venue has already been founded')
  checkTime(time, 'at')
  checkRate(clock)
  startRun(market, time, { fresh: true, production, clock })
}

export function prepareReset(market: Market, { at }: CommandOf<'prepare_reset'>): ResultOf<'prepare_reset'> {
  requireSandbox(market)
  checkTime(at, 'at')
  const open = openOrdersOfAll(market, market.directory.desks, CANCELS_AT_ONCE + 1, isCancelable)
  return { more: open.length > CANCELS_AT_ONCE && cancelEach(market, open, 'reset', 'reset').more }
}

export function reset(market: Market, { at, fresh = false }: CommandOf<'reset'>): ResultOf<'reset'> {
  requireSandbox(market)
  checkTime(at, 'at')
  cancelEverything(market, 'reset')
  for (const route of [...market.routes.values()]) closeRoute(market, route, 'expired', 0)
  for (const halt of [...market.halts.values()]) record(market, { type: 'halt_lifted', halt })
  closeInvoices(market)
  const clock = fresh ? 0 : market.clock === 'real' ? 1 : market.clock
  startRun(market, at, { fresh, production: false, clock })
  if (fresh) restoreMemberFlags(market)
  for (const { symbol, standing } of market.listings) {
    if (standing.awaitingIpo) imposeHalt(market, { symbol, reason: 'ipo', source: 'venue' })
  }
  return { runId: market.runId }
}

export function setClock(market: Market, { rate, to }: CommandOf<'set_clock'>): void {
  if (rate !== undefined) checkRate(rate)
  if (rate !== 'real' || to !== undefined) requireSandbox(market)
  if (to !== undefined) {
    checkTime(to, 'to')
    if (to < market.now)
      reject('invalid_dates', 'the clock never goes backwards; to start again at an earlier time, reset', 'to')
  }
  if (rate !== undefined && rate !== market.clock) record(market, { type: 'clock', rate })
}

/** Events say what every order has done, but not where it stood in the book. Routes stay open: they are never guessed at. */
export function restart(market: Market): ResultOf<'restart'> {
  market.hasLostBook = false
  market.timers.clear()
  market.dayDue = NEVER
  for (const listing of market.listings) listing.due = nothingDue()
  const canceled = cancelEverything(market, 'restart')
  record(market, { type: 'restart', canceled })
  for (const halt of market.halts.values()) planHaltEnd(market, halt)
  settleAll(market)
  planDay(market)
  return { canceled }
}

function startRun(market: Market, at: Time, run: { fresh: boolean; production: boolean; clock: ClockRate }): void {
  const calendar = run.fresh ? new Calendar() : market.calendar
  market.now = at
  const tradingDay = calendar.tradingDayFrom(dayOf(at))
  record(market, { type: 'run', runId: market.runId + 1, ...run, tradingDay, phase: phaseAt(calendar, at) })
  market.dayDue = NEVER
  planDay(market)
}

function cancelEverything(market: Market, reason: CancelReason & ('reset' | 'restart')): number {
  const open: Order[] = []
  for (let row = 0; row < market.orders.count; row++) if (market.orders.isOpen(row)) open.push(market.orders.at(row))
  for (const listing of market.active) touch(market, listing)
  for (const order of open) cancelOrder(market, order, reason, reason)
  voidDeliveries(market, market.deliveries.values())
  for (const listing of market.active) readQuote(market, listing)
  return open.length
}

function restoreMemberFlags(market: Market): void {
  for (const { member } of market.directory.desks) {
    const flags = { orderDelivery: false, qipMarketMaker: false, affiliate: false }
    const restored = { ...member, ...flags, brokers: [], limits: null, killed: false }
    if (JSON.stringify(restored) !== JSON.stringify(member)) record(market, { type: 'member', member: restored })
  }
}

function requireSandbox(market: Market): void {
  if (market.production) reject('forbidden', 'a production venue follows the wall clock, and cannot be reset')
}

function checkTime(time: Time, field: string): void {
  // Far outside the calendar, even finding the date would fail.
  const roughly = time / (24 * HOUR)
  const isNear = Number.isSafeInteger(time) && roughly >= FIRST_DAY && roughly <= LAST_DAY + 2
  if (!isNear || dayOf(time) < FIRST_DAY || dayOf(time) > LAST_DAY) {
    reject(
      'invalid_dates',
      `${field} must be from ${formatDay(FIRST_DAY)} to ${formatDay(LAST_DAY)}, the days of the calendar`,
      field,
    )
  }
}

function checkRate(rate: ClockRate): void {
  if (rate !== 'real' && !(rate >= 0 && rate <= MAX_CLOCK_RATE)) {
    reject('invalid_request', `rate must be from 0 (manual) to ${MAX_CLOCK_RATE}`, 'rate')
  }
}
