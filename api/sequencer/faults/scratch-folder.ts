import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** A simulated crash needs no real disk, and waiting for one would take most of the time. */
const PARENT = existsSync('/dev/shm') ? '/dev/shm' : tmpdir()

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(PARENT, 'curbstone-faults-'))
  try {
    return await work(folder)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
