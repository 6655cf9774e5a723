import { parse } from 'csv-parse/sync'
import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { openFloor } from './testing/floor.js'
import { startRestartableVenue } from './testing/restartable-venue.js'

const logged = []
const venue = await startRestartableVenue((data) => startVenue({ data, log: (line) => logged.push(line) }))
const { admin, a, b, c, newRun } = await openFloor(t, venue)
await admin.ok('addMember', { mpid: 'OLD' })
await admin.ok('addMember', { mpid: 'NEW' })
await admin.ok('updateMember', { mpid: 'BBBB', clearing_firm: 'OLD' })
const drops = {}
for (const mpid of ['AAAA', 'BBBB', 'CCCC', 'OLD', 'NEW']) drops[mpid] = await admin.port('clearing_drop', mpid)
t.beforeEach(() => newRun())

const rows = async (desk, operation, input) => (await desk.ok(operation, input)).data

/** AAAA sells to BBBB. */
async function trade(qty, price, fields = {}) {
  await a.order(`sell ${qty} XYZ ${price}`, { account: 'the seller' })
  return b.order(`buy ${qty} XYZ ${price}`, fields)
}

t.test('each side goes to its member and its clearing firm, and to nobody else', async (t) => {
  const order = await trade(300, '20.00', { client_order_id: 'b-1', account: 'fund' })
  const id = order.fills[0].trade_id
  t.strictSame(await rows(drops.OLD, 'listClearingRecords'), [
    {
      seq: 1,
      time: '2013-06-03T14:00:00.000000Z',
      action: 'new',
      trade_id: id,
      correction_number: 0,
      execution_id: `${id}-B`,
      order_id: order.id,
      client_order_id: 'b-1',
      symbol: 'XYZ',
      side: 'buy',
      qty: 300,
      price: '20.00',
      trade_time: '2013-06-03T14:00:00.000000Z',
      trade_date: '2013-06-03',
      settlement: 'regular',
      settlement_date: '2013-06-06',
      member: 'BBBB',
      account: 'fund',
      clearing_firm: 'OLD',
      contra_member: 'AAAA',
      contra_clearing_firm: 'AAAA',
      liquidity: 'removed',
      venue: 'CURB',
      fee: '0.90',
    },
  ])
  await admin.ok('correctTrade', { id, qty: 200 })
  await venue.restart()
  await admin.ok('correctTrade', { id, buy: { clearing_firm: 'NEW' } })
  await admin.ok('bustTrade', { id, ground: 'mutual_consent' })
  const told = async (mpid, input) =>
    (await rows(drops[mpid], 'listClearingRecords', input)).map(
      (r) => `${r.seq} ${r.action} #${r.correction_number} ${r.qty}`,
    )
  const party = ['1 new #0 300', '2 correction #1 200', '3 correction #2 200', '4 cancel #3 200']
  t.strictSame(await told('AAAA'), party, 'once, for a member that clears for itself')
  t.strictSame(await told('BBBB'), party)
  t.strictSame(await told('OLD'), ['1 new #0 300', '2 correction #1 200', '3 cancel #2 200'])
  t.strictSame(await told('NEW'), ['1 new #2 200', '2 cancel #3 200'])
  t.strictSame(await told('CCCC'), [])
  t.notMatch(JSON.stringify(await rows(drops.BBBB, 'listClearingRecords')), /the seller/)

  t.strictSame(await told('BBBB', { after_seq: 2 }), party.slice(2))
  t.strictSame(await told('BBBB', { after_seq: 10 ** 18 }), [])
  const { next_cursor: cursor } = await drops.BBBB.ok('listClearingRecords', { after_seq: 1, limit: 2 })
  t.strictSame(await told('BBBB', { after_seq: 1, cursor }), party.slice(3))
  t.strictSame(await admin.ok('listAdminClearingRecords', { mpid: 'old' }), await drops.OLD.ok('listClearingRecords'))
  t.equal((await admin.refused('listAdminClearingRecords', { mpid: 'NONE' })).status, 404)
})

