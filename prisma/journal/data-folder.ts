import { access, chmod, constants, mkdir, readdir, rename, rm, rmdir, stat, writeFile } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { Connection } from '../sqlite/connection.js'
import { syncFolder } from './atomic-file.js'
import { checkFolder } from './folder-check.js'
import { isCorrupt } from './folder-reader.js'
import { ARCHIVES, CREDENTIALS, JOURNAL, LEDGER, LOCK, SNAPSHOTS, withLog } from './layout.js'
import { codeOf, mayBeFull, reasonOf, StorageError } from './storage-error.js'

/** The files of one venue, held by one process at a time. */
export class DataFolder {
  private constructor(
    readonly path: string,
    private readonly lock: Connection,
    private readonly found: Found,
  ) {}

  /** Makes the folder if there is none, and takes its lock. A folder that this release must not use is left untouched. */
  static async open(name: string): Promise<DataFolder> {
    const path = resolve(name)
    await checkFolder(path)
    let found: Found | undefined
    try {
      found = await prepare(path)
      return new DataFolder(path, await takeLock(await privateFile(join(path, LOCK))), found)
    } catch (error) {
      if (codeOf(error) === 'SQLITE_BUSY') {
        throw new StorageError(
          `The data folder ${path} is in use by another server; stop it, or choose another with --data`,
        )
      }
      if (isCorrupt(error)) {
        throw new StorageError(
          `The lock ${join(path, LOCK)} is damaged; it holds nothing, so delete it while no server runs`,
        )
      }
      if (found && !found.names.includes(JOURNAL)) await unmake(path, found).catch(() => undefined)
      const cure = mayBeFull(error) ? 'make room and start again' : 'choose another with --data'
      throw new StorageError(`The data folder ${path} cannot be written (${reasonOf(error)}); ${cure}`)
    }
  }

  get snapshots(): string {
    return join(this.path, SNAPSHOTS)
  }

  get credentials(): string {
    return join(this.path, CREDENTIALS)
  }

  journalFile(): Promise<string> {
    return privateFile(join(this.path, JOURNAL))
  }

  ledgerFile(): Promise<string> {
    return privateFile(join(this.path, LEDGER))
  }

  removeLedger(): Promise<void> {
    return this.remove(withLog(LEDGER))
  }

  /** For a ledger that is no good, but may be all that is left of deleted archives. Resolves with its new name. */
  async setLedgerAside(): Promise<string> {
    const aside = `ledger-${Date.now()}.sqlite`
    // The log goes first: left behind, it would be taken for the next ledger's.
    for (const suffix of ['-wal', '-shm', '']) {
      await rename(join(this.path, LEDGER + suffix), join(this.path, aside + suffix)).catch((error) => {
        if (codeOf(error) !== 'ENOENT') throw error
      })
    }
    return aside
  }

  close(): Promise<void> {
    return this.lock.close()
  }

  /** Closes after a start that failed. If that start was the first, what it made is removed. */
  async abandon(): Promise<void> {
    const { names } = this.found
    if (names.includes(JOURNAL)) return this.close()
    const isNew = (name: string) => !names.includes(name)
    await this.remove([...withLog(JOURNAL), ...withLog(LEDGER), SNAPSHOTS, ARCHIVES, CREDENTIALS].filter(isNew))
    await this.close()
    await unmake(this.path, this.found)
  }

  private async remove(names: readonly string[]): Promise<void> {
    for (const name of names) await rm(join(this.path, name), { recursive: true, force: true })
  }
}

interface Found {
  /** What the folder held before it was opened. */
  readonly names: readonly string[]
  /** The outermost folder that had to be made. */
  readonly madeFrom: string | undefined
}

/** Removes the lock and the folders, as far as opening made them. */
async function unmake(path: string, { names, madeFrom }: Found): Promise<void> {
  for (const name of withLog(LOCK)) if (!names.includes(name)) await rm(join(path, name), { force: true })
  for (let folder = path; madeFrom && folder.startsWith(madeFrom); folder = dirname(folder)) await rmdir(folder)
}

async function prepare(path: string): Promise<Found> {
  const madeFrom = await makeFolder(path)
  if (!(await stat(path)).isDirectory()) throw new StorageError('it is a file')
  await access(path, constants.R_OK | constants.W_OK | constants.X_OK)
  const names = await readdir(path)
  // A folder with other things in it keeps its mode, as does one that is not ours. Our files are private either way.
  if (names.length === 0) await chmod(path, 0o700).catch(() => undefined)
  return { names, madeFrom }
}

/** Node's recursive `mkdir` never returns where a parent exists but takes no children, as in /proc. */
export async function makeFolder(path: string): Promise<string | undefined> {
  if (await stat(path).catch(() => undefined)) return undefined
  const parent = dirname(path)
  const madeFrom = parent === path ? undefined : await makeFolder(parent)
  await mkdir(path, { mode: 0o700 })
  await syncFolder(parent)
  return madeFrom ?? path
}

/** SQLite would make the file readable by all. Its log takes the mode of the file. */
async function privateFile(file: string): Promise<string> {
  // Never opens a file that exists: closing any descriptor of it would drop the locks that this process holds on it.
  await writeFile(file, '', { flag: 'wx', mode: 0o600 }).catch((error) => {
    if (codeOf(error) !== 'EEXIST') throw error
  })
  return file
}

/** A write transaction that is never finished. The system frees its lock when the process ends, however it ends. */
async function takeLock(file: string): Promise<Connection> {
  const lock = await Connection.open(file, { synchronous: 'NORMAL' })
  try {
    await lock.exec('PRAGMA busy_timeout = 0; BEGIN IMMEDIATE')
    return lock
  } catch (error) {
    await lock.close()
    throw error
  }
}
