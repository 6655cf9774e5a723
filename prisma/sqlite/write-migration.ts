// Writes the migration that a change to schema.prisma needs: node dist/prisma/sqlite/write-migration.js NAME
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { committedMigrations, MIGRATIONS_FOLDER } from './migrations.js'
import { committedSchema, missingMigration } from './schema-drift.js'

const name = process.argv[2] ?? ''
if (!/^[a-z][a-z0-9_]*$/.test(name)) {
  console.error('Give the migration a name of small letters, digits and underscores, such as add_invoices')
  process.exit(2)
}

const migrations = committedMigrations()
const sql = await missingMigration(migrations, committedSchema())
if (sql) {
  const file = join(MIGRATIONS_FOLDER, `${String(migrations.length + 1).padStart(4, '0')}_${name}.sql`)
  writeFileSync(file, sql, { flag: 'wx' })
  console.log(`Wrote ${file}`)
} else {
  console.log('The migrations already match the schema')
}
