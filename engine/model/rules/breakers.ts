// Rulebook section 10.2.
import { dateOf, dayFromDate, timeAt } from '../../calendar/dates.js'
import type { IndexName } from '../../halts/halt.js'
import { CENT, DOLLAR, HOUR, MINUTE, type Price, type Time } from '../../units.js'
import { inForce, tradingDay } from './dated-rules.js'
import { startHalt } from './halts.js'
import type { Market } from './market.js'
import { outcome } from './outcomes.js'
import { roundHalfUp, sum } from './ticks.js'

const REST_OF_DAY = Number.POSITIVE_INFINITY

export function breakerIndex(market: Market): IndexName {
  return inForce(market, 'luld') ? 'sp500' : 'djia'
}

export function keepClose(market: Market, index: IndexName, day: number, value: Price): void {
  const known = market.indexCloses.findIndex((close) => close.index === index && close.day === day)
  if (known >= 0) market.indexCloses.splice(known, 1)
  market.indexCloses.push({ index, day, value: roundHalfUp(value, CENT) })
}

/** The first day of the month before the quarter, and the first day of the quarter. */
export function monthBeforeQuarter(day: number): [from: number, to: number] {
  const { year, month } = dateOf(day)
  const first = month - ((month - 1) % 3)
  return [first === 1 ? dayFromDate(year - 1, 12, 1) : dayFromDate(year, first - 1, 1), dayFromDate(year, first, 1)]
}

/** Empty without the closes that the rule needs. */
export function breakerLevels(market: Market): Price[] {
  const index = breakerIndex(market)
  const closes = market.indexCloses.filter((close) => close.index === index)
  const yesterday = market.calendar.previousTradingDay(tradingDay(market))
  const previous = closes.find(({ day }) => day === yesterday)?.value
  if (previous === undefined) return []
  if (index === 'sp500') return [7, 13, 20].map((fall) => roundHalfUp((previous * (100 - fall)) / 100, CENT))
  const [from, to] = monthBeforeQuarter(tradingDay(market))
  const month = closes.filter(({ day }) => day >= from && day < to)
  if (month.length === 0) return []
  const average = sum(month, ({ value }) => value) / month.length
  return [10, 20, 30].map((fall) => previous - roundHalfUp((average * fall) / 100, 50 * DOLLAR))
}

function haltLength(market: Market, level: number): Time {
  const { now, day, session } = market
  if (level === 3) return REST_OF_DAY
  if (breakerIndex(market) === 'sp500') return session && now <= session.close - 35 * MINUTE ? 15 * MINUTE : 0
  if (level === 2) return now < timeAt(day, 13) ? 2 * HOUR : now < timeAt(day, 14) ? HOUR : REST_OF_DAY
  return now < timeAt(day, 14) ? HOUR : now < timeAt(day, 14, 30) ? 30 * MINUTE : 0
}

export function watchIndex(market: Market, index: IndexName, value: Price): void {
  if (market.phase !== 'regular' || index !== breakerIndex(market)) return
  const level = breakerLevels(market).filter((threshold) => value <= threshold).length
  if (level <= market.levelReached[index]) return
  market.levelReached[index] = level
  market.outcomes.push(outcome.breaker(level))
  const length = haltLength(market, level)
  if (length === 0) return
  const endsAt = length === REST_OF_DAY ? 0 : market.now + length
  startHalt(market, { stock: null, reason: 'circuit_breaker', source: 'venue', endsAt })
}
