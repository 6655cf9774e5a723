import { createHash } from 'node:crypto'
import * as fs from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { Connection } from '../sqlite/connection.js'
import { readFolder } from './folder-reader.js'
import { rowId } from './journal-tables.js'
import { SqliteJournal } from './sqlite-journal.js'
import { DamageError, DeletedHistoryError, NewerFormatError } from './storage-error.js'
import { batchesOf, flipByte, newPath, setFormat } from './test-files.js'

const BATCH_BYTES = 1_000
/** Ten batches to an archive. */
const segmentBytes = 10 * BATCH_BYTES

/** Every third batch has no event of its own. */
const seqOf = (position: number) => 5 * (position - Math.floor(position / 3))

function batch(position: number, bytes = BATCH_BYTES, salt = '') {
  const word = createHash('sha256').update(`${position}${salt}`).digest('hex').slice(0, 12)
  return { position, lastSeq: seqOf(position), body: Buffer.alloc(bytes, word) }
}

const upTo = (last: number, after = 0) => Array.from({ length: last - after }, (_, index) => batch(after + index + 1))
const digest = (batches) => batches.map(({ position, lastSeq, body }) => `${position} ${lastSeq} ${body}`).join()

async function open(t, { folder = newPath(), ...options } = {}) {
  fs.mkdirSync(folder, { recursive: true })
  const logged: string[] = []
  const log = (line) => logged.push(line)
  const journal = await SqliteJournal.open(join(folder, 'journal.sqlite'), { segmentBytes, log, ...options })
  t.teardown(() => journal.close())
  async function appendTo(last, make = batch) {
    while (journal.position < last) {
      await journal.append(make(journal.position + 1))
      await journal.archived()
    }
  }
  const files = async () => (await journal.archives()).map((archive) => journal.archiveFolder.fileOf(archive))
  return { journal, folder, logged, appendTo, files }
}

t.test('old batches move to archives, and are read from any position as before', async (t) => {
  const { journal, appendTo, files } = await open(t, { partBytes: 300 })
  await appendTo(45)
  t.same(
    (await journal.archives()).map(({ first, last, batchBytes }) => [first, last, batchBytes]),
    [1, 11, 21].map((first) => [first, first + 9, segmentBytes]),
  )
  const sizes = (await files()).map((file) => fs.statSync(file))
  t.ok(sizes.every(({ size, mode }) => size < segmentBytes / 4 && (mode & 0o777) === 0o600))
  const wrong = []
  for (let after = 0; after <= 45; after++) {
    if (digest(await batchesOf(journal, after)) !== digest(upTo(45, after))) wrong.push(`read ${after}`)
  }
  for (let seq = 0; seq <= seqOf(45) + 1; seq++) {
    const expected = upTo(45).findLastIndex(({ lastSeq }) => lastSeq <= seq) + 1
    if ((await journal.positionBefore(seq)) !== expected) wrong.push(`seq ${seq}`)
  }
  t.same(wrong, [])
})

t.test('an archive of many blocks is entered in the middle, and its damage is named by the block', async (t) => {
  const large = (position) => batch(position, 200_000)
  const { journal, appendTo, files } = await open(t, { segmentBytes: 2_000_000 })
  await appendTo(20, large)
  t.ok(digest(await batchesOf(journal, 7)) === digest(upTo(20, 7).map(({ position }) => large(position))))
  t.equal(await journal.positionBefore(seqOf(7)), 7)
  flipByte((await files())[0], -1)
  await t.rejects(batchesOf(journal), { position: 10, message: /archive .* is damaged at batch 10: a checksum/ })
})

t.test('the live file stops growing', async (t) => {
  const { journal, folder, appendTo } = await open(t, { segmentBytes: 200_000 })
  const pages = async () => {
    const connection = await Connection.open(join(folder, 'journal.sqlite'), { synchronous: 'NORMAL' })
    return (await connection.get('PRAGMA page_count').finally(() => connection.close())).page_count
  }
  await appendTo(30, (position) => batch(position, 20_000))
  const early = await pages()
  await appendTo(300, (position) => batch(position, 20_000))
  t.ok((await pages()) <= early + 4, `${await pages()} pages after ten times as much as filled ${early}`)
  t.equal((await batchesOf(journal)).length, 300)
})

t.test('readers miss nothing while batches move under them', async (t) => {
  const { journal, folder, appendTo } = await open(t)
  await appendTo(5)
  let isWriting = true
  const writing = appendTo(200).finally(() => {
    isWriting = false
  })
  const wrong = []
  while (isWriting) {
    const outside = await readFolder(folder)
    for (const reader of [journal, outside.journal]) {
      const end = reader.position
      const read = await batchesOf(reader, end - 5)
      if (read.length < 5 || digest(read) !== digest(upTo(end - 5 + read.length, end - 5))) wrong.push(end)
      if (seqOf((await reader.positionBefore(seqOf(end - 4))) || 0) !== seqOf(end - 4)) wrong.push(-end)
    }
    await outside.close()
  }
  await writing
  t.same(wrong, [])

  const early = await readFolder(folder)
  await appendTo(260)
  t.ok(digest(await batchesOf(early.journal)) === digest(upTo(200)), 'an end that has since been archived')
  await early.close()
})

