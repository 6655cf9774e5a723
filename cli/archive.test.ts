import * as fs from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { RETRY_MS } from '../api/sequencer/ledger-feed.js'
import { fingerprint, flipByte, newPath, sql } from '../prisma/journal/test-files.js'
import { deleteArchives } from './archive/delete.js'
import { takeStock } from './archive/list.js'
import { takeBackup } from './backup/take.js'
import { copyOf, curbstone, openFolder, stoppedFolder } from './backup/test-folder.js'
import { verify } from './verify/run.js'

/** Its last snapshot but one is far enough back for recovery to need archives. */
const sound = await stoppedFolder(99, { segmentBytes: 2_000, snapshotRecords: 70 })
const { archives, needed } = await takeStock(sound)
const deletable = archives.findLast(({ last }) => last <= needed.after)

const remove = (data, name) => fs.rmSync(join(data, name), { recursive: true })
const thinned = async () => {
  const data = copyOf(sound)
  await deleteArchives({ data, through: deletable.last, yes: true })
  return data
}

async function opened(t, data) {
  const running = await openFolder(data)
  t.teardown(running.close)
  return running
}

async function pastOf({ history }) {
  return Promise.all([history.events(0, 1e6), history.ofMember('ABCD', 0, 1e6), history.clearing('EFGH', 0, 1e6)])
}

t.test('recovery, a ledger rebuild and the feeds all read through the archives', async (t) => {
  const first = await opened(t, copyOf(sound))
  const data = copyOf(sound)
  remove(data, 'snapshots')
  remove(data, 'ledger.sqlite')
  const { venue, logged } = await opened(t, data)
  const past = await pastOf(first.venue)
  t.ok(past.every((list) => list.length > 20))
  t.strictSame(await pastOf(venue), past, 'while the ledger is being rebuilt')
  t.strictSame(venue.views.queue('XYZ'), first.venue.views.queue('XYZ'))
  const trades = async (each) => (await each.ledger()).trades({ runId: 1, limit: 1_000 })
  t.strictSame(await trades(venue), await trades(first.venue))
  t.same(logged, [])
})

t.test('the list says which archives may go, and without --yes nothing does', async (t) => {
  const before = fingerprint(sound)
  const [list, dry] = await Promise.all([
    curbstone('archive', 'list', '--data', sound, '--json'),
    curbstone('archive', 'delete', '--data', sound, '--through', String(deletable.last)),
  ])
  const { data } = JSON.parse(list.stdout)
  t.match(data[0], { first: 1, state: 'deletable', until: '2013-06-03T14:00:00.000000Z' })
  t.equal(data.at(-1).state, 'needed')
  t.match(dry, { status: 0, stdout: new RegExp(`would delete .* event ${deletable.lastSeq},[^]*Nothing was deleted`) })
  t.match(await deleteArchives({ data: sound, before: '2013-06-03', yes: true }), /No archive ends that early/)
  t.same(fingerprint(sound), before)
})

t.test('what recovery or the ledger needs is refused', async (t) => {
  const data = copyOf(sound)
  const refused = (options, message) => t.rejects(deleteArchives({ data, yes: true, ...options }), message)
  await refused({ through: 1e9 }, new RegExp(`recovery replays them .*; use --through ${deletable.last} at most`))
  await refused({ before: '2013-06-04' }, /recovery replays them/)
  await refused({}, /Say which archives/)
  await refused({ before: '6/4/2013' }, /must be a date such as/)
  await sql(join(data, 'ledger.sqlite'), 'UPDATE "Checkpoint" SET position = 0')
  await refused({ through: deletable.last }, /the ledger has not taken them in yet; no archive can be deleted yet/)
  for (const name of fs.readdirSync(join(data, 'snapshots'))) flipByte(join(data, 'snapshots', name), -1)
  await refused({ through: deletable.last }, /no good snapshot/)
  t.same(fingerprint(join(data, 'archives')), fingerprint(join(sound, 'archives')))
})

t.test('deleted under a running venue, events are too old, and the members lose nothing', async (t) => {
  const { venue, path, trade } = await opened(t, copyOf(sound))
  const [events, orders, drop] = await pastOf(venue)
  const { last, lastSeq } = deletable
  t.match(await curbstone('archive', 'delete', '--data', path, '--through', `${last}`, '--yes'), { status: 0 })
  await t.rejects(venue.history.events(lastSeq - 1, 10), { code: 'resume_too_old', message: `through seq ${lastSeq};` })
  t.strictSame(await venue.history.events(lastSeq, 1e6), events.slice(lastSeq))
  t.strictSame(await venue.history.ofMember('ABCD', 0, 1e6), orders)
  t.strictSame(await venue.history.clearing('EFGH', 0, 1e6), drop)
  await t.resolves(trade(20))
})

