import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import t from 'tap'
import { scratchFile } from '../sqlite/scratch-file.js'
import { Keeper } from './keeper.js'
import { LedgerThread, MAX_WAITING_CALLS, RESTART_PAUSE_MS } from './ledger-thread.js'
import { READ_LIMIT_MS } from './messages.js'
import { openThrough } from './open-ledger.js'
import { threeOrders } from './recorded-venue.js'
import { closedWith } from './test-databases.js'

const READ = { type: 'read', name: 'members', args: [], atLeast: 0 } as const
const DIES_ON_WRITE = `require('node:worker_threads').parentPort.on('message', ({ call }) => {
  if (call.type === 'apply') throw new Error('broken')
})`

/** Returns a function that fires the timers of one length. */
function manualTimers(t) {
  const timers = []
  t.capture(globalThis, 'setTimeout', (fire, ms) => {
    timers.push({ fire, ms })
    return { unref: () => ({}) }
  })
  return (ms) => {
    for (const timer of timers.filter((each) => each.ms === ms)) timer.fire()
  }
}

t.test('a thread that breaks in the middle of a write is started again, and nothing is lost or doubled', async (t) => {
  const breaksOnceWriting = `
    const { Connection } = await import('${new URL('../sqlite/connection.js', import.meta.url)}')
    const { run } = Connection.prototype
    Connection.prototype.run = function (sql, values) {
      if (sql.includes('INTO "Trade"')) queueMicrotask(() => { throw new Error('broken') })
      return run.call(this, sql, values)
    }
    await import('${new URL('./worker.js', import.meta.url)}')`
  const scripts = [new URL(`data:text/javascript,${encodeURIComponent(breaksOnceWriting)}`)]
  const workerData = { place: { file: scratchFile() }, closed: new Int32Array(new SharedArrayBuffer(4)) }
  const workers = []
  const thread = new LedgerThread(() => {
    workers.push(new Worker(scripts.pop() ?? new URL('./worker.js', import.meta.url), { workerData }))
    return workers.at(-1)
  })
  const ledger = await closedWith(t, openThrough(thread, 'ledger.db'))
  const batches = threeOrders()
  const died = new Promise((resolve) => workers[0].once('exit', resolve))
  await ledger.apply(batches).catch(() => undefined)
  await died
  await ledger.apply(batches)
  const [bar] = await ledger.reads.bars({ runId: 1, symbol: 'XYZ', interval: '1d', limit: 1 })
  t.strictSame([workers.length, ledger.position, bar.volume], [2, 3, 100])
})

t.test(
  'the calls that wait fail with the reason, and a thread that keeps dying is started once a second',
  async (t) => {
    let started = 0
    const thread = new LedgerThread(() => {
      started++
      return new Worker(DIES_ON_WRITE, { eval: true })
    })
    const fire = manualTimers(t)
    const write = () => thread.answer({ type: 'apply', batches: [] })
    const death = { failure: 'its thread failed (broken), and is being started again' }
    t.strictSame(await Promise.all([thread.answer(READ), write()]), [death, death])
    t.strictSame([await write(), await write(), await thread.answer(READ), started], [death, death, death, 2])
    fire(RESTART_PAUSE_MS)
    await write()
    await thread.answer({ type: 'close' })
    t.equal(started, 3)
  },
)

t.test('only so many reads wait for a thread that is stuck, and only for so long', async (t) => {
  const worker = new Worker(DIES_ON_WRITE, { eval: true })
  await once(worker, 'online')
  const thread = new LedgerThread(() => worker)
  const fire = manualTimers(t)
  const waiting = Promise.all(Array.from({ length: MAX_WAITING_CALLS }, () => thread.answer(READ)))
  t.strictSame(await thread.answer(READ), { failure: 'too many calls are waiting' })
  fire(READ_LIMIT_MS)
  t.strictSame(new Set((await waiting).map(({ failure }) => failure)), new Set(['it gave no answer in 10 seconds']))
  t.match(await thread.answer(READ), { failure: 'too many calls are waiting' }, 'its queue still does not grow')
  t.match(await thread.answer({ type: 'apply', batches: [] }), { failure: 'broken' }, 'a write still gets through')
})

t.test('a read that has been given up is not made, so the reads after a flood need not wait for it', async (t) => {
  const keeper = new Keeper({ file: scratchFile() })
  t.teardown(() => keeper.answer({ type: 'close' }))
  let nowMs = 0
  t.capture(performance, 'now', () => nowMs)
  const stale = keeper.answer(READ)
  nowMs++
  const fresh = keeper.answer(READ)
  nowMs += READ_LIMIT_MS
  t.match(await stale, { failure: 'it gave no answer in 10 seconds' })
  t.strictSame(await fresh, { value: [], position: 0 })
})
