import t from 'tap'
import { DOLLAR, formatClock, formatDay, HOUR, MINUTE, SECOND } from '../../engine/index.js'
import { COMPANIES } from './companies.js'
import { newYork, OPERATOR, TestFloor } from './test-floor.js'

t.setTimeout(240_000)

const kinds = (events, kindOf) => [...new Set(events.map(kindOf))].sort()
const deepest = (floor) =>
  Math.max(
    ...COMPANIES.map(({ info }) => {
      const { bids, asks } = floor.views.queue(info.symbol)
      return bids.length + asks.length
    }),
  )

t.test('the same seed gives the same events, however the clock is advanced, and another seed others', async (t) => {
  const story = async (seed, stride) => {
    const floor = new TestFloor('2013-06-03 10:00', seed)
    const end = floor.now + MINUTE
    while (floor.now < end) await floor.simulator.advanceTo(Math.min(end, floor.now + stride))
    return JSON.stringify(floor.seen('trade'))
  }
  const first = await story(7, MINUTE)
  t.ok(JSON.parse(first).length > 50)
  t.ok(first === (await story(7, 333_333)))
  t.ok(first !== (await story(8, MINUTE)))
})

t.test('in a day every participant does its part, nothing is refused, and the books stay small', async (t) => {
  const floor = new TestFloor('2013-06-03 07:00', 1, 20)
  let depth = 0
  while (floor.now < newYork('2013-06-04 08:00')) {
    await floor.runUntil(floor.now + 10 * MINUTE)
    depth = Math.max(depth, deepest(floor))
    if (floor.views.market().phase === 'regular') t.same(floor.idleSymbols(), [], formatClock(floor.now))
  }
  t.same(floor.refusals, [])
  t.ok(depth < 45, `at most ${depth} orders in a symbol`)
  t.ok(floor.now < newYork('2013-06-04 08:10'), 'the clock skips the night')
  const trades = floor.seen('trade').map(({ trade }) => trade)
  t.same(
    kinds(trades, ({ kind }) => kind),
    ['close', 'continuous', 'open', 'routed'],
  )
  t.same(
    kinds(trades.flatMap(({ buy, sell }) => [buy, sell]).filter(Boolean), ({ member }) => member),
    [...['SAUC', 'SDLV', 'SINV', 'SMMA', 'SMMB', 'STKR']],
  )
  t.equal(kinds(trades, ({ symbol }) => symbol).length, COMPANIES.length)
  t.same(
    kinds(floor.seen('route_closed'), ({ outcome }) => outcome),
    ['answered'],
  )
  t.equal(floor.seen('route_closed').length, floor.seen('route').length)
  t.same(
    kinds(floor.seen('delivery_closed'), ({ outcome }) => outcome),
    ['answered'],
  )
  t.same(
    kinds(floor.seen('away_quote'), ({ quote }) => quote.venue),
    ['LAKE', 'NORTH', 'WEST'],
  )
  t.same(
    kinds(floor.seen('index'), ({ index }) => index),
    ['djia', 'sp500'],
  )
  t.equal(
    floor.seen('away_print').filter(({ primary }) => primary).length,
    6,
    'one opening for each symbol listed elsewhere',
  )
  t.same(
    kinds(floor.seen('tape_bands'), ({ symbol }) => symbol),
    ['CDRB', 'INDX', 'KSTL', 'MRDN', 'XYZ'],
  )
  t.ok(
    floor.seen('order').some(({ step }) => step === 'refreshed'),
    'a reserve order refreshes',
  )
  t.ok(
    trades.some(({ price }) => price > DOLLAR && price % 10_000 !== 0),
    'a midpoint order trades',
  )
  t.same([floor.seen('halt'), floor.seen('reopening')], [[], []])
  t.ok(floor.views.market().levels, 'the next day has its breaker levels')
})

t.test('markets lock and cross now and then, and the first symbol always fills a small order at once', async (t) => {
  const floor = new TestFloor()
  const limitPrice = 138 * DOLLAR
  const states = new Map()
  let unfilled = 0
  for (let second = 0; second < 1_800; second++) {
    await floor.simulator.advanceTo(floor.now + SECOND)
    for (const { info } of COMPANIES) {
      const { quoteState } = floor.views.quote(info.symbol)
      states.set(quoteState, (states.get(quoteState) ?? 0) + 1)
    }
    if (second % 10 === 0)
      unfilled += 100 - floor.submit({ symbol: 'XYZ', side: 'buy', qty: 100, limitPrice }).atOnce.filledQty
  }
  t.equal(unfilled, 0)
  t.same([...states.keys()].sort(), ['crossed', 'locked', 'normal'])
  t.ok(states.get('normal') > 0.98 * 1_800 * COMPANIES.length, JSON.stringify([...states]))
})

