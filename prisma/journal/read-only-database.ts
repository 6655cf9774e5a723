import { stat, writeFile } from 'node:fs/promises'
import { pathToFileURL } from 'node:url'
import { Connection, type SqlValue } from '../sqlite/connection.js'
import { logHasWrite } from './log-check.js'
import { codeOf } from './storage-error.js'

/** How often a query is tried again because a server opened or closed the database under it. */
const TRIES = 8
const MIN_PAGE_BYTES = 512
const NO_LOCKS = process.platform === 'win32' ? 'win32-none' : 'unix-none'

interface Opened {
  readonly connection: Connection
  /** For a database that nobody had open, how its files looked. It is read without locks for as long as they stay so. */
  readonly quiet: string | undefined
}

/**
 * Reads a SQLite database whether or not a server has it open, and writes nothing. An ordinary read-only connection
 * would make the `-wal` and `-shm` files, and rewrite the second after a crash.
 */
export class ReadOnlyDatabase {
  private opened: Promise<Opened> | undefined

  constructor(readonly file: string) {}

  all<Row>(sql: string, values: readonly SqlValue[] = []): Promise<Row[]> {
    return this.use((connection) => connection.all<Row>(sql, values))
  }

  /** Writes the database as it stands at one moment to another file, which only its owner can read. */
  copyTo(file: string): Promise<void> {
    return this.use(async (connection) => {
      await writeFile(file, '', { mode: 0o600 })
      await connection.run('VACUUM INTO ?', [file])
    })
  }

  async close(): Promise<void> {
    const { opened } = this
    this.opened = undefined
    await (await opened?.catch(() => undefined))?.connection.close()
  }

  private async use<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      let quiet: string | undefined
      const isDisturbed = async () => quiet !== undefined && quiet !== (await this.look()).quiet
      try {
        this.opened ??= this.open()
        const opened = await this.opened
        quiet = opened.quiet
        const result = await work(opened.connection)
        if (!(await isDisturbed())) return result
      } catch (error) {
        const mayPass = /^SQLITE_(CANTOPEN|READONLY|BUSY|PROTOCOL)/.test(codeOf(error) ?? '') || (await isDisturbed())
        if (!mayPass || tries >= TRIES) throw error
      }
      if (tries >= TRIES) throw new Error('it keeps changing while it is read')
      await this.close()
    }
  }

  private async open(): Promise<Opened> {
    const { isEmpty, quiet } = await this.look()
    const uri = pathToFileURL(this.file).href
    if (quiet === undefined) return { connection: await Connection.openReadOnly(`${uri}?readonly_shm=1`), quiet }
    // Even a read-only connection deletes a log that is beside an empty database, or in which it finds no write.
    if (isEmpty || !(await logHasWrite(this.file))) {
      return { connection: await Connection.openReadOnly(`${uri}?immutable=1`), quiet }
    }
    // A log that was copied without its index. In this mode SQLite builds the index in memory.
    const connection = await Connection.openReadOnly(`${uri}?vfs=${NO_LOCKS}`)
    await connection.exec('PRAGMA locking_mode = EXCLUSIVE')
    return { connection, quiet }
  }

  private async look(): Promise<{ isEmpty: boolean; quiet: string | undefined }> {
    const stamp = async (suffix: string) => {
      const found = await stat(this.file + suffix, { bigint: true }).catch(() => undefined)
      return found && { size: found.size, text: `${found.ino} ${found.size} ${found.mtimeNs}` }
    }
    const [database, log, index] = await Promise.all([stamp(''), stamp('-wal'), stamp('-shm')])
    const isEmpty = database === undefined || database.size < MIN_PAGE_BYTES
    return { isEmpty, quiet: log && index && !isEmpty ? undefined : `${database?.text} ${log?.text}` }
  }
}

/** Opens a database for one piece of work. */
export async function withReadOnly<T>(file: string, work: (database: ReadOnlyDatabase) => Promise<T>): Promise<T> {
  const database = new ReadOnlyDatabase(file)
  try {
    return await work(database)
  } finally {
    await database.close()
  }
}
