// The ledger's thread. It ends by itself once it has closed its connections.
import { parentPort, workerData } from 'node:worker_threads'
import { Keeper } from './keeper.js'
import type { Call, WorkerData } from './messages.js'

const { place, closed }: WorkerData = workerData
const keeper = new Keeper(place)
// A failure shows when the ledger is opened.
if ('file' in place) import('../sqlite/ledger-file.js').catch(() => undefined)

parentPort?.on('message', async ({ id, call }: { id: number; call: Call }) => {
  parentPort?.postMessage({ id, reply: await keeper.answer(call) })
  if (call.type !== 'close') return
  Atomics.store(closed, 0, 1)
  Atomics.notify(closed, 0)
  parentPort?.unref()
})

// sqlite3 aborts the whole process if a thread ends while it is working for it, so even a broken thread closes first.
process.once('uncaughtException', async (error) => {
  process.on('uncaughtException', () => undefined)
  await keeper.answer({ type: 'close' })
  process.removeAllListeners('uncaughtException')
  throw error
})
