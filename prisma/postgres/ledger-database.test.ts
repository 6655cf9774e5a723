import { EventEmitter, once } from 'node:events'
import { connect, createServer } from 'node:net'
import pg from 'pg'
import t from 'tap'
import { migrationsOf } from '../ledger/migrations.js'
import { openSharedLedger } from '../ledger/open-ledger.js'
import { threeOrders } from '../ledger/recorded-venue.js'
import { committedSchema } from '../ledger/schema-drift.js'
import { closedWith, NEEDS_POSTGRES } from '../ledger/test-databases.js'
import { READERS, TIME_LIMITS } from './connections.js'
import { WRITER_LOCK } from './dialect.js'
import { LedgerDatabase } from './ledger-database.js'
import { LocalPostgres, queryOnce } from './local-postgres.js'
import { missingMigration } from './schema-drift.js'

const batches = threeOrders()
const [first, second, third] = batches
const journalId = 'ours'
const PATIENT = { ...TIME_LIMITS, connectMs: 30_000 }
const HASTY = { connectMs: 500, readMs: 500, writeMs: 1_000 }

const open = (t, url, limits = PATIENT) => closedWith(t, LedgerDatabase.open({ url, journalId }, limits))
const volume = async (ledger, atLeast?) => {
  const query = { runId: 1, symbol: 'XYZ', interval: '1d', limit: 1 }
  return (await ledger.read((reads) => reads.bars(query), atLeast))[0]?.volume
}

/** As the ledger's feed does. */
async function retried(attempt, tries = 20) {
  return attempt().catch((error) => (tries > 1 ? retried(attempt, tries - 1) : Promise.reject(error)))
}

/** Passes everything on, but for the server's answers that `proxy.drops`, which is also given the client's socket. */
async function proxyTo(t, url) {
  const through = new URL(url)
  const port = Number(through.port)
  const proxy = { drops: (_answer, _client) => false, url: '' }
  const listener = createServer((client) => {
    const server = connect(port, '127.0.0.1')
    client.pipe(server).on('data', (answer) => proxy.drops(answer, client) || client.write(answer))
    for (const socket of [client, server]) {
      socket.on('error', () => undefined).on('close', () => [client.destroy(), server.destroy()])
    }
  }).listen(0, '127.0.0.1')
  await once(listener, 'listening')
  t.teardown(() => void listener.close())
  through.port = String(listener.address().port)
  proxy.url = through.href
  return proxy
}

/** The answer to the first query of a look at the database's migrations. */
const isLook = (answer) => answer.includes('exists\0')

/** A read that keeps its connection until it is made to fail. */
function heldRead(ledger) {
  const steps = new EventEmitter()
  const [begun, released] = [once(steps, 'begun'), once(steps, 'released')]
  const ended = ledger
    .read(async () => {
      steps.emit('begun')
      await released
      throw new Error('it has failed')
    })
    .catch(() => undefined)
  return { begun, fail: () => Promise.all([steps.emit('released'), ended]) }
}

