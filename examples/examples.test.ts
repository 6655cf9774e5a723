import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { startVenue } from 'curbstone'
import { createRestClient, unwrap } from 'curbstone/client'
import t from 'tap'

const here = (name) => fileURLToPath(new URL(name, import.meta.url))
const venue = await startVenue()
t.teardown(() => venue.close())
const admin = createRestClient({ url: venue.url, key: venue.adminToken })
const post = (client, path, body) => unwrap(client.POST(path, { body }))
const keyOf = async (member, kind = 'order_entry') => (await post(admin, '/v1/admin/ports', { member, kind })).key

for (const mpid of ['MINE', 'THEM']) await post(admin, '/v1/admin/members', { mpid, order_delivery: true })
for (const symbol of ['MM', 'OD', 'PY']) await post(admin, '/v1/admin/symbols', { symbol, previous_close: '20.00' })
const env = {
  ...process.env,
  CURBSTONE_URL: venue.url,
  CURBSTONE_KEY: await keyOf('MINE'),
  CURBSTONE_DROP_KEY: await keyOf('MINE', 'clearing_drop'),
}
const them = createRestClient({ url: venue.url, key: await keyOf('THEM') })
const order = (symbol, side, qty, limit_price) => post(them, '/v1/orders', { symbol, side, qty, limit_price })

function start(t, command, args) {
  const child = spawn(command, args, { env, stdio: ['ignore', 'pipe', 'inherit'] })
  const ended = once(child, 'close').then(([status]) => status)
  t.teardown(() => child.kill())
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  return { ended, line: async () => (await lines.next()).value }
}

await t.test('the market maker quotes around the last sale, and leans against its position', async (t) => {
  const maker = start(t, process.execPath, [here('market-maker.js'), 'MM'])
  t.equal(await maker.line(), 'Quoting 19.98 to 20.02')
  await order('MM', 'sell', 100, '19.98')
  t.equal(await maker.line(), 'Bought 100 at 19.98; position 100')
  t.equal(await maker.line(), 'Quoting 19.95 to 19.99')
})

await t.test('the Order Delivery participant takes what it has room for', async (t) => {
  const participant = start(t, process.execPath, [here('order-delivery.js'), 'OD', '20.00'])
  t.equal(await participant.line(), 'Bidding 20.00 for 1000 OD')
  await order('OD', 'sell', 500, '20.00')
  t.equal(await participant.line(), 'Asked for 500 at 20.00; taking 300')
  t.equal(await participant.line(), 'Done: 300 filled, delivery_declined')
  t.equal(await participant.ended, 0)
})

await t.test('the clearing reconciler agrees with the venue after a bust and a correction', async (t) => {
  const rule = (path, id, body) => unwrap(admin.POST(path, { params: { path: { id } }, body }))
  await rule('/v1/admin/trades/{id}/bust', '1', { ground: 'mutual_consent' })
  await rule('/v1/admin/trades/{id}/correction', '2', { qty: 200, buy: { account: 'other' } })
  const reconciler = start(t, process.execPath, [here('clearing-reconciler.js'), 'MINE'])
  t.match(await reconciler.line(), /^1 executions in \d positions, 0 breaks$/)
  t.equal(await reconciler.ended, 0)
  const stranger = start(t, process.execPath, [here('clearing-reconciler.js'), 'THEM'])
  t.equal(await stranger.line(), 'BREAK other OD: -200 shares, 400000 millionths of a dollar')
  t.equal(await stranger.ended, 1)
})

const skip = spawnSync('python3', ['--version']).status === 0 ? false : 'python3 is not installed'
await t.test('the Python client trades, and reads the history', { skip }, async (t) => {
  await order('PY', 'sell', 100, '20.05')
  const client = start(t, 'python3', [here('../../examples/trade.py'), 'PY'])
  t.match(await client.line(), /^Order \d+ is filled$/)
  t.match(await client.line(), 'Accepted: buy 100 PY at $20.05')
  t.match(await client.line(), 'Bought 100 shares at $20.05')
  t.equal(await client.ended, 0)
})

await t.test('the test that starts a venue of its own passes', async (t) => {
  t.equal(await start(t, process.execPath, [here('halt-test.js')]).ended, 0)
})
