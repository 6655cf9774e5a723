import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { writeAtomically } from '../../prisma/journal/atomic-file.js'
import { codeOf } from '../../prisma/journal/storage-error.js'

export const MOVED = 'moved.json'

/** Where a data folder's venue has gone. */
export interface Moved {
  /** The cluster's address, without credentials. */
  readonly journal: string
  readonly journal_id: string
}

export function writeMoved(folder: string, moved: Moved): Promise<void> {
  return writeAtomically(join(folder, MOVED), `${JSON.stringify(moved, null, 2)}\n`)
}

/** A mark that cannot be read still counts as one. */
export async function readMoved(folder: string): Promise<Moved | undefined> {
  try {
    const { journal, journal_id } = JSON.parse(await readFile(join(folder, MOVED), 'utf8'))
    if (typeof journal === 'string' && typeof journal_id === 'string') return { journal, journal_id }
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined
  }
  return { journal: 'an unknown address', journal_id: '' }
}

export function movedAway(folder: string, { journal }: Moved): string {
  return `The venue of the data folder ${folder} has moved to the cluster at ${journal}, and would have two histories if it went on elsewhere; serve it with --journal and --ledger. Only if that cluster is gone and never traded, delete ${join(folder, MOVED)}`
}
