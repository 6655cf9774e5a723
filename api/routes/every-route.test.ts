import CRC32 from 'crc-32'
import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { contract } from '../wire/contract.js'
import { Desk, served } from './testing/desk.js'
import { openFloor } from './testing/floor.js'

const { admin, anybody, a, b, tape, newRun } = await openFloor(t, await startVenue())
t.beforeEach(() => newRun())

const rows = async (desk, operation, input) => (await desk.ok(operation, input)).data
const send = (...messages) => tape.ok('sendTape', { messages })
const ARCA = { type: 'quote', symbol: 'XYZ', venue: 'ARCA', bid: '19.98', bid_qty: 500, ask: '20.02', ask_qty: 500 }

t.test('health and documents', async (t) => {
  t.strictSame(
    [await anybody.ok('getHealth'), await anybody.ok('getReadiness')],
    [{ status: 'ok' }, { status: 'ok', role: 'single', node: null, lag: 0 }],
  )
  const text = async (path) => (await anybody.raw('GET', path)).text()
  t.match(await text('/openapi.yaml'), /^openapi: 3/)
  t.match(await text('/asyncapi.yaml'), /^asyncapi: /m)
  const assets = [...(await text('/docs')).matchAll(/(?:src|href)="(.*?)"/g)].map(([, path]) => path)
  t.equal(assets.length, 4)
  for (const path of assets) t.equal((await anybody.raw('HEAD', path)).status, 200, path)
  const foreign = await anybody.with({ origin: 'https://desk.example' }).send('getMarket')
  t.equal(foreign.headers.get('access-control-allow-origin'), null)
})

t.test('orders', async (t) => {
  const order = { symbol: 'XYZ', side: 'buy', qty: 100 }
  const orders = Array.from({ length: 12 }, (_, cents) => ({ ...order, limit_price: `19.${89 - cents}` }))
  const [{ id }] = await rows(a, 'submitBatch', { orders })
  const book = await anybody.ok('getBook', { symbol: 'xyz', depth: 1 })
  t.strictSame(book.bids, [['19.89', 100]])
  t.equal(
    book.checksum,
    CRC32.str(
      orders
        .slice(0, 10)
        .map((each) => `${each.limit_price}:100`)
        .join(),
    ) >>> 0,
  )
  t.equal((await anybody.ok('getBook', { symbol: 'XYZ' })).bids.length, 12)
  t.hasStrict(await admin.ok('getQueue', { symbol: 'XYZ', limit: 1 }), { bids: [{ order_id: id }], truncated: true })
  t.equal((await a.ok('replaceOrder', { id, qty: 50 })).lot, 'odd')
  t.equal((await anybody.ok('getBook', { symbol: 'XYZ' })).seq, book.seq + 1)
  t.equal(
    (await b.ok('previewOrder', { ...order, side: 'sell', type: 'market', time_in_force: 'ioc' })).filled_avg_price,
    '19.885',
  )
  t.equal((await a.ok('cancelOrder', { id })).status, 'canceled')
  t.strictSame(await admin.ok('getAdminOrder', { id }), await a.ok('getOrder', { id }))
  t.strictSame(await admin.ok('getAdminOrderHistory', { id }), await a.ok('getOrderHistory', { id }))
  t.strictSame(await admin.ok('searchOrders', { member: 'aaaa', status: 'open' }), await a.ok('listOrders'))
  t.equal((await a.ok('cancelAllOrders')).count, 11)
  t.equal(
    (await a.ok('submitCross', { symbol: 'XYZ', qty: 100, price: 17, settlement: 'cash' })).settlement_date,
    '2013-06-03',
  )
})

t.test('deliveries', async (t) => {
  t.equal((await admin.ok('updateMember', { mpid: 'aaaa', order_delivery: true })).order_delivery, true)
  const resting = await a.order('buy 300 XYZ 20.00', { modifiers: ['order_delivery'] })
  t.equal((await b.order('sell 200 XYZ 20.00')).held_qty, 200)
  const [delivery] = await rows(a, 'listDeliveries')
  t.hasStrict(delivery, { order_id: resting.id, qty: 200, expires_at: '2013-06-03T14:00:00.500000Z' })
  t.strictSame([await rows(admin, 'listAdminDeliveries'), await rows(b, 'listDeliveries')], [[delivery], []])
  t.equal((await b.refused('respondToDelivery', { id: delivery.id, qty: 0 })).status, 404)
  t.hasStrict(await a.ok('respondToDelivery', { id: delivery.id, qty: 200 }), {
    leaves_qty: 100,
    fills: [{ qty: 200 }],
  })
})

