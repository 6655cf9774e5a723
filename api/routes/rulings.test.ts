import { parse } from 'csv-parse/sync'
import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { openFloor } from './testing/floor.js'

const { admin, anybody, a, b, c, newRun } = await openFloor(t, await startVenue())
t.beforeEach(() => newRun())

const NEXT_MORNING = { to: '2013-06-04T08:30:00-04:00' }

/** AAAA sells to BBBB. */
async function trade(price, symbol = 'XYZ', fields = {}) {
  await a.order(`sell 100 ${symbol} ${price}`)
  const order = await b.order(`buy 100 ${symbol} ${price}`, fields)
  return { id: order.fills[0].trade_id, orderId: order.id }
}

async function records(orderId) {
  const { filled_qty, busted_qty } = await b.ok('getOrder', { id: orderId })
  const [{ high, close, volume }] = (await anybody.ok('listBars', { symbol: 'XYZ' })).data
  return {
    trades: (await anybody.ok('listTrades', { symbol: 'XYZ' })).data.map(({ status }) => status),
    fills: (await a.ok('listFills')).data.map(({ status }) => status),
    bar: { high, close, volume },
    order: { filled_qty, busted_qty },
    lastStep: (await b.ok('getOrderHistory', { id: orderId })).data.at(-1).step,
  }
}

for (const when of ['the same day', 'the next morning']) {
  t.test(`a bust ${when} puts trades, bars, fills and orders right`, async (t) => {
    await trade('20.00')
    const { id, orderId } = await trade('23.00')
    if (when === 'the next morning') await admin.ok('setClock', NEXT_MORNING)
    t.strictSame((await records(orderId)).bar, { high: '23.00', close: '23.00', volume: 200 })
    t.hasStrict(await admin.ok('bustTrade', { id, note: 'fat finger' }), { id, status: 'busted', correction_number: 1 })
    t.strictSame(await records(orderId), {
      trades: ['active', 'busted'],
      fills: ['active', 'busted'],
      bar: { high: '20.00', close: '20.00', volume: 100 },
      order: { filled_qty: 0, busted_qty: 100 },
      lastStep: 'busted',
    })
    t.equal((await anybody.ok('getSymbol', { symbol: 'XYZ' })).last_price, '20.00')
    t.hasStrict((await a.ok('listReviews')).data, [{ trade_id: id, finding: 'qualifies', status: 'busted' }])
    t.equal((await admin.refused('bustTrade', { id })).status, 422)
  })
}

t.test("commands that race for yesterday's trade each see the one before", async (t) => {
  const { id, orderId } = await trade('20.00')
  await admin.ok('setClock', NEXT_MORNING)
  const corrections = [{ qty: 60 }, { buy: { account: 'fund' } }, { sell: { clearing_firm: 'cccc' } }]
  await Promise.all(corrections.map((fields) => admin.ok('correctTrade', { id, ...fields })))
  t.hasStrict(await admin.ok('getTrade', { id }), {
    qty: 60,
    correction_number: 3,
    buy: { account: 'fund' },
    sell: { clearing_firm: 'CCCC' },
  })
  const busts = await Promise.all([1, 2, 3].map(() => admin.send('bustTrade', { id, ground: 'mutual_consent' })))
  t.strictSame(busts.map(({ status }) => status).sort(), [200, 422, 422])
  t.hasStrict(await b.ok('getOrder', { id: orderId }), { filled_qty: 0, busted_qty: 100 })
})

t.test('a review is for the parties, and names neither', async (t) => {
  const { id } = await trade('20.50')
  t.equal((await c.refused('requestReview', { trade_id: id })).status, 404)
  const review = await b.ok('requestReview', { trade_id: id })
  t.hasStrict(review, {
    finding: 'within_guidelines',
    reference_price: '20.00',
    distance_percent: '2.50',
    guideline_percent: '10.00',
  })
  t.notMatch(JSON.stringify(await a.ok('getReview', { id: review.id })), /AAAA|BBBB/)
  t.strictSame((await c.ok('listReviews')).data, [])
  t.equal((await c.refused('getReview', { id: review.id })).status, 404)

  await admin.ok('setClock', NEXT_MORNING)
  t.equal((await c.refused('requestReview', { trade_id: id })).status, 404)
  t.equal((await admin.refused('ruleOnReview', { id: review.id, ruling: 'bust' })).code, 'not_erroneous')
  t.hasStrict(await admin.ok('ruleOnReview', { id: review.id, ruling: 'bust', ground: 'mutual_consent' }), {
    status: 'busted',
    requested_by: 'BBBB',
  })
  t.equal((await admin.refused('ruleOnReview', { id: review.id, ruling: 'stand' })).code, 'too_late')
})

