// Three days and a reset of random trading, projected a few batches at a time and also rebuilt in one transaction.
// Every read of both must equal what the engine said, filtered in the obvious way.
import { isDeepStrictEqual } from 'node:util'
import t from 'tap'
import {
  dayFromDate,
  dayOf,
  HOUR,
  isEligible,
  leavesQty,
  MINUTE,
  orderAfter,
  SECOND,
  timeAt,
} from '../../engine/index.js'
import { RandomTrading } from './random-trading.js'
import { MONDAY, RecordedVenue } from './recorded-venue.js'
import { onBothDatabases } from './test-databases.js'

const SEED = Number(process.env.SEED ?? 20130603)
const WINTER_DAY = dayFromDate(2013, 1, 15)

onBothDatabases(t, async (t, create) => {
  const venue = new RecordedVenue(timeAt(MONDAY, 9, 15))
  const trading = new RandomTrading(venue, SEED)
  const [incremental, rebuilt] = [await (await create(t)).openStore(), await (await create(t)).openStore()]

  /** tap's own comparison is slow on thousands of rows, so it only explains a difference. */
  function same(t, found, wanted, what) {
    if (isDeepStrictEqual(found, wanted)) t.pass(what)
    else t.strictSame(found, wanted, `${what} (SEED=${SEED})`)
  }

  /** The trade comes from the ledger, as it does when an operator amends one of an earlier day. */
  async function amendRecentTrade() {
    await incremental.apply(venue.commit())
    const latest = venue.events.findLast(({ type }) => type === 'trade')?.trade.id ?? 0
    const past = await incremental.read((reads) => reads.pastTrade(latest - trading.below(30)))
    if (past) trading.amend(past)
  }

  /** Pairs of what the ledger and the engine held at the end of each stretch of trading. */
  const checkpoints = []

  async function tradeFrom(time) {
    venue.advanceTo(time)
    for (let step = 0; step < 300; step++) {
      trading.step()
      if (trading.below(5) === 0) venue.commit()
      if (step < 3 || trading.below(15) === 0) await amendRecentTrade()
    }
    await incremental.apply(venue.commit())
    const { views } = venue.engine
    const today = { runId: views.market().runId, day: dayOf(time), limit: 10_000 }
    const [orders, trades] = await incremental.read((reads) => Promise.all([reads.orders(today), reads.trades(today)]))
    // The engine prices a peg when it is asked, with no event, so the ledger has the price of the order's last step.
    const unpriced = (order) => (order.peg ? { ...order, workingPrice: 0 } : order)
    checkpoints.push([orders.map(unpriced), orders.map(({ id }) => unpriced(views.order(id)))])
    checkpoints.push([trades, trades.map(({ id }) => views.trade(id))])
  }

  await tradeFrom(timeAt(MONDAY, 9, 15))
  await tradeFrom(timeAt(MONDAY, 15, 40))
  await tradeFrom(timeAt(MONDAY + 1, 9, 15))
  venue.must({ type: 'reset', by: 'ann', at: timeAt(WINTER_DAY, 10) })
  await tradeFrom(timeAt(WINTER_DAY, 10))
  await rebuilt.apply(venue.batches)

  const [orders, trades, runOf, steps] = [new Map(), new Map(), { order: new Map(), trade: new Map() }, []]
  let currentRun = 0
  for (const event of venue.events) {
    if (event.type === 'run') currentRun = event.runId
    if (event.type === 'trade') runOf.trade.set(event.trade.id, currentRun)
    if (event.trade) trades.set(event.trade.id, event.trade)
    if (event.type !== 'order') continue
    if (event.terms) runOf.order.set(event.orderId, currentRun)
    const terms = event.terms ?? steps.find((step) => step.terms.id === event.orderId).terms
    steps.push({ event: { ...event }, terms })
    orders.set(event.orderId, orderAfter(terms, event))
  }

  const fits = (asked, value) => asked === undefined || asked === value
  const sides = (trade) => [trade.buy, trade.sell].filter(Boolean)
  const tradesFor = ({ runId, symbol, day, member }) =>
    [...trades.values()].filter(
      (trade) =>
        runOf.trade.get(trade.id) === runId &&
        fits(symbol, trade.symbol) &&
        fits(day, trade.day) &&
        sides(trade).some((side) => fits(member, side.member)),
    )
  const standingFor = (query) => tradesFor(query).filter(({ kind, status }) => kind !== 'routed' && status !== 'busted')

  const EXPECTED = {
    orders: ({ runId, member, symbol, day, status }) =>
      [...orders.values()].filter(
        (order) =>
          runOf.order.get(order.id) === runId &&
          fits(member, order.member) &&
          fits(symbol, order.symbol) &&
          fits(day, dayOf(order.createdAt)) &&
          fits(status, leavesQty(order) > 0 ? 'open' : 'closed'),
      ),
    trades: tradesFor,
    fills: (query) =>
      tradesFor(query).flatMap((trade) =>
        sides(trade)
          .filter((side) => side.member === query.member && fits(query.orderId, side.orderId))
          .map((side) => {
            const { clientOrderId } = orders.get(side.orderId)
            return { id: 2 * trade.id + Number(side === trade.sell), trade, side, clientOrderId }
          }),
      ),
  }

  function expectedBars(query, length) {
    const startOf = ({ time, day }) => (length ? time - (time % length) : timeAt(day, 0))
    const standing = standingFor(query)
    return [...new Set(standing.map(startOf))].map((time) => {
      const within = standing.filter((trade) => startOf(trade) === time)
      const eligible = within.filter(isEligible).map(({ price }) => price)
      const prices = eligible.length > 0 ? eligible : [0]
      return {
        time,
        open: prices[0],
        high: Math.max(...prices),
        low: Math.min(...prices),
        close: prices.at(-1),
        volume: within.reduce((sum, { qty }) => sum + qty, 0),
        prints: new Set(within.map(({ printId }) => printId)).size,
      }
    })
  }

  async function everyPage(ledger, name, query, limit, after = ({ id }) => ({ afterId: id })) {
    const rows = []
    for (let more = true; more; ) {
      const page = await ledger.read((reads) =>
        reads[name]({ ...query, limit, ...(rows.length && after(rows.at(-1))) }),
      )
      rows.push(...page)
      more = page.length === limit
    }
    return query.newestFirst ? rows.reverse() : rows
  }

  t.test("each day's orders and trades are as the engine has them", async (t) => {
    for (const [found, wanted] of checkpoints) same(t, found, wanted, `${found.length} rows`)
  })

  t.test('the flow has some of everything', async (t) => {
    const all = [...trades.values()]
    const kinds = new Set(all.flatMap(({ kind, status }) => [kind, status]))
    t.strictSame(
      ['continuous', 'cross', 'routed', 'open', 'close', 'busted', 'corrected'].filter((k) => !kinds.has(k)),
      [],
    )
    t.ok(
      all.some(({ buy, sell }) => buy?.member === sell?.member),
      'a member trades with itself',
    )
    t.ok(
      steps.some(({ event, terms }) => dayOf(event.time) > dayOf(terms.createdAt)),
      "yesterday's order changes",
    )
  })

  const busiest = steps
    .filter(({ event }) => event.step === 'filled')
    .map(({ terms }) => terms)
    .find(({ id }, place, all) => all[place + 1]?.id === id || all[place + 2]?.id === id)

  for (const [title, ledger] of Object.entries({ incremental, rebuilt })) {
    t.test(`${title}: lists`, async (t) => {
      for (const [name, query, limit] of [
        ['orders', { runId: 1 }, 200],
        ['orders', { runId: 2, status: 'open', newestFirst: true }, 20],
        ['orders', { runId: 2, status: 'closed', member: 'AAAA' }, 20],
        ['orders', { runId: 1, member: 'BBBB', symbol: 'XYZ', day: MONDAY + 1, newestFirst: true }, 7],
        ['trades', { runId: 1 }, 100],
        ['trades', { runId: 2, member: 'CCCC', newestFirst: true }, 7],
        ['trades', { runId: 1, symbol: 'LIST', day: MONDAY }, 50],
        ['fills', { runId: 2, member: 'AAAA' }, 3],
        ['fills', { runId: 1, member: 'BBBB', symbol: 'XYZ', day: MONDAY, newestFirst: true }, 3],
        ['fills', { runId: 1, member: busiest.member, orderId: busiest.id }, 1],
      ]) {
        const wanted = EXPECTED[name](query)
        t.ok(wanted.length > 1)
        same(t, await everyPage(ledger, name, query, limit), wanted, `${name} ${JSON.stringify(query)}`)
      }
      t.strictSame(await everyPage(ledger, 'orders', { runId: 1, status: 'open' }, 10), [])

      const window = {
        runId: 1,
        symbol: 'XYZ',
        from: timeAt(MONDAY, 15, 50),
        to: timeAt(MONDAY + 1, 9, 30),
        limit: 999,
      }
      const past = tradesFor(window)
        .filter(({ time }) => time >= window.from && time <= window.to)
        .map((trade) => ({ trade, orders: sides(trade).map(({ orderId }) => orders.get(orderId)) }))
      same(t, await ledger.read((reads) => reads.pastTrades(window)), past, `${past.length} trades in a window`)
    })

    t.test(`${title}: events`, async (t) => {
      const wanted = steps.filter(({ event }) => event.member === 'BBBB')
      for (let afterSeq = 0; afterSeq <= wanted.length; afterSeq += 97) {
        const found = await ledger.read((reads) => reads.memberEvents('BBBB', afterSeq, 97))
        same(t, found, wanted.slice(afterSeq, afterSeq + 97), `a member's events after ${afterSeq}`)
      }
      const ids = [...orders.keys()].filter((id) => id % 9 === 0)
      const histories = await ledger.read((reads) => Promise.all(ids.map((id) => reads.orderEvents(id))))
      same(
        t,
        histories,
        ids.map((id) => steps.filter(({ terms }) => terms.id === id)),
        "orders' histories",
      )
      const routes = venue.events.filter((event) => 'routeSeq' in event)
      same(t, await ledger.read((reads) => reads.routeEvents(2, 20)), routes.slice(2, 22), 'routes')
    })

    t.test(`${title}: prints and bars`, async (t) => {
      for (const query of [
        { runId: 1, symbol: 'LIST' },
        { runId: 2, symbol: 'XYZ', newestFirst: true },
      ]) {
        const prints = (await everyPage(ledger, 'prints', query, 40)).filter(({ status }) => status !== 'busted')
        const shares = new Map()
        for (const { printId, qty } of standingFor(query)) shares.set(printId, (shares.get(printId) ?? 0) + qty)
        same(
          t,
          prints.map(({ id, qty }) => [id, qty]),
          [...shares],
          `prints of ${query.symbol}`,
        )

        const lengths = { '1s': SECOND, '1m': MINUTE, '5m': 5 * MINUTE, '15m': 15 * MINUTE, '1h': HOUR, '1d': 0 }
        const after = ({ time }) => (query.newestFirst ? { to: time } : { from: time + 1 })
        for (const [interval, length] of Object.entries(lengths)) {
          const bars = await everyPage(ledger, 'bars', { ...query, interval }, length === SECOND ? 30 : 2, after)
          same(t, bars, expectedBars(query, length), `${interval} bars of ${query.symbol}`)
        }
      }
    })
  }
})
