import { once } from 'node:events'
import { request } from 'node:http'
import { json } from 'node:stream/consumers'
import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { FIELDS_OF } from './request.js'
import { faultIn, readYaml } from './test-contract.js'
import { TestSandbox } from './test-sandbox.js'

const ORDER = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '9.00' }
const limits = { requestsInFlight: 8, subscriptions: 3, requestBytes: 1000, frameBytes: 2000 }
const sandbox = await TestSandbox.open(t, startVenue, { stream: { limits } })
for (const symbol of ['XYZ', 'ABC']) await sandbox.addSymbol(symbol)

t.test('the contract lists the ops and fields that are taken, and its examples fit it', async (t) => {
  const { components, operations } = readYaml('asyncapi.yaml')
  const names = [...operations.control.messages, ...operations.trade.messages].map(({ $ref }) => $ref.split('/').at(-1))
  const opOf = (name) => components.messages[name].payload.properties.op.const
  t.same(names.map(opOf), Object.keys(FIELDS_OF))
  for (const name of names) {
    const { payload, examples = [] } = components.messages[name]
    const op = opOf(name)
    t.same(Object.keys(payload.properties), ['op', 'id', ...FIELDS_OF[op]], op)
    for (const example of examples) t.equal(faultIn(name, example.payload), undefined)
  }
  const heartbeat = { type: 'heartbeat', time: '2013-06-03T14:00:00.000000Z', subscriptions: [] }
  t.equal(faultIn('heartbeat', heartbeat), undefined)
  t.match(faultIn('heartbeat', { ...heartbeat, member: 'ABCD' }), /unevaluated/, 'an unlisted field would be noticed')
})

t.test('a bad request gets a clear error, changes nothing, and the connection lives on', async (t) => {
  const client = await sandbox.trader('BADS')
  await client.subscribe('orders')
  for (const text of ['{"op": "sync"', '', '[]', 'null', '{"op": "sync", "id": {}}', '{"op": "sync", "id": 1e99}'])
    t.hasStrict(await client.sendText(text), { type: 'error', id: null, code: 'invalid_request' }, text)
  const refused = [
    ['dance', {}, 'invalid_request', 'op'],
    ['constructor', {}, 'invalid_request', 'op'],
    ['sync', { now: true }, 'invalid_request', 'now'],
    ['auth', { key: 7 }, 'invalid_request', 'key'],
    ['auth', { cancel_on_disconnect: 'yes' }, 'invalid_request', 'cancel_on_disconnect'],
    ['subscribe', { channel: 'gossip' }, 'invalid_request', 'channel'],
    ['subscribe', { channel: 'book' }, 'invalid_request', 'symbols'],
    ['subscribe', { channel: 'book', symbols: 'XYZ' }, 'invalid_request', 'symbols'],
    ['subscribe', { channel: 'status', symbols: [''] }, 'invalid_request', 'symbols'],
    ['subscribe', { channel: 'book', symbols: ['XYZ'], after_seq: 0 }, 'invalid_request', 'after_seq'],
    ['subscribe', { channel: 'orders', symbols: ['XYZ'] }, 'invalid_request', 'symbols'],
    ['subscribe', { channel: 'orders', after_seq: -1 }, 'invalid_request', 'after_seq'],
    ['submit', {}, 'invalid_request', 'data'],
    ['submit', { data: ORDER, request_id: '' }, 'invalid_request', 'request_id'],
    ['submit', { data: { ...ORDER, price: 9 } }, 'invalid_request', 'price'],
    ['submit', { data: { ...ORDER, qty: 1.5 } }, 'invalid_request', 'qty'],
    ['submit', { data: { ...ORDER, limit_price: '9.005' } }, 'invalid_price', 'limit_price'],
    ['submit', { data: { ...ORDER, account: 'x'.repeat(1000) } }, 'payload_too_large', undefined],
    ['cancel', { data: {} }, 'invalid_request', 'order_id'],
    ['cancel', { data: { order_id: '1', client_order_id: 'a' } }, 'invalid_request', 'order_id'],
    ['cancel', { data: { order_id: 1 } }, 'invalid_request', 'order_id'],
    ['cancel', { data: { order_id: '1', qty: 5 } }, 'invalid_request', 'qty'],
    ['cancel', { data: { client_order_id: 'none' } }, 'not_found', undefined],
    ['respond', { data: { qty: 100 } }, 'invalid_request', 'delivery_id'],
  ]
  for (const [op, fields, code, field] of refused) {
    const answer = await client.ask(op, fields)
    t.strictSame([answer.code, answer.field], [code, field], answer.detail)
  }
  const rounded = '{"op":"submit","data":{"symbol":"XYZ","side":"buy","qty":100,"limit_price":9.0000000000000000001}}'
  t.match(await client.sendText(rounded), { id: null, code: 'invalid_price' }, 'a price is never rounded')
  t.same(await client.news(), [])
})

