import {
  type AppliedMigration,
  digestOf,
  lackedMigrations,
  type Migration,
  migrationsOf,
} from '../ledger/migrations.js'
import type { Connection } from './connection.js'

export function committedMigrations(): Migration[] {
  return migrationsOf('sqlite')
}

/** Applies the migrations that the database lacks, all or none. One that has others is left untouched. */
export function migrate(connection: Connection, migrations: readonly Migration[]): Promise<void> {
  return connection.transaction(async () => {
    await connection.exec(
      'CREATE TABLE IF NOT EXISTS "_Migration" (name TEXT NOT NULL PRIMARY KEY, digest TEXT NOT NULL)',
    )
    const applied = await connection.all<AppliedMigration>('SELECT * FROM "_Migration" ORDER BY name')
    for (const migration of lackedMigrations(applied, migrations, 'delete the file to rebuild it')) {
      await connection.exec(migration.sql)
      await connection.run('INSERT INTO "_Migration" VALUES (?, ?)', [migration.name, digestOf(migration)])
    }
  })
}