t.test('the tape and routes', async (t) => {
  await send(
    ARCA,
    { type: 'print', symbol: 'XYZ', price: 20.015, qty: 100, primary: true },
    { type: 'bands', symbol: 'XYZ', lower: '19.00', upper: '21.00' },
    { type: 'index_close', index: 'sp500', date: '2013-05-31', value: 1630.73999 },
    { type: 'index', index: 'SP500', value: 1631.1000000000001 },
  )
  t.hasStrict(await anybody.ok('getSymbol', { symbol: 'XYZ' }), {
    protected_offer: '20.02',
    last_price: '20.015',
    upper_band: '21.00',
  })
  t.hasStrict(await anybody.ok('getMarket'), { breaker_index: 'sp500', level_1: '1516.59', index_value: '1631.10' })

  await a.order('buy 100 XYZ 20.02')
  await a.order('buy 300 XYZ 20.02')
  const routes = await rows(tape, 'listRoutes')
  t.strictSame(await rows(admin, 'listAdminRoutes'), routes)
  t.hasStrict(await rows(admin, 'listAwayQuotes', { symbol: 'XYZ' }), [{ venue: 'ARCA', ask_qty: 100 }])
  await send({ type: 'route_result', route_id: routes[0].id, qty: 100, price: '20.01' })
  t.equal((await admin.ok('resolveRoute', { id: routes[1].id, qty: 300 })).status, 'filled')
  t.hasStrict(await rows(a, 'listFills'), [{ venue: 'ARCA', price: '20.01', liquidity: 'routed' }, { price: '20.02' }])
  t.hasStrict(await rows(admin, 'searchTrades'), [{ kind: 'routed', sell: null }])
  t.strictSame(await rows(anybody, 'listTrades', { symbol: 'XYZ' }), [])

  await admin.ok('declareSelfHelp', { venue: 'arca' })
  t.strictSame(await rows(admin, 'listSelfHelp'), [{ venue: 'ARCA', declared: true }])
  t.equal((await anybody.ok('getSymbol', { symbol: 'XYZ' })).protected_bid, null)
  t.equal((await admin.ok('revokeSelfHelp', { venue: 'arca' })).declared, false)
  await send({ ...ARCA, bid: null }, { type: 'halt', symbol: 'XYZ' }, { type: 'resume', symbol: 'XYZ' })
  t.hasStrict(await rows(admin, 'listHalts', { status: 'all' }), [
    { source: 'tape', lifted_at: '2013-06-03T14:00:00.000000Z' },
  ])
})

t.test('halts and auctions', async (t) => {
  const halt = await admin.ok('addHalt', { symbol: 'own', reason: 'news' })
  t.strictSame(await rows(admin, 'listHalts'), [halt])
  await a.order('sell 100 OWN 20.00')
  await b.order('buy 100 OWN 20.00')
  t.equal((await admin.ok('liftHalt', { id: halt.id, note: 'news is out' })).lifted_at, '2013-06-03T14:00:00.000000Z')
  const auction = await anybody.ok('getAuction', { symbol: 'OWN' })
  t.hasStrict(auction, { auction_type: 'halt', match_qty: 100, scheduled_at: '2013-06-03T14:05:00.000000Z' })
  t.strictSame(await rows(admin, 'listAuctions'), [auction])
  t.equal((await anybody.refused('getAuction', { symbol: 'XYZ' })).status, 404)
  t.equal((await admin.ok('extendAuction', { symbol: 'OWN' })).auction.scheduled_at, '2013-06-03T14:10:00.000000Z')
  t.equal((await admin.ok('runAuction', { symbol: 'OWN' })).state, 'trading')
  t.hasStrict(await rows(anybody, 'listAuctionResults', { symbol: 'OWN' }), [{ auction_type: 'halt', qty: 100 }])

  await admin.ok('addSymbol', { symbol: 'NEW', listed: true, issue_price: 38 })
  t.hasStrict(await admin.ok('startIpo', { symbol: 'NEW' }), { state: 'quote_only', auction: { auction_type: 'ipo' } })
  await admin.ok('setClock', { to: '2013-06-03T16:00:00-04:00' })
  t.hasStrict(await rows(anybody, 'listOfficialPrices', { symbol: 'OWN' }), [{ date: '2013-06-03', close: '20.00' }])
})

