import t from 'tap'
import { committedSchema } from '../ledger/schema-drift.js'
import { Connection } from './connection.js'
import { committedMigrations, migrate } from './migrations.js'
import { missingMigration } from './schema-drift.js'

const first = { name: '0001_a.sql', sql: 'CREATE TABLE a (id)' }
const second = { name: '0002_b.sql', sql: 'CREATE TABLE b (id)' }

async function migrated(t, migrations) {
  const connection = await Connection.open(':memory:', { synchronous: 'NORMAL' })
  t.teardown(() => connection.close())
  await migrate(connection, migrations)
  const tables = async () => {
    const rows = await connection.all(`SELECT name FROM sqlite_schema WHERE name IN ('a', 'b') ORDER BY name`)
    return rows.map(({ name }) => name)
  }
  return { connection, tables }
}

t.test('the committed migrations make the schema', async (t) => {
  const missing = await missingMigration(committedMigrations(), committedSchema())
  t.equal(missing, undefined, 'else run node dist/prisma/ledger/write-migration.js NAME')
})

t.test('a change to the schema is noticed, and its migration closes the gap', async (t) => {
  const schema = `${committedSchema().replace('model Run {', 'model Run {\n  label String?')}
    model Extra {
      id BigInt @id
    }`
  const sql = await missingMigration(committedMigrations(), schema)
  t.match(sql, 'ALTER TABLE "Run" ADD COLUMN "label" TEXT')
  t.match(sql, '"id" INTEGER /* BIGINT */ NOT NULL PRIMARY KEY')
  t.equal(await missingMigration([...committedMigrations(), { name: 'next.sql', sql }], schema), undefined)
})

t.test('only the migrations that are lacking are applied', async (t) => {
  const { connection, tables } = await migrated(t, [first])
  await migrate(connection, [first, second])
  await migrate(connection, [first, second])
  t.strictSame(await tables(), ['a', 'b'])
})

t.test('if one fails, none is applied', async (t) => {
  const { connection, tables } = await migrated(t, [first])
  await t.rejects(migrate(connection, [first, second, { name: '0003_c.sql', sql: 'NONSENSE' }]), /syntax error/)
  t.strictSame(await tables(), ['a'])
})

t.test('a database with other migrations is refused', async (t) => {
  const { connection, tables } = await migrated(t, [first])
  await t.rejects(migrate(connection, []), /newer release \(migration 0001_a.sql\)/)
  await t.rejects(migrate(connection, [{ ...first, sql: 'CREATE TABLE a (other)' }, second]), /delete the file/)
  t.strictSame(await tables(), ['a'])
})
