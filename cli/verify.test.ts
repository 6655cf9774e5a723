import * as fs from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { SnapshotFiles } from '../prisma/journal/snapshot-files.js'
import { fingerprint, flipByte, newPath, sql } from '../prisma/journal/test-files.js'
import { deleteArchives } from './archive/delete.js'
import { copyOf, curbstone, misread, openFolder, rewriteBatch, stoppedFolder } from './backup/test-folder.js'
import { verify } from './verify/run.js'

const ORDERS = 90
const END = ORDERS + 1
const sound = await stoppedFolder(ORDERS)
const baseline = await verify({ data: sound })
const [older] = baseline.snapshots.keys()

const filesIn = (data, name) => fs.readdirSync(join(data, name)).map((file) => join(data, name, file))
const firstBatchOf = (archive) => Number(/(\d+)-\d+\.archive$/.exec(archive)[1])
const withoutLedger = (data, options = {}) => verify({ data, ledger: false, ...options })
const found = ({ failures }) => failures.map(({ check, position }) => [check, position])

t.test('a sound folder passes, with its state hash, and keeps every byte', async (t) => {
  const before = fingerprint(sound)
  const [text, json] = await Promise.all([
    curbstone('verify', '--data', sound, '--no-ledger'),
    curbstone('verify', '--data', sound, '--json'),
  ])
  t.same([text.status, json.status], [0, 0])
  t.match(text.stdout, new RegExp(`state hash +${baseline.stateHash}\\nOK\\n$`))
  t.match(JSON.parse(json.stdout), {
    ok: true,
    state_hash: /^[0-9a-f]{64}$/,
    position: END,
    replayed_from: 0,
    snapshots: [{ result: 'matches' }, { position: END, result: 'matches' }],
    ledger: { position: END, result: 'matches' },
  })
  t.ok(baseline.archives > 2)
  t.same(fingerprint(sound), before)
})

t.test('the hash is of the state, wherever the replay begins', async (t) => {
  const bare = copyOf(sound)
  fs.rmSync(join(bare, 'snapshots'), { recursive: true })
  t.equal((await withoutLedger(bare)).stateHash, baseline.stateHash)
  t.has(await withoutLedger(sound, { fromSnapshot: true }), { stateHash: baseline.stateHash, replayedFrom: older })
  const { trade, close } = await openFolder(bare)
  await trade(1)
  await close()
  t.not((await withoutLedger(bare)).stateHash, baseline.stateHash)
})

t.test('a venue that trades, archives and takes snapshots meanwhile passes', async (t) => {
  const { path, trade, journal, close } = await openFolder()
  await trade(30)
  const from = journal.position
  let ended
  const checking = curbstone('verify', '--data', path, '--json').then((result) => {
    ended = result
  })
  while (!ended) await trade(1)
  await checking
  await close()
  const report = JSON.parse(ended.stdout)
  t.same([ended.status, report.failures, report.ledger.result], [0, [], 'matches'])
  t.ok(report.position >= from && report.position < journal.position)
})

t.test('damage before the last snapshot is found, each with its batch, and the rest is still checked', async (t) => {
  const data = copyOf(sound)
  const [, second, third] = filesIn(data, 'archives')
  flipByte(second, -5)
  fs.rmSync(third)
  const { status, stdout } = await curbstone('verify', '--data', data, '--json')
  const report = JSON.parse(stdout)
  t.same(
    found(report),
    [second, third].map((file) => ['journal', firstBatchOf(file)]),
  )
  t.has({ status, ...report }, { status: 1, ok: false, state_hash: baseline.stateHash, ledger: { result: 'skipped' } })
})

