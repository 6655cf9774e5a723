import { setImmediate as nextLoop } from 'node:timers/promises'
import t from 'tap'
import { SECOND } from '../../engine/index.js'
import { JournalWriter } from '../../prisma/nats/journal-writer.js'
import { StreamJournal } from '../../prisma/nats/stream-journal.js'
import { MemoryStream } from '../../prisma/nats/test-stream.js'
import { Latency } from '../metrics/latency.js'
import { CountingLedger, MemorySnapshots } from '../sequencer/test-storage.js'
import { retryKey, START, submit, testFounding } from '../sequencer/test-venue.js'
import { TestWallClock } from '../sequencer/test-wall-clock.js'
import { Leader } from './leader.js'
import { ReadBarrier } from './read-barrier.js'
import { Replica } from './replica.js'
import { MemoryLease } from './test-lease.js'
import { DOUBT_POLLS, LEDGER_POLLS } from './timing.js'

const log = () => undefined
const patience = { totalMs: Number.POSITIVE_INFINITY, retryMs: 0 }

async function replicaOf(messages) {
  const journal = await StreamJournal.open(new MemoryStream(messages))
  return { journal, replica: await Replica.build({ journal, snapshots: new MemorySnapshots() }, log) }
}

/** A node that takes over whatever `cluster` holds. `told` are the ids of the orders that its observers hear of. */
async function lead(t, cluster = { messages: [], lease: new MemoryLease() }, clock = 0) {
  const { journal, replica } = await replicaOf(cluster.messages)
  const tenure = await cluster.lease.takeFor(t, 'node')
  const [told, audits] = [[], []]
  const wall = new TestWallClock(START)
  const ledger = new CountingLedger()
  const leader = await Leader.start({
    tenure,
    writer: await JournalWriter.fence(journal, { name: 'node', patience }),
    snapshots: new MemorySnapshots(),
    ledger,
    recovered: replica,
    audience: {
      applied({ events }) {
        const ids = events.flatMap((event) => (event.type === 'order' ? [event.orderId] : []))
        return () => told.push(...ids)
      },
    },
    journalWrites: new Latency(),
    escort: { wall, start: async (venue) => venue, stop: () => undefined },
    audited: (audit) => audits.push(audit),
    founding: () => testFounding(clock),
    log,
  })
  t.teardown(() => leader.abandon('the test is over'))
  return { cluster, leader, stream: journal.stream, wall, ledger, told, audits }
}

t.test("a deposed leader's command is left in doubt, and nobody is told of it", async (t) => {
  const old = await lead(t)
  await submit(old.leader, 'buy')
  const next = await lead(t, old.cluster)
  await t.rejects(submit(old.leader, 'buy'), { code: 'outcome_unknown' })
  t.same(old.told, [1])
  t.match(old.leader.ending, /another writer has taken over|has taken the lease/)
  await t.rejects(submit(old.leader, 'buy'), { code: 'unavailable' })
  t.equal(await submit(next.leader, 'buy'), 2)
})

t.test('nor does it answer from its own state where it has nothing to write', async (t) => {
  const asks = {
    refusal: (leader) => submit(leader, 'buy', { symbol: 'NEW' }),
    repeat: (leader) => submit(leader, 'buy', {}, retryKey('first')),
    'reused key': (leader) => submit(leader, 'buy', {}, retryKey('first', 'other')),
    read: (leader) => leader.settle(),
  }
  for (const [name, ask] of Object.entries(asks)) {
    const { leader, cluster } = await lead(t)
    await submit(leader, 'buy', {}, retryKey('first'))
    t.not(await ask(leader).catch(({ code }) => code), 'unavailable', `${name}, while it leads`)
    await cluster.lease.takeFor(t, 'other')
    await t.rejects(ask(leader), { code: 'unavailable' }, name)
  }
})