t.test('a long jump is not simulated, and lands in a full market', async (t) => {
  const floor = new TestFloor()
  floor.events = []
  await floor.simulator.advanceTo(newYork('2013-06-20 14:00'))
  t.same(
    kinds(floor.seen('trade'), ({ time }) => time),
    [floor.now],
  )
  t.same(floor.idleSymbols(), [])
  await floor.simulator.advanceTo(newYork('2013-06-20 20:00'))
  await floor.simulator.skipClosedHours()
  t.equal(floor.views.market().phase, 'closed', 'a manual clock never skips')
})

t.test('it trades after a reset to any date, with breaker levels and the terms of that date', async (t) => {
  const floor = new TestFloor()
  floor.apply({ type: 'switch_term', ...OPERATOR, term: 'peg', enabled: false })
  for (const at of [
    '1998-01-02 09:31',
    '2010-05-06 14:30',
    '2026-03-02 15:50',
    '2013-07-03 12:50',
    '2199-12-30 12:00',
  ]) {
    floor.apply({ type: 'reset', ...OPERATOR, at: newYork(at) })
    floor.events = []
    floor.simulator.attend()
    await floor.simulator.advanceTo(floor.now + MINUTE)
    const { levels, indexValue } = floor.views.market()
    t.ok(levels[0] < indexValue * 0.95 && levels[0] > indexValue * 0.85, at)
    t.same(floor.idleSymbols(), [])
  }
  t.same(floor.refusals, [])
})

t.test("it follows index closes that the venue has, and leaves the user's symbols and orders alone", async (t) => {
  const floor = new TestFloor()
  floor.apply({ type: 'reset', ...OPERATOR, at: newYork('2013-06-03 10:00'), fresh: true })
  floor.simulator.attend()
  t.equal(floor.simulator.market, undefined, 'a fresh reset stops it')
  floor.restart()
  t.equal(floor.simulator.market, undefined)

  const day = floor.views.market().tradingDay - 3
  floor.apply({ type: 'import', ...OPERATOR, kind: 'index', rows: [{ index: 'sp500', day, value: 5_000 * DOLLAR }] })
  floor.apply({ type: 'add_symbol', ...OPERATOR, symbol: 'XYZ', previousClose: 10 * DOLLAR })
  floor.simulator.update({ running: true }, OPERATOR)
  const { orderId } = floor.submit({ symbol: 'ACME', side: 'buy', qty: 100, limitPrice: DOLLAR })
  await floor.simulator.advanceTo(floor.now + MINUTE)
  t.equal(floor.simulator.market.stocks.length, COMPANIES.length - 1)
  t.same([floor.views.book('XYZ'), floor.views.awayQuotes('XYZ')], [{ bids: [], asks: [] }, []])
  t.equal(floor.views.market().levels[0], 4_650 * DOLLAR)
  t.ok(Math.abs(floor.views.market().indexValue - 5_000 * DOLLAR) < 50 * DOLLAR)

  floor.simulator.update({ running: false }, OPERATOR)
  t.same(
    floor.views.queue('ACME').bids.map(({ order }) => order.id),
    [orderId],
  )
  t.has(floor.views.quote('ACME'), { protectedOffer: 0 })
  t.throws(() => floor.simulator.update({ seed: -1 }, OPERATOR), { code: 'invalid_request', field: 'seed' })
  t.same(floor.refusals, [])
})

t.test('it outlasts a user who buys all there is, and an operator who halts', async (t) => {
  const floor = new TestFloor()
  for (const symbol of ['ACME', 'KSTL', 'PNYM'])
    floor.submit({ symbol, side: 'buy', qty: 2_000_000, limitPrice: 400 * DOLLAR })
  const { haltId } = floor.apply({ type: 'halt', ...OPERATOR, symbol: 'HLCN' }).value
  await floor.runUntil(floor.now + 3 * MINUTE)
  t.ok(floor.seen('reopening').some(({ symbol, reopening }) => symbol === 'ACME' && reopening?.reason === 'luld_pause'))
  floor.apply({ type: 'lift_halt', ...OPERATOR, haltId })
  await floor.runUntil(floor.now + 8 * MINUTE)
  floor.apply({ type: 'cancel_all', port: floor.userPort })
  await floor.runUntil(floor.now + 12 * MINUTE)
  t.ok(floor.seen('auction').some(({ symbol, qty }) => symbol === 'HLCN' && qty > 0))
  t.same(floor.idleSymbols(), [])
  t.same([floor.views.routes(), floor.views.deliveries()], [[], []])
  t.ok(deepest(floor) < 45)
  t.same(floor.refusals, [])
})

t.test('on a very fast clock it thins out, and prices stay plausible for months', async (t) => {
  const floor = new TestFloor('2013-06-03 10:00', 1, 86_400)
  await floor.runUntil(floor.now + 60 * 24 * HOUR)
  t.ok(
    floor.events.length < 60 * 5_000,
    `${floor.events.length} events until ${formatDay(floor.views.market().tradingDay)}`,
  )
  for (const { info, price } of COMPANIES) {
    const ratio = floor.views.symbol(info.symbol).lastPrice / price
    t.ok(ratio > 0.5 && ratio < 2, info.symbol)
  }
  t.same(floor.refusals, [])
})
