import t from 'tap'
import { DOLLAR, formatClock, MINUTE, SECOND } from '../../engine/index.js'
import { newYork, OPERATOR, TestFloor } from '../market/test-floor.js'
import { runDrill } from './drills.js'

t.setTimeout(240_000)

function drill(floor, name, fields = {}) {
  const surroundings = {
    latestTradeId: () => floor.latestTradeId,
    dropConnections: (mpid) => (mpid === 'USER' ? 2 : 0),
  }
  return runDrill(floor.simulator, surroundings, { name, ...fields }, { ...OPERATOR, note: 'practice' })
}

const timesOf = (events) => events.map(({ time }) => time)
const auctions = (floor, symbol, type) =>
  floor.seen('auction').filter((event) => event.symbol === symbol && event.auctionType === type && event.qty > 0)
const haltsFor = (floor, reason) => floor.seen('halt').filter(({ halt }) => halt.reason === reason)

function checkCrash(level) {
  return (t, floor, { steps }) => {
    t.match(floor.seen('breaker'), [{ level, time: steps[1].at }])
    t.equal(floor.seen('breaker').length, 1)
    t.equal(haltsFor(floor, 'circuit_breaker')[0].halt.endsAt, level === 3 ? 0 : steps[2].at)
    if (level < 3) t.same(timesOf(auctions(floor, 'ACME', 'halt')), [steps[2].at])
  }
}

/** Each checks that what a report foretold happened at the time foretold. */
const CHECKS = {
  opening_imbalance(t, floor, { symbol, steps }) {
    const { time, auction } = floor
      .seen('auction_update')
      .find((update) => update.symbol === symbol && update.auction.auctionType === 'open')
    t.equal(time, steps[1].at)
    t.ok(auction.referenceBuyQty > 3 * auction.referenceSellQty)
    t.same(timesOf(auctions(floor, symbol, 'open')), [steps[2].at])
    t.ok(auctions(floor, symbol, 'open')[0].price > auction.tieBreaker * 1.01)
  },
  ipo(t, floor, { symbol, steps }) {
    t.same(timesOf(auctions(floor, symbol, 'ipo')), [steps[1].at])
    t.ok(auctions(floor, symbol, 'ipo')[0].price > floor.views.symbol(symbol).issuePrice * 1.1)
  },
  news_halt(t, floor, { symbol, steps }) {
    t.match(haltsFor(floor, 'news'), [{ time: steps[0].at, halt: { symbol } }])
    t.same(timesOf(floor.seen('halt_lifted')), [steps[1].at])
    t.same(timesOf(auctions(floor, symbol, 'halt')), [steps[2].at])
  },
  limit_down(t, floor, { symbol, steps }) {
    t.match(
      floor.seen('limit_state').filter(({ state }) => state === 'limit_down'),
      [{ symbol, time: steps[0].at }],
    )
    t.same(timesOf(floor.seen('reopening').filter(({ reopening }) => reopening?.reason === 'luld_pause')), [
      steps[1].at,
    ])
    t.same(timesOf(auctions(floor, symbol, 'halt')), [steps[2].at])
  },
  crash_level_1: checkCrash(1),
  crash_level_2: checkCrash(2),
  crash_level_3: checkCrash(3),
  slow_delivery(t, floor, { symbol }) {
    const closed = floor
      .seen('delivery_closed')
      .filter(({ delivery, time }) => delivery.symbol === symbol && time > delivery.createdAt)
    const waits = closed.map(({ outcome, time, delivery }) => `${outcome} ${time - delivery.createdAt}`)
    t.same([...new Set(waits)].sort(), ['answered 400000', 'timeout 500000'])
  },
  busted_trade(t, floor, { symbol }) {
    t.match(floor.seen('bust'), [{ trade: { symbol, buy: { member: /^S/ }, sell: { member: /^S/ } } }])
  },
}

