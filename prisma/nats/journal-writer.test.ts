import { randomBytes } from 'node:crypto'
import { setImmediate as nextLoop } from 'node:timers/promises'
import { crc32 } from 'node:zlib'
import fc from 'fast-check'
import t from 'tap'
import { MAX_PART_BYTES } from '../journal/parts.js'
import { StorageError } from '../journal/storage-error.js'
import { ENTRY_FORMAT } from './entry.js'
import { FencedError, JournalWriter } from './journal-writer.js'
import { StreamJournal } from './stream-journal.js'
import { batchAt, batchesOf, isSameBatches, MemoryStream } from './test-stream.js'

const patience = { totalMs: Number.POSITIVE_INFINITY, retryMs: 0 }
const THREE_PARTS = 2 * MAX_PART_BYTES + 1

async function writerOn(messages, options = {}) {
  const stream = new MemoryStream(messages)
  const journal = await StreamJournal.open(stream)
  return { stream, journal, writer: await JournalWriter.fence(journal, { name: 'test', patience, ...options }) }
}

const openAnew = (messages) => StreamJournal.open(new MemoryStream(messages))
const readAnew = async (messages, after = 0) => batchesOf((await openAnew(messages)).read(after))

async function untilPublished(stream, count) {
  while (stream.publishes < count) await nextLoop()
}

t.test('a batch of any size comes back whole, in parts that fit a message', async (t) => {
  const { stream, writer } = await writerOn([])
  const batches = [0, 1, MAX_PART_BYTES, MAX_PART_BYTES + 1, THREE_PARTS].map((bytes, index) =>
    batchAt(index + 1, bytes),
  )
  batches.push({ ...batchAt(6), body: randomBytes(MAX_PART_BYTES) })
  for (const batch of batches) await writer.append(batch)
  t.equal(stream.messages.length, 1 + 1 + 1 + 1 + 2 + 3 + 1)
  t.ok(stream.messages[3].length < MAX_PART_BYTES / 10, 'deflated where that helps')
  t.ok(stream.messages.every(({ length }) => length < MAX_PART_BYTES + 1024))
  for (let after = 0; after <= batches.length; after++) {
    t.ok(isSameBatches(await readAnew(stream.messages, after), batches.slice(after)), `after ${after}`)
  }
  await t.rejects(writer.append(batchAt(8)), /batch 8 is not the next after 6/)
})

t.test('after a fence, the old writer stores nothing', async (t) => {
  const old = await writerOn([])
  await old.writer.append(batchAt(1))
  const next = await writerOn(old.stream.messages)
  await t.rejects(old.writer.append(batchAt(2, 20, 'old')), new FencedError())
  await next.writer.append(batchAt(2))
  await t.rejects(old.writer.append(batchAt(2, 20, 'old')), new FencedError())
  t.same(await readAnew(old.stream.messages), [batchAt(1), batchAt(2)])
})

t.test('a fence is refused if the stream has gone on', async (t) => {
  const { stream, writer } = await writerOn([])
  const behind = await openAnew(stream.messages)
  await writer.append(batchAt(1))
  await t.rejects(JournalWriter.fence(behind, { name: 'late', patience }), new FencedError())
  await t.resolves(writer.append(batchAt(2)))
})

t.test('an append whose answer was lost is found in the stream, and not sent again', async (t) => {
  const { stream, writer } = await writerOn([])
  stream.fates = ['answer_lost']
  await writer.append(batchAt(1))
  t.equal(stream.publishes, 2)
  t.same(await readAnew(stream.messages), [batchAt(1)])
})

t.test('it counts although a successor has fenced since', async (t) => {
  const { stream, writer } = await writerOn([])
  stream.fates = ['answer_lost']
  stream.isReadable = false
  const appended = writer.append(batchAt(1))
  await untilPublished(stream, 2)
  const next = await writerOn(stream.messages)
  stream.isReadable = true
  await t.resolves(appended)
  t.equal(next.writer.position, 1)
})

t.test('a publish that is still on its way cannot be stored a second time', async (t) => {
  const { stream, writer } = await writerOn([])
  stream.fates = ['late', 'lost']
  await writer.append(batchAt(1))
  stream.deliverLate()
  await writer.append(batchAt(2))
  t.same(await readAnew(stream.messages), [batchAt(1), batchAt(2)])
})

t.test('a writer that gives up writes no more, and the next fence decides', async (t) => {
  for (const isBeforeFence of [true, false]) {
    const { stream, writer } = await writerOn([], { patience: { totalMs: 0, retryMs: 0 } })
    stream.fates = ['late']
    await t.rejects(writer.append(batchAt(1)), /JetStream does not acknowledge: timeout/)
    await t.rejects(writer.append(batchAt(1)), /does not acknowledge/)
    if (isBeforeFence) stream.deliverLate()
    const next = await writerOn(stream.messages)
    stream.deliverLate()
    t.same(await readAnew(stream.messages), isBeforeFence ? [batchAt(1)] : [])
    t.equal(next.writer.position, Number(isBeforeFence))
  }
})

t.test('an append that is abandoned fails at once', async (t) => {
  const { stream, writer } = await writerOn([])
  stream.otherwise = 'lost'
  const appended = writer.append(batchAt(1))
  writer.abandon(new Error('deposed'))
  await t.rejects(appended, /deposed/)
})