t.test('a crash at any step of a move loses nothing, and the next start finishes it', async (t) => {
  const { folder, appendTo } = await open(t)
  await appendTo(19)
  const remains: string[] = []
  const { run } = Connection.prototype
  Connection.prototype.run = function (statement, values) {
    if (/^(INSERT INTO archives|DELETE)/.test(statement)) {
      remains.push(newPath())
      fs.cpSync(folder, remains.at(-1), { recursive: true })
    }
    return run.call(this, statement, values)
  }
  await appendTo(20).finally(() => {
    Connection.prototype.run = run
  })
  t.equal(remains.length, 11, 'before the archive is noted, and before each piece of its rows goes')
  fs.writeFileSync(join(remains[0], 'archives', '.draft'), 'half an archive')

  for (const left of remains) {
    // With another segment size, the file that was never noted is not even written over.
    const next = await open(t, { folder: left, segmentBytes: 8 * BATCH_BYTES })
    t.ok(digest(await batchesOf(next.journal)) === digest(upTo(20)))
    await next.appendTo(40)
    t.ok(digest(await batchesOf(next.journal)) === digest(upTo(40)))
    const names = fs.readdirSync(join(left, 'archives')).map((name) => join(left, 'archives', name))
    t.same([names, next.logged], [await next.files(), []])
  }
})

t.test('rows that a crash left of a half-trimmed segment are read from its archive, damaged or not', async (t) => {
  const { journal, appendTo } = await open(t)
  await appendTo(20)
  const file = await Connection.open(journal.file, { synchronous: 'NORMAL' })
  t.teardown(() => file.close())
  for (const position of [6, 7, 8, 9, 10]) {
    await file.run('INSERT INTO parts VALUES (?, 1, ?, 0, ?)', [rowId(position), seqOf(position), Buffer.from('?')])
  }
  t.ok(digest(await batchesOf(journal)) === digest(upTo(20)))
})

t.test('while archives cannot be written, appends go on and the operator is told once', async (t) => {
  const { journal, folder, logged, appendTo } = await open(t)
  fs.writeFileSync(join(folder, 'archives'), '')
  await appendTo(50)
  t.match(logged, [/cannot be archived .* Trading goes on/])
  fs.rmSync(join(folder, 'archives'))
  await appendTo(55)
  t.same(logged.slice(1), ['The journal is being archived again.'])
  t.equal(await journal.archivedThrough(), 40)
  t.ok(digest(await batchesOf(journal)) === digest(upTo(55)))
})

t.test('an archive with any byte changed or missing is refused with its position', async (t) => {
  const { journal, appendTo, files } = await open(t)
  await appendTo(30)
  const [, file] = await files()
  const whole = fs.readFileSync(file)
  const outcomes = new Set()
  for (let at = 0; at < whole.length; at++) {
    for (const spoiled of [whole.subarray(0, at), Buffer.from(whole).fill(whole[at] ^ 0x41, at, at + 1)]) {
      fs.writeFileSync(file, spoiled)
      outcomes.add(await batchesOf(journal, 10).catch((error) => `${error.constructor.name} ${error.position}`))
    }
  }
  t.same([...outcomes], ['DamageError 11'])
})

t.test('so is one that is missing, swapped, or of another journal', async (t) => {
  const [ours, other] = [await open(t), await open(t)]
  await ours.appendTo(40)
  await other.appendTo(40, (position) => batch(position, BATCH_BYTES, 'other'))
  const [, second, third] = await ours.files()
  for (const impostor of [third, (await other.files())[1]]) {
    fs.copyFileSync(impostor, second)
    await t.rejects(batchesOf(ours.journal), /damaged at batch 11: it holds other batches/)
  }
  setFormat(second, 2)
  t.type(await batchesOf(ours.journal).catch((error) => error), NewerFormatError)
  fs.rmSync(second)
  await t.rejects(batchesOf(ours.journal), /damaged at batch 11: the file is missing/)
  t.type(await ours.journal.positionBefore(seqOf(15)).catch((error) => error), DamageError)
})

t.test('what an operator has deleted says so, until it is put back', async (t) => {
  const { journal, appendTo, files } = await open(t)
  await appendTo(40)
  const kept = (await files()).slice(0, 2).map((file) => [file, fs.readFileSync(file)])
  await journal.archiveFolder.deleteThrough(20)
  for (const attempt of [() => batchesOf(journal), () => batchesOf(journal, 19), () => journal.positionBefore(0)]) {
    const error = await attempt().catch((error) => error)
    t.ok(error instanceof DeletedHistoryError && error.position === 20 && error.lastSeq === seqOf(20))
  }
  t.ok(digest(await batchesOf(journal, await journal.positionBefore(seqOf(20)))) === digest(upTo(40, 21)))
  for (const [file, bytes] of kept) fs.writeFileSync(file, bytes)
  t.equal(await journal.deletedThrough(), 0)
  t.ok(digest(await batchesOf(journal)) === digest(upTo(40)))
})
