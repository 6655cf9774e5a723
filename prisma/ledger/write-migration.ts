// Writes the migrations that a change to schema.prisma needs: node dist/prisma/ledger/write-migration.js NAME
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { LocalPostgres } from '../postgres/local-postgres.js'
import * as postgres from '../postgres/schema-drift.js'
import * as sqlite from '../sqlite/schema-drift.js'
import { MIGRATIONS_FOLDERS, migrationsOf } from './migrations.js'
import { committedSchema } from './schema-drift.js'

const name = process.argv[2] ?? ''
if (!/^[a-z][a-z0-9_]*$/.test(name)) {
  console.error('Give the migration a name of small letters, digits and underscores, such as add_invoices')
  process.exit(2)
}

const server = await LocalPostgres.start()
try {
  for (const [provider, { missingMigration }] of [
    ['sqlite', sqlite],
    ['postgresql', postgres],
  ] as const) {
    const migrations = migrationsOf(provider)
    const sql = await missingMigration(migrations, committedSchema(), server)
    const file = join(MIGRATIONS_FOLDERS[provider], `${String(migrations.length + 1).padStart(4, '0')}_${name}.sql`)
    if (sql) writeFileSync(file, sql, { flag: 'wx' })
    console.log(sql ? `Wrote ${file}` : `The migrations for ${provider} already match the schema`)
  }
} finally {
  await server.close()
}
