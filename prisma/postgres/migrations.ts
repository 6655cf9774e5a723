import type pg from 'pg'
import { LedgerError } from '../ledger/ledger.js'
import { type AppliedMigration, digestOf, lackedMigrations, type Migration } from '../ledger/migrations.js'
import { MIGRATION_SQL } from './dialect.js'

export const REBUILD = 'give this venue an empty database, and its ledger is rebuilt there'

/**
 * Applies the migrations that the database lacks, all or none. One that has others is left untouched.
 * The caller ends the connection, and with it the transaction if this fails.
 */
export async function migrate(client: pg.Client, migrations: readonly Migration[]): Promise<void> {
  const [{ encoding }] = (await client.query(MIGRATION_SQL.encoding)).rows
  if (encoding !== 'UTF8') throw new LedgerError(`its encoding is ${encoding}; create the database with ENCODING UTF8`)
  await client.query(MIGRATION_SQL.begin)
  for (const migration of await lackedBy(client, migrations)) {
    await client.query(migration.sql)
    await client.query(MIGRATION_SQL.record, [migration.name, digestOf(migration)])
  }
  await client.query(MIGRATION_SQL.commit)
}

/** Takes no lock, so where there is nothing to do, no node waits for another. */
export async function lackedBy(client: pg.Client, migrations: readonly Migration[]): Promise<Migration[]> {
  return lackedMigrations(await appliedMigrations(client), migrations, REBUILD)
}

async function appliedMigrations(client: pg.Client): Promise<AppliedMigration[]> {
  const [{ exists }] = (await client.query(MIGRATION_SQL.hasAny)).rows
  return exists ? (await client.query<AppliedMigration>(MIGRATION_SQL.applied)).rows : []
}
