import { writeFileSync } from 'node:fs'
import t from 'tap'
import { Connection } from './connection.js'
import { scratchFile } from './scratch-file.js'

async function opened(t, file = scratchFile()) {
  const connection = await Connection.open(file, { synchronous: 'FULL' })
  t.teardown(() => connection.close())
  await connection.exec('CREATE TABLE IF NOT EXISTS t (id INTEGER PRIMARY KEY, value)')
  return connection
}

t.test('it opens in WAL mode, as durable as it was asked to be', async (t) => {
  const connection = await opened(t)
  t.strictSame(await connection.get('PRAGMA journal_mode'), { journal_mode: 'wal' })
  t.strictSame(await connection.get('PRAGMA synchronous'), { synchronous: 2 })
})

t.test('calls run in the order they were made, and close waits for them', async (t) => {
  const connection = await opened(t)
  const values = Array.from({ length: 300 }, (_, n) => n)
  // Each text is different, so that the cache of statements overflows too.
  for (const n of values) void connection.run(`INSERT INTO t (value) VALUES (${n})`)
  const rows = connection.all('SELECT value FROM t ORDER BY id')
  await connection.close()
  t.strictSame(
    (await rows).map(({ value }) => value),
    values,
  )
  await t.rejects(connection.get('SELECT 1'), /is closed/)
})

t.test('a statement that failed can be used again', async (t) => {
  const connection = await opened(t)
  const insert = (id) => connection.run('INSERT INTO t VALUES (?, ?)', [id, new Uint8Array([id])])
  t.equal(await insert(1), 1)
  await t.rejects(insert(1), { code: 'SQLITE_CONSTRAINT' })
  t.equal(await insert(2), 1)
  t.strictSame(await connection.get('SELECT value FROM t WHERE id = 2'), { value: Buffer.from([2]) })
})

t.test('reading one row of many does not pin an old snapshot', async (t) => {
  const file = scratchFile()
  const [writer, reader] = [await opened(t, file), await opened(t, file)]
  await writer.exec('INSERT INTO t (id) VALUES (1), (2)')
  await reader.get('SELECT * FROM t')
  await writer.exec('INSERT INTO t (id) VALUES (3)')
  t.strictSame(await reader.get('SELECT count(*) AS n FROM t'), { n: 3 })
})

t.test('a file that is no database is refused', async (t) => {
  const file = scratchFile()
  writeFileSync(file, 'not a database '.repeat(100))
  await t.rejects(Connection.open(file, { synchronous: 'FULL' }), { code: 'SQLITE_NOTADB' })
})
