import { readdir } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { refuseDamagedLog, refuseNewerFormats, refuseUnfinished } from './folder-check.js'
import { JournalReader } from './journal-reader.js'
import { knownFormat } from './journal-tables.js'
import { JOURNAL, SNAPSHOTS } from './layout.js'
import { ReadOnlyDatabase } from './read-only-database.js'
import { SnapshotFiles } from './snapshot-files.js'
import { codeOf, DamageError, messageOf, reasonOf, StorageError } from './storage-error.js'

/** A data folder or a backup, read without its lock and without a write. A server may be running on it. */
export interface FolderReader {
  readonly path: string
  /** It ends where the journal did when the folder was opened. */
  readonly journal: JournalReader
  readonly snapshots: Pick<SnapshotFiles, 'positions' | 'load' | 'fileOf'>
  close(): Promise<void>
}

export async function readFolder(name: string): Promise<FolderReader> {
  const path = await requireVenue(name)
  const database = new ReadOnlyDatabase(join(path, JOURNAL))
  try {
    await refuseDamagedLog(database.file)
    const journal = new JournalReader(database.file, database)
    if ((await knownFormat(database, database.file)) === 0)
      throw new DamageError(`The journal ${database.file}`, 1, 'it is empty')
    await journal.findEnd()
    return { path, journal, snapshots: new SnapshotFiles(join(path, SNAPSHOTS)), close: () => database.close() }
  } catch (error) {
    await database.close()
    throw explained(error, database.file)
  }
}

/** Resolves with the whole path of a folder that holds a venue in a format that this release knows. */
export async function requireVenue(name: string): Promise<string> {
  const path = resolve(name)
  const names = await readdir(path).catch((error) => {
    const why = { ENOENT: 'there is no such folder', ENOTDIR: 'it is a file' }[codeOf(error) ?? ''] ?? reasonOf(error)
    throw new StorageError(`The data folder ${path} cannot be read (${why}); name a venue's folder with --data`)
  })
  refuseUnfinished(path, names)
  if (!names.includes(JOURNAL)) {
    throw new StorageError(`The folder ${path} has no ${JOURNAL}; name a venue's folder with --data`)
  }
  await refuseNewerFormats(path, names)
  return path
}

/** An error of SQLite's about a journal, as one for the operator. */
export function explained(error: unknown, file: string): StorageError {
  if (error instanceof StorageError) return error
  if (isCorrupt(error))
    return new DamageError(`The journal ${file}`, undefined, `SQLite cannot read it (${messageOf(error)})`)
  return new StorageError(`The journal ${file} cannot be read (${reasonOf(error)})`)
}

export function isCorrupt(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error) ?? '')
}