t.test('a command with no required field needs no body, or takes an empty one', async (t) => {
  for (const body of [undefined, '', '{}']) {
    const { id } = await (await admin.raw('POST', '/v1/admin/halts', body)).json()
    t.equal((await anybody.ok('getMarket')).halted, true)
    t.equal((await admin.raw('DELETE', `/v1/admin/halts/${id}`, body)).status, 200)
  }
})

t.test('approvals', async (t) => {
  await admin.ok('updateSymbol', { symbol: 'XYZ', primary_open: false })
  for (const name of ['Ann', 'Bob']) {
    t.equal(
      (await a.refused('submitOrder', { symbol: 'XYZ', side: 'buy', qty: 1, type: 'market', time_in_force: 'ioc' }))
        .code,
      'primary_not_open',
    )
    await (await admin.operator('senior_officer', name)).ok('approveMarketOrders', { symbol: 'XYZ' })
  }
  t.strictSame(await rows(admin, 'listApprovals'), [{ symbol: 'XYZ', officers: ['Ann', 'Bob'], approved: true }])
  t.equal((await a.order('buy 1 XYZ', { type: 'market', time_in_force: 'ioc' })).cancel_reason, 'ioc')
})

t.test('rules, terms, settings and the calendar', async (t) => {
  t.equal((await admin.ok('updateRule', { id: 'LULD', until: '2013-05-31', note: 'pilot over' })).in_force, false)
  t.hasStrict(
    (await rows(anybody, 'listRules')).find(({ id }) => id === 'sp500_breakers'),
    { in_force: false, tied_to: 'luld' },
  )
  const [entry] = await rows(admin, 'listAudit', { action: 'update_rule' })
  t.hasStrict(entry, { details: { id: 'luld', until: '2013-05-31' }, note: 'pilot over' })
  const term = await admin.ok('switchOrderTerm', { term: 'post_only', enabled: false, from: '2013-06-10' })
  t.hasStrict(term, { available: true, scheduled: { enabled: false, from: '2013-06-10' } })
  t.strictSame(
    (await rows(anybody, 'listOrderTerms')).find((each) => each.term === 'post_only'),
    term,
  )
  await admin.ok('updateSettings', { delivery_timeout_ms: 750, note: 'slow day' })
  t.equal((await admin.ok('getSettings')).delivery_timeout_ms, 750)

  const closure = await admin.ok('addClosure', { date: '2013-07-05', reason: 'Storm' })
  t.strictSame(await rows(admin, 'listClosures'), [closure])
  const week = { from: '2013-07-03', to: '2013-07-08' }
  t.strictSame(
    (await rows(anybody, 'listTradingDays', week)).map(({ date, close }) => [date, close]),
    [
      ['2013-07-03', '2013-07-03T17:00:00.000000Z'],
      ['2013-07-08', '2013-07-08T20:00:00.000000Z'],
    ],
  )
  t.strictSame(await admin.ok('removeClosure', { date: '2013-07-05' }), closure)
  const { next_cursor: cursor } = await anybody.ok('listTradingDays', { ...week, limit: 1 })
  t.strictSame(
    (await rows(anybody, 'listTradingDays', { ...week, cursor })).map(({ date }) => date),
    ['2013-07-05', '2013-07-08'],
  )
  t.equal((await admin.ok('setClock', { rate: 60 })).clock, '60x')
  t.hasStrict(await rows(admin, 'listRuns', { direction: 'desc', limit: 1 }), [{ id: entry.run_id, ended_at: null }])
})

