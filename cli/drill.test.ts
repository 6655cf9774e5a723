import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import t from 'tap'
import { TestClient } from '../api/stream/test-client.js'
import { drill } from './drill/run.js'
import { readCredentials } from './serve/credentials.js'
import { call } from './serve/test-process.js'
import { startVenue } from './start-venue.js'

t.setTimeout(240_000)

const data = mkdtempSync(join(tmpdir(), 'curbstone-drill-'))
const logged = []
const start = () => startVenue({ data, empty: false, log: (line) => logged.push(line) })
let venue = await start()
t.teardown(async () => {
  await venue.close()
  rmSync(data, { recursive: true })
})
const [trading, drop] = (await readCredentials(join(data, 'credentials.json'))).demoKeys.map(({ key }) => key)

const admin = async (path, body) => (await call(`${venue.url}/v1/admin/${path}`, venue.adminToken, body)).body
const run = async (name, options = {}) => JSON.parse(await drill(name, { data, json: true, ...options }, {}))
const buy = (terms) =>
  call(`${venue.url}/v1/orders`, trading, { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '140', ...terms })
async function change(body) {
  const headers = { authorization: `Bearer ${venue.adminToken}`, 'content-type': 'application/json' }
  const response = await fetch(`${venue.url}/v1/admin/simulator`, {
    method: 'PATCH',
    headers,
    body: JSON.stringify(body),
  })
  return response.json()
}

t.test('the command finds the sandbox, lists its drills, and says what is wrong in one line', async (t) => {
  t.match(await drill(undefined, { data }, {}), /^opening_imbalance +Far more .* \[--symbol\]\nipo /)
  await t.rejects(run('fire'), /there is no drill fire; the drills are/)
  await t.rejects(run('limit_down', { symbol: 'xyz' }), /XYZ is listed elsewhere; use one of ACME/)
  await t.rejects(run('ipo', { token: trading }), /operator/)
  await t.rejects(run('ipo', { data: join(data, 'none') }), /names no sandbox/)
  await t.rejects(run('ipo', { data: join(data, 'none'), url: venue.url }), /Give an operator's token/)
})

t.test("a user's routes are answered while the clock stands still", async (t) => {
  const { body } = await buy({ qty: 20_000 })
  t.ok(body.held_qty > 0)
  const { body: later } = await call(`${venue.url}/v1/orders/${body.id}`, trading)
  t.equal(later.held_qty, 0)
  t.ok(later.filled_qty > body.filled_qty)
  await fetch(`${venue.url}/v1/orders`, { method: 'DELETE', headers: { authorization: `Bearer ${trading}` } })
})

t.test('a connected program hears each drill on its feeds', async (t) => {
  const client = await TestClient.connect(venue.url, trading)
  for (const channel of ['status', 'auction', 'quotes', 'trades']) await client.subscribe(channel, { symbols: ['*'] })
  const breaker = (level) => [{ channel: 'status', type: 'breaker', level }, { type: 'halt' }]
  const reopening = { channel: 'auction', type: 'result', auction_type: 'halt' }
  const expected = {
    locked_market: [{ channel: 'quotes', quote_state: 'locked' }],
    crossed_market: [{ channel: 'quotes', quote_state: 'crossed' }],
    busted_trade: [{ channel: 'trades', type: 'bust' }],
    news_halt: [{ channel: 'status', type: 'halt' }, reopening],
    limit_down: [{ channel: 'status', type: 'limit_state', limit_state: 'limit_down' }, reopening],
    ipo: [{ channel: 'auction', type: 'result', auction_type: 'ipo' }],
    crash_level_1: [...breaker(1), reopening],
    crash_level_2: [...breaker(2), reopening],
    crash_level_3: breaker(3),
    opening_imbalance: [
      { channel: 'auction', type: 'update' },
      { channel: 'auction', type: 'result', auction_type: 'open' },
    ],
  }
  for (const [name, wanted] of Object.entries(expected)) {
    await client.news()
    const { symbol, steps } = await run(name)
    await admin('clock', { to: steps.at(-1).at })
    const heard = (await client.news()).filter((message) => symbol === null || message.symbol === symbol)
    for (const fields of wanted) {
      const isHeard = heard.some((message) =>
        Object.entries(fields).every(([field, value]) => message[field] === value),
      )
      t.ok(isHeard, `${name}: ${JSON.stringify(fields)}`)
    }
  }

  await client.subscribe('orders')
  await run('slow_delivery', { symbol: 'XYZ' })
  t.match(await buy(), { body: { held_qty: 100, filled_qty: 0 } })
  await admin('clock', { advance_ms: 399 })
  t.notOk((await client.news()).some(({ fill }) => fill))
  await admin('clock', { advance_ms: 1 })
  t.ok((await client.news()).some(({ fill }) => fill?.qty === 100))
  client.socket.close()
  await client.closed
})

t.test("a dropped connection cuts the member's sockets, twice, and spares an operator's", async (t) => {
  const operator = await TestClient.connect(venue.url, venue.adminToken)
  await t.rejects(run('dropped_connection'), /no socket is signed in/)
  for (const member of ['DEMO', undefined]) {
    const client = await TestClient.connect(venue.url, trading)
    await client.call('sync')
    t.match(await drill('dropped-connection', { data, member }, {}), /1 socket is cut/)
    t.equal((await client.closed).code, 1006)
  }
  t.ok(await operator.call('sync'))
})

t.test('whether it runs, its seed and a drill outlast a restart', async (t) => {
  await change({ seed: 9 })
  const { fills } = (await buy()).body
  const { steps } = await run('news_halt', { symbol: 'KSTL', note: 'practice' })
  await venue.close()
  venue = await start()
  t.match(await admin('simulator'), { running: true, seed: 9 })
  t.match(await run('busted_trade', { member: 'DEMO' }), { steps: [{ what: `Trade ${fills.at(-1).trade_id} ` }] })
  const { body: records } = await call(`${venue.url}/v1/clearing/records?limit=1000`, drop)
  t.match(records.data.at(-1), { action: 'cancel', trade_id: fills.at(-1).trade_id })
  await admin('clock', { to: steps.at(-1).at })
  t.equal((await call(`${venue.url}/v1/symbols/KSTL`, trading)).body.state, 'trading')
  t.match(await drill('opening_imbalance', { data }, {}), /had to move forward from 2013-06-04 .* orders have expired/)
  const audit = (await admin('audit?limit=1000')).data
  t.ok(audit.some(({ action, by, note }) => action === 'run_drill' && by === 'admin' && note === 'practice'))

  t.same(await change({ running: false }), { running: false, seed: 9, symbols: [] })
  await venue.close()
  venue = await start()
  t.match(await admin('simulator'), { running: false, seed: 9 })
  t.same(logged, [])
})
