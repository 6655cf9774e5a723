import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import t from 'tap'
import { DOLLAR } from '../../engine/index.js'
import { DataFolder } from '../../prisma/journal/data-folder.js'
import { DamageError, DeletedHistoryError } from '../../prisma/journal/storage-error.js'
import { LedgerError } from '../../prisma/ledger/ledger.js'
import { openLedger } from '../../prisma/ledger/open-ledger.js'
import {
  GATHER_MS,
  LEDGER_WAIT_MS,
  LedgerFeed,
  MAX_LEDGER_READERS,
  MAX_LOGGED_REASONS,
  POLL_MS,
  RETRY_MS,
} from './ledger-feed.js'
import { RunningVenue } from './running-venue.js'
import { folderStorage } from './storage.js'
import { CountingLedger, MemoryJournal } from './test-storage.js'
import { openTestVenue, submit, testFounding } from './test-venue.js'
import { settle, TestWallClock } from './test-wall-clock.js'

function scratch(t) {
  const path = mkdtempSync(join(tmpdir(), 'curbstone-ledger-feed-'))
  t.teardown(() => rmSync(path, { recursive: true }))
  return path
}

function feeding(role?) {
  const [ledger, journal, wall, logged] = [new CountingLedger(), new MemoryJournal(), new TestWallClock(), []]
  const feed = new LedgerFeed(ledger, journal, wall, (line) => logged.push(line), role)
  const append = (count, body = Buffer.alloc(1)) => {
    for (let n = 0; n < count; n++) {
      journal.batches.push({ position: journal.position + 1, lastSeq: 0, body })
      feed.durable(journal.batches.at(-1))
    }
  }
  return { feed, ledger, journal, wall, logged, append }
}

t.test('batches are gathered, unless a reader waits', async (t) => {
  const { feed, ledger, wall, append } = feeding()
  append(3)
  await wall.pass(GATHER_MS - 1)
  t.same(ledger.writes, [])
  await wall.pass(1)
  append(1)
  await feed.caughtUp()
  t.same(ledger.writes, [[1, 2, 3], [4]])
  await settle()
  t.equal(wall.pendingTimers, 0)
})

t.test('a failing ledger is tried again, and readers wait only so long', async (t) => {
  const { feed, ledger, wall, logged, append } = feeding()
  ledger.gate.fail('disk I/O error')
  append(2)
  const refused = t.rejects(feed.caughtUp(), { code: 'unavailable', message: /has not caught up/ })
  await wall.pass(LEDGER_WAIT_MS)
  await refused
  ledger.gate.open()
  await wall.pass(RETRY_MS)
  t.same(ledger.writes.flat(), [1, 2])
  t.same(logged.length, 2, 'one line when it fails, and one when it is back')
})

t.test('a ledger that falls far behind is fed from the journal, a bounded piece at a time', async (t) => {
  const { feed, ledger, journal, append } = feeding()
  const reads = t.capture(journal, 'read', journal.read)
  ledger.gate.hold()
  append(40, Buffer.alloc(1024 * 1024))
  ledger.gate.open()
  await feed.caughtUp()
  t.equal(ledger.position, 40)
  t.ok(reads().length > 0)
  t.ok(ledger.writes.every((positions) => positions.length <= 2))
})

t.test('only so many wait for a ledger that is stuck, and closing waits for neither them nor it', async (t) => {
  const { feed, ledger, wall, append } = feeding()
  ledger.gate.hold()
  append(1)
  const waiting = Promise.allSettled(Array.from({ length: MAX_LEDGER_READERS }, () => feed.caughtUp()))
  await t.rejects(feed.caughtUp(), { code: 'unavailable', message: /it is at batch 0 of 1/ })
  await feed.close({ catchUp: false })
  t.ok((await waiting).every(({ reason }) => reason.code === 'unavailable'))
  t.equal(wall.pendingTimers, 0)
})

