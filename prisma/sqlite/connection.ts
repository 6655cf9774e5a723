import sqlite3 from 'sqlite3'

/** Integers pass through doubles, so they are exact only up to 2^53. A BLOB is read as a Buffer. */
export type SqlValue = string | number | Uint8Array | null

export interface ConnectionOptions {
  /** With `FULL` a commit is on disk when it returns. With `NORMAL` a power cut can undo the latest commits. */
  readonly synchronous: 'FULL' | 'NORMAL'
  /** For a new file. */
  readonly pageBytes?: number
}

const BUSY_TIMEOUT_MS = 5_000
const MAX_CACHED_STATEMENTS = 200

/**
 * One SQLite connection, in WAL mode. Calls run off the event loop, one at a time and in the order they were made,
 * so a connection never holds more than one of libuv's threads. Errors carry SQLite's `code`, such as `SQLITE_FULL`.
 */
export class Connection {
  private readonly statements = new Map<string, sqlite3.Statement>()
  private latest: Promise<unknown> = Promise.resolve()
  private closing: Promise<void> | undefined

  private constructor(private readonly database: sqlite3.Database) {}

  /** Creates the file if there is none. */
  static open(file: string, { synchronous, pageBytes = 4_096 }: ConnectionOptions): Promise<Connection> {
    const mode = sqlite3.OPEN_READWRITE | sqlite3.OPEN_CREATE
    const settings = `PRAGMA page_size = ${pageBytes}; PRAGMA journal_mode = WAL; PRAGMA synchronous = ${synchronous}`
    return Connection.connect(file, mode, settings)
  }

  /** Takes a path or a `file:` URI, and changes nothing in the database. */
  static openReadOnly(uri: string): Promise<Connection> {
    return Connection.connect(uri, sqlite3.OPEN_READONLY | sqlite3.OPEN_URI, '')
  }

  private static async connect(file: string, mode: number, settings: string): Promise<Connection> {
    const database = await new Promise<sqlite3.Database>((resolve, reject) => {
      const opened: sqlite3.Database = new sqlite3.Database(file, mode | sqlite3.OPEN_FULLMUTEX, (error) =>
        error ? reject(error) : resolve(opened),
      )
    })
    const connection = new Connection(database)
    try {
      await connection.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}; ${settings}`)
    } catch (error) {
      await connection.close()
      throw error
    }
    return connection
  }

  /** Runs one statement, and resolves with the number of rows that it changed. */
  run(sql: string, values: readonly SqlValue[] = []): Promise<number> {
    return this.withStatement(sql, (statement, resolve, reject) => {
      statement.run(values, function (error) {
        if (error) reject(error)
        else resolve(this.changes)
      })
    })
  }

  all<Row>(sql: string, values: readonly SqlValue[] = []): Promise<Row[]> {
    return this.withStatement(sql, (statement, resolve, reject) => {
      statement.all<Row>(values, (error, rows) => (error ? reject(error) : resolve(rows)))
    })
  }

  /** The first row. The query is read to its end, since a statement left half read would pin an old snapshot. */
  async get<Row>(sql: string, values: readonly SqlValue[] = []): Promise<Row | undefined> {
    return (await this.all<Row>(sql, values))[0]
  }

  /** Runs any number of statements, without parameters. */
  exec(sql: string): Promise<void> {
    return this.inTurn(
      () => new Promise((resolve, reject) => this.database.exec(sql, (error) => (error ? reject(error) : resolve()))),
    )
  }

  /** Commits all of `work` or none of it. The caller keeps other work off the connection meanwhile. */
  async transaction<T>(work: () => Promise<T>): Promise<T> {
    await this.run('BEGIN IMMEDIATE')
    try {
      const result = await work()
      await this.run('COMMIT')
      return result
    } catch (error) {
      // After a full disk or an I/O error SQLite has rolled back by itself, and refuses to do so again.
      await this.run('ROLLBACK').catch(() => undefined)
      throw error
    }
  }

  /** Waits for the calls already made. Later ones are refused. */
  close(): Promise<void> {
    this.closing ??= this.inTurn(async () => {
      await Promise.all([...this.statements.values()].map(finalize))
      await new Promise<void>((resolve, reject) => this.database.close((error) => (error ? reject(error) : resolve())))
    })
    return this.closing
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.closing) return Promise.reject(new Error('The SQLite connection is closed'))
    const result = this.latest.then(work)
    this.latest = result.catch(() => undefined)
    return result
  }

  private withStatement<T>(
    sql: string,
    use: (statement: sqlite3.Statement, resolve: (result: T) => void, reject: (error: Error) => void) => void,
  ): Promise<T> {
    return this.inTurn(async () => {
      const statement = this.statements.get(sql) ?? (await this.prepare(sql))
      try {
        return await new Promise<T>((resolve, reject) => use(statement, resolve, reject))
      } catch (error) {
        // A statement that met a busy database stays active, and would block this connection's next commit.
        await this.forget(sql, statement)
        throw error
      }
    })
  }

  private async prepare(sql: string): Promise<sqlite3.Statement> {
    const [oldest] = this.statements
    if (oldest && this.statements.size >= MAX_CACHED_STATEMENTS) await this.forget(...oldest)
    const statement = await new Promise<sqlite3.Statement>((resolve, reject) => {
      const prepared = this.database.prepare(sql, (error: Error | null) => (error ? reject(error) : resolve(prepared)))
    })
    this.statements.set(sql, statement)
    return statement
  }

  private forget(sql: string, statement: sqlite3.Statement): Promise<void> {
    this.statements.delete(sql)
    return finalize(statement)
  }
}

function finalize(statement: sqlite3.Statement): Promise<void> {
  return new Promise((resolve) => statement.finalize(() => resolve()))
}
