import { randomBytes } from 'node:crypto'
import t from 'tap'
import { VenueState } from '../../api/sequencer/venue-state.js'
import { MAX_PART_BYTES } from '../journal/parts.js'
import { parseNatsAddress } from './address.js'
import { Broker } from './broker.js'
import { Caller, Responder, UndeliveredError } from './calls.js'
import { hearJournal, openClusterStores } from './cluster-stores.js'
import { FencedError, JournalWriter } from './journal-writer.js'
import { hasNats, LocalNats } from './local-nats.js'
import { ObjectSnapshots } from './object-snapshots.js'
import { journalConfig } from './stores.js'
import { StreamJournal } from './stream-journal.js'
import { batchAt, batchesOf, isSameBatches } from './test-stream.js'

const OVER_THE_LIMIT = 5 * MAX_PART_BYTES + 1

t.test('on three NATS servers', { skip: !hasNats() && 'nats-server is not installed' }, async (t) => {
  const nats = await LocalNats.start()
  t.teardown(() => nats.close())
  const addressOf = (venue) => parseNatsAddress(`${nats.url}/${venue}`)
  const open = async (t, venue, create = true) => {
    const stores = await openClusterStores(addressOf(venue), { name: 'test', create, log: () => undefined })
    t.teardown(() => stores.broker.close())
    return stores
  }
  const all = await Promise.all([open(t, 'main'), open(t, 'main'), open(t, 'main')])
  const [one, other] = all

  await t.test('of three first fences at once, one holds; and the next fence stops that writer', async (t) => {
    const fences = await Promise.allSettled(all.map(({ journal }) => JournalWriter.fence(journal, { name: 'test' })))
    t.same(fences.map(({ reason }) => reason instanceof FencedError).sort(), [false, true, true])
    const winner = all[fences.findIndex(({ value }) => value)]
    await winner.journal.readOn()
    const old = await JournalWriter.fence(winner.journal, { name: 'old' })

    const heard = new Promise((resolve) => t.teardown(hearJournal(other.broker, resolve)))
    await other.broker.connection.flush()
    const batches = [{ ...batchAt(1), body: randomBytes(OVER_THE_LIMIT) }, batchAt(2), batchAt(3)]
    for (const batch of batches.slice(0, 2)) await old.append(batch)
    const { sequence, bytes } = await heard
    t.ok(bytes.equals((await other.journal.stream.get(sequence)).bytes), 'a follower hears what the stream holds')

    const next = await JournalWriter.fence(await StreamJournal.open(other.journal.stream), { name: 'next' })
    await t.rejects(old.append(batchAt(3, 20, 'old')), new FencedError())
    await next.append(batches[2])
    const reader = await StreamJournal.open(one.journal.stream)
    t.ok(isSameBatches(await batchesOf(reader.read(0)), batches))
    t.equal(reader.sequence, next.term + 1, 'the refused part is not in the stream')
  })

  await t.test('of all who saw the same lease, one gets it', async (t) => {
    const holder = (claim) => ({ claim: String(claim), node: 'test', position: 0 })
    await one.lease.write(holder('first'), (await one.lease.read()).revision)
    for (let round = 0; round < 10; round++) {
      const { revision } = await one.lease.read()
      const revisions = await Promise.all(all.map(({ lease }, index) => lease.write(holder(index), revision)))
      t.same(revisions.filter(Boolean), [revision + 1])
      t.same(await other.lease.read(), { revision: revision + 1, holder: holder(revisions.findIndex(Boolean)) })
    }
    await one.broker.manager.streams.purge('KV_main_lease')
    const purged = await one.lease.read()
    t.equal(purged.holder, undefined)
    t.ok(await one.lease.write(holder('after'), purged.revision), 'also after an operator has emptied the bucket')
  })

  await t.test('a snapshot larger than a message comes back, and only the newest two take room', async (t) => {
    const empty = new VenueState().snapshot(0)
    const page = new Uint8Array(randomBytes(OVER_THE_LIMIT))
    const at = (position) => ({ ...empty, position, engine: { ...empty.engine, pages: [page] } })
    await one.broker.jetstream.publish('$O.main_snapshots.C.orphan', Buffer.alloc(MAX_PART_BYTES))
    const bytesKept = async () => (await one.broker.manager.streams.info('OBJ_main_snapshots')).state.bytes
    for (const position of [8, 9, 10]) await one.snapshots.save(at(position))
    t.equal(Math.round((await bytesKept()) / MAX_PART_BYTES), 11, "two, and the chunk of another node's save")
    await (await ObjectSnapshots.open(one.broker, 0)).save(at(100))
    t.same(await other.snapshots.positions(), [100, 10])
    const loaded = await other.snapshots.load(100)
    t.ok(loaded.position === 100 && Buffer.compare(loaded.engine.pages[0], page) === 0)
    t.equal(Math.round((await bytesKept()) / MAX_PART_BYTES), 10, 'which goes once it counts as abandoned')
    await t.rejects(other.snapshots.load(9), /replaced by a later one/)
    await one.snapshots.discard(100)
    t.same(await other.snapshots.positions(), [10])
  })

  await t.test('a call of any size is answered, and one that reaches nobody says so', async (t) => {
    const responder = new Responder(one.broker, 'echo', async (request) => Buffer.concat([request, request]), t.error)
    const caller = new Caller(one.broker)
    t.teardown(() => caller.close())
    for (const request of [Buffer.alloc(0), randomBytes(OVER_THE_LIMIT)]) {
      t.ok((await caller.call('echo', request)).equals(Buffer.concat([request, request])))
    }
    await responder.close()
    await t.rejects(caller.call('echo', Buffer.alloc(1)), new UndeliveredError('the leader is gone'))
  })

  await t.test('a stream that could lose data is refused', async (t) => {
    const broker = await Broker.connect(addressOf('unsafe'), 'test')
    t.teardown(() => broker.close())
    const unsafe = {
      num_replicas: 1,
      storage: 'memory',
      max_age: 3.6e12,
      max_bytes: 1e6,
      discard: 'old',
      deny_purge: false,
    }
    await broker.manager.streams.add({ ...journalConfig(broker), ...unsafe })
    await t.rejects(open(t, 'unsafe'), {
      message:
        'The stream unsafe_journal is not safe to use; it needs at least 3 replicas, and file storage, and no max_age, and discard new, if it has max_bytes, and deny_delete and deny_purge',
    })
    await t.rejects(one.broker.manager.streams.purge('main_journal'), /purge not permitted/)
  })

  await t.test('a wrong password or name is explained', async (t) => {
    const wrong = parseNatsAddress(nats.url.replaceAll(/:\w+@/g, ':wrong@'))
    await t.rejects(Broker.connect(wrong, 'test'), /^NATS at nats:\/\/127\S+ refuses the credentials/)
    await t.rejects(open(t, 'absent', false), /There is no venue at/)
  })
})
