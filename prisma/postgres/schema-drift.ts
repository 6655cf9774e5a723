// For developers only.
import { PrismaPg } from '@prisma/adapter-pg'
import pg from 'pg'
import type { Migration } from '../ledger/migrations.js'
import { sqlToReach } from '../ledger/schema-drift.js'
import type { LocalPostgres } from './local-postgres.js'

// As in SQLite, every integer has 64 bits, so none that a user gives or asks for is out of range.
// Prisma would take BIGINT for a BigInt, so the mark is turned back before it looks.
const WIDE_INTEGER = 'BIGINT /* INTEGER */'
// As in SQLite, text is ordered by its bytes, whatever the database's locale. That is also the fastest.
const BYTEWISE_TEXT = 'TEXT COLLATE "C"'

/** The schema engine reads the catalog, whose types `"char"` and `name` the adapter does not know. They are text. */
const CATALOG_TYPES = new Map([
  [18, 25],
  [19, 25],
])

function readingCatalog(pool: pg.Pool): pg.Pool {
  const query = pool.query.bind(pool)
  return Object.assign(pool, {
    async query(config: pg.QueryConfig) {
      const result = await query(config)
      for (const field of result.fields ?? [])
        field.dataTypeID = CATALOG_TYPES.get(field.dataTypeID) ?? field.dataTypeID
      // From version 18 the catalog lists each NOT NULL as a constraint, of a type at which the schema engine panics.
      const type = (result.fields ?? []).findIndex(({ name }) => name === 'constraint_type')
      if (type >= 0) result.rows = result.rows.filter((row) => row[type] !== 'n')
      return result
    },
  })
}

/** The SQL that takes a database from the migrations to the schema, if they differ. */
export async function missingMigration(
  migrations: readonly Migration[],
  schema: string,
  server: LocalPostgres,
): Promise<string | undefined> {
  const scratch = new pg.Pool({ connectionString: await server.createDatabase() })
  try {
    for (const { sql } of migrations) await scratch.query(sql.replaceAll(WIDE_INTEGER, 'INTEGER'))
    const sql = await sqlToReach(schema.replace('"sqlite"', '"postgresql"'), new PrismaPg(readingCatalog(scratch)))
    return sql?.replaceAll(/\bINTEGER\b/g, WIDE_INTEGER).replaceAll(/\bTEXT\b/g, BYTEWISE_TEXT)
  } finally {
    // The server may be stopped before the last connection has closed.
    await scratch.on('error', () => undefined).end()
  }
}
