// Loaded into a server with --import. On SIGUSR2 it collects all garbage, in every thread, and prints what is left.
import { Session } from 'node:inspector'
import { setTimeout as sleep } from 'node:timers/promises'
import { isMainThread } from 'node:worker_threads'

/** In bytes. All but `rss` are summed over the threads. */
export interface Memory {
  /** Without compiled code, which goes on growing for as long as more functions get hot. */
  readonly heap: number
  readonly code: number
  readonly external: number
  readonly rss: number
  readonly threads: number
}

/** What a collection frees outside the heap is given back a little later. */
const COLLECTIONS = 3
const PAUSE_MS = 100

type Post = (method: string, params?: object) => Promise<unknown>

type Usage = Pick<Memory, 'heap' | 'code' | 'external'>

/** It is sent to each thread as text, so it can use nothing of this file. */
function ownUsage(): string {
  const { heapUsed, external } = process.memoryUsage()
  const compiled = process.getBuiltinModule('node:v8').getHeapCodeStatistics()
  const code = compiled.code_and_metadata_size + compiled.bytecode_and_metadata_size
  return JSON.stringify({ heap: heapUsed - code, code, external })
}

async function usageOf(post: Post): Promise<Usage> {
  for (let count = 0; count < COLLECTIONS; count++) {
    await post('HeapProfiler.collectGarbage')
    await sleep(PAUSE_MS)
  }
  const answer = await post('Runtime.evaluate', { expression: `(${ownUsage})()` })
  return JSON.parse(Object(answer).result.value)
}

/** Node 20 has no other way than the inspector's to ask a worker for its heap. */
async function measure(): Promise<Memory> {
  const session = new Session()
  session.connect()
  const post: Post = (method, params) =>
    new Promise((resolve, reject) =>
      session.post(method, params, (error, result) => (error ? reject(error) : resolve(result))),
    )
  const workers: string[] = []
  session.on('NodeWorker.attachedToWorker', ({ params }) => workers.push(params.sessionId))
  await post('NodeWorker.enable', { waitForDebuggerOnStart: false })
  const postTo =
    (sessionId: string): Post =>
    (method, params) =>
      new Promise((resolve, reject) => {
        session.once('NodeWorker.receivedMessageFromWorker', (reply) =>
          resolve(JSON.parse(reply.params.message).result),
        )
        post('NodeWorker.sendMessageToWorker', { sessionId, message: JSON.stringify({ id: 1, method, params }) }).catch(
          reject,
        )
      })
  const usages: Usage[] = []
  for (const thread of [...workers.map(postTo), post]) usages.push(await usageOf(thread))
  session.disconnect()
  const total = (name: keyof Usage) => usages.reduce((sum, usage) => sum + usage[name], 0)
  return {
    heap: total('heap'),
    code: total('code'),
    external: total('external'),
    rss: process.memoryUsage.rss(),
    threads: usages.length,
  }
}

if (isMainThread) process.on('SIGUSR2', async () => console.log(`memory ${JSON.stringify(await measure())}`))