t.test('a follower writes nothing, and waits until the leader has', async (t) => {
  const { feed, ledger, wall, append } = feeding('reader')
  let written = 0
  const calls = t.capture(ledger, 'apply', async () => {
    ledger.position = written
  })
  append(2)
  let isCaughtUp = false
  void feed.caughtUp().then(() => {
    isCaughtUp = true
  })
  written = 1
  await wall.pass(POLL_MS)
  t.strictSame([ledger.position, isCaughtUp], [1, false])
  written = 3
  await wall.pass(POLL_MS)
  t.strictSame([isCaughtUp, feed.failure, wall.pendingTimers], [true, undefined, 0])
  t.strictSame(
    calls().map(({ args }) => args),
    [[[]], [[]]],
  )
})

t.test('a ledger that has gone back is fed from where it now is', async (t) => {
  const { feed, ledger, append } = feeding()
  append(3)
  await feed.caughtUp()
  ledger.position = 1
  await feed.caughtUp()
  t.same(ledger.writes.flat(), [1, 2, 3, 2, 3])
})

t.test('so is one that went back unseen, while trading goes on', async (t) => {
  const { feed, ledger, wall, append } = feeding()
  append(3)
  await feed.caughtUp()
  let stored = 0
  t.capture(ledger, 'apply', async (batches) => {
    if (batches[0]?.position > stored + 1) throw new Error('a gap')
    stored = batches.at(-1)?.position ?? stored
    ledger.position = stored
  })
  append(1)
  await wall.pass(GATHER_MS)
  append(1)
  await wall.pass(RETRY_MS)
  t.strictSame([stored, feed.failure], [5, undefined])
})

t.test('each new reason for a failure is logged, once', async (t) => {
  const { ledger, wall, logged, append } = feeding()
  const failWith = async (reasons) => {
    for (const reason of reasons) {
      ledger.gate.open()
      ledger.gate.fail(reason)
      await wall.pass(RETRY_MS)
    }
    return logged.splice(0).map((line) => /\((.*)\)/.exec(line)?.[1])
  }
  append(1)
  const reasons = ['away for 1 s', 'away for 20 s', 'wrong password', 'away for 21 s', 'wrong password']
  t.strictSame(await failWith(reasons), ['away for 1 s', 'wrong password'])
  t.equal((await failWith([...'abcdefghijklmnopqrstuvwxyz'])).length, MAX_LOGGED_REASONS - 2)
  ledger.gate.open()
  await wall.pass(RETRY_MS)
  append(1)
  t.strictSame(await failWith(['wrong password']), [undefined, 'wrong password'], 'and again after it has been back')
})

t.test('a client is not told where the ledger or the journal is kept', async (t) => {
  for (const error of [
    new LedgerError('The ledger postgres://venue@db.internal/ledger cannot be written: it is away'),
    new DamageError('The journal /internal/journal.sqlite', 1, 'it is cut short'),
  ]) {
    const { feed, ledger, wall, logged, append } = feeding()
    t.capture(ledger, 'apply', () => Promise.reject(error))
    append(1)
    const refusal = feed.caughtUp().catch(({ message }) => message)
    await wall.pass(LEDGER_WAIT_MS)
    t.equal(await refusal, "The ledger has not caught up (the operator's log says why); try again shortly")
    t.match(logged, [/internal/])
  }
})

t.test('nobody is kept waiting for batches that the journal no longer has, until it has them again', async (t) => {
  const { feed, ledger, journal, wall, append } = feeding()
  append(2)
  await feed.caughtUp()
  ledger.position = 0
  const read = t.capture(journal, 'read', () => {
    throw new DeletedHistoryError(1, 0)
  })
  for (const when of ['at first', 'later']) await t.rejects(feed.caughtUp(), /archives through batch 1/, when)
  read.restore()
  await wall.pass(RETRY_MS)
  await feed.caughtUp()
  t.equal(ledger.position, 2)
})

