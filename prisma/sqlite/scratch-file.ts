// For tests.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

let folder: string | undefined
let count = 0

/** A path for a new database, in a folder that is removed when the process ends. */
export function scratchFile(): string {
  if (!folder) {
    const made = mkdtempSync(join(tmpdir(), 'curbstone-sqlite-'))
    process.once('exit', () => rmSync(made, { recursive: true, force: true }))
    folder = made
  }
  return join(folder, `${++count}.db`)
}
