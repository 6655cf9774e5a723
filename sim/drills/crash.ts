import { formatPrice, HOUR, MINUTE, SECOND, type Session, type Time, timeAt } from '../../engine/index.js'
import { refuse } from '../market/floor.js'
import { SHOWN_OF_LAST_HALT } from '../market/simulator.js'
import { type Drill, type DrillStep, firstChance, type Stage } from './drill.js'

type Level = 1 | 2 | 3

const FALL_SECONDS = 10
/** How far past the level the index lands. */
const OVERSHOOT = 0.001
const INDEX_NAMES = { sp500: 'S&P 500', djia: 'DJIA' }

function crash(level: Level, outcome: string): Drill {
  return {
    name: `crash_level_${level}`,
    description: `The index falls through circuit breaker level ${level}, and the market ${outcome}`,
    takes: [],
    plan(stage) {
      const { market, views } = stage
      if (market.fallsUntil > market.now) refuse('the index is already falling; try again once the market has halted')
      const { breakerIndex, levelReached } = views.market()
      const window = (session: Session): [Time, Time] => [session.open, lastHalt(breakerIndex, level, session) - MINUTE]
      // Each level acts once a day.
      return {
        symbol: null,
        startAt: firstChance(views, window, levelReached >= level),
        play: () => fall(stage, level),
      }
    },
  }
}

export const CRASHES = [crash(1, 'halts and reopens'), crash(2, 'halts and reopens'), crash(3, 'closes for the day')]

function fall({ market, views }: Stage, level: Level): DrillStep[] {
  market.indexes.publish(views)
  const { breakerIndex, levels, indexValue, time, tradingDay } = views.market()
  const value = levels?.[level - 1] ?? refuse("the breakers have no levels, since the simulator's tape is not taken")
  if (value <= 0) refuse(`after so many crashes, level ${level} is below zero; reset to another date`)
  const from = market.indexes.move
  const to = market.indexes.moveAt(breakerIndex, value) - OVERSHOOT
  // It gaps through the shallower levels at the very end, since any of them would halt the market first.
  const next = levels?.[views.market().levelReached] ?? value
  const brink = Math.min(from, market.indexes.moveAt(breakerIndex, next) + 2 * OVERSHOOT)
  const haltsAt = time + FALL_SECONDS * SECOND
  market.fallsUntil = haltsAt
  for (let second = 1; second <= FALL_SECONDS; second++) {
    market.agenda.plan(time + second * SECOND, () => {
      market.indexes.move = second === FALL_SECONDS ? to : from + ((brink - from) * second) / FALL_SECONDS
      market.indexes.publish(views)
      for (const stock of market.stocks) market.trade(stock, false)
      if (second === FALL_SECONDS) planReopening({ market, views })
    })
  }
  const length = breakerIndex === 'sp500' ? (level === 3 ? 0 : 15 * MINUTE) : djiaHalt(level, tradingDay, haltsAt)
  return [
    {
      at: time,
      what: `The ${INDEX_NAMES[breakerIndex]} starts to fall from ${formatPrice(indexValue)}, and prices with it`,
    },
    {
      at: haltsAt,
      what: `It passes level ${level} at ${formatPrice(value)}: the market halts${length ? '' : ' for the day'}`,
    },
    length
      ? { at: haltsAt + length, what: 'The market reopens, listed symbols by auction' }
      : { at: haltsAt + SHOWN_OF_LAST_HALT, what: 'A demo clock that is running skips to the next trading day' },
  ]
}

/** So that the auctions have orders, and the books are filled after them, however the clock gets there. */
function planReopening({ market, views }: Pick<Stage, 'market' | 'views'>): void {
  const { resumesAt } = views.market()
  if (resumesAt === 0) return
  for (const at of [resumesAt - SECOND, resumesAt]) market.agenda.plan(at, () => market.step(true))
}

/** After this, reaching the level halts nothing. */
function lastHalt(index: keyof typeof INDEX_NAMES, level: Level, { day, close }: Session): Time {
  if (index === 'sp500') return level === 3 ? close : close - 35 * MINUTE
  return level === 1 ? Math.min(close, timeAt(day, 14, 30)) : close
}

/** 0 is the rest of the day. */
function djiaHalt(level: Level, day: number, at: Time): Time {
  if (level === 1) return at < timeAt(day, 14) ? HOUR : 30 * MINUTE
  if (level === 3 || at >= timeAt(day, 14)) return 0
  return at < timeAt(day, 13) ? 2 * HOUR : HOUR
}
