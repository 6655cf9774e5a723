import { readFileSync } from 'node:fs'
import t from 'tap'
import { settle } from '../../sequencer/test-wall-clock.js'
import { MAX_JSON_DEPTH } from '../../wire/index.js'
import { ADMIN_TOKEN, serveTestApp } from '../testing/test-app.js'
import { ask, Wire } from '../testing/wire-client.js'
import { HTTP_LIMITS } from './limits.js'

const ORDER = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '9.00' }
const BODY = JSON.stringify(ORDER)
const ELSEWHERE = { localAddress: '127.0.0.2' }
const shared = await serveTestApp(t)
const trader = await shared.admin.port('order_entry', 'ABCD')

const CHUNKED = { 'transfer-encoding': 'chunked' }
const chunk = (text) => `${text.length.toString(16)}\r\n${text}\r\n`
const asJson = (key, more) => ({ authorization: `Bearer ${key}`, 'content-type': 'application/json', ...more })
const order = (wire, key) => wire.send('POST /v1/orders', asJson(key, { 'content-length': BODY.length }), BODY)

async function until(isSo) {
  while (!(await isSo())) await settle()
}

t.test('a body is refused by its length before it is sent, or as soon as its chunks pass the limit', async (t) => {
  const { url } = shared
  const announced = (await Wire.to(url)).send('POST /v1/orders', asJson(trader.key, { 'content-length': 2 ** 40 }))
  t.strictSame(await announced.statuses(1), [413])
  const chunked = asJson(trader.key, CHUNKED)
  const endless = (await Wire.to(url)).send('POST /v1/orders', chunked, chunk(' '.repeat(2 ** 19)).repeat(3))
  t.strictSame(await endless.statuses(1), [413])
  endless.socket.write(chunk(''))
  endless.send('POST /v1/orders', chunked, chunk(BODY.slice(0, 9)) + chunk(BODY.slice(9)) + chunk(''))
  t.strictSame(await endless.statuses(2), [413, 201], 'the connection goes on')
  t.equal((await trader.raw('POST', '/v1/orders', BODY.padEnd(HTTP_LIMITS.bodyBytes))).status, 201)
  t.equal(
    (await ask(`${url}/v1/admin/session`, {}, { token: 'x'.repeat(4096) })).status,
    413,
    'a stranger may send less',
  )
  t.match(await ask(`${url}/healthz`, { headers: { filler: 'x'.repeat(HTTP_LIMITS.headBytes) } }), { status: 413 })
})

t.test('depth, batch size and text that cannot be stored are refused by name', async (t) => {
  const nested = (depth) => `{"symbol": ${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`
  const detailOf = async (body) => (await (await trader.raw('POST', '/v1/orders', body)).json()).detail
  t.match(await detailOf(nested(MAX_JSON_DEPTH + 1)), 'nested more than 32 deep')
  t.notMatch(await detailOf(nested(MAX_JSON_DEPTH)), 'nested')
  await trader.ok('submitOrder', { ...ORDER, account: `"${'['.repeat(60)}` })
  t.match(await trader.refused('submitBatch', { orders: Array(1001).fill(ORDER) }), {
    status: 400,
    detail: 'at most 1000',
  })
  for (const account of ['a\0', '\ud83d'])
    t.equal((await trader.refused('submitOrder', { ...ORDER, account })).status, 400)
  t.equal((await trader.refused('listOrders', { symbol: '\0' })).field, 'symbol')
  t.equal((await trader.ok('submitOrder', { ...ORDER, account: '😀\ufffd' })).account, '😀\ufffd')
})

t.test('a key that is withdrawn while its body arrives does nothing', async (t) => {
  const { id, key } = await shared.admin.ok('addPort', { kind: 'order_entry', member: 'ABCD' })
  const wire = (await Wire.to(shared.url)).send('POST /v1/orders', asJson(key, { 'content-length': BODY.length }), '{')
  await until(async () => (await shared.admin.ok('getPort', { id, activity: true })).idle_ms !== null)
  await shared.admin.ok('updatePort', { id, enabled: false })
  wire.socket.write(BODY.slice(1))
  t.strictSame(await wire.statuses(1), [401])
})

