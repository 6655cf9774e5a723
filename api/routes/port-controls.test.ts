import t from 'tap'
import { TestWallClock } from '../sequencer/test-wall-clock.js'
import { RateLimits } from './rate-limits.js'
import { serveTestApp } from './testing/test-app.js'

const ORDER = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '9.00' }
const OFF = { timeout_ms: 0, remaining_ms: null }

const serve = (t, storage) => serveTestApp(t, {}, storage)
const statuses = async (desk) => (await desk.ok('listOrders')).data.map(({ status }) => status)

t.test("the dead-man switch cancels its port's orders unless it is renewed", async (t) => {
  const { admin, wall, journal } = await serve(t)
  const [port, other] = [await admin.port('order_entry', 'ABCD'), await admin.port('order_entry', 'ABCD')]
  const { id } = await port.ok('submitOrder', ORDER)
  await other.ok('submitOrder', ORDER)
  t.strictSame(await port.ok('getDeadManSwitch'), OFF)
  await port.ok('setDeadManSwitch', { timeout_ms: 5000 })
  await wall.pass(4999)
  const written = journal.batches.length
  t.strictSame(await port.ok('setDeadManSwitch', { timeout_ms: 5000 }), { timeout_ms: 5000, remaining_ms: 5000 })
  t.equal(journal.batches.length, written, 'a renewal writes nothing')
  await admin.ok('setClock', { advance_ms: 60_000 })
  t.hasStrict(await port.refused('setDeadManSwitch', { timeout_ms: 99 }), { status: 400, field: 'timeout_ms' })
  await wall.pass(4999)
  t.strictSame(await port.ok('getDeadManSwitch'), { timeout_ms: 5000, remaining_ms: 1 })
  t.strictSame(await statuses(port), ['new', 'new'])
  await wall.pass(1)
  t.equal((await port.ok('getOrder', { id })).cancel_reason, 'dead_man_switch')
  t.strictSame(await statuses(port), ['new'], "the member's other port keeps its order")
  t.strictSame(await port.ok('getDeadManSwitch'), OFF)

  await other.ok('setDeadManSwitch', { timeout_ms: 100 })
  t.strictSame(await other.ok('setDeadManSwitch', { timeout_ms: 0 }), OFF)
  await wall.pass(1000)
  t.strictSame(await statuses(port), ['new'])
})

t.test('an armed switch starts counting again after a crash, and takes any number of orders', async (t) => {
  const before = await serve(t)
  const { key } = await before.admin.port('order_entry', 'ABCD')
  for (const _ of [1, 2]) await before.admin.as(key).ok('submitBatch', { orders: Array(600).fill(ORDER) })
  await before.admin.as(key).ok('setDeadManSwitch', { timeout_ms: 5000 })
  await before.wall.pass(4000)
  const { admin, wall } = await serve(t, before.remains())
  await wall.pass(4999)
  t.strictSame(await admin.as(key).ok('getDeadManSwitch'), { timeout_ms: 5000, remaining_ms: 1 })
  await wall.pass(1)
  await wall.pass(0)
  t.strictSame(await statuses(admin.as(key)), [])
})

t.test('a port over its rate limit is refused, but can still cancel and renew', async (t) => {
  const { admin, wall } = await serve(t)
  const { id, key, rate_limit } = await admin.ok('addPort', { member: 'ABCD', kind: 'order_entry', rate_limit: 2 })
  t.equal(rate_limit, 2)
  const port = admin.as(key)
  const other = await admin.port('order_entry', 'ABCD')
  const first = await port.ok('submitOrder', ORDER)
  await port.ok('submitOrder', ORDER)
  const keyed = port.with({ 'idempotency-key': 'third' })
  const response = await keyed.send('submitOrder', ORDER)
  t.strictSame(
    [response.status, response.headers.get('retry-after'), (await response.json()).code],
    [429, '1', 'rate_limited'],
  )
  t.strictSame(await statuses(other), ['new', 'new'], 'nothing was done, and the other port is not held up')
  await port.ok('cancelOrder', { id: first.id })
  await port.ok('cancelAllOrders')
  await port.ok('setDeadManSwitch', { timeout_ms: 60_000 })
  await wall.pass(499)
  t.equal((await port.refused('listOrders')).status, 429)
  await wall.pass(1)
  t.equal((await keyed.ok('submitOrder', ORDER)).status, 'new', 'the refusal left no receipt')
  await admin.ok('updatePort', { id, rate_limit: null })
  t.strictSame(await statuses(port), ['new'])
})

t.test('the default limit is on in production only, and a bucket holds one second', async (t) => {
  const taken = (production, rateLimit, operation) => {
    const wall = new TestWallClock()
    const limits = new RateLimits(wall, production)
    limits.take({ id: 1, rateLimit }, operation)
    wall.skip(60_000)
    let count = 0
    try {
      for (; count < 5000; count++) limits.take({ id: 1, rateLimit }, operation)
    } catch (refusal) {
      t.equal(refusal.code, 'rate_limited')
    }
    return count
  }
  t.strictSame([taken(true, null), taken(false, null), taken(true, 0), taken(true, 3000)], [1000, 5000, 5000, 3000])
  t.equal(taken(false, 5, 'cancelOrder'), 1000)
})
