import { once } from 'node:events'
import t from 'tap'
import { startVenue } from '../../cli/start-venue.js'
import { expectMessages, TestClient } from './test-client.js'
import { ADMIN_TOKEN, TestSandbox } from './test-sandbox.js'

let lines
const onSwitchboard = (given) => {
  lines = given
}
const sandbox = await TestSandbox.open(t, startVenue, { stream: { onSwitchboard } })
t.beforeEach(async () => {
  await sandbox.startOver()
  await sandbox.addSymbol('XYZ')
})
const bids = async () => (await sandbox.rest('GET', '/symbols/XYZ/book')).bids

t.test('quote replaces both sides, is safe to repeat, and goes with its connection', async (t) => {
  const watcher = await sandbox.trader('QUOT')
  const key = await sandbox.addPort('bulk_quoting', 'QUOT')
  const client = await sandbox.connect(key)
  await client.call('auth', { cancel_on_disconnect: true })
  const quote = { symbol: 'XYZ', bid: '9.00', bid_qty: 100, ask: '11.00', ask_qty: 100 }
  await client.call('quote', { data: { quotes: [quote] } })
  const data = { quotes: [{ symbol: 'XYZ', bid: '9.50', bid_qty: 200 }, { symbol: 'NONE' }] }
  const answer = await client.call('quote', { request_id: 'q-2', data })
  t.hasStrict(answer.data, [{ bid: { limit_price: '9.50' } }, { error: { code: 'unknown_symbol' } }])
  t.strictSame(await sandbox.rest('PUT', '/quotes', data, key, { 'idempotency-key': 'q-2' }), answer)
  t.match(await client.ask('quote', { data: { quotes: [] } }), { code: 'invalid_request' })
  t.same(await bids(), [['9.50', 200]])
  await watcher.subscribe('orders')
  client.socket.terminate()
  await once(watcher.socket, 'message')
  t.same(await bids(), [])
})

t.test("a port's rate limit covers its sockets and REST together, and a refusal does nothing", async (t) => {
  const key = await sandbox.addMember()
  const [client, second] = [await sandbox.connect(key), await sandbox.connect(key)]
  const { port_id } = await client.call('auth')
  await sandbox.rest('PATCH', `/admin/ports/${port_id}`, { rate_limit: 1 })
  const data = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '9.00' }
  const startMs = performance.now()
  const answers = await Promise.all([
    ...Array.from({ length: 20 }, (_, n) => (n % 2 ? client : second).ask('submit', { data })),
    ...Array.from({ length: 10 }, () =>
      sandbox.rest('POST', '/orders', data, key).then(
        (order) => ({ data: order }),
        ({ message }) => ({ code: /"code":"(\w+)"/.exec(message)?.[1] }),
      ),
    ),
  ])
  const taken = answers.filter(({ code }) => code !== 'rate_limited')
  t.ok(taken.length >= 1 && taken.length <= 1 + (performance.now() - startMs) / 1000, `${taken.length} taken`)
  t.same(await bids(), [['9.00', 100 * taken.length]])
  t.match(await client.call('cancel', { data: { order_id: taken[0].data.id } }), { status: 'canceled' })
})

t.test('with cancel on disconnect, a peer that stops answering pings loses its orders', async (t) => {
  const key = await sandbox.addMember()
  const deaf = () => TestClient.connect(sandbox.url, key, { autoPong: false })
  const [vanished, unguarded, alive] = [await deaf(), await deaf(), await sandbox.connect(key)]
  for (const client of [vanished, alive]) await client.call('auth', { cancel_on_disconnect: true })
  await vanished.submit('buy', 100, '9.00')
  await alive.submit('buy', 200, '9.00')
  await unguarded.subscribe('orders')
  const second = async () => {
    sandbox.beat()
    await once(alive.socket, 'ping')
    // The venue answers this ping only after it has read the pong before it.
    alive.socket.ping()
    await once(alive.socket, 'pong')
  }
  for (let n = 0; n < 4; n++) await second()
  t.same(await bids(), [['9.00', 300]])
  await second()
  t.equal((await vanished.closed).code, 1006)
  for (let n = 0; n < 5; n++) await second()
  const steps = (await unguarded.news()).filter(({ channel }) => channel)
  expectMessages(t, steps, [{ type: 'canceled', qty: 100, order: { cancel_reason: 'disconnect' } }])
  t.same(await bids(), [['9.00', 200]])
})

t.test("a drill cuts one member's connections, or all ports', and nobody else's", async (t) => {
  const [cut, other] = [await sandbox.trader('CUT'), await sandbox.trader()]
  const spared = [await sandbox.connect(), await sandbox.connect(ADMIN_TOKEN)]
  t.equal(lines.drop('CUT'), 1)
  t.equal((await cut.closed).code, 1006)
  t.ok(await other.call('sync'))
  lines.drop()
  t.equal((await other.closed).code, 1006)
  for (const client of spared) t.ok(await client.call('sync'))
})