t.test('a ledger in PostgreSQL', NEEDS_POSTGRES, async (t) => {
  const server = await LocalPostgres.start()
  t.teardown(() => server.close())

  await t.test('has migrations that make the schema, and a change to the schema is noticed', async (t) => {
    const migrations = migrationsOf('postgresql')
    const missing = await missingMigration(migrations, committedSchema(), server)
    t.equal(missing, undefined, 'else run node dist/prisma/ledger/write-migration.js NAME')
    const schema = committedSchema().replace('model Run {', 'model Run {\n  label String?\n  count Int?')
    const sql = await missingMigration(migrations, schema, server)
    t.match(sql, /"count" BIGINT \/\* INTEGER \*\/,\s+ADD COLUMN +"label" TEXT COLLATE "C"/)
    t.equal(await missingMigration([...migrations, { name: 'next.sql', sql }], schema, server), undefined)
  })

  await t.test('orders text by its bytes, whatever the locale of its database', async (t) => {
    const url = await server.createDatabase(`LOCALE_PROVIDER icu ICU_LOCALE 'en-US'`)
    await (await open(t, url)).apply([])
    const collations = `SELECT DISTINCT collation_name::text FROM information_schema.columns
      WHERE table_schema = 'public' AND data_type = 'text' AND column_name <> 'digest'`
    t.same(await queryOnce(url, collations), [{ collation_name: 'C' }])
  })

  await t.test('is migrated once by nodes that start together, and written once by several writers', async (t) => {
    const url = await server.createDatabase()
    const nodes = await Promise.all([1, 2, 3].map(() => open(t, url)))
    await Promise.all(nodes.map((node) => node.apply([first])))
    await Promise.all(nodes.map((node, place) => node.apply(batches.slice(0, place + 1).concat(batches))))
    t.strictSame(
      nodes.map(({ position }) => position),
      [3, 3, 3],
    )
    t.equal(await volume(nodes[0]), 100)
    t.same(await queryOnce(url, 'SELECT count(*) FROM "Order"'), [{ count: 3 }])
  })

  await t.test('doubles nothing after a commit whose answer was lost', async (t) => {
    const proxy = await proxyTo(t, await server.createDatabase())
    const ledger = await open(t, proxy.url)
    await ledger.apply([first])
    proxy.drops = (answer, client) => answer.includes('COMMIT\0') && client.destroy()
    await t.rejects(ledger.apply([second]))
    proxy.drops = () => false
    t.strictSame([ledger.position, await volume(ledger)], [1, 100])
    await ledger.apply([second, third])
    t.strictSame([ledger.position, await volume(ledger)], [3, 100])
  })

  await t.test('is written while reads hold all of their connections, and fail', async (t) => {
    const ledger = await open(t, await server.createDatabase())
    const reads = Array.from({ length: READERS + 1 }, () => heldRead(ledger))
    await reads[0].fail()
    await Promise.all(reads.map(({ begun }) => begun))
    await t.resolves(ledger.apply(batches))
    await Promise.all(reads.map(({ fail }) => fail()))
  })

  await t.test('is looked at again once, however many of the calls that began together fail', async (t) => {
    const proxy = await proxyTo(t, await server.createDatabase())
    const ledger = await open(t, proxy.url)
    const reads = Array.from({ length: READERS }, () => heldRead(ledger))
    await Promise.all(reads.map(({ begun }) => begun))
    let looks = 0
    proxy.drops = (answer) => {
      if (isLook(answer)) looks++
      return false
    }
    const writes = []
    for (const { fail } of reads) {
      await fail()
      writes.push(ledger.apply(batches))
    }
    await Promise.all(writes)
    t.equal(looks, 1)
  })

  await t.test('gives up a connection that falls silent while it looks at the migrations', async (t) => {
    const proxy = await proxyTo(t, await server.createDatabase())
    const ledger = await open(t, proxy.url, HASTY)
    await retried(() => ledger.apply([first]))
    await t.rejects(ledger.apply([third]))
    proxy.drops = isLook
    await t.rejects(ledger.apply(batches))
    proxy.drops = () => false
    await retried(() => ledger.apply(batches))
    t.equal(ledger.position, 3)
  })

  await t.test('is not held for ever by a writer that froze with the lock', async (t) => {
    const url = await server.createDatabase()
    const ledger = await open(t, url, { ...TIME_LIMITS, connectMs: 1_000 })
    await retried(() => ledger.apply([first]))
    const frozen = new pg.Client(url).on('error', () => undefined)
    await frozen.connect()
    await frozen.query(`BEGIN; SELECT pg_advisory_xact_lock(${WRITER_LOCK}); UPDATE "Checkpoint" SET position = 9`)
    await retried(() => ledger.apply(batches))
    await t.rejects(frozen.query('COMMIT'))
    t.equal(ledger.position, 3)
  })

  await t.test('shows one position throughout a read, whatever its URL says', async (t) => {
    const ledger = await open(t, `${await server.createDatabase()}?options=-c%20work_mem%3D8MB`)
    await ledger.apply([first])
    const order = await ledger.read(async (reads) => {
      await ledger.apply([second])
      return reads.order(1)
    })
    t.equal(order.filledQty, 0)
  })

  await t.test("refuses another venue's journal, even one that came while it was open", async (t) => {
    const url = await server.createDatabase()
    const other = await closedWith(t, LedgerDatabase.open({ url, journalId: 'theirs' }))
    await (await open(t, url)).apply([first])
    const refusal = /made from another venue's journal; give this venue an empty database/
    await t.rejects(other.apply(batches), refusal)
    await t.rejects(volume(other), refusal)
    await t.rejects(openSharedLedger({ url, journalId: 'theirs' }), refusal)
  })

  await t.test('stops reading and writing once a newer release has migrated it', async (t) => {
    const url = await server.createDatabase()
    const ledger = await open(t, url)
    await queryOnce(url, `INSERT INTO "_Migration" VALUES ('9999_future.sql', '')`)
    await t.rejects(ledger.apply([first]), /9999_future.sql\)?; run that release/)
    await t.rejects(volume(ledger), /9999_future.sql\)?; run that release/)
  })

  await t.test('that is emptied while it is open shows nothing old, and is made again', async (t) => {
    const url = await server.createDatabase()
    const ledger = await closedWith(t, openSharedLedger({ url, journalId }))
    await retried(() => ledger.apply(batches))
    await queryOnce(url, 'DROP SCHEMA public CASCADE; CREATE SCHEMA public')
    await t.rejects(ledger.reads.order(1), /cannot be read/)
    await t.rejects(ledger.reads.order(1), /it has gone back to batch 0 from 3/)
    t.equal(ledger.position, 0)
    await ledger.apply(batches)
    t.match(await ledger.reads.order(1), { filledQty: 100 })
  })

  await t.test('is refused at once for what waiting cannot mend, and no error holds the password', async (t) => {
    const { password } = new URL(server.url)
    const taken = await server.createDatabase()
    await queryOnce(taken, 'CREATE TABLE "Trade" (id int)')
    for (const [url, reason] of [
      [server.url.replace(password, `${password}x`), /password authentication failed for user "curbstone"/],
      [`${server.url}_x?password=${password}`, /database "postgres_x" does not exist/],
      [server.url.replace(`:${password}`, ''), /the server asks for a password; put it in the URL, or set PGPASSWORD/],
      [await server.createDatabase(`ENCODING 'LATIN1'`), /its encoding is LATIN1/],
      [taken, /relation "Trade" already exists/],
      [server.url.replace(password, `${password}/x`), /must be like postgres:/],
      [server.url.replace(password, `12/${password}`), /must be like postgres:/],
      [server.url.replace(password, `${password}%ff`), /must be like postgres:/],
      [server.url.replace('postgres://', ''), /must be like postgres:/],
    ]) {
      const error = await openSharedLedger({ url, journalId }).then(
        (ledger) => ledger.close(),
        (error) => error,
      )
      t.match(error, { name: 'LedgerError', message: reason })
      t.notMatch(error.stack, password)
    }
    t.same(await queryOnce(taken, `SELECT count(*) FROM pg_tables WHERE schemaname = 'public'`), [{ count: 1 }])
  })

  for (const [how, leave, comeBack] of [
    ['stopped', () => server.stop(), () => server.start()],
    ['crashed', () => server.crash(), () => server.start()],
    ['frozen', () => server.freeze(), () => server.thaw()],
  ]) {
    await t.test(`opens, fails and closes while the server is ${how}, and then goes on`, async (t) => {
      const [url, emptyUrl] = [await server.createDatabase(), await server.createDatabase()]
      const [ledger, closing] = [await open(t, url, HASTY), await open(t, url, HASTY)]
      await retried(() => ledger.apply([first]))
      await retried(() => volume(ledger))

      await leave()
      const late = await open(t, emptyUrl, HASTY)
      const calls = [ledger, closing, late].flatMap((each) => [each.apply(batches), volume(each), volume(each)])
      const [outcomes] = await Promise.all([Promise.allSettled(calls), closing.close()])
      t.strictSame(new Set(outcomes.map(({ status }) => status)), new Set(['rejected']))

      await comeBack()
      for (const each of [ledger, late]) {
        await retried(() => each.apply(batches))
        t.strictSame([each.position, await retried(() => volume(each))], [3, 100])
      }
    })
  }
})
