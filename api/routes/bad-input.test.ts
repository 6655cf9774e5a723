import { connect } from 'node:net'
import { text } from 'node:stream/consumers'
import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { readProblem } from './testing/answer-check.js'
import { openFloor } from './testing/floor.js'

const { admin, anybody, a, b, tape, newRun, everything } = await openFloor(t, await startVenue())
await newRun()
const resting = await a.order('sell 100 XYZ 20.00')
const ORDER = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '20.00' }

let before: unknown
t.beforeEach(async () => {
  before ??= await everything()
})
t.afterEach(async (test) => t.strictSame(await everything(), before, `${test.name}: nothing changed`))

const brief = ({ status, code, field }) => [status, code, field].join(' ').trim()
const post = async (body, desk = b) => readProblem(await desk.raw('POST', '/v1/orders', body))

t.test('a malformed order is 400, and names the field', async (t) => {
  const faults = [
    ['qty', 0],
    ['qty', -100],
    ['qty', 1.5],
    ['qty', '100'],
    ['qty', undefined],
    ['side', 'hold'],
    ['symbol', 7],
    ['limit_price', '20,00'],
    ['limit_price', ''],
    ['limit_price', true],
    ['limit_price', null],
    ['expire_at', '2013-06-03 16:00'],
    ['client_order_id', 'ünïcode'],
    ['modifiers', 'post_only'],
    ['limit_prise', '20.00'],
  ]
  for (const [field, value] of faults) {
    const problem = await b.refused('submitOrder', { ...ORDER, [field]: value })
    t.equal(brief(problem), `400 invalid_request ${field}`, `${field}: ${JSON.stringify(value)}`)
    t.match(problem.detail, field)
  }
  t.equal((await b.refused('submitOrder', { ...ORDER, modifiers: ['iso', 'fast'] })).field, 'modifiers[1]')
  t.equal((await b.refused('submitOrder', { symbol: 'XYZ', side: 'buy', quantity: 1 })).field, 'quantity')
})

t.test('a body that is not a JSON object is 400', async (t) => {
  for (const body of ['{"symbol": "XYZ",', 'null', '[]', '7', '['.repeat(50_000) + ']'.repeat(50_000)]) {
    t.equal(brief(await post(body)), '400 invalid_request', body.slice(0, 20))
  }
  t.match((await post(new Uint8Array([0x22, 0xff, 0x22]))).detail, 'UTF-8')
  t.equal((await post('{"__proto__": {"qty": 1}, "symbol": "XYZ", "side": "buy"}')).field, '__proto__')
})

t.test('a price that is too fine is refused, never rounded', async (t) => {
  for (const price of ['"20.005"', '20.005', '"20.0000001"', '20.0000001', '20.00000000000000000001', '1e-9']) {
    const problem = await post(`{"symbol": "XYZ", "side": "buy", "qty": 100, "limit_price": ${price}}`)
    t.equal(brief(problem), '422 invalid_price limit_price', price)
  }
})

t.test('what the rulebook refuses is 422', async (t) => {
  for (const limit_price of ['0', -20, '1000000.01', 1e30]) {
    t.equal(brief(await b.refused('submitOrder', { ...ORDER, limit_price })), '422 invalid_price limit_price')
  }
  for (const qty of [10_000_001, 2 ** 53, 1e300]) {
    t.equal(brief(await b.refused('submitOrder', { ...ORDER, qty })), '422 invalid_qty qty')
  }
  t.equal(brief(await b.refused('submitOrder', { ...ORDER, symbol: 'NOPE' })), '422 unknown_symbol symbol')
  t.match(await b.refused('submitOrder', { ...ORDER, modifiers: ['post_only'], time_in_force: 'ioc' }), {
    status: 422,
    code: 'incompatible_terms',
  })
})

t.test('the key is checked before the body', async (t) => {
  for (const desk of [anybody, anybody.as('cs_wrong'), anybody.with({ authorization: `Basic ${b.key}` })]) {
    const response = await desk.raw('POST', '/v1/orders', '{broken')
    t.equal(response.headers.get('www-authenticate'), 'Bearer')
    t.equal(brief(await readProblem(response)), '401 unauthorized')
  }
  t.equal(brief(await post('{broken', tape)), '403 forbidden')
  t.equal(brief(await post('{broken', admin)), '403 forbidden')
})