t.test(
  'while the disk is slow, a port that floods gets 429, others and cancels get in, and all recovers',
  async (t) => {
    const { url, admin, journal, venue } = await serveTestApp(t, { limits: { requestsInFlight: 3, pipelined: 2 } })
    const [flood, other] = [await admin.port('order_entry', 'ABCD'), await admin.port('order_entry', 'ABCD')]
    journal.gate.hold()
    const pipelined = await Wire.to(url)
    for (let sent = 0; sent < 3; sent++) order(pipelined, flood.key)
    const held = [flood.send('submitOrder', ORDER)]
    await until(() => venue.gauges().waiting === 3)
    const refused = await flood.send('submitOrder', ORDER)
    t.strictSame([refused.status, refused.headers.get('retry-after')], [429, '1'])
    t.match((await refused.json()).detail, 'a port may have 3 requests in flight')
    held.push(other.send('submitOrder', ORDER), flood.send('cancelOrder', { id: 1 }))
    await until(() => venue.gauges().waiting === 5)
    t.equal((await admin.send('getMetrics')).status, 200)
    journal.gate.open()
    t.strictSame(
      (await Promise.all(held)).map(({ status }) => status),
      [201, 201, 200],
    )
    t.strictSame(await pipelined.statuses(3), [201, 201, 429])
    t.equal((await flood.ok('submitOrder', ORDER)).id, '5', 'what was refused was not done')
  },
)

t.test('bodies that never end hold only so much, and give it back when their connection goes', async (t) => {
  const { url, admin } = await serveTestApp(t, { limits: { bytesInFlight: 1000 } })
  const port = await admin.port('order_entry', 'ABCD')
  const stalled = (await Wire.to(url)).send('POST /v1/orders', asJson(port.key, { 'content-length': 1000 }), '{')
  await until(async () => (await port.send('getDeadManSwitch')).status === 429)
  t.match((await port.refused('submitOrder', ORDER)).detail, '1000 bytes')
  stalled.socket.destroy()
  await until(async () => (await port.send('getDeadManSwitch')).status === 200)
})

t.test('answers that are not read hold only so much, and their connection is cut', async (t) => {
  const { url, admin } = await serveTestApp(t, { limits: { bytesInFlight: 2 ** 20, unreadMs: 500 } })
  await admin.ok('importRows', { kind: 'symbols', rows: Array.from({ length: 999 }, (_, n) => ({ symbol: `S${n}` })) })
  const deaf = await Wire.to(url)
  deaf.socket.pause()
  for (let sent = 0; sent < 40; sent++) deaf.send('GET /v1/symbols')
  const status = async () => (await ask(`${url}/v1/symbols?limit=1`)).status
  await until(async () => (await status()) === 429)
  t.equal((await ask(`${url}/readyz`)).status, 200)
  t.equal((await ask(`${url}/v1/symbols?limit=1`, ELSEWHERE)).status, 200, 'another address still reads')
  await until(async () => (await status()) === 200)
  deaf.socket.resume()
  await deaf.closed
})

t.test('a connection too many is told so, and there is room again once one closes', async (t) => {
  const { url } = await serveTestApp(t, { limits: { connections: 3, connectionsFromAddress: 2 } })
  const open = async (address) => {
    const wire = (await Wire.to(url, address)).send('GET /healthz')
    return [...(await wire.statuses(1)), wire]
  }
  const tries = []
  for (const last of [1, 1, 1, 2, 3]) tries.push(await open(`127.0.0.${last}`))
  t.strictSame(
    tries.map(([status]) => status),
    [200, 200, 429, 200, 503],
  )
  await tries[4][1].closed
  t.match(tries[4][1].heard, /retry-after: 1.*has 3 connections open/s)
  tries[0][1].socket.destroy()
  await until(async () => (await open('127.0.0.1'))[0] === 200)
})

t.test('a client that is silent, or slow with its headers or body, is cut off with 408', async (t) => {
  const { url, journal } = await serveTestApp(t, { limits: { headMs: 100, requestMs: 200 } })
  const written = journal.position
  const wires = [await Wire.to(url), await Wire.to(url), await Wire.to(url)]
  wires[1].socket.write('POST /v1/admin/halts HTTP/1.1\r\nHost: loc')
  wires[2].send('POST /v1/admin/halts', asJson(ADMIN_TOKEN, { 'content-length': 2 }), '{')
  await Promise.all(wires.map(({ closed }) => closed))
  for (const { heard } of wires) t.match(heard, /^HTTP\/1.1 408 .*"code":"request_timeout"/s)
  t.equal(journal.position, written)
})

t.test('the refusal of what follows an order on its connection is never taken for its answer', async (t) => {
  for (const [headers, body] of [
    [{ 'content-length': BODY.length }, BODY],
    [CHUNKED, chunk(BODY) + chunk('')],
  ]) {
    const wire = await Wire.to(shared.url)
    await wire.send('POST /v1/orders', asJson(trader.key, headers), `${body}not http\r\n\r\n`).closed
    t.notMatch(wire.heard, /^HTTP\/1.1 400/)
  }
})

