import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { LedgerError } from '../ledger/ledger.js'
import type { Connection } from './connection.js'

export interface Migration {
  readonly name: string
  readonly sql: string
}

/** This module runs from `dist/prisma/sqlite`, and neither the schema nor SQL is copied to `dist`. */
export const PRISMA_FOLDER = fileURLToPath(new URL('../../../prisma', import.meta.url))
export const MIGRATIONS_FOLDER = join(PRISMA_FOLDER, 'migrations')

export function committedMigrations(): Migration[] {
  return readdirSync(MIGRATIONS_FOLDER)
    .filter((name) => name.endsWith('.sql'))
    .sort()
    .map((name) => ({ name, sql: readFileSync(join(MIGRATIONS_FOLDER, name), 'utf8') }))
}

/** Applies the migrations that the database lacks, all or none. One that has others is left untouched. */
export function migrate(connection: Connection, migrations: readonly Migration[]): Promise<void> {
  return connection.transaction(async () => {
    await connection.exec(
      'CREATE TABLE IF NOT EXISTS "_Migration" (name TEXT NOT NULL PRIMARY KEY, digest TEXT NOT NULL)',
    )
    const applied = await connection.all<{ name: string; digest: string }>('SELECT * FROM "_Migration" ORDER BY name')
    for (const [position, { name, digest }] of applied.entries()) {
      const known = migrations[position]
      if (!known) {
        throw new Error(`it was written by a newer release (migration ${name}); run that release`)
      }
      if (known.name !== name || digestOf(known) !== digest) {
        throw new LedgerError(`its migration ${name} is not this release's; delete the file to rebuild it`, true)
      }
    }
    for (const migration of migrations.slice(applied.length)) {
      await connection.exec(migration.sql)
      await connection.run('INSERT INTO "_Migration" VALUES (?, ?)', [migration.name, digestOf(migration)])
    }
  })
}

/** A checkout on Windows may have changed the line ends. */
function digestOf({ sql }: Migration): string {
  return createHash('sha256').update(sql.replaceAll('\r\n', '\n')).digest('hex')
}
