import { once } from 'node:events'
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads'

/**
 * One side of a workload, in a thread with a heap of its own. In a shared heap, whichever side sets off a collection
 * pays for the garbage of both.
 */
export class Side<Job, Result> {
  private readonly worker: Worker

  /** `module` must call `playSide`. */
  constructor(module: string, name: string) {
    this.worker = new Worker(new URL(module), { workerData: name })
  }

  async turn(job: Job): Promise<Result> {
    this.worker.postMessage(job)
    const [result] = await once(this.worker, 'message')
    return result
  }

  async close(): Promise<void> {
    await this.worker.terminate()
  }
}

/** In a side's thread, takes its turns. Elsewhere it does nothing. */
export function playSide<Job, Result>(sides: Record<string, (job: Job) => Result | Promise<Result>>): void {
  const play = isMainThread ? undefined : sides[workerData]
  if (play) parentPort?.on('message', async (job: Job) => parentPort?.postMessage(await play(job)))
}
