import { spawnSync } from 'node:child_process'
import { existsSync, writeFileSync } from 'node:fs'
import t from 'tap'
import { Connection } from '../sqlite/connection.js'
import { scratchFile } from '../sqlite/scratch-file.js'
import { LedgerError } from './ledger.js'
import { openLedger, openLedgerInThread } from './open-ledger.js'
import { threeOrders } from './recorded-venue.js'
import { closedWith, onBothDatabases } from './test-databases.js'

const [first, second, third] = threeOrders()

onBothDatabases(t, async (t, create) => {
  const database = await create(t)
  const ledger = await database.openLedger()
  const filled = async () => {
    return (await ledger.reads.orders({ runId: 1, limit: 10 })).map(({ filledQty }) => filledQty)
  }
  t.equal(ledger.position, 0)
  await ledger.apply([first])

  await t.test('a gap is refused, and so are the batches of another journal', async (t) => {
    await t.rejects(ledger.apply([third]), /cannot be written: it needs batch 2 next, not 3/)
    await t.rejects(ledger.apply([{ ...third, position: 2 }]), /made from another journal/)
    await t.rejects(ledger.apply([{ ...second, body: second.body.subarray(0, 20) }]), LedgerError)
    t.equal(ledger.position, 1)
  })

  await t.test('nothing is kept of a write that fails at its end, and it can be tried again', async (t) => {
    await database.alter('ALTER TABLE "Checkpoint" RENAME COLUMN "id" TO "lost"')
    await t.rejects(ledger.apply([second]), /cannot be written: .*\bid\b/)
    await database.alter('ALTER TABLE "Checkpoint" RENAME COLUMN "lost" TO "id"')
    t.strictSame([ledger.position, await filled(), await ledger.reads.trade(1)], [1, [0], undefined])
    await ledger.apply([second])
    t.strictSame([ledger.position, await filled()], [2, [100, 100]])
  })

  await t.test('the batches that it holds are skipped', async (t) => {
    await ledger.apply([first, second])
    await ledger.apply([])
    t.equal(ledger.position, 2)
    t.equal((await ledger.reads.bars({ runId: 1, symbol: 'XYZ', interval: '1d', limit: 1 }))[0].volume, 100)
  })

  await t.test('a limit that means nothing is refused', async (t) => {
    await t.rejects(ledger.reads.orders({ runId: 1, limit: -1 }), /a limit must be a whole number above 0/)
  })

  await t.test('it finishes its calls before it closes, and opens again where it was', async (t) => {
    const calls = Promise.all([ledger.apply([second, third]), ledger.reads.order(1)])
    await ledger.close()
    t.match(await calls, [undefined, { id: 1 }])
    await t.rejects(ledger.reads.order(1), /it is closed/)
    const again = await database.openLedger()
    t.equal(again.position, 3)
    await again.close()
  })

  await t.test('one from a newer release is refused untouched', async (t) => {
    await database.alter(`INSERT INTO "_Migration" VALUES ('9999_future.sql', '')`)
    const before = await database.contents()
    const refusal = { message: /opened: it was written by a newer release/, needsRebuild: false }
    await t.rejects(database.openLedger(), refusal)
    t.ok(before.equals(await database.contents()))
  })
})

t.test('SQLite refuses a number that it could only round', async (t) => {
  const ledger = await closedWith(t, openLedgerInThread(scratchFile()))
  await t.rejects(ledger.reads.order(2 ** 60), /cannot be read: .*beyond 2\^53/)
})

t.test('a full disk fails the write and no read, and the write succeeds once there is room', async (t) => {
  const opened = t.capture(Connection, 'open', Connection.open)
  const ledger = await closedWith(t, openLedgerInThread(scratchFile()))
  const writer = await opened()[0].returned
  await ledger.apply([first])
  await writer.exec('VACUUM; PRAGMA max_page_count = 1')
  const batches = threeOrders(498)
  await t.rejects(ledger.apply(batches), { message: /SQLITE_FULL/, needsRebuild: false })
  t.strictSame([ledger.position, (await ledger.reads.orders({ runId: 1, limit: 9 })).length], [1, 1])
  await writer.exec('PRAGMA max_page_count = 1000000')
  await ledger.apply(batches)
  t.equal((await ledger.reads.orders({ runId: 1, limit: 9_999 })).length, 500)
})

t.test('a file that is no ledger is named in the error', async (t) => {
  const file = scratchFile()
  writeFileSync(file, 'not a database '.repeat(100))
  await t.rejects(openLedger(file), {
    needsRebuild: true,
    message: `The ledger ${file} cannot be opened: SQLITE_NOTADB`,
  })
})

function runScript(script, file) {
  return spawnSync(process.execPath, ['--input-type=module', '--eval', script, file], { encoding: 'utf8' })
}

t.test('the embedded ledger loads nothing of PostgreSQL', async (t) => {
  const hooks = `export function load(url, context, next) {
    if (/\\/(pg|adapter-pg)\\/|postgres(ql|\\/(?!address))/.test(url)) throw new Error('loaded ' + url)
    return next(url, context)
  }`
  const script = `
    import { register } from 'node:module'
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hooks)}`)})
    const { openLedgerInThread } = await import('${new URL('./open-ledger.js', import.meta.url)}')
    const ledger = await openLedgerInThread(process.argv[1])
    console.log(await ledger.reads.members())
    await ledger.close()
    await import('${new URL('../postgres/ledger-database.js', import.meta.url)}')`
  const { stdout, stderr } = runScript(script, scratchFile())
  t.equal(stdout, '[]\n')
  t.match(stderr, 'loaded file:', 'and would be caught if it did')
})

t.test('a process that exits in the middle of a write closes the ledger first', async (t) => {
  const file = scratchFile()
  const script = `
    import { openLedger } from '${new URL('./open-ledger.js', import.meta.url)}'
    const ledger = await openLedger(process.argv[1])
    void ledger.apply([{ position: 1, lastSeq: 0, body: Uint8Array.of(${[...first.body]}) }])
    process.exit(7)`
  const { status } = runScript(script, file)
  t.strictSame([status, existsSync(`${file}-wal`)], [7, false])
  t.equal((await closedWith(t, openLedger(file))).position, 1)
})
