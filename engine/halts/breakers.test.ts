// The circuit breakers against what the indexes really did.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import t from 'tap'
import { advance, bareEngine, must, TAPE } from '../../bench/bare-engine.js'
import {
  type BreakerLevels,
  CENT,
  type Day,
  DOLLAR,
  dayFromDate,
  FIRST_DAY,
  formatDay,
  formatPrice,
  type Price,
  type TapeMessage,
  timeAt,
} from '../index.js'
import { levelReached, sp500Levels } from './breakers.js'

const data = process.env.CURBSTONE_TEST_DATA
const real = { skip: !data && 'real data: set CURBSTONE_TEST_DATA' }

/** Every day from 1950 to 2023 with a low at or below level 1: its three levels, and the deepest that it reached. */
const BREAKER_DAYS = [
  '1987-10-19 262.91 245.95 226.16 3',
  '1987-10-26 230.84 215.95 198.58 1',
  '2000-04-14 1339.67 1253.24 1152.41 1',
  '2008-09-29 1128.34 1055.54 970.62 1',
  '2008-10-06 1022.28 956.33 879.38 1',
  '2008-10-09 915.99 856.90 787.95 1',
  '2008-10-10 846.23 791.63 727.94 1',
  '2008-10-15 928.15 868.27 798.41 1',
  '2008-10-22 888.20 830.89 764.04 1',
  '2008-11-20 750.12 701.72 645.26 1',
  '2008-12-01 833.50 779.73 716.99 1',
  '2010-05-06 1084.26 1014.31 932.70 1',
  '2020-03-09 2764.30 2585.96 2377.90 1',
  '2020-03-12 2549.48 2385.00 2193.10 1',
  '2020-03-16 2521.25 2358.59 2168.82 1',
  '2020-03-18 2352.15 2200.40 2023.35 1',
]

interface IndexDay {
  readonly day: Day
  readonly low: Price
  readonly close: Price
}

/** The files' values carry floating-point noise, so they are rounded to cents. */
function readIndex(file: string): IndexDay[] {
  const bytes = readFileSync(join(data ?? '', 'index', file))
  const [, ...rows] = String(file.endsWith('.gz') ? gunzipSync(bytes) : bytes)
    .trim()
    .split('\n')
  const points = (text: string | undefined) => Math.round(Number(text) * 100) * CENT
  return rows.map((row) => {
    const [date = '', , , low, close] = row.split(',')
    const [first = 0, second = 0, third = 0] = date.split(/[-/]/).map(Number)
    const day = date.includes('/') ? dayFromDate(third, first, second) : dayFromDate(first, second, third)
    return { day, low: points(low), close: points(close) }
  })
}

function describe(day: Day, levels: BreakerLevels, level: number): string {
  return [formatDay(day), ...levels.map(formatPrice), level].join(' ')
}

t.test('before the calendar begins, the levels give two days of 1987 and not the near misses', real, async (t) => {
  const days = readIndex('GSPC.csv.gz').filter(({ day }) => day >= dayFromDate(1949, 12, 30) && day < FIRST_DAY)
  const judged = days.slice(1).map(({ day, low }, before) => {
    const levels = sp500Levels(days[before]?.close ?? 0)
    return { day, low, levels, level: levelReached(levels, low) }
  })
  t.same(
    judged.filter(({ level }) => level > 0).map(({ day, levels, level }) => describe(day, levels, level)),
    BREAKER_DAYS.slice(0, 2),
  )
  const nearMisses = judged.filter(({ day }) => ['1988-01-08', '1997-10-27'].includes(formatDay(day)))
  t.same(
    nearMisses.map(({ low, levels, level }) => [formatPrice(low), formatPrice(levels[0]), level]),
    [
      ['242.95', '242.80', 0],
      ['876.73', '875.73', 0],
    ],
  )
})

t.test('from 1998, an engine that is sent every low and close halts on the other 14 days alone', real, async (t) => {
  const engine = bareEngine(timeAt(FIRST_DAY, 0))
  must(engine, { type: 'update_rule', by: 'system', id: 'sp500_breakers', from: FIRST_DAY })
  const send = (message: TapeMessage) => must(engine, { type: 'tape', port: TAPE, messages: [message] })
  const halted: string[] = []
  const withoutLevels: string[] = []
  for (const { day, low, close } of readIndex('GSPC.csv.gz').filter(({ day }) => day >= FIRST_DAY - 1)) {
    if (day >= FIRST_DAY) {
      advance(engine, timeAt(day, 11))
      send({ type: 'index', index: 'sp500', value: low })
      const market = engine.views.market()
      if (!market.levels) withoutLevels.push(formatDay(day))
      else if (market.halted) halted.push(describe(day, market.levels, market.levelReached))
    }
    send({ type: 'index_close', index: 'sp500', day, value: close })
  }
  t.same(halted, BREAKER_DAYS.slice(2))
  t.same(withoutLevels, [])
})

t.test('the DJIA falls are the ones that the NYSE published for the first two quarters of 2013', real, async (t) => {
  const [newYear, lastDay] = [dayFromDate(2013, 1, 1), dayFromDate(2013, 4, 5)]
  const days = readIndex('DJI.csv').filter(({ day }) => day >= dayFromDate(2012, 9, 1) && day <= lastDay)
  const engine = bareEngine(timeAt(newYear, 0))
  const fallsFrom = new Map<string, string>()
  let previousClose = 0
  for (const { day, close } of days) {
    if (day >= newYear) {
      advance(engine, timeAt(day, 11))
      const falls = `${engine.views.market().levels?.map((level) => (previousClose - level) / DOLLAR)}`
      if (!fallsFrom.has(falls)) fallsFrom.set(falls, formatDay(day))
    }
    must(engine, { type: 'tape', port: TAPE, messages: [{ type: 'index_close', index: 'djia', day, value: close }] })
    previousClose = close
  }
  t.same(Object.fromEntries(fallsFrom), { '1300,2650,3950': '2013-01-02', '1450,2900,4350': '2013-04-01' })
})
