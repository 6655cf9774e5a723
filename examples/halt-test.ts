// A test of your own, against a private venue: it halts a stock and moves the clock to the reopening auction.
// node --test dist/examples/halt-test.js
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { startVenue } from 'curbstone'
import { createRestClient, unwrap } from 'curbstone/client'

test('an order sent during a halt trades in the reopening auction', async (t) => {
  const venue = await startVenue({ at: '2013-06-03 10:00' })
  t.after(() => venue.close())
  const admin = createRestClient({ url: venue.url, key: venue.adminToken })
  await unwrap(admin.POST('/v1/admin/symbols', { body: { symbol: 'XYZ', listed: true, previous_close: '20.00' } }))
  await unwrap(admin.POST('/v1/admin/members', { body: { mpid: 'ABCD' } }))
  const { key } = await unwrap(admin.POST('/v1/admin/ports', { body: { member: 'ABCD', kind: 'order_entry' } }))
  const trader = createRestClient({ url: venue.url, key })

  const halt = await unwrap(admin.POST('/v1/admin/halts', { body: { symbol: 'XYZ', reason: 'news' } }))
  const order = { symbol: 'XYZ', side: 'buy', qty: 100, limit_price: '20.50' } as const
  const { error } = await trader.POST('/v1/orders', { body: { ...order, time_in_force: 'ioc' } })
  assert.equal(error?.code, 'halted')
  const { id } = await unwrap(trader.POST('/v1/orders', { body: order }))
  await unwrap(trader.POST('/v1/orders', { body: { ...order, side: 'sell', limit_price: '20.25' } }))

  await unwrap(admin.DELETE('/v1/admin/halts/{id}', { params: { path: { id: halt.id } } }))
  await unwrap(admin.POST('/v1/admin/clock', { body: { advance_ms: 5 * 60_000 } }))
  const filled = await unwrap(trader.GET('/v1/orders/{id}', { params: { path: { id } } }))
  assert.deepEqual([filled.status, filled.filled_avg_price], ['filled', '20.25'])
})
