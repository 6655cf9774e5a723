import t from 'tap'
import { advance, bareEngine, MONDAY, must, TRADER } from '../../bench/bare-engine.js'
import { DOLLAR, type Engine, type Event, formatClock, type OrderRequest, type Time, timeAt } from '../index.js'

const by = 'system'
const BID: OrderRequest = { symbol: 'OWN', side: 'buy', qty: 100, limitPrice: 20 * DOLLAR }

function venueAt(time: Time): Engine {
  const engine = bareEngine(time)
  must(engine, { type: 'add_symbol', by, symbol: 'OWN', listed: true, previousClose: 20 * DOLLAR })
  must(engine, { type: 'add_symbol', by, symbol: 'AWAY', previousClose: 30 * DOLLAR })
  return engine
}

function typesUntil(engine: Engine, time: Time): Event['type'][] {
  const types = new Set<Event['type']>()
  advance(engine, time, (events) => {
    for (const { type } of events) types.add(type)
  })
  return [...types].sort()
}

t.test('idle symbols make no events, yet have their bands and official prices', async (t) => {
  const engine = venueAt(timeAt(MONDAY, 7))
  t.same(typesUntil(engine, timeAt(MONDAY + 14, 12)), ['day', 'phase'])
  t.has(engine.views.symbol('OWN'), { officialOpen: 20 * DOLLAR, lowerBand: 19 * DOLLAR, upperBand: 21 * DOLLAR })
})

t.test('the first order publishes the bands, and the symbol is idle again the next day', async (t) => {
  const engine = venueAt(timeAt(MONDAY, 10))
  const [first] = must(engine, { type: 'submit', port: TRADER, order: BID })
  t.has(first, { type: 'bands', symbol: 'OWN', lower: 19 * DOLLAR, upper: 21 * DOLLAR })
  t.ok(typesUntil(engine, timeAt(MONDAY + 1, 0)).includes('session'))
  t.same(typesUntil(engine, timeAt(MONDAY + 2, 0)), ['day', 'phase'])
})

t.test('a refused order leaves a symbol idle', async (t) => {
  const engine = venueAt(timeAt(MONDAY, 10))
  const outcome = engine.apply({ type: 'submit', port: TRADER, order: { ...BID, timeInForce: 'opg' } })
  t.has(outcome, { ok: false, rejection: { code: 'auction_cutoff' } })
  t.same(typesUntil(engine, timeAt(MONDAY + 1, 0)), ['day', 'phase'])
})

t.test('the next event is never a feed update or midnight', async (t) => {
  const engine = venueAt(timeAt(MONDAY + 4, 9))
  const expireAt = timeAt(MONDAY + 4, 15, 57)
  must(engine, { type: 'submit', port: TRADER, order: { ...BID, timeInForce: 'gtd', expireAt } })
  const stops = Array.from({ length: 5 }, () => {
    advance(engine, engine.views.nextEventAt())
    return formatClock(engine.now)
  })
  t.same(stops, ['09:30:00', '15:57:00', '16:00:00', '17:00:00', '08:00:00'])
  t.equal(engine.now, timeAt(MONDAY + 7, 8))
})
