import { rmSync } from 'node:fs'

const SIGNALS = ['SIGINT', 'SIGTERM'] as const

/** Removes a folder of drafts once `work` is over, also if Ctrl-C ends it. */
export async function withDrafts<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
  const interrupted = (signal: NodeJS.Signals) => {
    remove()
    // With this listener gone, the signal ends the process as it would have.
    process.kill(process.pid, signal)
  }
  for (const signal of SIGNALS) process.once(signal, interrupted)
  try {
    return await work()
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupted)
    remove()
  }
}
