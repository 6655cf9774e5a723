import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { openFloor } from './testing/floor.js'
import { startRestartableVenue } from './testing/restartable-venue.js'

const venue = await startRestartableVenue((data) => startVenue({ data, at: '2012-12-03 10:00' }))
const { admin, a, b, c, tape, newRun } = await openFloor(t, venue)

const at = (time) => admin.ok('setClock', { to: `${time}:00-05:00` })
const lines = (invoice) => invoice.lines.map(({ kind, qty, amount }) => `${kind} ${qty} ${amount}`)
const summary = async (desk, month) => {
  const invoice = await desk.ok('getInvoice', { month })
  return [...lines(invoice), `${invoice.status} ${invoice.total}`]
}

async function trade(maker, taker, qty, price = '20.00', symbol = 'XYZ') {
  await maker.order(`sell ${qty} ${symbol} ${price}`)
  return (await taker.order(`buy ${qty} ${symbol} ${price}`)).fills[0].trade_id
}

t.test('January, February, April and May 2013', async (t) => {
  await newRun('2013-01-02T10:00:00-05:00')
  await admin.ok('addMember', { mpid: 'QIP', qip_market_maker: true })
  const qip = await admin.port('bulk_quoting', 'QIP')
  await admin.port('bulk_quoting', 'QIP')
  const firm = await admin.trader('FIRM')
  await admin.port('bulk_quoting', 'FIRM')
  await admin.port('clearing_drop', 'FIRM')
  const client = await admin.trader('CLNT', { clearing_firm: 'FIRM' })
  // Each month QIP sells 12,345 shares to FIRM, and 1,000 to the member that FIRM clears for.
  for (const day of ['2013-01-31', '2013-02-01', '2013-04-30', '2013-05-01']) {
    await at(`${day}T10:00`)
    await trade(qip, firm, 12_345)
    await trade(qip, client, 1_000)
    if (day === '2013-02-01') await venue.restart()
  }
  const open = await summary(firm, '2013-05')
  await venue.restart('journal')
  await at('2013-06-01T00:00')

  // 12,345 x 0.0030 = 37.035, which rounds up. The drop reports 12,345 + 1,000 = 13,345 shares.
  const firms = ['removed 12345 37.04', 'order_entry_port 1 400.00']
  // The drop is free: 37.04 + 400 + 1,000.
  t.strictSame(await summary(firm, '2013-01'), [
    ...firms,
    'bulk_quoting_port 1 1000.00',
    'clearing_drop 13345 0.00',
    'closed 1437.04',
  ])
  // 13,345 x 0.00003 = 0.40035, so 37.04 + 400 + 1,000 + 0.40.
  for (const month of ['2013-02', '2013-04']) {
    t.strictSame(await summary(firm, month), [
      ...firms,
      'bulk_quoting_port 1 1000.00',
      'clearing_drop 13345 0.40',
      'closed 1437.44',
    ])
  }
  // 37.04 + 400 + 1,500 + 0.40.
  const may = [...firms, 'bulk_quoting_port 1 1500.00', 'clearing_drop 13345 0.40']
  t.strictSame(await summary(firm, '2013-05'), [...may, 'closed 1937.44'])
  t.strictSame(open, [...may, 'open 1937.44'])

  // 13,345 x -0.0020 = -26.69, and both ports are waived until May: then 2 x 1,500 - 26.69.
  for (const month of ['2013-01', '2013-02', '2013-04']) {
    t.strictSame(await summary(qip, month), ['added 13345 -26.69', 'bulk_quoting_port 2 0.00', 'closed -26.69'])
  }
  t.equal((await qip.ok('getInvoice', { month: '2013-04' })).lines[1].waived, true)
  t.strictSame(await summary(qip, '2013-05'), ['added 13345 -26.69', 'bulk_quoting_port 2 3000.00', 'closed 2973.31'])

  // It has no drop port, so it pays no drop fee: 1,000 x 0.0030 + 400.
  t.strictSame(await summary(client, '2013-02'), ['removed 1000 3.00', 'order_entry_port 1 400.00', 'closed 403.00'])
  t.strictSame(await summary(client, '2013-03'), ['order_entry_port 1 400.00', 'closed 400.00'])

  const months = []
  let page = { next_cursor: undefined }
  do {
    page = await client.ok('listInvoices', { limit: 5, ...(page.next_cursor && { cursor: page.next_cursor }) })
    months.push(...page.data.map(({ month, status }) => `${month} ${status}`))
  } while (page.next_cursor)
  t.strictSame(months, [1, 2, 3, 4, 5].map((month) => `2013-0${month} closed`).concat('2013-06 open'))
  t.strictSame(
    await admin.ok('getAdminInvoice', { mpid: 'firm', month: '2013-02' }),
    await firm.ok('getInvoice', { month: '2013-02' }),
  )
  for (const month of ['2013-05', '2013-06']) {
    const all = (await admin.ok('listAdminInvoices', { month })).data
    t.strictSame(all.map(({ member }) => member).sort(), ['AAAA', 'BBBB', 'CCCC', 'CLNT', 'FIRM', 'QIP'], month)
  }
})

