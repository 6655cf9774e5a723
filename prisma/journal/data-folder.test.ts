import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import t from 'tap'
import { DataFolder } from './data-folder.js'
import { SnapshotFiles } from './snapshot-files.js'
import { NewerFormatError } from './storage-error.js'

function scratch(t) {
  const path = fs.mkdtempSync(join(tmpdir(), 'curbstone-folder-'))
  t.teardown(() => fs.rmSync(path, { recursive: true }))
  return path
}

const modeOf = (path) => fs.statSync(path).mode & 0o777

t.test('a folder is private, and held by one server at a time', async (t) => {
  const path = join(scratch(t), 'a', 'b')
  const folder = await DataFolder.open(path)
  t.same([modeOf(path), modeOf(await folder.journalFile()), modeOf(await folder.ledgerFile())], [0o700, 0o600, 0o600])
  await t.rejects(DataFolder.open(path), /is in use by another server/)
  await t.rejects(DataFolder.open(path), /is in use by another server/, 'a refusal does not free the lock')
  await folder.close()
  await (await DataFolder.open(path)).close()
})

t.test('a folder that cannot be written is named with the reason', async (t) => {
  const file = join(scratch(t), 'file')
  fs.writeFileSync(file, '')
  await t.rejects(DataFolder.open(file), /cannot be written \(it is a file\)/)
  await t.rejects(DataFolder.open(join(file, 'inside')), /cannot be written \(part of its path is a file\)/)
  await t.test('without permission', async (t) => {
    const path = scratch(t)
    fs.chmodSync(path, 0o500)
    // Root may write anywhere, so it tries as the user nobody.
    const isRoot = process.geteuid?.() === 0
    if (isRoot) process.seteuid(65_534)
    const opening = DataFolder.open(path).finally(() => isRoot && process.seteuid(0))
    await t.rejects(opening, /cannot be written \(permission denied\)/)
    t.equal(modeOf(path), 0o500)
  })
})

t.test('a first start that fails leaves only what was there', async (t) => {
  const root = scratch(t)
  fs.writeFileSync(join(root, 'notes.txt'), '')
  fs.chmodSync(root, 0o755)
  for (const path of [join(root, 'a', 'b'), root]) {
    const folder = await DataFolder.open(path)
    await folder.journalFile()
    await folder.abandon()
    t.same(fs.readdirSync(root), ['notes.txt'])
  }
  t.equal(modeOf(root), 0o755)

  const first = await DataFolder.open(root)
  const journal = await first.journalFile()
  await first.close()
  await (await DataFolder.open(root)).abandon()
  t.ok(fs.existsSync(journal), 'a later start removes nothing')
})

function snapshot(position: number) {
  return {
    position,
    engine: {
      state: { text: 'é\n' },
      pages: [new Uint8Array([1, 2, 3]), new Uint8Array(0), new Uint8Array(16).fill(9)],
    },
    receipts: Array.from({ length: position * 500 }, (_, index) => `{"receipt":${index}}`),
    feeds: { commands: 4, floor: 2, seqs: { book: [['XYZ', 3]] } },
  }
}

t.test('the newest two snapshots are kept, and come back exactly', async (t) => {
  const path = join(scratch(t), 'snapshots')
  const store = new SnapshotFiles(path)
  t.same(await store.positions(), [])
  for (const position of [1, 2, 5]) await store.save(snapshot(position))
  t.same(await store.positions(), [5, 2])
  t.equal(fs.readdirSync(path).length, 2)
  const loaded = await store.load(5)
  t.strictSame(loaded, snapshot(5))
  t.equal(loaded.engine.pages[2].byteOffset, 0)
})

t.test('a snapshot of many pages comes back in order, and damage to any of them is found', async (t) => {
  const store = new SnapshotFiles(scratch(t))
  const pages = Array.from({ length: 500 }, (_, index) => new Uint8Array(index * 40).fill(index))
  await store.save({ ...snapshot(1), engine: { state: null, pages } })
  const loaded = (await store.load(1)).engine.pages
  t.ok(loaded.length === pages.length && pages.every((page, index) => Buffer.from(page).equals(loaded[index])))
  const whole = fs.readFileSync(store.fileOf(1))
  for (const at of [50_000, 2_000_000, 4_900_000]) {
    fs.writeFileSync(store.fileOf(1), Buffer.from(whole).fill(whole[at] ^ 1, at, at + 1))
    await t.rejects(store.load(1), /a checksum is wrong/)
  }
})

t.test('a snapshot with any byte changed or missing is refused', async (t) => {
  const path = scratch(t)
  const store = new SnapshotFiles(path)
  await store.save({ ...snapshot(1), receipts: ['{}'] })
  const file = join(path, fs.readdirSync(path)[0])
  const whole = fs.readFileSync(file)
  const outcomes = new Set()
  for (let at = 0; at < whole.length; at++) {
    for (const spoiled of [whole.subarray(0, at), Buffer.from(whole).fill(whole[at] ^ 0x41, at, at + 1)]) {
      fs.writeFileSync(file, spoiled)
      outcomes.add(await store.load(1).catch((error) => error.constructor.name))
    }
  }
  t.same([...outcomes], ['StorageError'], 'damage is never taken for a newer format')
})

t.test('a snapshot of a newer format says so', async (t) => {
  const path = scratch(t)
  const format = Buffer.from([2, 0, 0, 0])
  const header = Buffer.concat([Buffer.from('CURBSNAP'), format, format.map((byte) => ~byte)])
  fs.writeFileSync(join(path, '000000000007.snapshot'), header)
  t.type(await new SnapshotFiles(path).load(7).catch((error) => error), NewerFormatError)
})

t.test('a damaged lock is named, with its cure', async (t) => {
  const path = scratch(t)
  await (await DataFolder.open(path)).close()
  fs.writeFileSync(join(path, 'lock.sqlite'), 'a letter home'.repeat(100))
  await t.rejects(DataFolder.open(path), /lock.sqlite is damaged; it holds nothing, so delete it/)
})
