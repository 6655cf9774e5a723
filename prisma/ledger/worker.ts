// The ledger's thread. It ends by itself once it has closed its connections.
import { parentPort, workerData } from 'node:worker_threads'
import { LedgerFile } from '../sqlite/ledger-file.js'
import { LedgerError } from './ledger.js'
import type { Call, Reply, Request } from './messages.js'

/** Set to 1 once the connections are closed, for a main thread that is exiting and can take no message. */
const closed: Int32Array = workerData
let opening: Promise<LedgerFile> | undefined

async function perform(call: Call): Promise<unknown> {
  if (call.type === 'open') opening = LedgerFile.open(call.file)
  if (call.type === 'close')
    return opening?.then(
      (ledger) => ledger.close(),
      () => undefined,
    )
  const ledger = await opening
  if (!ledger) throw new Error('it is not open')
  if (call.type === 'open') return ledger.position()
  if (call.type === 'apply') return ledger.apply(call.batches)
  return ledger.read((reads) => Reflect.apply(reads[call.name], reads, call.args))
}

async function answer(request: Request): Promise<Reply<unknown>> {
  try {
    return { id: request.id, value: await perform(request) }
  } catch (error) {
    // Prisma's messages begin with the call that failed, and end with the reason.
    const message = error instanceof Error ? error.message : String(error)
    const failure = message.slice(message.trimEnd().lastIndexOf('\n') + 1).trim()
    const needsRebuild = error instanceof LedgerError ? error.needsRebuild : /SQLITE_(CORRUPT|NOTADB)/.test(failure)
    return { id: request.id, failure, needsRebuild }
  }
}

parentPort?.on('message', async (request: Request) => {
  parentPort?.postMessage(await answer(request))
  if (request.type !== 'close') return
  Atomics.store(closed, 0, 1)
  Atomics.notify(closed, 0)
  parentPort?.unref()
})