t.test('a ledger that can no longer be rebuilt says so, and is rebuilt once the archives are back', async (t) => {
  const data = await thinned()
  fs.writeFileSync(join(data, 'ledger.sqlite'), 'a letter home'.repeat(100))
  const { venue, logged, trade, wall } = await opened(t, data)
  t.match(logged, [/set aside as ledger-\d+.sqlite/, `cannot be rebuilt: it needs batches 1 to ${deletable.last},`])
  await trade(3)
  await t.rejects(venue.ledger(), { code: 'unavailable', message: /deleted the journal's archives/ })
  await t.rejects(venue.history.ofMember('ABCD', 0, 10), { code: 'resume_too_old' })

  fs.cpSync(join(sound, 'archives'), join(data, 'archives'), { recursive: true })
  let reads
  while (!reads) {
    await wall.pass(RETRY_MS)
    reads = await venue.ledger().catch(() => undefined)
  }
  t.match(await reads.trade(1), { id: 1 })
})

t.test('without archives or a good snapshot a start is refused, and the snapshots are kept', async (t) => {
  const data = await thinned()
  for (const name of fs.readdirSync(join(data, 'snapshots'))) flipByte(join(data, 'snapshots', name), -1)
  await t.rejects(openFolder(data), /deleted the journal's archives .* no snapshot of that batch or a later one/)
  t.equal(fs.readdirSync(join(data, 'snapshots')).length, 2)
})

t.test('an archive that is missing or damaged is never skipped', async (t) => {
  const data = copyOf(sound)
  const { file, first, last } = archives[1]
  fs.rmSync(file.replace(sound, data))
  const { venue, logged, close } = await openFolder(data)
  t.match(logged, [/archive .* is missing. Put it back/])
  await t.rejects(venue.history.events(0, 1e6), { code: 'unavailable', message: `cannot be read at batch ${first};` })
  await close()

  const bare = copyOf(data)
  remove(bare, 'snapshots')
  await t.rejects(openFolder(bare), new RegExp(`damaged at batch ${first}: the file is missing`))
  await deleteArchives({ data, through: last, yes: true })
  t.same((await opened(t, data)).logged, [], 'until it is given up')
})

t.test('a folder that has lost its journal is not founded again', async (t) => {
  const data = copyOf(sound)
  remove(data, 'journal.sqlite')
  const before = fingerprint(data)
  await t.rejects(openFolder(data), /has archives and snapshots and a ledger but no journal.sqlite/)
  t.same(fingerprint(data), before)
  fs.writeFileSync(join(data, 'journal.sqlite'), '')
  remove(data, 'ledger.sqlite')
  await t.rejects(openFolder(data), /journal ends at batch 0, but its archives go on/)
})

t.test('a young journal that has lost its log is refused before new credentials replace the old', async (t) => {
  const data = copyOf(sound)
  for (const name of ['archives', 'snapshots', 'journal.sqlite']) remove(data, name)
  await sql(join(data, 'journal.sqlite'), 'SELECT 1')
  fs.writeFileSync(join(data, 'credentials.json'), '{"admin_token": "the only copy"}')
  const before = fingerprint(data)
  t.match(await curbstone('serve', '--data', data, '--port', '0'), {
    status: 2,
    stderr: /journal ends at batch 0, but the ledger holds batch 100/,
  })
  t.same(fingerprint(data), before)
})

t.test('a journal that ends before its ledger has lost batches, and is refused', async (t) => {
  const data = copyOf(sound)
  remove(data, 'snapshots')
  await sql(join(data, 'journal.sqlite'), `DELETE FROM parts WHERE id >= ${100 * 4096}`)
  await t.rejects(openFolder(data), /journal ends at batch 99, but the ledger holds batch 100/)
  remove(data, 'ledger.sqlite')
  t.same((await opened(t, data)).logged, [])
})

t.test('archives are not given up for a ledger that is damaged, nor said to live on in one that is gone', async (t) => {
  const data = copyOf(sound)
  const ledger = join(data, 'ledger.sqlite')
  const [{ place }] = await sql(
    ledger,
    `SELECT (rootpage - 1) * page_size place FROM sqlite_schema, pragma_page_size WHERE name = 'Trade'`,
  )
  flipByte(ledger, place)
  await t.rejects(
    deleteArchives({ data, through: deletable.last, yes: true }),
    /Nothing was deleted. The ledger is damaged/,
  )
  t.same(fingerprint(join(data, 'archives')), fingerprint(join(sound, 'archives')))

  const bare = copyOf(sound)
  await deleteArchives({ data: bare, through: archives[0].last, yes: true })
  remove(bare, 'ledger.sqlite')
  const told = await deleteArchives({ data: bare, through: deletable.last })
  t.notMatch(told, /The ledger keeps/)
  t.match(told, /The ledger does not have these batches/)
})

t.test('an archive or a folder that the system cannot read is named, without a stack trace', async (t) => {
  const data = copyOf(sound)
  const file = archives[1].file.replace(sound, data)
  fs.rmSync(file)
  fs.mkdirSync(file)
  t.match((await verify({ data, ledger: false })).failures, [
    { check: 'journal', position: archives[1].first, detail: `${file} is damaged` },
  ])
  t.equal((await takeStock(data)).archives[1].until, undefined)
  await t.rejects(takeBackup(newPath(), { data }), { message: `No backup was made. ${file} cannot be read` })

  remove(data, 'archives')
  fs.writeFileSync(join(data, 'archives'), '')
  for (const work of [() => verify({ data, ledger: false }), () => takeStock(data), () => openFolder(data)]) {
    await t.rejects(work, { name: 'StorageError', message: /archives cannot be read/ })
  }
})