for (const [name, check] of Object.entries(CHECKS)) {
  for (const pace of ['jumping', 'running']) {
    t.test(`${name} does what it says twice, with the clock ${pace}, and the market recovers`, async (t) => {
      const floor = new TestFloor('2013-06-03 10:00', 1, pace === 'running' ? 20 : 0)
      const goTo = (time) => (pace === 'running' ? floor.runUntil(time) : floor.simulator.advanceTo(time))
      for (let run = 0; run < 2; run++) {
        floor.events = []
        const report = await drill(floor, name)
        t.match(floor.seen('audit').at(-1), {
          action: 'run_drill',
          by: 'admin',
          note: 'practice',
          details: { drill: name },
        })
        await goTo(report.steps.at(-1).at)
        check(t, floor, report)
        if (name === 'crash_level_3')
          await floor.simulator.advanceTo(
            floor.views.session(floor.views.market().tradingDay + (pace === 'running' ? 0 : 1)).open,
          )
        await goTo(floor.now + MINUTE)
        t.same(floor.idleSymbols(), [])
      }
      t.same(floor.refusals, [])
    })
  }
}

t.test('a locked or crossed market lasts 30 seconds, also twice, and also before the open', async (t) => {
  const floor = new TestFloor('2013-06-03 08:30')
  for (const state of ['locked', 'crossed', 'crossed', 'locked']) {
    const { steps, clockMovedFrom } = await drill(floor, `${state}-market`, { symbol: 'XYZ' })
    t.equal(clockMovedFrom, null)
    await t.rejects(drill(floor, 'locked_market', { symbol: 'XYZ' }), {
      code: 'invalid_state',
      detail: /in a drill until/,
    })
    await floor.simulator.advanceTo(steps[1].at - 1)
    t.equal(floor.views.quote('XYZ').quoteState, state)
    await floor.simulator.advanceTo(steps[1].at)
    t.equal(floor.views.quote('XYZ').quoteState, 'normal')
  }
})

t.test('the clock moves only when it must', async (t) => {
  const startOf = async (at, name) => {
    const floor = new TestFloor(at)
    const { clockMovedFrom, steps } = await drill(floor, name)
    t.equal(clockMovedFrom, steps[0].at === newYork(at) ? null : newYork(at))
    return steps[0].at
  }
  t.equal(await startOf('2013-06-03 09:00', 'opening_imbalance'), newYork('2013-06-03 09:00'))
  t.equal(await startOf('2013-06-07 09:29', 'opening_imbalance'), newYork('2013-06-10 09:27:30'))
  t.equal(await startOf('2013-06-03 09:31', 'limit_down'), newYork('2013-06-03 09:45'))
  t.equal(await startOf('2024-06-03 09:31', 'limit_down'), newYork('2024-06-03 09:31'))
  t.equal(await startOf('2024-06-03 15:55', 'limit_down'), newYork('2024-06-04 09:30'))
  t.equal(await startOf('2013-06-03 15:30', 'crash_level_1'), newYork('2013-06-04 09:30'))
  t.equal(await startOf('2013-06-03 15:30', 'crash_level_3'), newYork('2013-06-03 15:30'))
  t.equal(await startOf('2013-06-01 12:00', 'ipo'), newYork('2013-06-03 09:30'))
  t.equal(await startOf('2013-06-01 12:00', 'slow_delivery'), newYork('2013-06-03 08:00'))
})

t.test('the three levels follow each other in one day, under the DJIA rule too', async (t) => {
  for (const at of ['2013-06-03 10:00', '2010-05-06 10:00']) {
    const floor = new TestFloor(at)
    for (const level of [1, 2, 3]) {
      const { steps } = await drill(floor, `crash_level_${level}`)
      await t.rejects(drill(floor, 'crash_level_3'), { detail: /already falling/ })
      await floor.simulator.advanceTo(steps[1].at + SECOND)
      t.equal(floor.views.market().resumesAt, level === 3 ? 0 : steps[2].at, formatClock(steps[1].at))
    }
    t.same(
      floor.seen('breaker').map(({ level }) => level),
      [1, 2, 3],
    )
    t.ok(floor.now < newYork(at) + 240 * MINUTE)
    t.ok(floor.views.symbol('XYZ').lastPrice < 125 * DOLLAR, 'prices fall with the index')
  }
})

