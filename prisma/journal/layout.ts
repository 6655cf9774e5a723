// The names in a data folder.
export const LOCK = 'lock.sqlite'
export const JOURNAL = 'journal.sqlite'
export const LEDGER = 'ledger.sqlite'
export const SNAPSHOTS = 'snapshots'
export const ARCHIVES = 'archives'
export const CREDENTIALS = 'credentials.json'
/** Only in a backup. */
export const MANIFEST = 'backup.json'
/** Only while a restore is unfinished. */
export const RESTORING = '.restoring'

/** A SQLite database, with the files that it has beside it while it is open or after a crash. */
export function withLog(database: string): string[] {
  return [database, `${database}-wal`, `${database}-shm`]
}