t.test('reviews', async (t) => {
  await a.order('sell 100 XYZ 23.00')
  const [{ trade_id }] = (await b.order('buy 100 XYZ 23.00')).fills
  const { id } = await admin.ok('openReview', { trade_id })
  t.equal((await a.ok('requestReview', { trade_id })).id, id)
  t.strictSame(await rows(a, 'listReviews', { status: 'open' }), [await a.ok('getReview', { id })])
  t.equal((await admin.ok('ruleOnReview', { id, ruling: 'stand' })).status, 'stands')
  t.strictSame(await rows(admin, 'listAdminReviews', { trade_id }), [await admin.ok('getAdminReview', { id })])
  t.strictSame(await admin.ok('correctTrade', { id: trade_id, qty: 40 }), await admin.ok('getTrade', { id: trade_id }))
  t.hasStrict(await rows(anybody, 'listBars', { symbol: 'XYZ', interval: '1D' }), [{ volume: 40 }])
  t.equal((await admin.ok('bustTrade', { id: trade_id, ground: 'mutual_consent' })).status, 'busted')
  const symbols = ['S1', 'S2', 'S3', 'S4', 'S5']
  for (const symbol of symbols) await admin.ok('addSymbol', { symbol })
  const window = { from: '2013-06-03T13:58:00.000000Z', to: '2013-06-03T14:00:00.000000Z' }
  t.hasStrict(await admin.ok('declareMultiSymbolEvent', { symbols, ...window }), { symbols, ...window })
})

t.test('members, ports, symbols and operators', async (t) => {
  t.equal((await admin.refused('addMember', { mpid: 'aaaa' })).status, 409)
  t.strictSame(await rows(admin, 'listMembers', { limit: 1, cursor: 'AAAA' }), [
    await admin.ok('getMember', { mpid: 'bbbb' }),
  ])
  const [{ id }] = await rows(admin, 'listPorts', { member: 'CCCC' })
  await admin.ok('rotatePortKey', { id })
  t.strictSame(await admin.ok('updatePort', { id, name: 'Desk 7' }), await admin.ok('getPort', { id }))

  for (const symbol of ['brk.b', 'ABR$D', 'BRKA']) await admin.ok('addSymbol', { symbol })
  t.strictSame(await admin.ok('getAdminSymbol', { symbol: 'abr$d' }), (await rows(admin, 'listAdminSymbols'))[0])
  const { next_cursor: cursor } = await anybody.ok('listSymbols', { limit: 2 })
  t.strictSame(
    (await rows(anybody, 'listSymbols', { cursor })).map(({ symbol }) => symbol),
    ['BRKA', 'OWN', 'XYZ'],
  )

  const dana = await admin.ok('addOperator', { name: 'Dana', role: 'viewer' })
  const promoted = await admin.ok('updateOperator', { id: dana.id, role: 'operator' })
  t.strictSame(promoted, await admin.as(dana.token).ok('getOperator', { id: dana.id }))
  const { token } = await admin.ok('rotateOperatorToken', { id: dana.id })
  t.equal((await admin.as(dana.token).refused('listOperators')).status, 401)
  t.strictSame((await rows(admin.as(token), 'listOperators')).at(-1), promoted)
})

t.test('the back office', async (t) => {
  const maker = await admin.port('bulk_quoting', 'AAAA')
  await admin.ok('importRows', { kind: 'symbols', rows: [{ symbol: 'NEW' }] })
  await admin.ok('addFee', { kind: 'removed', amount: '0.002' })
  t.strictSame(await admin.ok('listAdminFees'), await anybody.ok('listFees'))
  await admin.ok('setLimits', { mpid: 'AAAA', max_order_qty: 500 })
  await maker.ok('replaceQuotes', { quotes: [{ symbol: 'NEW', ask: '5.00', ask_qty: 500 }] })
  await b.order('buy 100 NEW 5.00')
  t.equal((await admin.ok('killMember', { mpid: 'AAAA' })).count, 1)
  await admin.ok('liftKillSwitch', { mpid: 'AAAA' })
  await maker.ok('setDeadManSwitch', { timeout_ms: 0 })
  t.equal((await maker.ok('getDeadManSwitch')).timeout_ms, 0)
  t.strictSame(await b.ok('listPositions'), await admin.ok('listAdminPositions', { member: 'BBBB' }))
  const invoice = await admin.ok('addCredit', { member: 'BBBB', amount: '0.20', reason: 'Outage' })
  t.strictSame(await b.ok('getInvoice', { month: '2013-06' }), invoice)
  t.strictSame(await admin.ok('getAdminInvoice', { mpid: 'BBBB', month: '2013-06' }), invoice)
  t.strictSame(await b.ok('listInvoices'), await admin.ok('listAdminInvoices', { member: 'BBBB' }))
  const drop = await admin.port('clearing_drop', 'BBBB')
  t.strictSame(await drop.ok('listClearingRecords'), await admin.ok('listAdminClearingRecords', { mpid: 'BBBB' }))
})

