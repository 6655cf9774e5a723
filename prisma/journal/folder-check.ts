// What is refused before anything in a data folder is opened for writing.
import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { committedMigrations } from '../sqlite/migrations.js'
import { ARCHIVE_FILE } from './archive-file.js'
import { ArchiveFolder } from './archive-folder.js'
import { JournalReader } from './journal-reader.js'
import { knownFormat } from './journal-tables.js'
import { ARCHIVES, JOURNAL, LEDGER, MANIFEST, RESTORING, SNAPSHOTS } from './layout.js'
import { ledgerPosition } from './ledger-position.js'
import { goodBytesOfDamagedLog } from './log-check.js'
import { withReadOnly } from './read-only-database.js'
import { refuseNewer } from './sections.js'
import { SNAPSHOT_FILE, SnapshotFiles } from './snapshot-files.js'
import { DamageError, NewerFormatError, StorageError } from './storage-error.js'

/** Refuses a folder that a server must not start on. One that cannot even be listed is for the caller to explain. */
export async function checkFolder(path: string): Promise<void> {
  const names = await readdir(path).catch((): string[] => [])
  if (names.includes(MANIFEST)) {
    throw new StorageError(
      `${path} is a backup, which a server would change; make a data folder of it with: curbstone restore ${path} --data FOLDER`,
    )
  }
  refuseUnfinished(path, names)
  await refuseNewerFormats(path, names)
  if (!names.includes(JOURNAL)) return refuseOrphans(path, names)
  await refuseDamagedLog(join(path, JOURNAL))
  await refuseEmptied(path)
}

/** It must come before the journal is opened for writing, which would drop all that follows the damage. */
export async function refuseDamagedLog(file: string): Promise<void> {
  const goodBytes = await goodBytesOfDamagedLog(file)
  if (goodBytes === undefined) return
  const position = await withReadOnly(file, async (database) => {
    const journal = new JournalReader(file, database)
    await journal.findEnd()
    return journal.position + 1
  }).catch(() => undefined)
  const how = `only the first ${goodBytes} bytes of its -wal file can be read, and acknowledged batches follow them`
  throw new DamageError(`The journal ${file}`, position, how)
}

export function refuseUnfinished(path: string, names: readonly string[]): void {
  if (!names.includes(RESTORING)) return
  throw new StorageError(
    `A restore into ${path} has not finished; if it was stopped, empty the folder, hidden files too, and restore again`,
  )
}

/** Damage is passed over here: each file's own reader knows what it means. */
export async function refuseNewerFormats(path: string, names: readonly string[]): Promise<void> {
  const unlessNewer = (error: unknown) => (error instanceof NewerFormatError ? Promise.reject(error) : undefined)
  // The journal comes first, since its format says what the other names mean.
  if (names.includes(JOURNAL)) {
    const file = join(path, JOURNAL)
    await withReadOnly(file, (database) => knownFormat(database, file)).catch(unlessNewer)
  }
  const snapshots = new SnapshotFiles(join(path, SNAPSHOTS))
  for (const position of await snapshots.positions().catch(() => [])) {
    await refuseNewer(snapshots.fileOf(position), SNAPSHOT_FILE)
  }
  const archives = new ArchiveFolder(join(path, ARCHIVES))
  for (const span of await archives.spans().catch(() => [])) await refuseNewer(archives.fileOf(span), ARCHIVE_FILE)
  if (names.includes(LEDGER)) await refuseNewerLedger(join(path, LEDGER)).catch(unlessNewer)
}

/** A ledger's format is the number of its migrations. */
async function refuseNewerLedger(file: string): Promise<void> {
  const applied = await withReadOnly(file, (database) => database.all('SELECT name FROM "_Migration"'))
  const known = committedMigrations().length
  if (applied.length > known) throw new NewerFormatError(file, applied.length, known)
}

/** A new venue would be founded over what is left of the old one. */
async function refuseOrphans(path: string, names: readonly string[]): Promise<void> {
  const archives = await new ArchiveFolder(join(path, ARCHIVES)).spans().catch(() => [])
  const snapshots = await new SnapshotFiles(join(path, SNAPSHOTS)).positions().catch(() => [])
  const left = [
    archives.length > 0 && 'archives',
    snapshots.length > 0 && 'snapshots',
    names.includes(LEDGER) && 'a ledger',
  ]
  if (!left.some(Boolean)) return
  throw new StorageError(
    `The data folder ${path} has ${left.filter(Boolean).join(' and ')} but no ${JOURNAL}; restore it from a backup, or choose another with --data`,
  )
}

/** A young journal is all in its log. Without that it looks new, and a founding would replace the credentials. */
async function refuseEmptied(path: string): Promise<void> {
  const file = join(path, JOURNAL)
  const isEmpty = await withReadOnly(
    file,
    async (database) =>
      (await knownFormat(database, file)) === 0 || (await database.all('SELECT id FROM parts LIMIT 1')).length === 0,
  ).catch(() => false)
  const recorded = isEmpty ? await ledgerPosition(path) : 0
  if (recorded === 0) return
  throw new StorageError(
    `The journal ends at batch 0, but the ledger holds batch ${recorded}; put back ${JOURNAL} with its -wal file, or restore the data folder from a backup`,
  )
}
