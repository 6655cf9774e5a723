import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { openFloor } from './testing/floor.js'

const { admin, anybody, a, b, c, tape, newRun, everything } = await openFloor(t, await startVenue())
t.beforeEach(() => newRun())

const ids = ({ data }) => data.map(({ id }) => id)
const quote = (bid, ask) =>
  tape.ok('sendTape', {
    messages: [{ type: 'QUOTE', symbol: 'xyz', venue: 'arca', bid, bid_qty: 100, ask, ask_qty: 100 }],
  })

t.test('an order is answered as it stands after matching, whatever the letter case', async (t) => {
  await a.order('sell 100 XYZ 20.00')
  await a.order('sell 200 XYZ 20.01')
  const order = {
    symbol: 'xyz',
    side: 'BUY',
    qty: 450,
    limit_price: 20.01,
    time_in_force: 'Day',
    modifiers: ['DO_NOT_ROUTE'],
  }
  const response = await b.send('submitOrder', order)
  t.equal(response.status, 201)
  t.hasStrict(await response.json(), {
    member: 'BBBB',
    symbol: 'XYZ',
    side: 'buy',
    modifiers: ['do_not_route'],
    status: 'partially_filled',
    filled_qty: 300,
    filled_avg_price: '20.006667',
    leaves_qty: 150,
    working_price: '20.01',
    lot: 'mixed',
    created_at: '2013-06-03T14:00:00.000000Z',
    fills: [
      { price: '20.00', qty: 100, liquidity: 'removed', venue: 'CURB' },
      { price: '20.01', qty: 200, liquidity: 'removed', venue: 'CURB' },
    ],
  })
})

t.test('a replace reports the fills that it made, and a cancel none', async (t) => {
  await a.order('sell 100 XYZ 20.02')
  const { id } = await b.order('buy 300 XYZ 20.00')
  t.hasStrict(await b.ok('replaceOrder', { id, limit_price: '20.02' }), { id, leaves_qty: 200, fills: [{ qty: 100 }] })
  const canceled = await b.ok('cancelOrder', { id })
  t.strictSame(
    [canceled.status, canceled.canceled_qty, canceled.cancel_reason, canceled.fills],
    ['canceled', 200, 'user', []],
  )
  t.equal((await b.refused('cancelOrder', { id })).code, 'too_late')
})

t.test('each entry of a batch gets its order or its own error', async (t) => {
  const good = { symbol: 'xyz', side: 'buy', qty: 100, limit_price: '19.00' }
  const { data } = await a.ok('submitBatch', {
    orders: [good, { ...good, qty: 0 }, null, { ...good, limit_price: '19.001' }, good],
  })
  t.strictSame(
    data.map((entry) => entry.status ?? `${entry.error.status} ${entry.error.field}`),
    ['new', '400 qty', '400 undefined', '422 limit_price', 'new'],
  )
  t.equal((await a.refused('submitBatch', { orders: Array(1001).fill(good) })).field, 'orders')
  t.equal((await a.ok('listOrders')).data.length, 2)
})

t.test('cancel all takes one symbol, or any number of orders', async (t) => {
  const orders = Array(1000).fill({ symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '19.00' })
  for (let batch = 0; batch < 3; batch++) await a.send('submitBatch', { orders }).then((response) => response.text())
  const own = await a.order('buy 100 OWN 19.50')
  await b.order('buy 100 XYZ 19.00')
  t.hasStrict(await a.ok('cancelAllOrders', { symbol: 'own' }), {
    count: 1,
    data: [{ id: own.id, status: 'canceled' }],
  })
  const all = await a.ok('cancelAllOrders')
  t.strictSame([all.count, all.data.length], [3000, 1000])
  t.strictSame((await anybody.ok('getBook', { symbol: 'XYZ' })).bids, [['19.00', 100]])
})

t.test('orders are listed by status, symbol and client order id, a page at a time', async (t) => {
  const first = await a.order('buy 100 XYZ 19.00', { client_order_id: 'first' })
  const second = await a.order('buy 100 OWN 19.50')
  const third = await a.order('buy 100 XYZ 19.01')
  await b.order('buy 100 XYZ 19.00', { client_order_id: 'first' })
  await a.ok('cancelOrder', { id: first.id })
  const listed = async (query) => ids(await a.ok('listOrders', query))
  t.strictSame(await listed({}), [second.id, third.id])
  t.strictSame(await listed({ status: 'CLOSED' }), [first.id])
  t.strictSame(await listed({ status: 'all', symbol: 'xyz', direction: 'desc' }), [third.id, first.id])
  t.strictSame(await listed({ client_order_id: 'first' }), [first.id])
  t.strictSame(await listed({ client_order_id: 'first', status: 'open' }), [])
  t.strictSame(await listed({ status: 'all', date: '2013-06-04' }), [])
  for (const query of [{ limit: 1 }, { limit: 2, status: 'all' }]) {
    const page = await a.ok('listOrders', query)
    const last = await a.ok('listOrders', { ...query, cursor: page.next_cursor })
    t.strictSame([ids(last), last.next_cursor], [[third.id], null])
  }
})

