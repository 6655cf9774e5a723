import type { Batch } from '../journal/journal.js'
import { PATIENCE, project } from '../ledger/projection.js'
import type { FileReads } from '../ledger/reads.js'
import { requirePosition, type Store } from '../ledger/store.js'
import { Connection } from './connection.js'
import { SqliteDialect } from './dialect.js'
import { type Connections, sqliteAdapter } from './driver-adapter.js'
import { Lock } from './lock.js'
import { SqliteLookups } from './lookups.js'
import { committedMigrations, migrate } from './migrations.js'

// Each page costs system calls, but with many symbols a transaction changes little of each.
const PAGE_BYTES = 8_192
// Nearly all writes are to the last pages, so a larger cache is only colder.
// A longer log lets a page that many transactions change be copied to the database once.
// A long read, such as a backup's, makes the log grow. It shrinks to 64 MB afterwards.
const WRITER_SETTINGS = `PRAGMA cache_size = -8192; PRAGMA temp_store = MEMORY;
  PRAGMA wal_autocheckpoint = 4000; PRAGMA journal_size_limit = 67108864`

/** The ledger in one SQLite file, in the thread that opens it. */
export class LedgerFile implements Store {
  private readonly reading = new Lock()
  private readonly writing = new Lock()
  private loading: ReturnType<typeof loadPrisma> | undefined

  private constructor(
    private readonly connections: Connections,
    private readonly dialect: SqliteDialect,
    public position: number,
  ) {}

  static async open(file: string): Promise<LedgerFile> {
    // The journal is the truth: what a power cut takes from the ledger is projected again.
    const connect = () => Connection.open(file, { synchronous: 'NORMAL', pageBytes: PAGE_BYTES })
    const writer = await connect()
    try {
      await migrate(writer, committedMigrations())
      await writer.exec(WRITER_SETTINGS)
      const dialect = new SqliteDialect(writer)
      const { position } = await dialect.checkpoint()
      return new LedgerFile({ writer, reader: await connect() }, dialect, position)
    } catch (error) {
      await writer.close()
      throw error
    }
  }

  apply(batches: readonly Batch[]): Promise<void> {
    return this.writing.during(async () => {
      const { dialect } = this
      const checkpoint = () => dialect.checkpoint()
      this.position = await project(
        {
          checkpoint,
          transaction: async (work) => {
            const { prisma } = await this.loaded()
            return prisma.$transaction(async (client) => work(client, dialect, await checkpoint()), PATIENCE)
          },
        },
        batches,
      )
    })
  }

  read<T>(work: (reads: FileReads) => Promise<T>, atLeast = 0): Promise<T> {
    const { reader } = this.connections
    return this.reading.during(async () => {
      requirePosition(this.position, atLeast)
      const { reads } = await this.loaded()
      await reader.run('BEGIN')
      try {
        return await work(reads)
      } finally {
        // After an I/O error SQLite has ended the transaction by itself.
        await reader.run('ROLLBACK').catch(() => undefined)
      }
    })
  }

  /** Waits for the calls already made. */
  async close(): Promise<void> {
    const { reader, writer } = this.connections
    await Promise.all([this.reading.during(() => reader.close()), this.writing.during(async () => undefined)])
    await writer.close()
  }

  private loaded(): ReturnType<typeof loadPrisma> {
    this.loading ??= loadPrisma(this.connections)
    return this.loading
  }
}

/** Loading Prisma takes longer than the rest of opening, and a venue need not wait for it to start. */
async function loadPrisma(connections: Connections) {
  const [{ PrismaClient }, { ledgerReads }] = await Promise.all([
    import('../generated/client.js'),
    import('../ledger/reads.js'),
  ])
  const prisma = new PrismaClient({ adapter: sqliteAdapter(connections), errorFormat: 'minimal' })
  return { prisma, reads: ledgerReads(prisma, new SqliteLookups(connections.reader)) }
}