t.test("another member's order is as unknown as one that never was", async (t) => {
  const tries = [['getOrder'], ['getOrderHistory'], ['cancelOrder'], ['replaceOrder', { qty: 50 }]]
  for (const [operation, fields] of tries) {
    const theirs = await b.refused(operation, { id: resting.id, ...fields })
    const nobodys = await b.refused(operation, { id: '987654', ...fields })
    t.match(theirs, { status: 404, code: 'not_found' }, operation)
    t.strictSame(theirs, { ...nobodys, detail: nobodys.detail.replace('987654', resting.id) })
    t.equal((await a.refused(operation, { id: `0${resting.id}`, ...fields })).status, 404)
  }
})

t.test('an unknown or malformed parameter is 400, and is named', async (t) => {
  const faults = {
    'symbl=XYZ': 'symbl',
    'limit=1001': 'limit',
    'limit=ten': 'limit',
    'cursor=x': 'cursor',
    'status=all&cursor=9007199254740991': 'cursor',
    'status=open&status=all': 'status',
    'date=2013-02-30': 'date',
  }
  for (const [query, field] of Object.entries(faults)) {
    t.equal(brief(await readProblem(await a.raw('GET', `/v1/orders?${query}`))), `400 invalid_request ${field}`, query)
  }
  for (const path of ['/v1/orders/', '/v1/orders/?symbol=XYZ']) {
    t.equal((await a.raw('DELETE', path)).status, 400, 'an id that is left empty does not cancel all')
  }
  const inBody = await a.raw('DELETE', '/v1/orders', '{"symbol": "OWN"}')
  t.equal(brief(await readProblem(inBody)), '400 invalid_request symbol', 'a misplaced filter does not cancel all')
  t.equal((await b.with({ 'idempotency-key': 'k'.repeat(256) }).refused('submitOrder', ORDER)).field, 'Idempotency-Key')
})

t.test("HTTP's own refusals are problems too", async (t) => {
  t.equal(brief(await readProblem(await b.raw('POST', '/v1/order', '{broken'))), '404 not_found')
  const wrongMethod = await b.raw('PUT', `/v1/orders/${resting.id}`, '{}')
  t.equal(wrongMethod.headers.get('allow'), 'GET, PATCH, DELETE')
  t.equal(brief(await readProblem(wrongMethod)), '405 method_not_allowed')
  for (const type of ['application/x-www-form-urlencoded', 'text/plain', 'json']) {
    const problem = await post(JSON.stringify(ORDER), b.with({ 'content-type': type }))
    t.match(problem, { status: 415, detail: "-H 'Content-Type: application/json'" }, type)
  }
  t.equal(brief(await post(' '.repeat(1024 * 1024 + 1))), '413 payload_too_large')
  t.equal(brief(await readProblem(await anybody.raw('GET', '/v1/symbols/%E0%A4%A'))), '400 invalid_request')
  t.equal(brief(await readProblem(await anybody.raw('GET', `/v1/symbols/${'X'.repeat(200)}`))), '400 invalid_request')
  const socket = connect(Number(new URL(anybody.url).port), '127.0.0.1').end('not http\r\n\r\n')
  t.match(await text(socket), /^HTTP\/1.1 400 .*application\/problem\+json.*"code":"invalid_request"/s)
})

t.test('a date that cannot be read is 400', async (t) => {
  const tries = [
    ['updateRule', { id: 'luld', from: '04/08/2013' }, 'from'],
    ['updateRule', { id: 'luld', until: '2013-02-30' }, 'until'],
    ['switchOrderTerm', { term: 'post_only', enabled: false, from: 'tomorrow' }, 'from'],
    ['addClosure', { date: '2013-6-7' }, 'date'],
    ['setClock', { to: '2013-06-03T11:00:00' }, 'to'],
    ['reset', { at: 'Sunday' }, 'at'],
    ['listTradingDays', { from: '20130603' }, 'from'],
  ]
  for (const [operation, input, field] of tries) {
    t.equal(brief(await admin.refused(operation, input)), `400 invalid_request ${field}`, operation)
  }
})

t.test('dates in the wrong order, or outside the calendar, are refused', async (t) => {
  const tries = [
    ['updateRule', { id: 'luld', from: '2013-04-08', until: '2013-04-07' }],
    ['updateRule', { id: 'luld', until: '2013-04-07' }],
    ['listTradingDays', { from: '2013-06-03', to: '2013-06-02' }],
    ['listTradingDays', { from: '1997-12-31' }],
    ['reset', { at: '1990-01-02T10:00:00Z' }],
    ['setClock', { advance_ms: 1e300 }],
  ]
  for (const [operation, input] of tries) {
    t.match(await admin.refused(operation, input), { status: 422, code: 'invalid_dates' }, JSON.stringify(input))
  }
})

