// A crash, and then a start under a release that would have decided one of the last commands differently.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { breaksIn, TestClient } from '../../api/stream/test-client.js'
import { readFolder } from '../../prisma/journal/folder-reader.js'
import { newPath } from '../../prisma/journal/test-files.js'
import { copyOf, misread, openFolder, rewriteBatch, stoppedFolder } from '../backup/test-folder.js'
import { addTrader, call, MAIN, spawnServer } from '../serve/test-process.js'
import { verify } from '../verify/run.js'

const ADMIN = 'a-token-for-the-upgrade-test-0123456789'

async function serve(data) {
  const args = [MAIN, 'serve', '--data', data, '--port', '0', '--empty', '--clock', 'manual']
  const server = spawnServer(args, { CURBSTONE_ADMIN_TOKEN: ADMIN })
  return { url: (await server.listening).url, stop: server.stop }
}

async function lastBatchOf(data) {
  const folder = await readFolder(data)
  await folder.close()
  return folder.journal.position
}

/** All that the ledger and the feeds say. */
async function picture(url, key) {
  const list = async (path) => (await call(`${url}/v1/${path}`, key)).body.data
  const [member, operator] = await Promise.all([TestClient.connect(url, key), TestClient.connect(url, ADMIN)])
  await member.subscribe('orders', { after_seq: 0 })
  await member.subscribe('book', { symbols: ['XYZ'] })
  await operator.subscribe('events', { after_seq: 0 })
  await Promise.all([member.news(), operator.news()])
  for (const { socket } of [member, operator]) socket.close()
  return {
    orders: await list('orders?status=all'),
    fills: await list('fills'),
    positions: await list('positions'),
    steps: member.on('orders'),
    book: member.on('book')[0],
    events: operator.on('events'),
  }
}

t.test(
  'the record stands, the book is canceled, and the operator, the members and the ledger all learn it',
  async (t) => {
    const data = newPath()
    const older = await serve(data)
    const key = await addTrader(older.url, ADMIN, 'XYZ', '10.00')
    const submit = async (url, side, qty, limit_price, headers) =>
      (await call(`${url}/v1/orders`, key, { symbol: 'XYZ', side, qty, limit_price }, headers)).body
    await submit(older.url, 'buy', 300, '10.00')
    const answer = await submit(older.url, 'sell', 100, '10.00', { 'idempotency-key': 'once' })
    const differing = await lastBatchOf(data)
    await submit(older.url, 'sell', 100, '10.00')
    await submit(older.url, 'sell', 100, '10.05')
    const before = await picture(older.url, key)
    await older.stop('SIGKILL')
    await rewriteBatch(data, differing, misread)
    const foreseen = await verify({ data, ledger: false })
    t.match(foreseen.failures, [{ check: 'replay', position: differing }], 'verify tells of it beforehand')

    const newer = await serve(data)
    const after = await picture(newer.url, key)
    t.same(
      after.orders.map(({ id, status, filled_qty, cancel_reason }) => [id, status, filled_qty, cancel_reason]),
      [
        ['1', 'canceled', 200, 'restart'],
        ['2', 'filled', 100, null],
        ['3', 'filled', 100, null],
        ['4', 'canceled', 0, 'restart'],
      ],
    )
    t.strictSame([after.fills, after.positions, after.fills.length], [before.fills, before.positions, 4])
    t.strictSame(after.steps.slice(0, before.steps.length), before.steps)
    t.same(
      after.steps.slice(before.steps.length).map(({ order }) => [order.id, order.cancel_reason]),
      [
        ['1', 'restart'],
        ['4', 'restart'],
      ],
    )
    t.strictSame(after.events.slice(0, before.events.length), before.events)
    t.match(JSON.stringify(after.events.slice(before.events.length)), '"restart"')
    t.same(breaksIn([...after.steps, ...after.events].map(({ symbol, ...rest }) => rest)), [])
    t.ok(after.book.seq > before.book.seq && after.book.bids.length + after.book.asks.length === 0)
    t.strictSame(await submit(newer.url, 'sell', 100, '10.00', { 'idempotency-key': 'once' }), answer)
    t.has(await submit(newer.url, 'buy', 100, '9.99'), { id: '5', status: 'new' })
    const { stderr } = await newer.stop('SIGKILL')
    t.match(
      stderr,
      new RegExp(`decides differently .* submit command in batch ${differing} .* 2 open orders were canceled`),
    )

    const report = await verify({ data })
    t.same([report.failures, report.ledger.result], [[], 'matches'])
    t.match(report.notes, [/recovered from events alone/])
    const bare = copyOf(data)
    rmSync(join(bare, 'snapshots'), { recursive: true })
    for (const folder of [data, bare]) {
      const { venue, logged, close } = await openFolder(folder)
      t.same([logged, venue.views.book('XYZ').bids.length], [[], 1], 'the next start cancels nothing more')
      await close()
    }
  },
)

t.test('after a clean stop nothing is replayed, and the book is kept', async (t) => {
  const data = await stoppedFolder(10)
  await rewriteBatch(data, 9, misread)
  const { venue, logged, close } = await openFolder(data)
  t.teardown(close)
  t.same(logged, [])
  t.ok(venue.views.book('XYZ').bids.length > 0)
})

t.test('events that do not follow one another are damage, and are not taken for a newer release', async (t) => {
  const data = await stoppedFolder(10)
  rmSync(join(data, 'snapshots'), { recursive: true })
  await rewriteBatch(data, 9, (record) => ('events' in record ? { ...record, events: [] } : record))
  await t.rejects(openFolder(data), /damaged at batch 10: event \d+ stands where \d+ belongs/)
})
