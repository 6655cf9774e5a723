import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { Worker } from 'node:worker_threads'
import t from 'tap'
import { DOLLAR } from '../../engine/index.js'
import { Connection } from '../sqlite/connection.js'
import { scratchFile } from '../sqlite/scratch-file.js'
import { LedgerError } from './ledger.js'
import { LedgerThread, MAX_WAITING_CALLS } from './ledger-thread.js'
import { openLedger } from './open-ledger.js'
import { RecordedVenue } from './recorded-venue.js'

const venue = new RecordedVenue()
for (const side of ['buy', 'sell', 'buy'] as const) {
  venue.submit(1, { symbol: 'XYZ', side, qty: 100, limitPrice: 20 * DOLLAR })
  venue.commit()
}
const [first, second, third] = venue.batches

async function alter(file, sql) {
  const connection = await Connection.open(file, { synchronous: 'NORMAL' })
  await connection.exec(sql)
  await connection.close()
}

t.test('a ledger in its thread', async (t) => {
  const file = scratchFile()
  const ledger = await openLedger(file)
  const filled = async () => {
    return (await ledger.reads.orders({ runId: 1, limit: 10 })).map(({ filledQty }) => filledQty)
  }
  t.equal(ledger.position, 0)
  await ledger.apply([first])

  await t.test('refuses a gap, and the batches of another journal', async (t) => {
    await t.rejects(ledger.apply([third]), /cannot be written: it needs batch 2 next, not 3/)
    await t.rejects(ledger.apply([{ ...third, position: 2 }]), /made from another journal/)
    await t.rejects(ledger.apply([{ ...second, body: second.body.subarray(0, 20) }]), LedgerError)
    t.equal(ledger.position, 1)
  })

  await t.test('keeps nothing of a failed write, which can then be tried again', async (t) => {
    await alter(file, `CREATE TRIGGER fault BEFORE INSERT ON "Checkpoint" BEGIN SELECT RAISE(ROLLBACK, 'no room'); END`)
    await t.rejects(ledger.apply([second]), /cannot be written: .*no room/)
    t.strictSame([ledger.position, await filled(), await ledger.reads.trade(1)], [1, [0], undefined])
    await alter(file, 'DROP TRIGGER fault')
    await ledger.apply([second])
    t.strictSame([ledger.position, await filled()], [2, [100, 100]])
  })

  await t.test('skips the batches that it holds', async (t) => {
    await ledger.apply([first, second])
    await ledger.apply([])
    t.equal(ledger.position, 2)
    t.equal((await ledger.reads.bars({ runId: 1, symbol: 'XYZ', interval: '1d', limit: 1 }))[0].volume, 100)
  })

  await t.test('refuses a read that it could only answer wrongly', async (t) => {
    await t.rejects(ledger.reads.order(2 ** 60), /cannot be read: .*beyond 2\^53/)
    await t.rejects(ledger.reads.orders({ runId: 1, limit: -1 }), /a limit must be a whole number above 0/)
  })

  await t.test('finishes its calls before it closes, and opens again where it was', async (t) => {
    const calls = Promise.all([ledger.apply([second, third]), ledger.reads.order(1)])
    await ledger.close()
    t.match(await calls, [undefined, { id: 1 }])
    await t.rejects(ledger.reads.order(1), /it is closed/)
    const again = await openLedger(file)
    t.equal(again.position, 3)
    await again.close()
  })

  await t.test('from a newer release is refused untouched', async (t) => {
    await alter(file, `INSERT INTO "_Migration" VALUES ('9999_future.sql', '')`)
    const before = readFileSync(file)
    await t.rejects(openLedger(file), { message: /opened: it was written by a newer release/, needsRebuild: false })
    t.ok(readFileSync(file).equals(before))
  })
})

t.test('a file that is no ledger is named in the error', async (t) => {
  const file = scratchFile()
  writeFileSync(file, 'not a database '.repeat(100))
  await t.rejects(openLedger(file), {
    needsRebuild: true,
    message: `The ledger ${file} cannot be opened: SQLITE_NOTADB`,
  })
})

t.test('a process that exits in the middle of a write closes the ledger first', async (t) => {
  const file = scratchFile()
  const script = `
    import { openLedger } from '${new URL('./open-ledger.js', import.meta.url)}'
    const ledger = await openLedger(process.argv[1])
    void ledger.apply([{ position: 1, lastSeq: 0, body: new Uint8Array() }])
    process.exit(7)`
  const { status } = spawnSync(process.execPath, ['--input-type=module', '--eval', script, file])
  t.strictSame([status, existsSync(`${file}-wal`)], [7, false])
  const ledger = await openLedger(file)
  t.equal(ledger.position, 1)
  await ledger.close()
})

t.test('when the thread dies, waiting and later calls fail; and only so many can wait', async (t) => {
  const diesOnWrite = `require('node:worker_threads').parentPort.on('message', ({ type }) => {
    if (type === 'apply') throw new Error('broken')
  })`
  const thread = new LedgerThread('ledger.db', new Worker(diesOnWrite, { eval: true }))
  const read = () => thread.call({ type: 'read', name: 'members', args: [] })
  const waiting = Promise.allSettled(Array.from({ length: MAX_WAITING_CALLS }, read))
  await t.rejects(read(), /too many calls are waiting/)
  await t.rejects(thread.call({ type: 'apply', batches: [] }), /cannot be written: its thread failed \(broken\)/)
  t.ok((await waiting).every(({ status }) => status === 'rejected'))
  await t.rejects(read(), /cannot be read: its thread failed \(broken\); restart the venue/)
  await thread.close()
})