t.test('pipelined requests are served in their order, however their bodies are framed', async (t) => {
  const port = await shared.admin.trader('PIPE')
  const wire = await Wire.to(shared.url)
  wire.socket.cork()
  wire.send('POST /v1/orders', asJson(port.key, CHUNKED), chunk(BODY) + chunk(''))
  wire.send('GET /v1/orders', asJson(port.key))
  order(wire, port.key).send('DELETE /v1/orders', asJson(port.key)).socket.uncork()
  t.strictSame(await wire.statuses(4), [201, 200, 201, 200])
  const [, , list, , canceled] = wire.heard.split('HTTP/1.1')
  t.equal(list.match(/"status":"new"/g)?.length, 1)
  t.match(canceled, '"count":2')
})

t.test('small bodies in chunks count as small, and large ones are bounded even for a cancel', async (t) => {
  const { url, admin, journal, venue } = await serveTestApp(t, { limits: { bytesInFlight: 10_000 } })
  const port = await admin.port('order_entry', 'ABCD')
  const send = async (line, body) => (await Wire.to(url)).send(line, asJson(port.key, CHUNKED), body)
  journal.gate.hold()
  const small = await send('POST /v1/orders', chunk(BODY) + chunk(''))
  await until(() => venue.gauges().waiting === 1)
  small.send('POST /v1/orders', asJson(port.key, CHUNKED), chunk(BODY) + chunk(''))
  await ask(`${url}/healthz`)
  journal.gate.open()
  t.strictSame(await small.statuses(2), [201, 201])

  await send('POST /v1/orders', chunk(' '.repeat(5_000)))
  await until(async () => (await port.send('getDeadManSwitch')).status === 429)
  t.strictSame(await (await send('DELETE /v1/orders', chunk('{}'.padEnd(5_000)) + chunk(''))).statuses(1), [429])
  t.equal((await port.raw('DELETE', '/v1/orders', '{}'.padEnd(5_000))).status, 429)
  t.equal((await port.ok('cancelAllOrders')).count, 2)
})

t.test('an address that stalls its requests shuts no other out of signing in', async (t) => {
  const { url } = await serveTestApp(t, { limits: { requestsInFlight: 4 } })
  const signIn = async (from) => (await ask(`${url}/v1/admin/session`, from, { token: ADMIN_TOKEN })).status
  const stall = async (address) => {
    for (let sent = 0; sent < 4; sent++)
      (await Wire.to(url, address)).send('POST /v1/admin/session', { 'content-length': 9 }, '{')
    await until(async () => (await signIn({ localAddress: address })) === 429)
  }
  await stall('127.0.0.1')
  t.equal(await signIn(ELSEWHERE), 200)
  await stall('127.0.0.3')
  t.equal(await signIn(ELSEWHERE), 429, 'all of them together are bounded too')
})

t.test('an order does not wait for a flood of reads', async (t) => {
  const { url, admin, app } = await serveTestApp(t)
  await admin.ok('importRows', { kind: 'symbols', rows: Array.from({ length: 999 }, (_, n) => ({ symbol: `S${n}` })) })
  const { key } = await admin.port('order_entry', 'ABCD')
  const [reader, sender] = [await Wire.to(url), await Wire.to(url)]
  const responses = []
  app.server.on('request', (_request, response) => responses.push(response))
  reader.socket.pause().cork()
  for (let sent = 0; sent < 100; sent++) reader.send('GET /v1/symbols')
  reader.socket.uncork()
  t.strictSame(await order(sender, key).statuses(1), [201])
  t.ok(responses.some(({ headersSent }) => !headersSent))
})

t.test('silent connections from one address cannot fill the server', async (t) => {
  const { url } = await serveTestApp(t, { limits: { connections: 4, connectionsFromAddress: 2, toldWhy: 1 } })
  for (let opened = 0; opened < 5; opened++) await Wire.to(url)
  t.equal((await ask(`${url}/healthz`, ELSEWHERE)).status, 200)
})

t.test('the manual states each limit as it is', async (t) => {
  const page = readFileSync(new URL('../../../../docs/limits.md', import.meta.url), 'utf8')
  for (const [name, value] of Object.entries(HTTP_LIMITS)) {
    const bytes = value >= 2 ** 20 ? `${value / 2 ** 20} MiB` : `${value / 1024} KiB`
    const amount = /bytes/i.test(name)
      ? bytes
      : name.endsWith('Ms')
        ? `${value / 1000} s`
        : value.toLocaleString('en-US')
    t.match(page, `| ${amount}`, name)
  }
})
