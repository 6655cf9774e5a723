// The ledger's thread. It ends by itself once it has closed its connections.
import { parentPort } from 'node:worker_threads'
import { LedgerFile } from '../sqlite/ledger-file.js'
import type { Call, Reply, Request } from './messages.js'

let ledger: LedgerFile | undefined

async function perform(call: Call): Promise<unknown> {
  if (call.type === 'close') return ledger?.close()
  if (call.type === 'open') {
    ledger = await LedgerFile.open(call.file)
    return ledger.position()
  }
  if (!ledger) throw new Error('it is not open')
  if (call.type === 'apply') return ledger.apply(call.batches)
  return ledger.read((reads) => Reflect.apply(reads[call.name], reads, call.args))
}

async function answer(request: Request): Promise<Reply<unknown>> {
  try {
    return { id: request.id, value: await perform(request) }
  } catch (error) {
    // Prisma's messages begin with the call that failed, and end with the reason.
    const message = error instanceof Error ? error.message : String(error)
    return { id: request.id, failure: message.slice(message.trimEnd().lastIndexOf('\n') + 1).trim() }
  }
}

parentPort?.on('message', async (request: Request) => {
  parentPort?.postMessage(await answer(request))
  if (request.type === 'close') parentPort?.unref()
})