t.test("yesterday's order can be read, and is too late for its owner alone", async (t) => {
  const { id } = await a.order('buy 100 XYZ 19.00', { client_order_id: 'old' })
  await admin.ok('setClock', { to: '2013-06-04T10:00:00-04:00' })
  t.equal((await a.ok('getOrder', { id })).status, 'expired')
  t.strictSame(ids(await a.ok('listOrders', { client_order_id: 'old' })), [id])
  t.equal((await a.ok('getOrderHistory', { id })).data.at(-1).step, 'canceled')
  t.equal((await a.refused('cancelOrder', { id })).code, 'too_late')
  t.equal((await a.refused('replaceOrder', { id, qty: 50 })).code, 'too_late')
  t.equal((await b.refused('cancelOrder', { id })).status, 404)
  t.equal((await b.refused('getOrder', { id })).status, 404)
})

t.test('a cross is answered as a whole, with both of its orders', async (t) => {
  await quote('20.00', '20.05')
  const request = { client_order_id: 'x', symbol: 'XYZ', qty: 300, modifiers: ['midpoint_cross'], sell_account: 'fund' }
  const cross = await a.ok('submitCross', request)
  t.hasStrict(cross, {
    status: 'filled',
    price: '20.025',
    filled_qty: 300,
    settlement: 'regular',
    buy: { side: 'buy', status: 'filled', cross_id: cross.id },
    sell: { side: 'sell', status: 'filled', account: 'fund' },
  })
  t.strictSame(
    cross.fills.map(({ qty, liquidity }) => [qty, liquidity]),
    [[300, 'cross']],
  )
  const repeat = await a.send('submitCross', request)
  t.strictSame([repeat.status, await repeat.json()], [200, cross])
  t.strictSame(ids(await a.ok('listOrders', { client_order_id: 'x' })), [cross.buy.id, cross.sell.id])
  const blocked = await a.ok('submitCross', { symbol: 'XYZ', qty: 300, price: '20.06' })
  t.strictSame([blocked.status, blocked.cancel_reason, blocked.fills], ['canceled', 'cross_blocked', []])
})

t.test('a history gives each step its rule, its sentence and the protected quote', async (t) => {
  await quote('19.98', '20.02')
  await a.order('sell 100 XYZ 20.01')
  const { id } = await b.order('buy 300 XYZ 20.03', { modifiers: ['do_not_route'] })
  const { data } = await b.ok('getOrderHistory', { id })
  t.strictSame(
    data.map((step) => [step.step, step.qty, step.leaves_qty, step.protected_bid, step.protected_offer]),
    [
      ['accepted', 300, 300, '19.98', '20.01'],
      ['filled', 100, 200, '19.98', '20.01'],
      ['canceled', 200, 0, '19.98', '20.01'],
    ],
  )
  t.match(data[2], { rule: 'order_protection', section: '5.2', sentence: /lock/ })
  const page = await b.ok('getOrderHistory', { id, limit: 2 })
  t.strictSame((await b.ok('getOrderHistory', { id, cursor: page.next_cursor })).data, data.slice(2))
})

t.test('a preview says what the order then does, and changes nothing', async (t) => {
  await quote('19.98', '20.02')
  await a.order('sell 100 XYZ 20.01')
  const order = { symbol: 'XYZ', side: 'buy', qty: 300, limit_price: '20.02' }
  const before = await everything()
  const preview = await b.ok('previewOrder', order)
  t.equal((await b.refused('previewOrder', { ...order, limit_price: '20.021' })).code, 'invalid_price')
  t.strictSame(await everything(), before)
  t.match(preview, { displayed_only: true, caveat: /displayed shares only/, filled_qty: 100, held_qty: 100 })
  const { data } = await b.ok('getOrderHistory', { id: (await b.ok('submitOrder', order)).id })
  t.strictSame(
    preview.steps,
    data.map((step) => ({ ...step, trade_id: null })),
  )
})

t.test('neither reveals hidden shares or another member', async (t) => {
  const taker = { symbol: 'XYZ', side: 'buy', qty: 5000, limit_price: '20.05', time_in_force: 'ioc' }
  const seen = async () => {
    const { id } = await b.order('buy 100 XYZ 19.90')
    const history = await b.ok('getOrderHistory', { id })
    return [
      history,
      await b.ok('previewOrder', taker),
      await b.ok('previewOrder', { ...taker, time_in_force: 'fok', qty: 200 }),
    ]
  }
  await a.order('sell 100 XYZ 20.02')
  const withoutHidden = await seen()

  await newRun()
  await a.order('sell 900 XYZ 20.02', { display_qty: 100, account: 'secret-account' })
  await c.order('sell 1700 XYZ 20.01', { display_qty: 0, client_order_id: 'secret-id' })
  t.strictSame(await seen(), withoutHidden, 'the same with hidden shares as without')

  const { id, filled_qty } = await b.order('buy 100 XYZ 20.01')
  t.equal(filled_qty, 100)
  const told = (await b.ok('getOrderHistory', { id })).data.map(({ trade_id, ...step }) => step)
  t.notMatch(JSON.stringify(told), /AAAA|CCCC|secret|1,?[67]00|zero.display|hidden/i)
})
