import t from 'tap'
import { CENT, DOLLAR, orderStatus, SECOND } from '../../engine/index.js'
import { MemoryJournal, MemorySnapshots } from './test-storage.js'
import { openTestVenue, retryKey, START, submit } from './test-venue.js'
import { settle } from './test-wall-clock.js'

const ORDERS = 60
const EVERY_FORTY = { records: 40, bytes: Number.POSITIVE_INFINITY }

/** Orders on both sides of $10 that partly trade. Each is a batch, with its receipt. */
async function trade(venue, from = 0, count = ORDERS) {
  for (let n = from; n < from + count; n++) {
    const terms = { qty: 100 + (n % 3) * 100, limitPrice: 10 * DOLLAR + (((n * 7) % 5) - 2) * CENT }
    await submit(venue, n % 2 ? 'buy' : 'sell', terms, retryKey(`key-${n}`))
  }
  await settle()
}

function picture(venue) {
  const { views } = venue
  const ids = Array.from({ length: 2 * ORDERS }, (_, index) => index + 1)
  return {
    orders: ids.flatMap((id) => views.order(id) ?? []),
    trades: ids.flatMap((id) => views.trade(id) ?? []),
    queue: views.queue('XYZ'),
    symbol: views.symbol('XYZ'),
    lastSeq: views.lastSeq(),
    feeds: Object.fromEntries(['book', 'quotes', 'trades', 'status'].map((name) => [name, venue.feedSeq(name, 'XYZ')])),
  }
}

/** As if the release that took this order had understood it otherwise. */
function misread(orderId, order) {
  return (record) =>
    record.events?.[0]?.terms?.id === orderId
      ? { ...record, command: { ...record.command, order: { ...record.command.order, ...order } } }
      : record
}

t.test('any good snapshot, or none, leads to the same venue', async (t) => {
  const { venue, snapshots, remains } = await openTestVenue({ snapshotInterval: EVERY_FORTY })
  await trade(venue)
  const before = picture(venue)
  t.equal(before.feeds.trades, before.trades.length)
  t.ok(before.feeds.quotes > 0 && before.feeds.book > before.feeds.quotes)
  const positions = await snapshots.positions()
  t.same(positions, [58, 38])

  for (const damaged of [0, 1, 2]) {
    const left = remains()
    for (const position of positions.slice(0, damaged)) left.snapshots.stored.set(position, 'damaged')
    const after = await openTestVenue(left)
    t.strictSame(picture(after.venue), before, `with ${damaged} damaged`)
    t.equal(after.logged.filter((line) => /snapshot of batch \d+ cannot be used/.test(line)).length, damaged)
    t.same(await left.snapshots.positions(), positions.slice(damaged))
    const repeats = [0, ORDERS - 1].map((n) => submit(after.venue, 'buy', {}, retryKey(`key-${n}`)))
    t.same(await Promise.all(repeats), [1, ORDERS], 'receipts are kept')
  }
})

t.test('a snapshot that cannot be read for a reason other than damage is passed over, and kept', async (t) => {
  const { venue, remains } = await openTestVenue({ snapshotInterval: EVERY_FORTY })
  await trade(venue)
  const left = remains()
  left.snapshots.load = () => Promise.reject(new Error('EMFILE'))
  t.same(picture((await openTestVenue(left)).venue), picture(venue))
  t.same(await left.snapshots.positions(), [58, 38])
})

t.test('the receipts in one snapshot put off the next', async (t) => {
  const { venue, snapshots } = await openTestVenue({ snapshotInterval: { ...EVERY_FORTY, recordsPerReceipt: 2 } })
  await trade(venue)
  const [second, first] = await snapshots.positions()
  // Each batch but the founding is an order and its receipt.
  t.same([first, second - first], [18, 20 + 17])
})

t.test('a snapshot is stored only after its batch, and its failure stops nothing', async (t) => {
  const { venue, journal, snapshots, logged } = await openTestVenue({ snapshotInterval: { records: 1e9, bytes: 1 } })
  await settle()
  journal.gate.hold()
  const order = submit(venue, 'buy')
  await settle()
  t.same(await snapshots.positions(), [1])
  journal.gate.open()
  await order
  await settle()
  t.same(await snapshots.positions(), [2, 1])

  snapshots.gate.fail('ENOSPC')
  await trade(venue, 0, 1)
  t.match(logged, [/snapshot could not be saved \(ENOSPC\)/])
  t.has(venue.health(), { ready: true })
})

t.test('a journal that ends before a snapshot has lost batches, and is refused', async (t) => {
  const { venue, journal, snapshots } = await openTestVenue()
  await trade(venue, 0, 2)
  await venue.close()
  const short = new MemoryJournal(journal.batches.slice(0, 2))
  await t.rejects(openTestVenue({ journal: short, snapshots }), /ends at batch 2, but there is a snapshot of batch 3/)
  t.equal(short.position, 2)
})

for (const [how, order, snapshotInterval] of [
  ['now has other events', { qty: 900 }, EVERY_FORTY],
  ['is now refused', { symbol: 'NONE' }, undefined],
]) {
  t.test(`when a recorded command ${how}, the record stands`, async (t) => {
    const first = await openTestVenue({ snapshotInterval })
    await trade(first.venue)
    const before = picture(first.venue)
    const open = before.orders.filter((each) => /new|partially/.test(orderStatus(each)))
    const left = first.remains()
    left.journal.rewrite(misread(ORDERS - 1, order))

    const second = await openTestVenue(left)
    const after = picture(second.venue)
    t.match(second.logged, [new RegExp(`submit command in batch ${ORDERS} ${how}.* ${open.length} open orders`)])
    t.strictSame(after.trades, before.trades)
    const kept = ({ id, clientOrderId, qty, filledQty }) => [id, clientOrderId, qty, filledQty]
    t.same(after.orders.map(kept), before.orders.map(kept))
    const idsOf = (orders) => orders.map(({ id }) => id)
    t.same(idsOf(after.orders.filter(({ cancelReason }) => cancelReason === 'restart')), idsOf(open))
    t.same(after.queue, { bids: [], asks: [] })
    t.equal(after.symbol.lastPrice, before.symbol.lastPrice)
    t.equal(after.feeds.trades, before.feeds.trades)
    t.ok(after.feeds.book > before.feeds.book && after.feeds.quotes > before.feeds.quotes)
    t.equal((await left.snapshots.positions())[0], left.journal.position, 'a snapshot follows')
    t.equal(await submit(second.venue, 'buy', {}, retryKey('key-0')), 1)

    await trade(second.venue, ORDERS, 10)
    for (const snapshots of [second.remains().snapshots, new MemorySnapshots()]) {
      const third = await openTestVenue({ journal: second.remains().journal, snapshots })
      t.strictSame(picture(third.venue), picture(second.venue), 'the book built since is kept')
      t.same(third.logged, [])
    }
  })
}

t.test('events whose fields are only in another order are the same events', async (t) => {
  const { venue, remains } = await openTestVenue()
  await submit(venue, 'buy', { timeInForce: 'gtd', expireAt: START + SECOND })
  const left = remains()
  const reversed = (event) => Object.fromEntries(Object.entries(event).reverse())
  left.journal.rewrite((record) => ({ ...record, events: record.events.map(reversed) }))
  const after = await openTestVenue(left)
  t.same([after.logged, orderStatus(after.venue.views.order(1))], [[], 'new'])
})
