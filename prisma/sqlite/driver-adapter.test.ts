import t from 'tap'
import { PrismaClient } from '../generated/client.js'
import { Connection } from './connection.js'
import { sqliteAdapter } from './driver-adapter.js'
import { committedMigrations, migrate } from './migrations.js'
import { scratchFile } from './scratch-file.js'

const file = scratchFile()
const writer = await Connection.open(file, { synchronous: 'NORMAL' })
await migrate(writer, committedMigrations())
const reader = await Connection.open(file, { synchronous: 'NORMAL' })
const prisma = new PrismaClient({ adapter: sqliteAdapter({ reader, writer }) })
t.teardown(() => Promise.all([reader.close(), writer.close()]))
t.beforeEach(() => prisma.run.deleteMany())

const run = (id, startedAt = 1n) => ({ id, startedAt, endedAt: 0n, fresh: false, production: true })
const ids = async (client = prisma) => (await client.run.findMany({ orderBy: { id: 'asc' } })).map(({ id }) => id)

t.test('every type of column comes back as it went in', async (t) => {
  const listing = {
    runId: 1,
    symbol: '007',
    name: `'); DROP TABLE "Run"; -- é\u{1F4C8}`,
    listed: true,
    tier: 2,
    etp: false,
    leverage: 1.25,
    djiaComponent: false,
    issuePrice: 2n ** 53n - 1n,
    fixedRoundLot: null,
    previousClose: -5n,
    primaryOpen: true,
  }
  t.strictSame(await prisma.listing.create({ data: listing }), listing)
  t.strictSame(await prisma.listing.findMany({ where: { name: listing.name } }), [listing])
  const block = { member: 'A', lastSeq: 2n, firstSeq: 1n, runId: 1, events: new Uint8Array([0, 255, 7]) }
  await prisma.orderEventBlock.createMany({ data: [block] })
  t.strictSame(await prisma.orderEventBlock.findMany(), [block])
})

t.test('an integer beyond 2^53 is refused, going in or coming out', async (t) => {
  await t.rejects(prisma.run.create({ data: run(1, 2n ** 53n + 1n) }), /9007199254740993 is beyond 2\^53/)
  t.strictSame(await ids(), [])
  await prisma.run.createMany({ data: [run(1, 2n ** 53n - 1n), run(2, 2n)] })
  await t.rejects(prisma.run.aggregate({ _sum: { startedAt: true } }), /is beyond 2\^53/)
})

t.test("a broken constraint has Prisma's own code", async (t) => {
  await prisma.run.create({ data: run(1) })
  await t.rejects(prisma.run.create({ data: run(1) }), { code: 'P2002' })
})

t.test('a transaction is unseen until it commits', async (t) => {
  await prisma.$transaction(async (client) => {
    await client.run.create({ data: run(1) })
    t.strictSame(await ids(client), [1])
    t.strictSame(await ids(), [])
  })
  t.strictSame(await ids(), [1])
})

t.test('a write made while a transaction is open survives its rollback', async (t) => {
  let outside
  const failing = prisma.$transaction(async (client) => {
    await client.run.create({ data: run(1) })
    outside = prisma.run.create({ data: run(2) }).then(({ id }) => id)
    await ids()
    throw new Error('changed my mind')
  })
  await t.rejects(failing, /changed my mind/)
  t.equal(await outside, 2)
  t.strictSame(await ids(), [2])
})

t.test('transactions take turns, so none loses an update', async (t) => {
  await prisma.run.create({ data: run(1, 0n) })
  const addOne = async (client) => {
    const { startedAt } = await client.run.findFirstOrThrow()
    await client.run.update({ where: { id: 1 }, data: { startedAt: startedAt + 1n } })
  }
  await Promise.all(Array.from({ length: 20 }, () => prisma.$transaction(addOne, { maxWait: 60_000, timeout: 60_000 })))
  t.equal((await prisma.run.findFirstOrThrow()).startedAt, 20n)
})