t.test('the clock never moves backwards, and does one thing at a time', async (t) => {
  t.match(await admin.refused('setClock', { to: '2013-06-03T09:59:59-04:00' }), {
    status: 422,
    field: 'to',
    detail: /reset/,
  })
  t.equal(brief(await admin.refused('setClock', { advance_ms: -1 })), '400 invalid_request advance_ms')
  t.equal(brief(await admin.refused('setClock', { rate: -1 })), '400 invalid_request rate')
  t.equal(brief(await admin.refused('setClock', { advance_ms: 1, rate: 1 })), '400 invalid_request rate')
  t.equal(brief(await admin.refused('setClock')), '400 invalid_request')
})

t.test('a tape with one bad message is not taken at all', async (t) => {
  const print = { type: 'print', symbol: 'XYZ', price: '20.10', qty: 100 }
  const faults = [
    [{ type: 'trade' }, '400 invalid_request messages[1].type'],
    ['quote', '400 invalid_request messages[1]'],
    [{ ...print, size: 1 }, '400 invalid_request messages[1].size'],
    [{ type: 'quote', symbol: 'XYZ', venue: 'ARCA', bid: '20.00' }, '400 invalid_request messages[1].bid_qty'],
    [{ ...print, price: '20.1234567' }, '422 invalid_price messages[1].price'],
    [{ ...print, symbol: 'NOPE' }, '422 unknown_symbol messages[1].symbol'],
  ]
  for (const [message, expected] of faults) {
    t.equal(brief(await tape.refused('sendTape', { messages: [print, message] })), expected)
  }
})

t.test('a field is named by its whole path, whoever finds the fault', async (t) => {
  const lone = async (message) => brief(await tape.refused('sendTape', { messages: [message] }))
  t.equal(await lone({ type: 'print', symbol: 'NOPE', price: 20, qty: 1 }), '422 unknown_symbol messages[0].symbol')
  t.equal(await lone({ type: 'route_result', route_id: '99', qty: 1 }), '404 not_found messages[0].route_id')
  t.equal(await lone({ type: 'print', symbol: 'XYZ', price: 'x', qty: 1 }), '400 invalid_request messages[0].price')
  const faults = [
    [{ fee: { kind: 'added', amount: 'x' } }, '400 invalid_request change.fee.amount'],
    [{ fee: { kind: 'added', amount: 1 } }, '422 invalid_fee change.fee.amount'],
    [{ rule: { id: 'luld', until: '2001-01-02' } }, '422 invalid_dates change.rule.until'],
    [{ order_term: { term: 'iso', enabled: false, from: '2013-01-02' } }, '422 invalid_dates change.order_term.from'],
    [{ rule: { id: 'luld' }, order_term: { term: 'iso', enabled: false } }, '400 invalid_request change'],
  ]
  for (const [change, expected] of faults)
    t.equal(brief(await admin.refused('addDraft', { title: 'A', change })), expected)
  const change = { rule: { id: 'luld', until: null } }
  t.equal(brief(await admin.refused('addDraft', { title: ' ', change })), '400 invalid_request title')
  t.equal(brief(await admin.refused('updateDraft', { id: '99', change })), '404 not_found')
})

t.test('an entry that is no object is not called the body', async (t) => {
  const { data } = await b.ok('submitBatch', { orders: [null] })
  t.equal(data[0].error.detail, 'the entry must be a JSON object, not null')
})

t.test('a time or month that is well formed but out of range is told the range', async (t) => {
  for (const to of ['9999-12-31T23:59:59Z', '2200-06-01T00:00:00Z', '1970-01-01T00:00:00Z', '0001-01-01T00:00:00Z']) {
    t.match(await admin.refused('setClock', { to }), {
      code: 'invalid_dates',
      field: 'to',
      detail: /after 1970-01-01T/,
    })
  }
  for (const to of ['9999-02-30T00:00:00Z', '9999-12-31T24:00:00Z', '9999-12-31']) {
    t.equal(brief(await admin.refused('setClock', { to })), '400 invalid_request to')
  }
  t.match((await a.refused('getInvoice', { month: '1900-01' })).detail, 'from 1998-01 to 2199-12,')
})

t.test('a negative index value is not rounded up into a positive one', async (t) => {
  const messages = [{ type: 'index', index: 'sp500', value: '-0.0000005' }]
  t.equal(brief(await tape.refused('sendTape', { messages })), '422 invalid_price messages[0].value')
})

t.test('an early close that is too early names its field', async (t) => {
  const closure = { date: '2013-07-10', close_at: '2013-07-10T13:45:00Z' }
  t.equal(brief(await admin.refused('addClosure', closure)), '422 invalid_dates close_at')
})