t.test('notices', async (t) => {
  const [kept, dropped] = [await admin.ok('addDraft', { title: 'One' }), await admin.ok('addDraft', { title: 'Two' })]
  await admin.ok('discardDraft', { id: dropped.id })
  await admin.ok('updateDraft', { id: kept.id, body: 'Text' })
  t.strictSame(await rows(admin, 'listDrafts'), [await admin.ok('getDraft', { id: kept.id })])
  t.strictSame([await admin.ok('publishDraft', { id: kept.id })], await rows(anybody, 'listNotices'))
  t.strictSame(await admin.ok('listAdminNotices'), await anybody.ok('listNotices'))
})

t.test("an operator's lists can be read one row at a time", async (t) => {
  t.strictSame(await admin.ok('listAdminRules'), await anybody.ok('listRules'))
  t.strictSame(await admin.ok('listAdminOrderTerms'), await anybody.ok('listOrderTerms'))
  const draft = await admin.ok('addDraft', { title: 'One' })
  await admin.ok('publishDraft', { id: draft.id })
  const lifted = await admin.ok('liftHalt', { id: (await admin.ok('addHalt', { symbol: 'XYZ' })).id })
  const halt = await admin.ok('addHalt', { symbol: 'OWN' })
  for (const [list, read, key] of [
    ['listHalts', 'getHalt', 'id'],
    ['listAuctions', 'getAdminAuction', 'symbol'],
    ['listAdminRules', 'getRule', 'id'],
    ['listAdminOrderTerms', 'getOrderTerm', 'term'],
    ['listAdminFees', 'getFee', 'id'],
    ['listAdminNotices', 'getNotice', 'id'],
    ['listAudit', 'getAuditEntry', 'id'],
  ]) {
    const all = await rows(admin, list)
    for (const row of [all[0], all.at(-1)]) t.strictSame(await admin.ok(read, { [key]: row[key] }), row, read)
    for (const absent of ['nope', '999999']) t.equal((await admin.refused(read, { [key]: absent })).status, 404, read)
  }
  t.strictSame(await admin.ok('getHalt', { id: lifted.id }), lifted)
  t.strictSame(await admin.ok('getApproval', { symbol: 'xyz' }), { symbol: 'XYZ', officers: [], approved: false })

  const viewer = await admin.operator('viewer', 'Reader of rows')
  const latest = async (action) => (await rows(admin, 'listAudit', { action })).at(-1).id
  t.equal((await viewer.refused('getAuditEntry', { id: await latest('draft_notice') })).status, 404)
  t.strictSame((await viewer.ok('getAuditEntry', { id: await latest('publish_notice') })).details, {})

  const { run_id } = await anybody.ok('getMarket')
  await newRun()
  t.equal((await admin.refused('getHalt', { id: halt.id })).status, 404)
  t.equal((await admin.ok('getHalt', { id: halt.id, run_id })).symbol, 'OWN')
})

t.test('events in many symbols', async (t) => {
  const symbols = ['S1', 'S2', 'S3', 'S4', 'S5']
  await admin.ok('importRows', { kind: 'symbols', rows: symbols.map((symbol) => ({ symbol })) })
  const window = { from: '2013-06-03T13:56:00.000000Z', to: '2013-06-03T14:00:00.000000Z' }
  const { id } = await admin.ok('declareMultiSymbolEvent', { symbols, ...window })
  t.strictSame(await rows(admin, 'listMultiSymbolEvents'), [{ id, symbols, ...window }])
})

