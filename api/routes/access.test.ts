import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { checkAccessDeclared } from '../auth/access.js'
import { contract } from '../wire/contract.js'
import { openFloor } from './testing/floor.js'

const { admin, anybody, a, tape, newRun, everything } = await openFloor(
  t,
  await startVenue({ allowOrigins: ['https://desk.example'] }),
)
await newRun()
const desks = {
  viewer: await admin.operator('viewer'),
  operator: await admin.operator('operator'),
  senior_officer: await admin.operator('senior_officer'),
  admin,
  order_entry: a,
  bulk_quoting: await admin.port('bulk_quoting', 'AAAA'),
  clearing_drop: await admin.port('clearing_drop', 'AAAA'),
  market_data: await admin.port('market_data'),
  tape,
}

const EVERYBODY = `nobody ${Object.keys(desks).join(' ')}`

/** Who may call what, stated apart from the contract. */
const POLICY = {
  [EVERYBODY]: `getHealth getReadiness listRules listOrderTerms listTradingDays listFees listNotices enrollOperator
    signIn getSession signOut`,
  'market data': `getMarket listSymbols getSymbol getBook listTrades listBars getAuction listAuctionResults
    listOfficialPrices listBands`,
  'order_entry bulk_quoting': `submitOrder previewOrder submitBatch submitCross replaceOrder cancelOrder cancelAllOrders
    listOrders getOrder getOrderHistory listDeliveries respondToDelivery setDeadManSwitch getDeadManSwitch listFills
    listPositions listInvoices getInvoice requestReview listReviews getReview`,
  bulk_quoting: 'replaceQuotes',
  clearing_drop: 'listClearingRecords',
  tape: 'sendTape listRoutes',
  'viewer operator senior_officer admin': `listMembers getMember listPorts getPort listOperators getOperator
    listAdminSymbols getAdminSymbol getQueue listAwayQuotes listHalts listAuctions listApprovals listSelfHelp
    listAdminRoutes getSettings listClosures listAdminFees listAdminInvoices getAdminInvoice listAdminPositions
    listAdminClearingRecords listAdminNotices listAdminReviews getAdminReview listMultiSymbolEvents searchTrades getTrade
    searchOrders getAdminOrder getAdminOrderHistory listAudit listRuns getSimulator listDrills getMetrics
    listQuoteOnlyPeriods getHalt getAdminAuction getApproval listAdminRules getRule listAdminOrderTerms getOrderTerm
    getFee getNotice getAuditEntry`,
  'operator senior_officer admin': `listAdminDeliveries addHalt liftHalt startIpo extendAuction runAuction
    declareSelfHelp revokeSelfHelp resolveRoute addClosure removeClosure killMember liftKillSwitch addDraft listDrafts
    getDraft updateDraft discardDraft openReview ruleOnReview declareMultiSymbolEvent bustTrade correctTrade setClock
    reset updateSimulator runDrill getAuctionCurves submitTicketOrder submitTicketCross cancelTicketOrder
    previewTicketOrder`,
  'senior_officer admin': 'updateRule switchOrderTerm updateSettings addFee addCredit publishDraft confirmOperator',
  senior_officer: 'approveMarketOrders',
  admin: `addMember updateMember setLimits addPort updatePort rotatePortKey addOperator updateOperator
    rotateOperatorToken addSymbol updateSymbol importRows`,
}
const entries = Object.entries(POLICY).flatMap(([callers, ids]) => ids.split(/\s+/).map((id) => [id, callers]))

t.test('every operation has one entry in the table', async (t) => {
  t.strictSame(entries.map(([id]) => id).sort(), [...contract().operations.keys()].sort())
})

t.test('every operation lets in exactly those who may call it', async (t) => {
  await tryEach(
    t,
    entries.map(([id, callers]) => [id, callers === 'market data' ? EVERYBODY : callers]),
  )
})

t.test('market data can be closed to those without a key, and then to a drop port too', async (t) => {
  await admin.ok('updateSettings', { market_data_needs_key: 1 })
  const readers = 'order_entry bulk_quoting market_data tape viewer operator senior_officer admin'
  const open = entries.filter(([, callers]) => callers === EVERYBODY || callers === 'market data')
  await tryEach(
    t,
    open.map(([id, callers]) => [id, callers === EVERYBODY ? callers : readers]),
  )
  t.equal((await desks.market_data.ok('getBook', { symbol: 'XYZ' })).symbol, 'XYZ')
  await admin.ok('updateSettings', { market_data_needs_key: 0 })
})