t.test("a day's CSV is the whole day, and not a page", async (t) => {
  const pair = ['buy', 'sell'].map((side) => ({ symbol: 'XYZ', side, qty: 1, limit_price: '20.00' }))
  for (const _ of [1, 2]) await c.ok('submitBatch', { orders: Array(301).fill(pair).flat() })
  await admin.ok('setClock', { to: '2013-06-04T10:00:00-04:00' })
  await c.ok('submitBatch', { orders: pair })
  const seqs = async (input) =>
    parse((await drops.CCCC.csv('listClearingRecords', input)).join('\n'), { columns: true }).map(({ seq }) =>
      Number(seq),
    )
  const upTo = (last) => Array.from({ length: last }, (_, position) => position + 1)
  t.strictSame(await seqs({ date: '2013-06-03' }), upTo(1204))
  t.strictSame(await seqs({ date: '2013-06-04' }), [1205, 1206])
  t.strictSame(await seqs({ date: '2013-06-05' }), [])
  t.strictSame(await seqs({}), upTo(1206))
  t.strictSame(await seqs({ limit: 2 }), [1, 2])
  const page = await drops.CCCC.ok('listClearingRecords')
  const rest = await drops.CCCC.ok('listClearingRecords', { cursor: page.next_cursor })
  t.strictSame([page.data.length, rest.next_cursor], [1000, null], 'as JSON it is paged')
  t.strictSame(
    [...page.data, ...rest.data].map(({ seq }) => seq),
    upTo(1206),
  )
  await newRun()
  t.strictSame(await seqs({ date: '2013-06-04' }), [], 'a date is one of the current run')
})

t.test('positions are by account, and follow busts and corrections', async (t) => {
  await trade(300, '20.00', { account: 'fund' })
  const moved = await trade(100, '20.01', { account: 'fund' })
  const busted = await trade(500, '20.02', { account: 'fund' })
  await c.order('buy 50 XYZ 19.99')
  await b.order('sell 50 XYZ 19.99', { account: 'fund' })
  await admin.ok('correctTrade', { id: moved.fills[0].trade_id, buy: { account: null } })
  await admin.ok('bustTrade', { id: busted.fills[0].trade_id, ground: 'mutual_consent' })
  const own = { member: 'BBBB', symbol: 'XYZ' }
  const fund = { ...own, account: 'fund', net_qty: 250, bought_qty: 300, sold_qty: 50 }
  const positions = await rows(b, 'listPositions')
  t.strictSame(positions, [
    { ...fund, bought_value: '6000.00', sold_value: '999.50', fees: '1.05' },
    {
      ...own,
      account: null,
      net_qty: 100,
      bought_qty: 100,
      sold_qty: 0,
      bought_value: '2001.00',
      sold_value: '0.00',
      fees: '0.30',
    },
  ])
  t.hasStrict(await rows(a, 'listPositions'), [{ member: 'AAAA', net_qty: -400, fees: '-0.80' }])
  t.strictSame(await rows(admin, 'listAdminPositions', { member: 'BBBB' }), positions)
  t.equal(
    (await rows(admin, 'listAdminPositions')).reduce((sum, { net_qty }) => sum + net_qty, 0),
    0,
  )
  const { run_id } = await admin.ok('getMarket')
  await newRun()
  t.strictSame(await rows(b, 'listPositions'), [])
  t.strictSame(await rows(b, 'listPositions', { run_id }), positions)
})