t.test('so is a batch of the live file that is changed, missing or out of place', async (t) => {
  const [id, next] = [(END - 3) * 4096, (END - 2) * 4096]
  for (const statements of [
    [`UPDATE parts SET body = x'00' WHERE id = ${id}`],
    [`DELETE FROM parts WHERE id = ${id}`],
    [
      [id, -1],
      [next, id],
      [-1, next],
    ].map(([from, to]) => `UPDATE parts SET id = ${to} WHERE id = ${from}`),
  ]) {
    const data = copyOf(sound)
    for (const statement of statements) await sql(join(data, 'journal.sqlite'), statement)
    t.same(found(await withoutLedger(data))[0], ['journal', END - 3], statements[0])
  }
  const data = copyOf(sound)
  await rewriteBatch(data, END - 3, (record) => ('events' in record ? { ...record, events: [] } : record))
  t.match((await withoutLedger(data)).failures[0], { position: END - 3, detail: /should end with event/ })
})

t.test('a journal that has lost its end, or is no database, fails', async (t) => {
  const data = copyOf(sound)
  await sql(join(data, 'journal.sqlite'), `DELETE FROM parts WHERE id >= ${END * 4096}`)
  t.match((await verify({ data })).failures, [
    { position: END, detail: /acknowledged batches are missing/ },
    { check: 'ledger', detail: new RegExp(`at batch ${END}, and the journal ends at ${END - 1}`) },
  ])
  fs.writeFileSync(join(data, 'journal.sqlite'), 'a letter home'.repeat(100))
  t.match((await withoutLedger(data)).failures, [{ check: 'journal', detail: /not a database/ }])
})

t.test('a command that this release decides differently fails, with its batch', async (t) => {
  const data = copyOf(sound)
  await rewriteBatch(data, END - 3, misread)
  const report = await withoutLedger(data)
  t.same(found(report), [['replay', END - 3]])
  t.equal(report.snapshots.get(END), 'trusted')
})

t.test('a snapshot that is damaged, or is not what the journal leads to, fails', async (t) => {
  const data = copyOf(sound)
  const store = new SnapshotFiles(join(data, 'snapshots'))
  const snapshot = await store.load(END)
  await store.save({ ...snapshot, receipts: snapshot.receipts.slice(1) })
  flipByte(store.fileOf(older), -1)
  const report = await withoutLedger(data)
  t.same([...report.snapshots.values()], ['damaged', 'differs'])
  t.same(
    found(report),
    [older, END].map((position) => ['snapshot', position]),
  )
  t.equal(report.stateHash, baseline.stateHash, "the hash is the journal's")
})

t.test('a ledger that says otherwise than the journal fails, also once archives are deleted', async (t) => {
  const data = copyOf(sound)
  const ledger = join(data, 'ledger.sqlite')
  await sql(ledger, `UPDATE "Member" SET name = 'Another' WHERE mpid = 'EFGH'`)
  t.match((await verify({ data })).failures, [{ check: 'ledger', detail: /row 2 of its members has Another for name/ }])

  await deleteArchives({ data, through: 30, yes: true })
  t.same((await verify({ data })).failures, [])
  await sql(ledger, 'UPDATE "Trade" SET qty = qty + 1 WHERE id = (SELECT max(id) FROM "Trade")')
  t.match((await verify({ data })).failures, [{ check: 'ledger', detail: /lacks or has changed trade/ }])
  fs.writeFileSync(ledger, 'a letter home'.repeat(100))
  t.equal((await verify({ data })).ledger.result, 'damaged')
  fs.rmSync(ledger)
  t.match((await verify({ data })).failures, [{ detail: /none can be rebuilt/ }])
})

t.test('what is no data folder is bad input, and is not made', async (t) => {
  const path = newPath()
  t.match(await curbstone('verify', '--data', path), { status: 2, stdout: /^$/, stderr: /there is no such folder/ })
  t.notOk(fs.existsSync(path))
  await t.rejects(verify({ data: join(sound, 'snapshots') }), /has no journal.sqlite/)
  await t.rejects(verify({ data: join(sound, 'journal.sqlite') }), /it is a file/)
})
