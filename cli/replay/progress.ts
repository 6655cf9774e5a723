import { statSync } from 'node:fs'
import { basename } from 'node:path'
import type { Progress } from '../../sim/files/read-bytes.js'

const TERMINAL_INTERVAL_MS = 100
const LOG_INTERVAL_MS = 5000

/** Shows on standard error how far `work` is through a file: in place on a terminal, and now and then in a log. */
export async function withProgress<T>(
  doing: string,
  file: string,
  work: (onProgress: Progress) => Promise<T>,
): Promise<T> {
  const { stderr } = process
  const label = `${doing} ${basename(file)}`
  let shownAt = performance.now()
  if (!stderr.isTTY) stderr.write(`${label}\n`)
  try {
    return await work((bytes) => {
      if (performance.now() - shownAt < (stderr.isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS)) return
      shownAt = performance.now()
      const percent = `${Math.floor((100 * bytes) / statSync(file).size)}%`.padStart(4)
      // A line that wraps could not be written over.
      stderr.write(stderr.isTTY ? `\r${`${percent} ${label}`.slice(0, stderr.columns - 1)}` : `${percent}\n`)
    })
  } finally {
    if (stderr.isTTY) stderr.write('\r\x1b[K')
  }
}
