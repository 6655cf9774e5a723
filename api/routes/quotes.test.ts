import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { openFloor } from './testing/floor.js'
import { startRestartableVenue } from './testing/restartable-venue.js'

const venue = await startRestartableVenue((data) => startVenue({ data }))
const { admin, anybody, a, b, tape, newRun } = await openFloor(t, venue)
const maker = await admin.port('bulk_quoting', 'AAAA')
t.beforeEach(() => newRun())

const XYZ = { symbol: 'XYZ', bid: '19.99', bid_qty: 500, ask: '20.01', ask_qty: 500 }
const quote = async (...quotes) => (await maker.ok('replaceQuotes', { quotes })).data
async function book(symbol = 'XYZ') {
  const { bids, asks } = await anybody.ok('getBook', { symbol })
  return [bids, asks].map((side) => side.map((level) => level.join('x')).join(' ')).join(' / ')
}

t.test('one message replaces many symbols, and each gets its quote or its own error', async (t) => {
  await quote(XYZ, { ...XYZ, symbol: 'own' })
  const answers = await quote(
    { ...XYZ, bid: '19.98', ask: '20.015' },
    { ...XYZ, symbol: 'NONE' },
    { ...XYZ, bid: '20.01' },
    { ...XYZ, bid_size: 1 },
    { symbol: 'XYZ', bid: '19.00' },
    null,
    { symbol: 'OWN', bid: 19.5, bid_qty: 100, ask: null },
  )
  t.strictSame(
    answers.slice(0, -1).map(({ error }) => `${error.code} ${error.field}`),
    [
      'invalid_price ask',
      'unknown_symbol symbol',
      'invalid_price bid',
      'invalid_request bid_size',
      'invalid_request bid_qty',
      'invalid_request undefined',
    ],
  )
  t.hasStrict(answers.at(-1), { symbol: 'OWN', bid: { status: 'new', modifiers: ['do_not_route'] }, ask: undefined })
  t.equal(await book(), '19.99x500 / 20.01x500', 'a refused entry leaves both old sides')
  t.equal(await book('OWN'), '19.50x100 / ')
})

t.test("a quote replaces only its own port's, and never trades with its past", async (t) => {
  await a.order('buy 100 XYZ 19.00')
  await (await admin.port('bulk_quoting', 'AAAA')).ok('replaceQuotes', {
    quotes: [{ symbol: 'XYZ', ask: 21, ask_qty: 100 }],
  })
  const [first] = await quote(XYZ)
  await venue.restart()
  const [moved] = await quote({ ...XYZ, bid: '20.02', ask: '20.04' })
  t.strictSame(moved.bid.fills, [])
  t.equal((await a.ok('getOrder', { id: first.ask.id })).cancel_reason, 'requoted')
  t.equal(await book(), '20.02x500 19.00x100 / 20.04x500 21.00x100')
  t.strictSame(await quote({ symbol: 'XYZ' }), [{ symbol: 'XYZ' }])
  t.equal(await book(), '19.00x100 / 21.00x100')
})

t.test('a side keeps its place unless it moves or grows', async (t) => {
  const [first] = await quote(XYZ)
  await b.order('buy 100 XYZ 19.99')
  const [second] = await quote({ ...XYZ, bid_qty: 200, ask_qty: 600 })
  t.equal(second.bid.id, first.bid.id)
  t.not(second.ask.id, first.ask.id)
  await b.order('sell 150 XYZ 19.99')
  const [third] = await quote({ ...XYZ, bid_qty: 50 })
  t.hasStrict(third.bid, { id: first.bid.id, filled_qty: 150, leaves_qty: 50, fills: [] })
})

t.test('a side can take, and never routes', async (t) => {
  await b.order('sell 100 XYZ 19.99')
  await tape.ok('sendTape', { messages: [{ type: 'quote', symbol: 'XYZ', venue: 'ARCA', ask: '19.99', ask_qty: 100 }] })
  const [{ bid }] = await quote(XYZ)
  t.hasStrict(bid.fills, [{ qty: 100, price: '19.99', liquidity: 'removed', fee: '0.30' }])
  t.strictSame((await tape.ok('listRoutes')).data, [])
})

t.test('risk limits count a quote in place of the old one, and last through a restart', async (t) => {
  // 500 x 19.99 + 500 x 20.01.
  const limits = { max_open_value: '20000.00', max_distance_percent: 2.5, restricted_symbols: ['own'] }
  t.strictSame((await admin.ok('setLimits', { mpid: 'aaaa', ...limits })).limits, {
    max_order_qty: null,
    max_order_value: null,
    max_open_value: '20000.00',
    max_daily_value: null,
    max_distance_percent: '2.50',
    restricted_symbols: ['OWN'],
  })
  await quote(XYZ)
  await venue.restart('journal')
  const [atLimit, over, restricted] = await quote(
    { ...XYZ, bid: '19.98', ask: '20.02' },
    { ...XYZ, ask: '20.02' },
    { ...XYZ, symbol: 'OWN' },
  )
  t.equal(atLimit.ask.limit_price, '20.02')
  t.match(over.error, { code: 'risk_limit', detail: /^max_open_value: .*\$20005\.00, and the limit is \$20000\.00/ })
  t.match(restricted.error, { code: 'risk_limit', detail: /^restricted_symbols/ })
  const order = { symbol: 'XYZ', side: 'buy', qty: 1, limit_price: '20.51' }
  for (const operation of ['submitOrder', 'previewOrder']) {
    t.match(await a.refused(operation, order), { status: 422, code: 'risk_limit', detail: /^max_distance_percent/ })
  }
  const [entry] = (await admin.ok('listAudit', { action: 'set_limits', direction: 'desc' })).data
  t.strictSame(entry.details.limits, { ...limits, max_distance_percent: '2.50', restricted_symbols: ['OWN'] })
  for (const bad of [
    { max_open_value: -1 },
    { max_order_value: '1e3' },
    { max_distance_percent: 0.001 },
    { max_daily_value: 1e30 },
  ]) {
    t.hasStrict(await admin.refused('setLimits', { mpid: 'AAAA', ...bad }), { status: 400, field: Object.keys(bad)[0] })
  }
})

t.test('the kill switch takes any number of orders and quotes, and lasts through a restart', async (t) => {
  const order = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '19.00' }
  await a.ok('submitBatch', { orders: Array(1000).fill(order) })
  await quote(XYZ)
  await b.order('buy 100 XYZ 18.00')
  t.strictSame(await admin.ok('killMember', { mpid: 'AAAA' }), { member: 'AAAA', killed: true, count: 1002 })
  await venue.restart()
  t.equal(await book(), '18.00x100 / ')
  t.match(await a.refused('submitOrder', order), { code: 'risk_limit', detail: /^kill_switch/ })
  t.equal((await quote(XYZ))[0].error.code, 'risk_limit')
  await admin.ok('liftKillSwitch', { mpid: 'AAAA' })
  await quote(XYZ)
  t.equal(await book(), '19.99x500 18.00x100 / 20.01x500')
  t.equal((await admin.refused('killMember', { mpid: 'NONE' })).status, 404)
})