t.test("a ledger that is ahead of its writer's journal is not used, even once the journal has passed it", async (t) => {
  const { feed, ledger, logged, append } = feeding()
  const calls = t.capture(ledger, 'apply', async () => {
    ledger.position = 5
  })
  append(1)
  await t.rejects(feed.caughtUp(), /it holds batch 5, and this node's journal ends at 1/)
  append(9)
  await t.rejects(feed.caughtUp(), /it holds batch 5/)
  t.strictSame([calls().length, logged.length], [1, 1])
})

t.test('history is the same wherever the ledger has got to', async (t) => {
  const ledger = await openLedger(join(scratch(t), 'ledger.sqlite'))
  t.teardown(() => ledger.close())
  const { venue, journal } = await openTestVenue({ ledger })
  const { history } = venue
  const quote = { type: 'quote', symbol: 'XYZ', venue: 'ARCA', bid: 0, bidQty: 0, offer: 11 * DOLLAR, offerQty: 900 }
  await venue.execute((turn) => {
    const { portId } = turn.apply({ type: 'add_port', by: 'admin', kind: 'tape', keyHash: 'tape' }).value
    turn.apply({ type: 'tape', port: portId, messages: [quote] })
  })
  await submit(venue, 'sell', { qty: 300 })
  await submit(venue, 'buy')

  async function check(when) {
    const events = journal.records().flatMap((record) => record.events)
    const termsOf = (id) => events.find(({ terms }) => terms?.id === id).terms
    const records = (wanted) => events.filter(wanted).map((event) => ({ event, terms: termsOf(event.orderId) }))
    const sellers = records(({ type, member }) => type === 'order' && member === 'EFGH')
    t.strictSame(await history.ofMember('EFGH', 0, 100), sellers, when)
    t.strictSame(await history.ofMember('EFGH', 1, 2), sellers.slice(1, 3), when)
    t.strictSame(await history.ofOrder(1), sellers, when)
    const routes = events.filter(({ type }) => type === 'route')
    t.strictSame(await history.routes(0, 100), routes, when)
    t.strictSame(await history.routes(1, 1), routes.slice(1, 2), when)
    t.strictSame(await history.events(3, 9), events.slice(3, 12), when)
    return routes.length
  }

  await venue.ledger()
  await submit(venue, 'buy')
  await submit(venue, 'buy', { qty: 200, limitPrice: 11 * DOLLAR })
  await check('before the second write')
  await venue.ledger()
  await submit(venue, 'buy', { limitPrice: 11 * DOLLAR })
  t.ok(ledger.position < journal.position)
  t.equal(await check('with a route on each side'), 2)
  await venue.ledger()
  await check('all in the ledger')

  journal.gate.hold()
  const undurable = submit(venue, 'sell', { limitPrice: 12 * DOLLAR })
  await check('nothing undurable')
  journal.gate.open()
  await undurable
  await venue.close()
})

t.test('a ledger that is missing or spoiled is rebuilt', async (t) => {
  const folder = await DataFolder.open(scratch(t))
  const ledgerFile = await folder.ledgerFile()
  async function ordersAfter(newOrders) {
    const logged = []
    const log = (line) => logged.push(line)
    const storage = await folderStorage(folder, log)
    const venue = await RunningVenue.open({ storage, log, founding: testFounding, wall: new TestWallClock() })
    try {
      for (let n = 0; n < newOrders; n++) await submit(venue, 'buy')
      const orders = await (await venue.ledger()).orders({ runId: 1, limit: 100 })
      return [orders.length, logged.join()]
    } finally {
      await venue.close()
    }
  }
  t.same(await ordersAfter(2), [2, ''])
  await folder.removeLedger()
  t.same(await ordersAfter(1), [3, ''])
  writeFileSync(ledgerFile, 'spoiled'.repeat(1_000))
  t.match(await ordersAfter(0), [3, /rebuilding it from the journal/])
  await folder.close()
})