t.test('a line is rounded once, and leads to its fills', async (t) => {
  await newRun()
  for (let count = 0; count < 5; count++) await trade(a, b, 1)
  await tape.ok('sendTape', { messages: [{ type: 'quote', symbol: 'XYZ', venue: 'ARCA', ask: '20.00', ask_qty: 100 }] })
  await b.order('buy 100 XYZ 20.00')
  await admin.ok('resolveRoute', { id: (await tape.ok('listRoutes')).data[0].id, qty: 100 })
  const [removed, routed] = (await b.ok('getInvoice', { month: '2013-06' })).lines
  t.hasStrict(removed, { kind: 'removed', qty: 5, exact_amount: '0.015', amount: '0.02' }, 'five fills of 0.003')
  t.hasStrict(routed, { kind: 'routed', qty: 100, amount: '0.30' })
  const fills = await (await b.raw('GET', /\/v1\/[^\s,]+/.exec(removed.trace)[0])).json()
  t.strictSame(
    fills.data.map(({ fee }) => fee),
    Array(5).fill('0.003'),
  )

  const [header, ...rows] = await b.csv('getInvoice', { month: '2013-06' })
  t.equal(header, 'run_id,member,month,status,kind,qty,exact_amount,amount,waived,reason,port_ids,trade_ids,trace')
  t.match(rows, [
    /^\d+,BBBB,2013-06,open,removed,5,0.015,0.02,/,
    /,routed,/,
    /,order_entry_port,1,400.00,400.00,false,,2,/,
  ])
  t.strictSame(await b.csv('listInvoices'), [header, ...rows])
})

t.test('a closed invoice never changes: a later bust, correction or credit goes on the next', async (t) => {
  await newRun('2013-02-28T10:00:00-05:00')
  const { id: dropPort } = await admin.ok('addPort', { kind: 'clearing_drop', member: 'BBBB' })
  const [early, busted, corrected] = [await trade(a, b, 7_000), await trade(a, b, 10_000), await trade(a, b, 20_000)]
  await admin.ok('bustTrade', { id: early, ground: 'mutual_consent' })
  await admin.ok('addCredit', { member: 'BBBB', amount: 1, reason: 'Slow feed' })
  await admin.ok('updatePort', { id: dropPort, enabled: false })
  await admin.ok('setClock', { to: '2013-02-28T23:59:59.999999-05:00' })
  t.equal((await b.ok('getInvoice', { month: '2013-02' })).status, 'open')
  await at('2013-03-01T08:00')
  const february = await b.ok('getInvoice', { month: '2013-02' })
  t.equal(february.closed_at, '2013-03-01T05:00:00.000000Z')
  t.strictSame(lines(february), [
    'removed 30000 90.00',
    'order_entry_port 1 400.00',
    'clearing_drop 30000 0.90',
    'credit 0 -1.00',
  ])

  await venue.restart()
  await admin.ok('bustTrade', { id: busted, ground: 'system_malfunction' })
  await admin.ok('correctTrade', { id: corrected, qty: 15_000 })
  const march = await admin.ok('addCredit', { member: 'BBBB', amount: '250.00', reason: 'Outage' })
  // 15,000 shares fewer: 45.00 in fees, and 0.45 for the drop that it paid for in February.
  t.strictSame(lines(march), [
    'adjustment -15000 -45.00',
    'order_entry_port 1 400.00',
    'clearing_drop -15000 -0.45',
    'credit 0 -250.00',
  ])
  t.strictSame(
    [march.total, march.lines[0].trade_ids, march.lines[3].reason],
    ['104.55', [busted, corrected], 'Outage'],
  )
  t.strictSame(await summary(a, '2013-03'), ['adjustment -15000 30.00', 'order_entry_port 1 400.00', 'open 430.00'])
  await venue.restart()
  t.strictSame(await b.ok('getInvoice', { month: '2013-03' }), march)
  t.strictSame(await b.ok('getInvoice', { month: '2013-02' }), february)
  for (const amount of ['0.001', 0, '-5']) {
    t.hasStrict(await admin.refused('addCredit', { member: 'BBBB', amount, reason: 'x' }), {
      status: 400,
      field: 'amount',
    })
  }
})

t.test('a port is billed for a month if it was enabled on any day of it', async (t) => {
  await newRun('2013-01-31T23:00:00-05:00')
  const { id } = await admin.ok('addPort', { kind: 'order_entry', member: 'CCCC' })
  await at('2013-02-01T00:00')
  await admin.ok('updatePort', { id, enabled: false })
  await admin.ok('addFee', { kind: 'order_entry_port', amount: 450, from: '2013-03-15' })
  await at('2013-04-10T10:00')
  for (const enabled of [true, false, true, false]) await admin.ok('updatePort', { id, enabled })
  t.strictSame(
    (await c.ok('listInvoices')).data.map(({ total }) => total),
    ['800.00', '800.00', '400.00', '900.00'],
  )
})

t.test('months with nothing on them, and other runs', async (t) => {
  const first = await newRun()
  await trade(a, b, 100)
  const second = await newRun()
  t.equal((await b.ok('getInvoice', { month: '2013-06' })).total, '400.00')
  t.hasStrict(await b.ok('getInvoice', { month: '2013-06', run_id: first }), { status: 'closed', total: '400.30' })
  t.strictSame(
    (await b.ok('listInvoices', { run_id: first })).data.map(({ total }) => total),
    ['400.30'],
  )
  t.strictSame(await b.ok('getInvoice', { month: '2013-05' }), {
    run_id: second,
    member: 'BBBB',
    month: '2013-05',
    status: 'closed',
    closed_at: '2013-06-01T04:00:00.000000Z',
    lines: [],
    total: '0.00',
  })
  const refusals = [
    { month: '2013-07' },
    { month: '2013-07', run_id: first },
    { month: '2013-06', run_id: '999' },
    { month: '2013-13' },
    { month: '2013-6' },
  ]
  t.strictSame(
    await Promise.all(refusals.map(async (input) => (await b.refused('getInvoice', input)).status)),
    [404, 404, 404, 400, 400],
  )
  t.equal((await admin.refused('getAdminInvoice', { mpid: 'NONE', month: '2013-06' })).status, 404)
})