t.test('the simulator', async (t) => {
  const venue = await startVenue({ empty: false })
  t.teardown(() => venue.close())
  const desk = new Desk(venue.url, venue.adminToken)
  const state = await desk.ok('updateSimulator', { running: true, seed: 7, note: 'Again' })
  t.hasStrict(state, { running: true, seed: 7 })
  t.strictSame(await desk.ok('getSimulator'), state)
  t.ok((await rows(desk, 'listDrills')).some(({ name }) => name === 'news_halt'))
  const { symbol } = await desk.ok('runDrill', { name: 'NEWS_HALT' })
  t.equal((await desk.ok('getSymbol', { symbol })).halt_reason, 'news')
  const actions = (await rows(desk, 'listAudit', { by: 'admin' })).map(({ action }) => action)
  t.ok(actions.includes('set_simulator') && actions.includes('run_drill'))
  t.equal((await desk.refused('runDrill', { name: 'no_such_drill' })).status, 404)
})

t.test("the console's own reads", async (t) => {
  const named = async (query) => (await rows(anybody, 'listSymbols', query)).map(({ symbol }) => symbol)
  t.strictSame(await named({ symbols: 'xyz,NOPE, own,XYZ' }), ['OWN', 'XYZ'])
  t.equal((await anybody.refused('listSymbols', { symbols: 'A,'.repeat(200) })).field, 'symbols')
  t.strictSame(await named({ attention: true }), [])
  await tape.ok('sendTape', { messages: [{ type: 'bands', symbol: 'XYZ', lower: '18.00', upper: '22.00' }] })
  t.hasStrict((await rows(anybody, 'listBands', { symbol: 'XYZ' })).at(-1), {
    lower_band: '18.00',
    upper_band: '22.00',
  })

  t.strictSame(await rows(admin, 'listAuctions', { reopening: true }), [])
  await admin.ok('liftHalt', { id: (await admin.ok('addHalt', { symbol: 'OWN', reason: 'news' })).id })
  t.strictSame(await named({ attention: true }), ['OWN'])
  t.hasStrict(await rows(admin, 'listAuctions', { reopening: true }), [{ symbol: 'OWN', auction_type: 'halt' }])
  t.strictSame(await rows(admin, 'listAuctions', { symbol: 'XYZ' }), [])
  t.hasStrict(await rows(admin, 'listQuoteOnlyPeriods'), [{ symbol: 'OWN', auction_type: 'halt', reason: 'news' }])
  await a.order('buy 300 OWN 20.10')
  await a.order('buy 200 OWN 19.90')
  await b.order('sell 400 OWN 20.00')
  t.strictSame((await admin.ok('getAuctionCurves', { symbol: 'OWN' })).points, [
    { price: '19.90', buy_qty: 500, sell_qty: 0 },
    { price: '20.00', buy_qty: 300, sell_qty: 400 },
    { price: '20.10', buy_qty: 300, sell_qty: 400 },
  ])
  t.strictSame((await admin.ok('getAuctionCurves', { symbol: 'XYZ' })).points, [])

  await admin.ok('runAuction', { symbol: 'OWN' })
  for (let trades = 0; trades < 3; trades++) await a.order('buy 10 OWN 20.00')
  const drop = (query) => admin.ok('listAdminClearingRecords', { mpid: 'AAAA', ...query })
  const newest = (await drop()).data.toReversed()
  const first = await drop({ direction: 'desc', limit: 3 })
  t.strictSame(first.data, newest.slice(0, 3))
  t.strictSame(await drop({ direction: 'desc', cursor: first.next_cursor }), {
    data: newest.slice(3),
    next_cursor: null,
  })

  const { id, key } = await admin.ok('addPort', { kind: 'order_entry', member: 'AAAA' })
  t.hasStrict(await admin.ok('getPort', { id, activity: true }), { connections: 0, idle_ms: null })
  await admin.as(key).ok('listOrders')
  t.type((await rows(admin, 'listPorts', { activity: true })).at(-1).idle_ms, 'number')
  t.match(await (await admin.send('getMetrics')).text(), 'curbstone_ready{role="single"} 1')
  served.add('getMetrics')
})

