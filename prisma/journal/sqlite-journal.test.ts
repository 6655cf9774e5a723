import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import t from 'tap'
import { MAX_PART_BYTES } from './parts.js'
import { SqliteJournal } from './sqlite-journal.js'
import { batchesOf as all, sql } from './test-files.js'

const folder = mkdtempSync(join(tmpdir(), 'curbstone-journal-'))
t.teardown(() => rmSync(folder, { recursive: true }))
let files = 0

function batch(position: number, bytes = 10, lastSeq = position * 10) {
  return { position, lastSeq, body: Buffer.alloc(bytes, `${position} is odd in length`) }
}

async function written(batches) {
  const file = join(folder, `${++files}.sqlite`)
  const journal = await SqliteJournal.open(file)
  for (const each of batches) await journal.append(each)
  await journal.close()
  return file
}

async function opened(t, file) {
  const journal = await SqliteJournal.open(file)
  t.teardown(() => journal.close())
  return journal
}

const digest = (batches) => batches.map(({ position, lastSeq, body }) => `${position} ${lastSeq} ${body}`).join()
const part = (position, index = 0) => `id = ${position * 4096 + index}`

t.test('batches of any size come back whole, from parts of at most 512 KB', async (t) => {
  const sizes = [0, 1, MAX_PART_BYTES, MAX_PART_BYTES + 1, 9 * MAX_PART_BYTES + 7, 5]
  const batches = sizes.map((bytes, index) => batch(index + 1, bytes))
  const file = await written(batches)
  t.same(await sql(file, 'SELECT count(*) parts, max(length(body)) most FROM parts'), [{ parts: 16, most: 524_288 }])
  const journal = await opened(t, file)
  t.equal(journal.position, 6)
  t.ok(digest(await all(journal)) === digest(batches))
  t.ok(digest(await all(journal, 4)) === digest(batches.slice(4)))
  t.same(await all(journal, 6), [])
})

t.test('an append that is not the next writes nothing', async (t) => {
  const journal = await opened(t, await written([batch(1)]))
  await t.rejects(journal.append(batch(1)), /next batch is 2, not 1/)
  await t.rejects(journal.append(batch(3)), /next batch is 2, not 3/)
  const inFlight = journal.append(batch(2))
  await t.rejects(journal.append(batch(2, 99)), /while it is writing/)
  await inFlight
  t.same(await all(journal), [batch(1), batch(2)])
})

t.test('finds the position before any event', async (t) => {
  const journal = await opened(t, await written([3, 3, 7, 8, 8].map((seq, index) => batch(index + 1, 5, seq))))
  const positions = await Promise.all([0, 2, 3, 6, 7, 8, 99].map((seq) => journal.positionBefore(seq)))
  t.same(positions, [0, 0, 2, 2, 3, 5, 5])
})

t.test('a batch without its last part is dropped, damaged or not, and its place is used again', async (t) => {
  const file = await written([batch(1), batch(2, 2 * MAX_PART_BYTES + 1)])
  await sql(file, `DELETE FROM parts WHERE ${part(2, 2)}`)
  await sql(file, `UPDATE parts SET checksum = 1 WHERE ${part(2, 1)}`)
  const journal = await opened(t, file)
  t.has(journal, { position: 1, droppedBytes: 2 * MAX_PART_BYTES })
  await journal.append(batch(2))
  t.same(await all(journal), [batch(1), batch(2)])
})

t.test('a damaged last batch that may have been acknowledged is refused', async (t) => {
  for (const damage of ["body = x'00'", 'is_last = 0', 'last_seq = 4']) {
    const file = await written([batch(1), batch(2)])
    await sql(file, `UPDATE parts SET ${damage} WHERE ${part(2)}`)
    await t.rejects(SqliteJournal.open(file), /damaged at batch 2: its checksum is wrong; restore/, damage)
    t.same(await sql(file, 'SELECT count(*) parts FROM parts'), [{ parts: 2 }])
  }
})

t.test('damage in the middle is refused with its position, never skipped', async (t) => {
  const damages = [
    [`UPDATE parts SET body = x'00' WHERE ${part(2, 1)}`, /at batch 2: its checksum is wrong/],
    [`DELETE FROM parts WHERE ${part(2, 1)}`, /at batch 2: it is missing/],
    [`DELETE FROM parts WHERE ${part(3)}`, /at batch 3: it is missing/],
    [`DELETE FROM parts WHERE ${part(1)}`, /at batch 1: it is missing/],
    [
      `UPDATE parts SET (last_seq, checksum, body) = (SELECT last_seq, checksum, body FROM parts WHERE ${part(1)}) WHERE ${part(3)}`,
      /at batch 3: its checksum is wrong/,
    ],
  ]
  for (const [damage, message] of damages) {
    const file = await written([batch(1), batch(2, MAX_PART_BYTES + 1), batch(3), batch(4)])
    await sql(file, damage)
    await t.rejects(all(await opened(t, file)), message)
  }
})

t.test('a page that SQLite cannot read is named by its first batch, and all before it are read', async (t) => {
  const file = await written(Array.from({ length: 40 }, (_, index) => batch(index + 1, 3_000)))
  const bytes = readFileSync(file)
  const page = bytes.indexOf(batch(20, 3_000).body) & ~4_095
  writeFileSync(file, bytes.fill(0xff, page, page + 4_096))
  let last = 0
  const reading = async (journal) => {
    for await (const { position } of journal.read(0)) last = position
  }
  await t.rejects(reading(await opened(t, file)), /damaged at batch 20: SQLite cannot read it/)
  t.equal(last, 19)
})

t.test('a newer format, or another kind of file, is refused untouched', async (t) => {
  const file = await written([batch(1)])
  await sql(file, 'PRAGMA user_version = 2')
  const before = readFileSync(file)
  await t.rejects(SqliteJournal.open(file), /is in format 2, and this release reads only up to format 1/)
  t.ok(before.equals(readFileSync(file)))

  writeFileSync(file, 'a letter home'.repeat(100))
  await t.rejects(SqliteJournal.open(file), { name: 'StorageError', message: /cannot be opened: .*not a database/ })
  t.equal(readFileSync(file, 'utf8'), 'a letter home'.repeat(100))
})
