// The folder in `format-1/` was written by the first release. If this test fails, users' data no longer opens:
// mend the code or write a migration, and leave the folder as it is.
import { copyFileSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import t from 'tap'
import { newPath } from '../../prisma/journal/test-files.js'
import { restoreBackup } from '../backup/restore.js'
import { copyOf, openFolder } from '../backup/test-folder.js'
import { verify } from '../verify/run.js'
import { callerOf } from './test-caller.js'

const FIXTURE = fileURLToPath(new URL('../../../cli/upgrade/format-1', import.meta.url))
const { keys, feeds, reads, repeats } = JSON.parse(readFileSync(join(FIXTURE, 'expected.json'), 'utf8'))

async function open(t, data = copyOf(join(FIXTURE, 'data'))) {
  const running = await openFolder(data, { snapshotRecords: 1e6 })
  const caller = await callerOf(running.venue, keys)
  const close = () => caller.close().then(running.close)
  t.teardown(close)
  return { ...running, ...caller, close }
}

/** The answer without the fields that later releases have added. Lists must keep their length. */
function asFarAs(known, answer) {
  if (Array.isArray(known) && Array.isArray(answer)) return answer.map((item, index) => asFarAs(known[index], item))
  if (!known || !answer || typeof known !== 'object') return answer
  return Object.fromEntries(Object.keys(known).map((name) => [name, asFarAs(known[name], answer[name])]))
}

async function expectAnswers(t, call, expected) {
  for (const known of expected) {
    const { status, answer } = await call(known)
    t.strictSame([status, asFarAs(known.answer, answer)], [known.status, known.answer], known.route)
  }
}

t.test('it opens whole: its snapshot, its tail, its ledger and its receipts', async (t) => {
  const { venue, journal, logged, call } = await open(t)
  t.same(logged, [], 'nothing is rebuilt, dropped or canceled')
  t.ok((await journal.archives()).length > 0)
  await expectAnswers(t, call, reads)
  const latest = Object.keys(feeds).map((name) => [name, venue.feedSeq(...name.split(' '))])
  t.same(Object.fromEntries(latest), feeds)
  const { position } = journal
  await expectAnswers(t, call, repeats)
  t.equal(journal.position, position, 'a repeat does nothing')
  const seqs = (await venue.history.events(0, 1e6)).map(({ seq }) => seq)
  t.ok(seqs.length === venue.views.lastSeq() && seqs.every((seq, index) => seq === index + 1))
})

t.test('its journal alone gives the same records', async (t) => {
  const data = copyOf(join(FIXTURE, 'data'))
  for (const name of ['snapshots', 'ledger.sqlite']) rmSync(join(data, name), { recursive: true })
  const records = reads.filter(({ route }) =>
    /\/(trades|fills|positions|invoices|clearing|reviews|members)/.test(route),
  )
  t.ok(records.length > 10)
  await expectAnswers(t, (await open(t, data)).call, records)
})

t.test('as a backup it is restored, and then trades on', async (t) => {
  const backup = copyOf(join(FIXTURE, 'data'))
  copyFileSync(join(FIXTURE, 'backup.json'), join(backup, 'backup.json'))
  const { data } = await restoreBackup(backup, newPath())
  const { must, close } = await open(t, data)
  const order = async (as, name) => (await must(as, `GET /v1/orders?client_order_id=${name}`)).data[0]
  const clock = (time) => must('admin', 'POST /v1/admin/clock', { to: `2013-06-03T${time}:00-04:00` })

  const sell = { symbol: 'XYZ', side: 'sell', qty: 200, limit_price: '20.00' }
  const sold = await must('efgh', 'POST /v1/orders', sell)
  t.match(sold, { id: '45', fills: [{ trade_id: '8', qty: 100, fee: '0.29' }, { qty: 100 }] }, 'ids and fees go on')
  const queue = await Promise.all(['first', 'second', 'third'].map((name) => order('abcd', name)))
  t.same(
    queue.map(({ filled_qty }) => filled_qty),
    [200, 100, 0],
    'each order has kept its place',
  )

  await must('abcd', 'POST /v1/deliveries/1/response', { qty: 200 })
  await must('tape', 'POST /v1/tape', { messages: [{ type: 'route_result', route_id: '1', qty: 200 }] })
  for (const name of ['delivered', 'routed']) t.has(await order('efgh', name), { status: 'filled', held_qty: 0 }, name)
  const [review] = (await must('officer', 'GET /v1/admin/reviews?status=open')).data
  await must('officer', `POST /v1/admin/reviews/${review.id}/ruling`, { ruling: 'stand' })
  await must('officer', 'DELETE /v1/admin/halts/1')
  await must('officer', 'POST /v1/admin/trades/4/bust', { ground: 'mutual_consent' })

  await clock('11:00')
  t.has(await order('abcd', 'ipo-buy'), { filled_qty: 200 }, 'the auction runs when it was due')
  t.has(await order('abcd', 'expiring'), { status: 'expired' })
  t.has(await must('admin', 'GET /v1/symbols/HALT'), { halt_reason: null })
  await clock('16:01')
  t.has(await order('abcd', 'market-on-close'), { status: 'filled' })
  await close()
  t.same((await verify({ data, fromSnapshot: true })).failures, [])
})