t.test("the order ticket trades through a member's port, and is audited", async (t) => {
  const { id } = await admin.ok('addPort', { kind: 'order_entry', member: 'AAAA' })
  const order = { id, symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '20.00', client_order_id: 'ticket' }
  await admin.ok('previewTicketOrder', order)
  const sent = await admin.ok('submitTicketOrder', order)
  t.hasStrict(await admin.ok('submitTicketOrder', order), { id: sent.id, member: 'AAAA', port_id: id })
  t.equal(
    (await admin.refused('submitTicketOrder', { ...order, client_order_id: 'x', limit_price: '20.001' })).status,
    422,
  )
  t.equal((await admin.ok('cancelTicketOrder', { id, order_id: sent.id })).status, 'canceled')
  const cross = await admin.ok('submitTicketCross', { id, symbol: 'XYZ', qty: 100, price: '20.00' })
  const entries = (await rows(admin, 'listAudit')).filter(({ action }) => action === 'use_ticket')
  t.strictSame(
    entries.map(({ by, details }) => `${by} ${details.request} ${details.order_id}`),
    [`admin submit ${sent.id}`, `admin cancel ${sent.id}`, `admin cross ${cross.id}`],
  )
  const other = await admin.ok('addPort', { kind: 'clearing_drop', member: 'AAAA' })
  t.equal((await admin.refused('submitTicketOrder', { ...order, id: other.id })).code, 'invalid_state')
})

t.test('a session', async (t) => {
  t.equal((await anybody.ok('signIn', { token: admin.key })).role, 'admin')
  t.equal((await admin.ok('getSession')).expires_at, null)
  t.equal((await anybody.ok('signOut')).operator, null)
})

t.test('production', async (t) => {
  const venue = await startVenue({ production: true, log: () => {} })
  t.teardown(() => venue.close())
  const first = new Desk(venue.url, venue.adminToken)
  const second = await first.operator('admin', 'Second')
  t.equal((await first.refused('setClock', { advance_ms: 1 })).status, 404)
  t.equal((await first.refused('reset')).status, 404)
  t.match(await first.refused('submitTicketOrder', { id: 1 }), { status: 404, detail: /no route/ })
  t.notOk((await first.ok('getSession')).operations.some((id) => /Ticket|Simulator|Drill|Clock|reset/.test(id)))
  t.match(await first.refused('getSimulator'), { status: 404, detail: /no route/ })
  const signsIn = async (key) => (await first.as(key).send('listOperators')).ok

  const { id, token, enrollment_code } = await first.ok('addOperator', { name: 'Officer', role: 'senior_officer' })
  t.equal(token, undefined)
  const own = 'a-token-that-only-the-officer-has-seen'
  t.equal((await first.refused('confirmOperator', { id })).status, 403, 'it takes a second person')
  t.equal((await second.ok('confirmOperator', { id })).confirmed, true)
  t.equal((await first.as(undefined).ok('enrollOperator', { enrollment_code, token: own })).enrolled, true)
  t.strictSame([await signsIn(own), await signsIn(enrollment_code)], [true, false])
  t.equal(
    (await first.refused('enrollOperator', { enrollment_code, token: `${own}!` })).status,
    404,
    'the code works once',
  )

  const rotated = await first.ok('rotateOperatorToken', { id })
  const chosen = 'a-token-that-the-admin-would-like-to-use'
  await first.send('enrollOperator', { enrollment_code: rotated.enrollment_code, token: chosen })
  t.strictSame([rotated.token, await signsIn(chosen)], [undefined, false], 'one admin cannot take an officer over')

  const clerk = await first.ok('addOperator', { name: 'Clerk', role: 'operator' })
  t.type((await first.ok('updateOperator', { id: clerk.id, role: 'senior_officer' })).enrollment_code, 'string')
  await second.ok('confirmOperator', { id: clerk.id })
  t.equal(await signsIn(clerk.token), false, 'a promotion voids the token that the admin saw')
})

t.test('that was every operation of the contract', async (t) => {
  t.strictSame(
    [...contract().operations.keys()].filter((id) => !served.has(id)),
    [],
  )
})
