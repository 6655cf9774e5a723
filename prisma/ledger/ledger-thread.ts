import { Worker } from 'node:worker_threads'
import { LedgerError } from './ledger.js'
import type { Call, Reply } from './messages.js'

/** For each type of call, so that a flood of reads cannot keep a write out. */
export const MAX_WAITING_CALLS = 4_096

const FAILURES = {
  open: 'cannot be opened',
  apply: 'cannot be written',
  read: 'cannot be read',
  close: 'cannot be closed',
}

const EXIT_WAIT_MS = 5_000

// Node stops its threads when the process exits, and sqlite3 aborts the process if it is then working for one.
const beforeExit = new Set<() => void>()
process.on('exit', () => {
  for (const closeNow of beforeExit) closeNow()
})

/** The calling side of `worker.ts`. If the thread dies, every call fails with the reason. */
export class LedgerThread {
  private readonly replies = new Map<number, (reply: Reply<never>) => void>()
  private readonly waiting = { open: 0, apply: 0, read: 0, close: 0 }
  private readonly exited: Promise<void>
  private lastId = 0
  private refusal: string | undefined
  private closing: Promise<void> | undefined

  constructor(
    private readonly file: string,
    private readonly worker: Worker,
  ) {
    worker.on('message', (reply: Reply<never>) => this.replies.get(reply.id)?.(reply))
    worker.on('error', (error) => this.fail(`its thread failed (${error.message}); restart the venue`))
    this.exited = new Promise((resolve) => {
      worker.on('exit', () => resolve(this.fail('its thread has stopped; restart the venue')))
    })
  }

  static start(file: string): LedgerThread {
    const closed = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT))
    // The process's own flags are not all valid for a thread, and a transaction's objects should die young.
    const options = { workerData: closed, execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 96 } }
    const worker = new Worker(new URL('./worker.js', import.meta.url), options)
    const thread = new LedgerThread(file, worker)
    const closeNow = () => {
      void thread.close()
      Atomics.wait(closed, 0, 0, EXIT_WAIT_MS)
    }
    beforeExit.add(closeNow)
    worker.once('exit', () => beforeExit.delete(closeNow))
    return thread
  }

  async call<Value>(call: Call, transfer: ArrayBuffer[] = []): Promise<Value> {
    const failed = (reason: string, needsRebuild?: boolean) =>
      new LedgerError(`The ledger ${this.file} ${FAILURES[call.type]}: ${reason}`, needsRebuild)
    if (this.refusal) throw failed(this.refusal)
    if (this.waiting[call.type] >= MAX_WAITING_CALLS) throw failed('too many calls are waiting; try again shortly')
    const id = ++this.lastId
    this.worker.postMessage({ ...call, id }, transfer)
    this.waiting[call.type]++
    const reply = await new Promise<Reply<Value>>((resolve) => this.replies.set(id, resolve))
    this.waiting[call.type]--
    this.replies.delete(id)
    if ('failure' in reply) throw failed(reply.failure, reply.needsRebuild)
    return reply.value
  }

  /** The thread is never terminated, but asked to end. */
  close(): Promise<void> {
    this.closing ??= this.refusal ? this.exited : this.call<void>({ type: 'close' }).finally(() => this.exited)
    this.refusal ??= 'it is closed'
    return this.closing
  }

  private fail(failure: string): void {
    this.refusal ??= failure
    for (const [id, settle] of this.replies) settle({ id, failure })
  }
}