t.test('the DJIA can crash day after day', async (t) => {
  const floor = new TestFloor('2010-05-06 10:00')
  for (let day = 0; day < 6; day++) await floor.simulator.advanceTo((await drill(floor, 'crash_level_3')).steps[1].at)
  t.equal(floor.seen('breaker').filter(({ level }) => level === 3).length, 6)
})

t.test("a member's own latest trade is busted, and then the one before", async (t) => {
  const floor = new TestFloor()
  await t.rejects(drill(floor, 'busted_trade', { member: 'USER' }), { detail: /USER has no trade/ })
  const orders = [1, 2].map(
    () => floor.submit({ symbol: 'XYZ', side: 'buy', qty: 1, limitPrice: 137 * DOLLAR }).orderId,
  )
  const busted = () => orders.map((id) => floor.views.order(id).bustedQty)
  await drill(floor, 'busted_trade')
  t.same(busted(), [0, 0])
  await floor.simulator.advanceTo(floor.now + MINUTE)
  await drill(floor, 'busted_trade', { member: 'USER' })
  t.same(busted(), [0, 1])
  await drill(floor, 'busted_trade', { member: 'USER' })
  t.same(busted(), [1, 1])
})

t.test('a restart in the middle of a drill leaves nothing stuck', async (t) => {
  const floor = new TestFloor()
  await drill(floor, 'news_halt', { symbol: 'XYZ' })
  for (const name of ['limit_down', 'crossed_market', 'slow_delivery', 'ipo']) await drill(floor, name)
  floor.restart()
  await floor.runUntil(floor.now + 16 * MINUTE)
  t.same(floor.idleSymbols(), [])
  await drill(floor, 'news_halt', { symbol: 'XYZ' })
  floor.simulator.update({ running: false }, OPERATOR)
  t.equal(floor.views.symbol('XYZ').state, 'trading', 'nor does a stop')
})

t.test('a refusal says why, and changes nothing', async (t) => {
  const floor = new TestFloor()
  const refuses = async (name, fields, expected) => {
    const seq = floor.views.lastSeq()
    await t.rejects(drill(floor, name, fields), expected)
    t.equal(floor.views.lastSeq(), seq)
  }
  await refuses('fire', {}, { code: 'not_found', detail: /the drills are opening_imbalance, ipo/ })
  await refuses('ipo', { symbol: 'XYZ' }, { code: 'invalid_request', field: 'symbol' })
  await refuses('news_halt', { symbol: 'AAPL' }, { detail: /not a simulated symbol; use one of ACME/ })
  await refuses('opening_imbalance', { symbol: 'XYZ' }, { detail: /XYZ is listed elsewhere/ })
  await refuses('limit_down', { symbol: 'WDGT' }, { detail: /Tier 2/ })
  await refuses('dropped_connection', { member: 'NOPE' }, { field: 'member' })
  await refuses('dropped_connection', {}, { detail: /no socket is signed in/ })
  floor.apply({ type: 'switch_term', ...OPERATOR, term: 'order_delivery', enabled: false })
  await refuses('slow_delivery', {}, { detail: /order_delivery is switched off/ })
  floor.apply({ type: 'halt', ...OPERATOR, symbol: 'ACME' })
  await refuses('opening_imbalance', { symbol: 'ACME' }, { detail: /ACME is halted \(news\)/ })
  floor.apply({ type: 'halt', ...OPERATOR })
  await refuses('crash_level_1', {}, { detail: /whole market is halted/ })
  floor.apply({ type: 'reset', ...OPERATOR, at: newYork('2010-05-06 10:00') })
  floor.simulator.attend()
  await refuses('limit_down', {}, { detail: /no price bands on 2010-05-06/ })
  floor.apply({ type: 'set_clock', ...OPERATOR, rate: 'real' })
  await refuses('opening_imbalance', {}, { detail: /real clock cannot be moved/ })
  floor.simulator.update({ running: false }, OPERATOR)
  await refuses('ipo', {}, { detail: /simulator is stopped/ })
})
