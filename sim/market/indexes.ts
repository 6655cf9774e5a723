import {
  CENT,
  type Day,
  DOLLAR,
  dateOf,
  dayFromDate,
  INDEXES,
  type IndexName,
  type MarketView,
  type Price,
  type TapeMessage,
  type Time,
  type Views,
} from '../../engine/index.js'
import type { Dice } from './dice.js'
import { tradingDayBefore } from './sessions.js'
import { wander } from './wander.js'

const USUAL: Readonly<Record<IndexName, Price>> = { sp500: 1_630 * DOLLAR, djia: 15_100 * DOLLAR }
const VOLATILITY = 0.6
const DAILY_PULL = 0.01
/** The DJIA's levels are falls in points, so crash after crash would otherwise take them below zero. */
const LOWEST_CLOSE = 0.6

/** The S&P 500 and the DJIA, which move as one and take the symbols with them. */
export class Indexes {
  /** How far they are from their previous closes: -0.07 is 7% down. */
  move = 0
  private closes = { ...USUAL }
  private firstCloses = USUAL
  private updatedAt: Time = 0

  constructor(private readonly send: (messages: TapeMessage[]) => void) {}

  /** Takes up the day as the venue has it. `isNextDay` makes our last values the closes. */
  beginDay(views: Views, isNextDay: boolean): void {
    for (const index of isNextDay ? INDEXES : []) {
      const last = Math.max(this.valueOf(index), this.firstCloses[index] * LOWEST_CLOSE)
      this.closes[index] = toCents(last + (this.firstCloses[index] - last) * DAILY_PULL)
    }
    const { indexValue, breakerIndex, time } = this.ensureLevels(views)
    if (!isNextDay) this.firstCloses = { ...this.closes }
    this.move = indexValue > 0 ? indexValue / this.closes[breakerIndex] - 1 : 0
    this.updatedAt = time
  }

  drift(now: Time, dice: Dice): void {
    this.move = wander(this.move, VOLATILITY, now - this.updatedAt, dice)
    this.updatedAt = now
  }

  publish(views: Views): void {
    this.ensureLevels(views)
    this.send(INDEXES.map((index) => ({ type: 'index', index, value: this.valueOf(index) })))
  }

  /** The `move` at which an index has this value. */
  moveAt(index: IndexName, value: Price): number {
    return value / this.closes[index] - 1
  }

  private valueOf(index: IndexName): Price {
    return toCents(this.closes[index] * (1 + this.move))
  }

  /** Makes up the closes that the breakers lack. Those that the venue has, such as imported ones, are followed. */
  private ensureLevels(views: Views): MarketView {
    let market = views.market()
    const { breakerIndex: index, tradingDay } = market
    for (const before of market.levels ? [] : [tradingDay, startOfQuarter(tradingDay)]) {
      if (market.levels) break
      this.send([{ type: 'index_close', index, day: tradingDayBefore(views, before), value: this.closes[index] }])
      market = views.market()
    }
    if (!market.levels) return market
    // The views show only the levels: 7% below the close, or about 10 and 20%.
    const [first, second] = market.levels
    const close = toCents(index === 'sp500' ? first / 0.93 : 2 * first - second)
    if (Math.abs(close / this.closes[index] - 1) > 0.005) this.closes[index] = close
    return market
  }
}

function toCents(value: number): Price {
  return Math.max(1, Math.round(value / CENT)) * CENT
}

function startOfQuarter(day: Day): Day {
  const { year, month } = dateOf(day)
  return dayFromDate(year, month - ((month - 1) % 3), 1)
}
