// Market-wide circuit breakers (SR-NSX-2013-04).

import type { Session } from '../calendar/calendar.js'
import { dateOf, dayFromDate, timeAt } from '../calendar/dates.js'
import type { Fact } from '../events.js'
import { checkAmount, checkOneOf } from '../orders/checks.js'
import { divideHalfUp } from '../prices.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { CENT, type Day, DOLLAR, HOUR, MINUTE, NEVER, type Price, type Time } from '../units.js'
import { type BreakerLevels, INDEXES, type IndexName } from './halt.js'
import { imposeHalt } from './halts.js'

const REST_OF_DAY = NEVER
const NO_HALT = 0

/** 7, 13 and 20% below the previous close, to the nearest 0.01. */
export function sp500Levels(previousClose: Price): BreakerLevels {
  const level = (percent: bigint) => divideHalfUp(BigInt(previousClose) * (100n - percent), 100n, CENT)
  return [level(7n), level(13n), level(20n)]
}

/** The falls in points: 10, 20 and 30% of the average close, each rounded to the nearest 50. */
export function djiaFalls(closes: readonly Price[]): BreakerLevels {
  const sum = closes.reduce((total, close) => total + BigInt(close), 0n)
  const fall = (percent: bigint) => divideHalfUp(sum * percent, BigInt(closes.length) * 100n, 50 * DOLLAR)
  return [fall(10n), fall(20n), fall(30n)]
}

/** The deepest level that a value has reached, or 0. */
export function levelReached(levels: BreakerLevels, value: Price): number {
  return levels.findLastIndex((level) => value <= level) + 1
}

export function breakerIndex(market: Market): IndexName {
  return market.rules.inForce.sp500_breakers ? 'sp500' : 'djia'
}

/** Without the closes that the rule needs, there are none. */
export function breakerLevels(market: Market): BreakerLevels | null {
  const index = breakerIndex(market)
  const closes = market.indexCloses[index]
  const previousClose = closes.get(market.calendar.previousTradingDay(market.tradingDay))
  if (previousClose === undefined) return null
  if (index === 'sp500') return sp500Levels(previousClose)
  const month = closesBeforeQuarter(closes, market.tradingDay)
  if (month.length === 0) return null
  const [first, second, third] = djiaFalls(month)
  return [previousClose - first, previousClose - second, previousClose - third]
}

function closesBeforeQuarter(closes: ReadonlyMap<Day, Price>, today: Day): Price[] {
  const { year, month } = dateOf(today)
  const last = dayFromDate(year, month - ((month - 1) % 3), 1) - 1
  return Array.from({ length: dateOf(last).day }, (_, back) => closes.get(last - back) ?? []).flat()
}

/** Closes are rounded to 0.01. */
export function checkIndexClose({ index, day, value }: { index: IndexName; day: Day; value: Price }): Fact {
  checkOneOf(index, INDEXES, 'index')
  checkAmount(value, 'value')
  return { type: 'index_close', index, day, value: divideHalfUp(BigInt(value), 1n, CENT) }
}

/** Each level acts once a day, and a value that passes several acts as the deepest. */
export function takeIndexValue(market: Market, index: IndexName, value: Price): void {
  record(market, { type: 'index', index, value })
  const { session, now } = market
  const levels = index === breakerIndex(market) && market.phase === 'regular' ? breakerLevels(market) : null
  if (!levels || !session) return
  const level = levelReached(levels, value)
  if (level <= market.indexes[index].level) return
  record(market, { type: 'breaker', index, level, value })
  const length = index === 'sp500' ? sp500Halt(level, session, now) : djiaHalt(level, session, now)
  if (length === NO_HALT) return
  const endsAt = length === REST_OF_DAY ? 0 : now + length
  imposeHalt(market, { symbol: null, reason: 'circuit_breaker', source: 'venue', endsAt, breaker: { index, level } })
}

function sp500Halt(level: number, { close }: Session, now: Time): number {
  if (level === 3) return REST_OF_DAY
  return now <= close - 35 * MINUTE ? 15 * MINUTE : NO_HALT
}

function djiaHalt(level: number, { day }: Session, now: Time): number {
  const before = (hour: number, minute = 0) => now < timeAt(day, hour, minute)
  if (level === 1) return before(14) ? HOUR : before(14, 30) ? 30 * MINUTE : NO_HALT
  if (level === 2 && before(14)) return before(13) ? 2 * HOUR : HOUR
  return REST_OF_DAY
}