t.test("another member's order is not found", async (t) => {
  const [owner, other] = [await sandbox.trader('OWNR'), await sandbox.trader('OTHR')]
  const { id } = await owner.submit('buy', 100, '9.00', { client_order_id: 'mine' })
  for (const data of [{ order_id: id }, { client_order_id: 'mine' }]) {
    t.match(await other.ask('cancel', { data }), { code: 'not_found' })
    t.match(await other.ask('replace', { data: { ...data, qty: 50 } }), { code: 'not_found' })
  }
})

t.test('pipelined requests take effect and are answered in order, beyond the number in flight', async (t) => {
  const key = await sandbox.addMember('PIPE')
  const client = await sandbox.connect()
  const asked = [client.ask('auth', { key }), client.ask('subscribe', { channel: 'orders' })]
  for (let n = 0; n < 50; n++) {
    const client_order_id = `p${n}`
    asked.push(
      client.ask('submit', { data: { ...ORDER, client_order_id } }),
      client.ask('nonsense'),
      client.ask('replace', { data: { client_order_id, qty: 50 } }),
      client.ask('cancel', { data: { client_order_id } }),
    )
  }
  const news = await client.news()
  const outcomes = (await Promise.all(asked)).slice(2).map(({ data, code }) => code ?? `${data.status} ${data.qty}`)
  t.same(outcomes, Array(50).fill(['new 100', 'invalid_request', 'new 50', 'canceled 50']).flat())
  t.same(
    news.map(({ type }) => type),
    Array(50).fill(['accepted', 'replaced', 'canceled']).flat(),
  )
})

t.test('a repeat gets the first answer, on any connection and over REST', async (t) => {
  const key = await sandbox.addMember('RTRY')
  const [first, second] = [await sandbox.connect(key), await sandbox.connect(key)]
  const order = await first.call('submit', { request_id: 'a', data: ORDER })
  t.strictSame(await second.call('submit', { request_id: 'a', data: ORDER }), order)
  t.strictSame(await sandbox.rest('POST', '/orders', ORDER, key, { 'idempotency-key': 'a' }), order)
  t.match(await first.ask('submit', { request_id: 'a', data: { ...ORDER, qty: 200 } }), {
    code: 'idempotency_key_reused',
  })
  t.equal((await sandbox.rest('GET', '/orders', undefined, key)).data.length, 1)
  const canceled = await sandbox.rest('DELETE', `/orders/${order.id}`, undefined, key, { 'idempotency-key': 'b' })
  t.strictSame(await first.call('cancel', { request_id: 'b', data: { order_id: order.id } }), canceled)
  t.match(await first.ask('cancel', { data: { order_id: order.id } }), { code: 'too_late' })
})

t.test('subscriptions and frames are bounded', async (t) => {
  const client = await sandbox.watcher(['status'], ['XYZ', 'ABC'])
  t.match(await client.ask('subscribe', { channel: 'book', symbols: ['XYZ', 'ABC'] }), { detail: /may hold 3/ })
  await client.subscribe('book', { symbols: ['XYZ'] })
  await client.subscribe('book', { symbols: ['XYZ'] })
  await client.subscribe('trades', { symbols: ['*'] })
  client.socket.send(' '.repeat(2001))
  t.equal((await client.closed).code, 1009)
})

t.test('plain HTTP is answered as such, even if it offers an upgrade', async (t) => {
  t.match(await (await fetch(`${sandbox.url}/v1/stream`)).json(), { status: 400, detail: /is a WebSocket/ })
  const headers = {
    authorization: `Bearer ${await sandbox.addMember('JAVA')}`,
    'content-type': 'application/json',
    connection: 'Upgrade, HTTP2-Settings',
    upgrade: 'h2c',
    'http2-settings': '',
  }
  const [response] = await once(
    request(`${sandbox.url}/v1/orders`, { method: 'POST', headers }).end(JSON.stringify(ORDER)),
    'response',
  )
  t.match(await json(response), { member: 'JAVA', status: 'new' })
})
