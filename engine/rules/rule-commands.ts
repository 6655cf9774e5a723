// Operators' commands about settings, self-help and closures. One that alters today applies at once.

import { Calendar } from '../calendar/calendar.js'
import { dayOf, FIRST_DAY, formatClock, formatDay, LAST_DAY } from '../calendar/dates.js'
import type { CommandOf } from '../commands.js'
import { planDay, settleAll } from '../day/phases.js'
import { replanTimedHalts } from '../halts/halts.js'
import { checkVenue } from '../protection/tape.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { type Day, HOUR } from '../units.js'
import { checkSettings } from './settings.js'

export function updateSettings(market: Market, { settings }: CommandOf<'update_settings'>): void {
  checkSettings(settings)
  record(market, { type: 'settings', settings: { ...market.settings, ...settings } })
  replanTimedHalts(market)
  settleAll(market)
}

export function selfHelp(market: Market, { venue, declared }: CommandOf<'self_help'>): void {
  checkVenue(venue)
  if (market.selfHelp.has(venue) === declared) return
  record(market, { type: 'self_help', venue, declared })
  settleAll(market)
}

export function addClosure(market: Market, { day, closeAt = 0, reason = '' }: CommandOf<'add_closure'>): void {
  const usual = checkAhead(market, day)
  if (closeAt !== 0 && !(closeAt >= usual.open + HOUR && closeAt < usual.close && dayOf(closeAt) === day)) {
    const range = `from ${formatClock(usual.open + HOUR)} to before ${formatClock(usual.close)}`
    reject('invalid_dates', `an early close on ${formatDay(day)} must be ${range} New York time`, 'close_at')
  }
  record(market, { type: 'closure', day, closure: { closeAt, reason } })
  replan(market)
}

export function removeClosure(market: Market, { day }: CommandOf<'remove_closure'>): void {
  if (!market.calendar.closures.has(day)) reject('not_found', `no operator has added a closure on ${formatDay(day)}`)
  checkAhead(market, day)
  record(market, { type: 'closure', day, closure: null })
  replan(market)
}

/** The day's usual session, which must not have begun. */
function checkAhead(market: Market, day: Day): { open: number; close: number } {
  const usual = Number.isInteger(day) && day >= FIRST_DAY && day <= LAST_DAY ? new Calendar().session(day) : undefined
  if (!usual) return reject('invalid_dates', `${formatDay(day)} is not a trading day of the calendar`, 'date')
  if (market.now >= usual.preOpen) {
    reject(
      'invalid_dates',
      `the session of ${formatDay(day)} has begun or is over; to stop trading now, halt the market`,
      'date',
    )
  }
  return usual
}

function replan(market: Market): void {
  planDay(market)
  settleAll(market)
}