t.test("no member can read or touch another's orders, fills, positions, drop or invoice", async (t) => {
  const { run_id } = await admin.ok('getMarket')
  const { id, fills } = await trade(100, '20.00', { client_order_id: 'secret' })
  const open = await b.order('buy 100 XYZ 19.00')
  await admin.ok('addCredit', { member: 'BBBB', amount: 5, reason: 'secret' })
  for (const order of [id, open.id]) {
    for (const operation of ['getOrder', 'getOrderHistory', 'cancelOrder']) {
      t.equal((await c.refused(operation, { id: order })).status, 404, operation)
    }
    t.equal((await c.refused('replaceOrder', { id: order, qty: 1 })).status, 404)
  }
  t.equal((await c.refused('requestReview', { trade_id: fills[0].trade_id })).status, 404)
  t.equal(
    (await c.refused('submitCross', { symbol: 'XYZ', qty: 100, price: 20, buy_member: 'BBBB' })).code,
    'not_eligible',
  )
  t.equal((await c.ok('cancelAllOrders')).count, 0)
  const reads = [
    [c, 'listOrders', { status: 'all' }],
    [c, 'listOrders', { client_order_id: 'secret' }],
    [c, 'listFills', { order_id: id }],
    [c, 'listPositions', {}],
    [drops.CCCC, 'listClearingRecords', { run_id }],
  ]
  for (const [desk, operation, input] of reads) {
    t.strictSame(await rows(desk, operation, input), [], operation)
    t.hasStrict(await desk.refused(operation, { member: 'BBBB' }), { status: 400, field: 'member' })
  }
  t.notMatch(
    JSON.stringify([await c.ok('listInvoices'), await c.ok('getInvoice', { month: '2013-06' })]),
    /AAAA|BBBB|secret/,
  )
  t.equal((await b.ok('getOrder', { id: open.id })).leaves_qty, 100)
})

t.test('a name or account that looks like a formula, markup or SQL stays text', async (t) => {
  const formulas = ['=SUM(A1:A9)', '+1+1', '-2+3', '@A1', ' =1', '=A1,"b";c']
  const others = ['<script>alert(1)</script>', "'; DROP TABLE Trade; --", "x' OR '1'='1", '%', '_']
  const texts = [...formulas, ...others]
  for (const text of texts) {
    await trade(1, '20.00', { account: text, client_order_id: text })
    await admin.ok('addCredit', { member: 'BBBB', amount: 1, reason: text, note: text })
    t.equal((await admin.ok('updateMember', { mpid: 'BBBB', name: text })).name, text)
    await (await admin.operator('operator', text)).ok('liftKillSwitch', { mpid: 'BBBB' })
  }
  await venue.restart()
  for (const text of texts) {
    const found = [
      ...(await rows(b, 'listFills', { account: text })).map(({ account }) => account),
      ...(await rows(b, 'listPositions', { account: text })).map(({ account }) => account),
      ...(await rows(b, 'listOrders', { client_order_id: text, date: '2013-06-03' })).map(({ account }) => account),
      ...(await rows(admin, 'listAudit', { by: text })).map(({ by }) => by),
    ]
    t.strictSame(found, [text, text, text, text], `queries match ${text} and nothing else`)
  }
  const column = async (desk, operation, input, name) =>
    parse((await desk.csv(operation, input)).join('\n'), { columns: true })
      .map((row) => row[name])
      .filter(Boolean)
  const files = [
    [b, 'listFills', {}, 'account'],
    [b, 'listPositions', {}, 'account'],
    [b, 'getInvoice', { month: '2013-06' }, 'reason'],
    [drops.OLD, 'listClearingRecords', { date: '2013-06-03' }, 'account'],
    [drops.OLD, 'listClearingRecords', { date: '2013-06-03' }, 'client_order_id'],
    [admin, 'searchTrades', {}, 'buy_account'],
  ]
  for (const file of files)
    t.strictSame(await column(...file), [...formulas.map((text) => `'${text}`), ...others], file[1])
  t.strictSame(await column(a, 'listPositions', {}, 'net_qty'), ['-11'], 'a negative number stays a number')
  const { headers } = await b.send('getOrder', { id: '<script>' })
  t.match(headers.get('content-type'), /^application\/problem\+json/, 'an error that repeats markup is no page')
  t.strictSame(
    logged.filter((line) => texts.slice(0, -2).some((text) => line.includes(text))),
    [],
  )
})