async function tryEach(t, table) {
  const before = await everything()
  for (const [id, allowed] of table) {
    const { method, path } = contract().operations.get(id)
    // Whoever is let in meets the unknown parameter, so nothing is done.
    const url = `${path.replace(/\{\w+\}/g, 'X')}?unknown=1`
    const callers = Object.entries({ ...desks, nobody: anybody })
    const statuses = await Promise.all(
      callers.map(async ([, desk]) => (await (await desk.raw(method, url)).json()).status),
    )
    const expected = callers.map(([name]) => (allowed.split(' ').includes(name) ? 400 : name === 'nobody' ? 401 : 403))
    t.strictSame(statuses, expected, `${method} ${path}`)
  }
  t.strictSame(await everything(), before)
}

t.test('a role that may not act is told who may, and changes nothing', async (t) => {
  const before = await everything()
  t.match(await desks.viewer.refused('addHalt', { symbol: 'XYZ' }), { status: 403, detail: /is for operator or/ })
  t.equal((await desks.operator.refused('updateRule', { id: 'luld', until: '2013-05-01' })).code, 'forbidden')
  t.equal((await desks.senior_officer.refused('addMember', { mpid: 'NEW' })).code, 'forbidden')
  t.match(await admin.refused('approveMarketOrders', { symbol: 'XYZ' }), { status: 403, detail: /senior_officer/ })
  t.strictSame(await everything(), before)
})

t.test('an operation that does not say who may call it is a fault at start-up', async (t) => {
  const operation = contract().operations.get('addPort')
  t.throws(() => checkAccessDeclared({ ...operation, access: [] }), /addPort .* needs an x-access/)
  t.throws(() => checkAccessDeclared({ ...operation, access: ['admins'] }), /needs an x-access/)
})

t.test('a viewer does not see hidden shares', async (t) => {
  const plain = await a.order('buy 100 OWN 19.90')
  const reserve = await a.order('buy 7700 OWN 19.80', { display_qty: 100 })
  const hidden = [
    reserve,
    await a.order('buy 7700 OWN 19.70', { modifiers: ['do_not_display'] }),
    await a.order('buy 7700 OWN 19.70', { peg: 'primary' }),
    await a.order('buy 7700 OWN 19.60', { time_in_force: 'cls' }),
  ]
  t.equal(
    (await desks.operator.ok('getQueue', { symbol: 'OWN' })).bids.filter(({ order }) => order.qty === 7700).length,
    4,
  )
  t.strictSame((await desks.viewer.ok('getQueue', { symbol: 'OWN' })).bids, [
    { order_id: plain.id, member: 'AAAA', place: 'displayed', shown_qty: 100, shown_price: '19.90' },
    { order_id: reserve.id, member: 'AAAA', place: 'displayed', shown_qty: 100, shown_price: '19.80' },
  ])
  t.strictSame(
    (await desks.viewer.ok('searchOrders')).data.map(({ id }) => id),
    [plain.id],
  )
  const last = await a.order('buy 100 OWN 19.50')
  const pageFor = async (query) => {
    const { data, next_cursor } = await desks.viewer.ok('searchOrders', { symbol: 'OWN', limit: 1, ...query })
    return [data.map(({ id }) => id), next_cursor]
  }
  t.strictSame(await pageFor({ cursor: plain.id }), [[last.id], null], 'no cursor names a hidden order')
  t.strictSame(await pageFor({ cursor: last.id, direction: 'desc' }), [[plain.id], null])
  for (const { id } of hidden) {
    t.equal((await desks.viewer.refused('getAdminOrder', { id })).status, 404)
    t.equal((await desks.viewer.refused('getAdminOrderHistory', { id })).status, 404)
    t.equal((await desks.operator.ok('getAdminOrder', { id })).qty, 7700)
  }
})

t.test('a key stops working once it is replaced or disabled', async (t) => {
  const { id, key } = await admin.ok('addPort', { member: 'aaaa', kind: 'order_entry' })
  const rotated = admin.as((await admin.ok('rotatePortKey', { id })).key)
  t.equal((await admin.as(key).refused('listOrders')).status, 401)
  await rotated.ok('listOrders')
  await admin.ok('updatePort', { id, enabled: false })
  t.equal((await rotated.refused('listOrders')).status, 401)
  t.notMatch(JSON.stringify(await everything()), /cs_|hash|[0-9a-f]{64}/i, 'no read shows a key or its hash')
})

t.test('only the named origins may call from a page, and never with a cookie', async (t) => {
  const preflight = (origin) =>
    anybody.with({ origin, 'access-control-request-method': 'DELETE' }).raw('OPTIONS', '/v1/orders')
  const { headers } = await preflight('https://desk.example')
  t.equal(headers.get('access-control-allow-origin'), 'https://desk.example')
  t.match(headers.get('access-control-allow-headers'), /Authorization.*Idempotency-Key/)
  t.equal(headers.get('access-control-allow-credentials'), null)
  t.equal((await preflight('https://other.example')).headers.get('access-control-allow-origin'), null)
  const refused = await anybody.with({ origin: 'https://desk.example' }).send('listOrders')
  t.equal(refused.headers.get('access-control-allow-origin'), 'https://desk.example', 'a page can read a refusal')
})
