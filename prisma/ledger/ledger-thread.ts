import { Worker } from 'node:worker_threads'
import {
  type Answerer,
  type Call,
  NO_ANSWER,
  type Place,
  READ_LIMIT_MS,
  type Reply,
  type WorkerData,
} from './messages.js'

/** For each type of call, so that a flood of reads cannot keep a write out. */
export const MAX_WAITING_CALLS = 4_096
/** A thread that dies as it starts must not take a core with it. */
export const RESTART_PAUSE_MS = 1_000
const EXIT_WAIT_MS = 5_000

// Node stops its threads when the process exits, and sqlite3 aborts the process if it is then working for one.
const beforeExit = new Set<() => void>()
process.on('exit', () => {
  for (const closeNow of beforeExit) closeNow()
})

/** The calling side of `worker.ts`. If the thread dies, the calls that wait fail, and the next one starts another. */
export class LedgerThread implements Answerer {
  private readonly replies = new Map<number, (reply: Reply<never>) => void>()
  private readonly waiting = { open: 0, apply: 0, read: 0, close: 0 }
  private running: { readonly worker: Worker; readonly exited: Promise<void> } | undefined
  private pause: NodeJS.Timeout | undefined
  private death: string | undefined
  private lastId = 0

  constructor(private readonly startWorker: () => Worker) {}

  static at(place: Place): LedgerThread {
    const thread: LedgerThread = new LedgerThread(() => startWorker(place, () => thread.answer({ type: 'close' })))
    return thread
  }

  /** Starts the thread, which loads its modules and touches nothing until it is called. */
  warmUp(): this {
    this.running ??= this.start()
    return this
  }

  async answer<Value>(call: Call): Promise<Reply<Value>> {
    if (this.waiting[call.type] >= MAX_WAITING_CALLS) return { failure: 'too many calls are waiting' }
    if (!this.running && (this.pause || call.type === 'close')) return { failure: `${this.death}` }
    this.running ??= this.start()
    const { worker, exited } = this.running
    const id = ++this.lastId
    if (call.type === 'apply') worker.postMessage(...inOneBuffer(id, call))
    else worker.postMessage({ id, call })
    const reply = await this.replyTo<Value>(id, call)
    if (call.type === 'close') await exited
    return reply
  }

  /** A read that is given up still counts as waiting, since it still lies in the thread's queue. */
  private replyTo<Value>(id: number, { type }: Call): Promise<Reply<Value>> {
    return new Promise((resolve) => {
      const giveUp = () => resolve({ failure: NO_ANSWER })
      const limit = type === 'read' ? setTimeout(giveUp, READ_LIMIT_MS) : undefined
      this.waiting[type]++
      this.replies.set(id, (reply) => {
        clearTimeout(limit)
        this.waiting[type]--
        this.replies.delete(id)
        resolve(reply)
      })
    })
  }

  private start() {
    const worker = this.startWorker()
    if (this.death !== undefined) {
      this.pause = setTimeout(() => {
        this.pause = undefined
      }, RESTART_PAUSE_MS).unref()
    }
    let fault = 'stopped'
    worker.on('message', ({ id, reply }: { id: number; reply: Reply<never> }) => this.replies.get(id)?.(reply))
    worker.on('error', (error) => {
      fault = `failed (${error.message})`
    })
    const exited = new Promise<void>((resolve) => worker.once('exit', () => resolve(this.mourn(fault))))
    return { worker, exited }
  }

  private mourn(fault: string): void {
    this.running = undefined
    this.death = `its thread ${fault}, and is being started again`
    for (const settle of this.replies.values()) settle({ failure: this.death })
  }
}

/** The thread is never terminated, but asked to end. */
function startWorker(place: Place, askToClose: () => void): Worker {
  const closed = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT))
  const workerData: WorkerData = { place, closed }
  // The process's own flags are not all valid for a thread, and a transaction's objects should die young.
  const options = { workerData, execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 96 } }
  const worker = new Worker(new URL('./worker.js', import.meta.url), options)
  const closeNow = () => {
    askToClose()
    Atomics.wait(closed, 0, 0, EXIT_WAIT_MS)
  }
  beforeExit.add(closeNow)
  return worker.once('exit', () => beforeExit.delete(closeNow))
}

/** A message would copy all of the buffer that each body is a part of. One new buffer is handed over instead. */
function inOneBuffer(id: number, { batches }: Extract<Call, { type: 'apply' }>): [unknown, ArrayBuffer[]] {
  const buffer = new ArrayBuffer(batches.reduce((sum, { body }) => sum + body.length, 0))
  let offset = 0
  const copies = batches.map(({ position, lastSeq, body }) => {
    const copy = new Uint8Array(buffer, offset, body.length)
    copy.set(body)
    offset += body.length
    return { position, lastSeq, body: copy }
  })
  return [{ id, call: { type: 'apply', batches: copies } }, [buffer]]
}
