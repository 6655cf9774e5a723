import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import t from 'tap'
import { WebSocket } from 'ws'
import { serveTestApp } from '../routes/testing/test-app.js'
import { settle } from '../sequencer/test-wall-clock.js'
import { Latency } from './latency.js'

const ORDER = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '9.00' }
const { url, admin, journal, venue } = await serveTestApp(t)
const port = await admin.port('order_entry', 'ABCD')

async function scrape() {
  const lines = (await (await admin.send('getMetrics')).text()).split('\n').filter((line) => /^\w/.test(line))
  return Object.fromEntries(lines.map((line) => line.split(' ')).map(([name, value]) => [name, Number(value)]))
}

t.test('a duration falls in the first bucket that holds it', async (t) => {
  const latency = new Latency()
  for (const ms of [0, 0.1, 0.11, 1e6]) latency.add(ms)
  t.strictSame([latency.counts[0], latency.counts[1], latency.counts.at(-1), latency.count], [2, 1, 1, 4])
})

t.test('the metrics count requests, refusals, writes and connections', async (t) => {
  for (let sent = 0; sent < 2; sent++) await port.ok('submitOrder', ORDER)
  await port.as('wrong').refused('submitOrder', ORDER)
  const socket = new WebSocket(`${url.replace('http', 'ws')}/v1/stream`, {
    headers: { authorization: `Bearer ${port.key}` },
  })
  await once(socket, 'open')
  socket.send(JSON.stringify({ op: 'submit', id: 1, data: ORDER }))
  await once(socket, 'message')
  const metrics = await scrape()
  t.hasStrict(metrics, {
    'curbstone_http_request_seconds_count{operation="submitOrder"}': 3,
    'curbstone_http_request_seconds_bucket{operation="submitOrder",le="+Inf"}': 3,
    'curbstone_socket_request_seconds_count{op="submit"}': 1,
    'curbstone_http_refusals_total{status="401"}': 1,
    'curbstone_socket_connections{signed_in="true"}': 1,
    curbstone_failed_sign_ins_total: 1,
    curbstone_journal_position: journal.position,
    curbstone_journal_write_seconds_count: journal.position,
  })
  t.ok(metrics.curbstone_connections >= 2 && metrics.process_resident_memory_bytes > 0)
  t.ok(Object.values(metrics).every((value) => value >= 0))
  t.equal((await admin.ok('getPort', { id: 3, activity: true })).connections, 1)
  socket.close()

  const manual = readFileSync(new URL('../../../docs/metrics.md', import.meta.url), 'utf8')
  const names = new Set(Object.keys(metrics).map((name) => name.replace(/(_bucket|_sum|_count)?(\{.*)?$/, '')))
  t.strictSame(
    [...names].filter((name) => !manual.includes(`\`${name}\``)),
    [],
    'the manual names each',
  )
})

t.test('they answer while the disk does not, and after it has failed', async (t) => {
  journal.gate.hold()
  const waiting = port.send('submitOrder', ORDER)
  while (venue.gauges().journalPosition === journal.position) await settle()
  t.hasStrict(await scrape(), { curbstone_journal_lag_batches: 1, curbstone_requests_waiting: 1 })
  journal.gate.fail('the disk is full')
  t.equal((await waiting).status, 504)
  t.equal((await scrape())['curbstone_ready{role="single"}'], 0)
  t.match(await admin.refused('getReadiness'), { status: 503, detail: /disk is full/, role: 'single', lag: 0 })
})