t.test("an event declared the next morning reviews yesterday's trades", async (t) => {
  const symbols = ['XYZ', 'OWN', 'S3', 'S4', 'S5']
  for (const symbol of symbols.slice(2)) await admin.ok('addSymbol', { symbol, previous_close: '20.00' })
  const far = await trade('23.00', 'S3')
  await trade('20.10', 'S4')
  await admin.ok('setClock', NEXT_MORNING)
  const window = { from: '2013-06-03T09:58:00-04:00', to: '2013-06-03T10:02:00-04:00' }
  const { review_ids } = await admin.ok('declareMultiSymbolEvent', { symbols, ...window })
  t.equal(review_ids.length, 1)
  t.hasStrict(await admin.ok('getAdminReview', { id: review_ids[0] }), { trade_id: far.id, origin: 'event' })
})

t.test("an earlier run's records stay, and no longer change", async (t) => {
  const { run_id } = await anybody.ok('getMarket')
  const { id, orderId } = await trade('23.00')
  await admin.ok('reset', { fresh: true })
  t.equal((await admin.refused('bustTrade', { id })).code, 'too_late')
  t.equal((await c.refused('requestReview', { trade_id: id })).status, 404)
  t.strictSame((await b.ok('listFills')).data, [])
  t.hasStrict((await b.ok('listFills', { run_id })).data, [{ trade_id: id, order_id: orderId, status: 'active' }])
  t.hasStrict((await anybody.ok('listTrades', { symbol: 'XYZ', run_id })).data, [{ id }])
  t.match(await b.refused('listFills', { run_id: '999' }), { status: 404, field: 'run_id' })
})

t.test('an opening can be run again and again, from midnight on a Sunday', async (t) => {
  const prints = []
  for (let round = 0; round < 2; round++) {
    await admin.ok('reset', { at: '2013-06-02T00:00:00-04:00' })
    t.hasStrict(await admin.ok('setClock', { next_event: true }), {
      time: '2013-06-03T12:00:00.000000Z',
      phase: 'pre_market',
    })
    await a.order('sell 300 OWN 20.10', { time_in_force: 'opg', client_order_id: 'same' })
    await b.order('buy 200 OWN 20.20', { time_in_force: 'opg' })
    await admin.ok('setClock', { to: '2013-06-03T09:30:00-04:00' })
    const { data } = await anybody.ok('listTrades', { symbol: 'OWN' })
    t.strictSame(
      data.map(({ price, qty, conditions }) => [price, qty, conditions]),
      [['20.10', 200, ['opening_auction']]],
    )
    prints.push(data[0].id)
  }
  t.not(prints[0], prints[1], 'ids never start again')
})

t.test('bars come a page at a time, in either direction', async (t) => {
  for (const price of ['20.01', '20.02', '20.03']) {
    await trade(price)
    await admin.ok('setClock', { advance_ms: 60_000 })
  }
  for (const [direction, last] of [
    ['asc', '20.03'],
    ['desc', '20.01'],
  ]) {
    const query = { symbol: 'XYZ', limit: 2, direction }
    const { next_cursor: cursor } = await anybody.ok('listBars', query)
    const page = await anybody.ok('listBars', { ...query, cursor })
    t.strictSame([page.data.map(({ close }) => close), page.next_cursor], [[last], null])
  }
})

t.test('bars can be bounded by any time, with any offset', async (t) => {
  await trade('20.00')
  const count = async (query) => (await (await anybody.raw('GET', `/v1/symbols/XYZ/bars?${query}`)).json()).data?.length
  t.equal(await count('from=1970-01-01T00:00:00Z&to=9999-12-31T23:59:59Z'), 1)
  t.equal(await count('from=0001-01-01T00:00:00Z'), 1)
  t.equal(await count('to=1970-01-01T00:00:00Z'), 0)
  t.equal(await count('from=9999-12-31T23:59:59Z'), 0)
  t.equal(await count('from=2013-06-03T16:00:00+02:00'), 1, 'a plus sign that was not encoded')
  t.equal(await count('from=2013-06-03T16:00:00.000+01:00'), 0)
})

t.test('trades and fills come as CSV, in which a formula stays text', async (t) => {
  const account = '=HYPERLINK("x","y")'
  const { id } = await trade('20.00', 'XYZ', { account, client_order_id: '@cmd' })
  await trade('20.00')
  const csv = async (desk, operation, input) => {
    const response = await desk.with({ accept: 'text/csv' }).send(operation, { ...input, limit: 1 })
    t.match(response.headers.get('content-type'), 'text/csv')
    t.equal(response.headers.get('next-cursor'), (await desk.ok(operation, { ...input, limit: 1 })).next_cursor)
    return parse(await response.text(), { columns: true })
  }
  t.hasStrict(await csv(b, 'listFills'), [
    { trade_id: id, price: '20.00', account: `'${account}`, client_order_id: "'@cmd" },
  ])
  t.hasStrict(await csv(anybody, 'listTrades', { symbol: 'XYZ' }), [{ id, qty: '100', settlement_date: '2013-06-06' }])
  t.hasStrict(await csv(admin, 'searchTrades'), [{ id, buy_member: 'BBBB', sell_member: 'AAAA', sell_account: '' }])
})
