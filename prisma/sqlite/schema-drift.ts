// For developers only.
import type { Migration } from '../ledger/migrations.js'
import { sqlToReach } from '../ledger/schema-drift.js'
import { Connection } from './connection.js'
import { sqliteAdapter } from './driver-adapter.js'

// Only a key declared INTEGER is SQLite's 64-bit row id; as BIGINT it would cost each row a second index.
// Prisma would take INTEGER for an Int, so the mark is turned back before it looks.
const PRISMA_KEY = 'BIGINT NOT NULL PRIMARY KEY'
const ROW_ID_KEY = 'INTEGER /* BIGINT */ NOT NULL PRIMARY KEY'

/** The SQL that takes a database from the migrations to the schema, if they differ. */
export async function missingMigration(migrations: readonly Migration[], schema: string): Promise<string | undefined> {
  const scratch = await Connection.open(':memory:', { synchronous: 'NORMAL' })
  try {
    for (const { sql } of migrations) await scratch.exec(sql.replaceAll(ROW_ID_KEY, PRISMA_KEY))
    const sql = await sqlToReach(schema, sqliteAdapter({ reader: scratch, writer: scratch }))
    return sql?.replaceAll(PRISMA_KEY, ROW_ID_KEY)
  } finally {
    await scratch.close()
  }
}