t.test("every reader skips a deposed writer's parts", async (t) => {
  const { stream, writer } = await writerOn([])
  await writer.append(batchAt(1))
  const following = await openAnew(stream.messages)
  stream.fates = ['stored', 'stored']
  stream.otherwise = 'lost'
  const torn = writer.append({ ...batchAt(2, THREE_PARTS, 'old'), lastSeq: 9_999 })
  await untilPublished(stream, 5)
  const midway = await openAnew(stream.messages)
  t.equal(midway.position, 1)

  const next = await writerOn(stream.messages)
  await t.rejects(torn, new FencedError())
  const batches = [batchAt(1), batchAt(2, THREE_PARTS), batchAt(3)]
  for (const batch of batches.slice(1)) await next.writer.append(batch)
  for (const reader of [following, midway, next.journal, await openAnew(stream.messages)]) {
    await reader.readOn()
    t.ok(isSameBatches(await batchesOf(reader.read(0)), batches))
    t.ok(isSameBatches(await batchesOf(reader.read(1)), batches.slice(1)))
    t.same(
      await Promise.all([0, 9, 10, 19, 20, 30, 31].map((seq) => reader.positionBefore(seq))),
      [0, 0, 1, 1, 2, 3, 3],
    )
  }
})

t.test('a reader that opens in the middle of a batch gets all of it', async (t) => {
  const { stream, writer } = await writerOn([])
  await writer.append(batchAt(1, THREE_PARTS))
  const rest = stream.messages.splice(3)
  const reader = await openAnew(stream.messages)
  stream.messages.push(...rest)
  await reader.readOn()
  t.ok(isSameBatches(await batchesOf(reader.read(0)), [batchAt(1, THREE_PARTS)]))
})

t.test('a message that a server stored out of turn counts for nothing', async (t) => {
  const [first, second] = [await writerOn([]), await writerOn([])]
  const messages = [...first.stream.messages, ...second.stream.messages]
  const { writer } = await writerOn(messages)
  await writer.append(batchAt(1))
  t.same(await readAnew(messages), [batchAt(1)])
  t.equal(await (await openAnew(messages)).id(), await first.journal.id())
  t.not(await second.journal.id(), await first.journal.id())
})

t.test('a reader does not join two histories, as after a replica has lost its end', async (t) => {
  const { stream, writer, journal } = await writerOn([])
  for (const position of [1, 2]) await writer.append(batchAt(position))
  stream.messages.length = 1
  const next = await writerOn(stream.messages)
  for (const position of [1, 2, 3]) await next.writer.append(batchAt(position, 20, 'other'))
  await t.rejects(journal.readOn(), /test_journal cannot be used: message 4 does not follow/)
})

t.test('damage and a newer format are refused', async (t) => {
  const { stream, writer } = await writerOn([])
  await writer.append(batchAt(1))
  const [fence, good] = stream.messages
  for (let place = 0; place < good.length; place++) {
    const flipped = Buffer.from(good)
    flipped[place] ^= 1
    for (const bad of [flipped, good.subarray(0, place)]) {
      const error = await readAnew([fence, bad]).catch((error) => error)
      if (!(error instanceof StorageError && /message 2 is damaged/.test(error.message))) t.fail(`at byte ${place}`)
    }
  }
  const newer = Buffer.from(good)
  newer[4] = ENTRY_FORMAT + 1
  newer.writeUInt32LE(crc32(newer.subarray(4)))
  await t.rejects(readAnew([fence, newer]), /is in format 2, and this release reads only up to format 1/)
})

t.test('whatever the network does to rival writers, there is one history with all that was acknowledged', async (t) => {
  const fates = fc.array(fc.constantFrom('stored', 'stored', 'answer_lost', 'lost', 'late'), { maxLength: 12 })
  const rival = fc.record({ fates, delay: fc.nat(30), isHasty: fc.boolean() })
  let acknowledgements = 0
  const property = fc.asyncProperty(fc.array(rival, { minLength: 2, maxLength: 4 }), async (rivals) => {
    const messages = []
    const acknowledged = []
    const streams = rivals.map(({ fates }) => Object.assign(new MemoryStream(messages), { fates: [...fates] }))
    const write = async ({ delay, isHasty }, index) => {
      for (let loops = 0; loops < delay; loops++) await nextLoop()
      const options = { name: 'test', patience: isHasty ? { totalMs: 0, retryMs: 0 } : patience }
      const writer = await JournalWriter.fence(await StreamJournal.open(streams[index]), options)
      for (let count = 0; count < 3; count++) {
        const batch = batchAt(writer.position + 1, count === 1 ? MAX_PART_BYTES + 1 : 20, `writer ${index} `)
        await writer.append(batch)
        acknowledged.push(batch)
        streams.at(index - 1).deliverLate()
      }
    }
    const ends = await Promise.allSettled(rivals.map(write))
    for (const stream of streams) stream.deliverLate()
    const history = await readAnew(messages)
    acknowledgements += acknowledged.length
    return (
      ends.every(({ reason }) => !reason || reason instanceof FencedError || /not acknowledge/.test(reason.message)) &&
      acknowledged.every((batch) => isSameBatches(history.slice(batch.position - 1, batch.position), [batch]))
    )
  })
  await fc.assert(property, { seed: 10, numRuns: 150 })
  t.ok(acknowledgements > 150)
})