t.test('abandoning fails what is under way as unknown, and what has yet to begin as not done', async (t) => {
  const { leader, stream, told } = await lead(t)
  stream.otherwise = 'lost'
  const underWay = submit(leader, 'buy')
  const long = leader.execute((turn) => turn.advanceTo(START + 30 * 86_400 * SECOND))
  const queued = submit(leader, 'buy')
  const codes = Promise.all([underWay, long, queued].map((answer) => answer.catch(({ code }) => code)))
  await nextLoop()
  await leader.abandon('a test')
  t.same(await codes, ['outcome_unknown', 'outcome_unknown', 'unavailable'])
  t.same(told, [])
})

t.test('a leader that JetStream does not answer refuses commands until it does', async (t) => {
  const { leader, stream } = await lead(t)
  stream.otherwise = 'lost'
  const { publishes } = stream
  const underWay = submit(leader, 'buy')
  while (stream.publishes === publishes) await nextLoop()
  while (leader.countSilence() < DOUBT_POLLS);
  await t.rejects(submit(leader, 'buy'), { code: 'unavailable' })
  stream.otherwise = 'stored'
  t.same([await underWay, await submit(leader, 'buy')], [1, 2])
})

t.test('the barrier waits for a batch that followers may have heard of before the leader', async (t) => {
  const { leader, stream, cluster } = await lead(t)
  stream.fates = ['answer_lost']
  stream.isReadable = false
  const answer = submit(leader, 'buy')
  while (stream.fates.length > 0) await nextLoop()
  const { replica } = await replicaOf(cluster.messages)
  const position = new ReadBarrier({ leader }).pass().then(() => leader.position)
  for (let loops = 0; loops < 10; loops++) await nextLoop()
  stream.isReadable = true
  t.equal(await position, replica.position)
  t.equal(await answer, 1)
})

t.test("a read brings followers' time up to a running clock", async (t) => {
  const { leader, wall, cluster } = await lead(t, undefined, 1)
  await wall.pass(2_000)
  await leader.settle()
  t.equal((await replicaOf(cluster.messages)).replica.state.engine.now, START + 2 * SECOND)
})

t.test('an audit hashes the state of one batch, though more commands follow at once', async (t) => {
  const { leader, cluster, audits } = await lead(t)
  const before = submit(leader, 'buy')
  await nextLoop()
  const [, position] = await Promise.all([before, leader.audit(), submit(leader, 'sell')])
  const { journal, replica } = await replicaOf(cluster.messages)
  await submit(leader, 'buy')
  t.same([journal.position, journal.mark.isAudited], [position, true])
  t.same(audits, [replica.audit()])
})

t.test('an idle leader that still has the lease learns of a late fence', async (t) => {
  const { leader, cluster } = await lead(t)
  await leader.lookAround()
  await Promise.all([leader.lookAround(), submit(leader, 'buy')])
  for (let polls = 0; polls < 2; polls++) await leader.lookAround()
  t.equal(leader.ending, undefined)
  await JournalWriter.fence((await replicaOf(cluster.messages)).journal, { name: 'woken' })
  await leader.lookAround()
  t.match(leader.ending, /another writer has taken over/)
})

t.test('an idle leader rebuilds a ledger that has been emptied', async (t) => {
  const { leader, ledger } = await lead(t)
  Object.defineProperty(ledger, 'reads', { value: {} })
  await leader.venue.ledger()
  const emptied = t.capture(ledger, 'apply', async () => {
    ledger.position = 0
    emptied.restore()
  })
  ledger.writes.length = 0
  for (let polls = 0; polls <= LEDGER_POLLS; polls++) await leader.lookAround()
  t.same([ledger.writes.flat()[0], ledger.position], [1, leader.position])
})

t.test('a read is refused in time, though the batch that it waits for is still being sent', async (t) => {
  const { leader, stream } = await lead(t)
  stream.otherwise = 'lost'
  const { publishes } = stream
  const underWay = submit(leader, 'buy')
  while (stream.publishes === publishes) await nextLoop()
  const barrier = new ReadBarrier({ leader }, 0)
  await t.rejects(barrier.pass(), { code: 'unavailable' })
  t.equal(barrier.waiting, 0)
  stream.otherwise = 'stored'
  t.equal(await underWay, 1)
})
