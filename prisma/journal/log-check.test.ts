import * as fs from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { DataFolder } from './data-folder.js'
import { readFolder } from './folder-reader.js'
import { goodBytesOfDamagedLog } from './log-check.js'
import { SqliteJournal } from './sqlite-journal.js'
import { batchesOf, fingerprint, flipByte, newPath, sql } from './test-files.js'

const FRAME_BYTES = 24 + 4_096
const batch = (position) => ({ position, lastSeq: position, body: Buffer.alloc(9_000, `batch ${position};`) })

/** What a crash leaves of a journal. `ends` has the length of its log after each batch. */
async function crashed(batches: number, checkpointAfter = 0) {
  const [running, data] = [newPath(), newPath()]
  fs.mkdirSync(running)
  const journal = await SqliteJournal.open(join(running, 'journal.sqlite'))
  const ends = [0]
  while (journal.position < batches) {
    await journal.append(batch(journal.position + 1))
    ends.push(fs.statSync(`${journal.file}-wal`).size)
    if (journal.position === checkpointAfter) await sql(journal.file, 'PRAGMA wal_checkpoint(RESTART)')
  }
  fs.cpSync(running, data, { recursive: true })
  await journal.close()
  return { data, file: join(data, 'journal.sqlite'), log: join(data, 'journal.sqlite-wal'), ends }
}

t.test('damage in the middle of the log is refused with its batch, before SQLite can drop what follows', async (t) => {
  const { data, log, ends } = await crashed(8)
  flipByte(log, ends[4] + 2_000)
  const before = fingerprint(data)
  const refusal = {
    position: 5,
    message: new RegExp(`damaged at batch 5: only the first ${ends[4]} bytes of its -wal`),
  }
  await t.rejects(DataFolder.open(data), refusal)
  await t.rejects(readFolder(data), refusal)
  t.same(fingerprint(data), before)

  fs.truncateSync(log, ends[4])
  await (await DataFolder.open(data)).close()
})

t.test('wherever it is, but for the last write, which a crash may have torn', async (t) => {
  const { file, log, ends } = await crashed(4)
  const header = Array.from({ length: 32 }, (_, place) => place)
  const missed = []
  for (const place of [...header, ...header.map((place) => ends[1] + place), ends[2] - 1, ends[3] - 1]) {
    flipByte(log, place)
    if ((await goodBytesOfDamagedLog(file)) === undefined) missed.push(place)
    flipByte(log, place)
  }
  t.same(missed, [])
  for (let frame = ends[3]; frame < ends[4]; frame += FRAME_BYTES) {
    flipByte(log, frame + 100)
    t.equal(await goodBytesOfDamagedLog(file), undefined)
    flipByte(log, frame + 100)
  }
})

t.test('a log that was begun again over its older frames is sound, and is read without a write', async (t) => {
  const { data, ends } = await crashed(12, 10)
  t.equal(ends[12], ends[10], 'the older frames are still there')
  const before = fingerprint(data)
  const { journal, close } = await readFolder(data)
  t.equal((await batchesOf(journal).finally(close)).length, 12)
  t.same(fingerprint(data), before)
})

t.test('a log that SQLite would take for useless is not deleted by a look at it', async (t) => {
  for (const place of [10, 100]) {
    const { data, file, log } = await crashed(4)
    fs.rmSync(`${file}-shm`)
    flipByte(log, place)
    const before = fingerprint(data)
    await t.rejects(readFolder(data), /bytes of its -wal file can be read/)
    await t.rejects(DataFolder.open(data), /bytes of its -wal file can be read/)
    t.same(fingerprint(data), before, 'with its first write damaged, and copied without its index')
  }
  const { data, file } = await crashed(4)
  fs.truncateSync(file, 0)
  const before = fingerprint(data)
  await t.rejects(readFolder(data), /it is empty/)
  t.same(fingerprint(data), before, 'beside an empty database')
})

t.test('a sound log that was copied without its index is read whole', async (t) => {
  const { data, file } = await crashed(4)
  fs.rmSync(`${file}-shm`)
  const before = fingerprint(data)
  const { journal, close } = await readFolder(data)
  t.equal((await batchesOf(journal).finally(close)).length, 4)
  t.same(fingerprint(data), before)
})
