// Bytes that no journal of ours wrote.
import { deepStrictEqual, ok } from 'node:assert/strict'
import fc from 'fast-check'
import t from 'tap'
import { Dice } from '../../../engine/model/flow/dice.js'
import { isIntact, partsOf } from '../../../prisma/journal/parts.js'
import { decodeEvents, decodeRecords, encodeRecords } from '../../../prisma/journal/record-codec.js'
import { StorageError } from '../../../prisma/journal/storage-error.js'
import { RunningVenue } from '../running-venue.js'
import { CountingLedger, MemoryJournal, MemorySnapshots } from '../test-storage.js'
import { TestWallClock } from '../test-wall-clock.js'
import { Story } from './findings.js'
import { founding, startTime } from './flow.js'
import { Traders } from './traders.js'

/** The batches of a venue under the simulation's flow, with some of every kind of record. */
async function realBatches() {
  const dice = new Dice(1)
  const journal = new MemoryJournal()
  const storage = { journal, snapshots: new MemorySnapshots(), openLedger: async () => new CountingLedger() }
  const options = { storage, log() {}, wall: new TestWallClock(), founding: () => founding(startTime(dice), 0) }
  const venue = await RunningVenue.open(options)
  const traders = new Traders(dice, new Story())
  traders.connect(venue)
  for (let round = 0; round < 150; round++) {
    for (const _ of [1, 2, 3]) traders.act()
    await venue.execute(() => undefined)
  }
  await venue.close()
  return journal.batches
}

const batches = await realBatches()
const anyBatch = fc.noBias(fc.constantFrom(...batches))
const place = fc.noBias(fc.nat())
const seeded = (numRuns) => ({ seed: Number(process.env.CURBSTONE_PROPERTY_SEED ?? 1), numRuns })

/** Cuts some bytes out, and puts others in their place. */
const spoiling = fc
  .tuple(
    place,
    fc.constantFrom(0, 1, 1, 4, 1e9),
    fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.constant(Buffer.alloc(8, 0xff))),
  )
  .map(([at, cut, put]) => (body) => {
    const from = at % body.length
    return Buffer.concat([body.subarray(0, from), put, body.subarray(from + cut)])
  })

function isWellFormed(record) {
  if ('receipt' in record) return typeof record.receipt.key === 'string'
  return typeof record.time === 'number' && record.events.every((event) => event instanceof Object)
}

/** Says whether the bytes were refused. */
function isRefused(body) {
  return [decodeRecords, decodeEvents]
    .map((decode) => {
      try {
        ok(decode(body).every(isWellFormed))
        return false
      } catch (error) {
        if (error instanceof StorageError) return true
        throw error
      }
    })
    .some(Boolean)
}

t.test('real records come back the same, however they are grouped into batches', async (t) => {
  const records = batches.flatMap(({ body }) => decodeRecords(body))
  const property = fc.property(fc.array(fc.noBias(fc.constantFrom(...records)), { maxLength: 8 }), (chosen) => {
    deepStrictEqual(decodeRecords(encodeRecords(chosen)), chosen)
  })
  t.doesNotThrow(() => fc.assert(property, seeded(300)))
})

t.test('garbage and spoiled bodies give an error for the operator, or records of the right form', async (t) => {
  let refused = 0
  const spoiled = fc.tuple(anyBatch, spoiling).map(([{ body }, spoil]) => spoil(body))
  const property = fc.property(fc.oneof(spoiled, spoiled, fc.uint8Array()), (body) => {
    if (isRefused(body)) refused++
  })
  fc.assert(property, seeded(3_000))
  t.ok(refused > 1_000)
})

t.test('parts of any size join up to their batch, and a change to any field of one is noticed', async (t) => {
  const changes = fc.oneof(
    spoiling.map((spoil) => (part) => ({ body: spoil(part.body) })),
    fc.tuple(fc.constantFrom('position', 'index', 'lastSeq', 'checksum'), place).map(([field, value]) => () => ({
      [field]: value,
    })),
    fc.constant((part) => ({ isLast: !part.isLast })),
    fc.constantFrom(null, 'text', 7).map((body) => () => ({ body })),
  )
  const property = fc.property(
    anyBatch,
    fc.integer({ min: 16, max: 2_000 }),
    place,
    changes,
    (batch, size, at, change) => {
      const parts = partsOf(batch, size)
      ok(Buffer.concat(parts.map(({ body }) => body)).equals(batch.body))
      ok(
        parts.every(
          (part, index) => isIntact(part) && part.body.length <= size && part.isLast === (index === parts.length - 1),
        ),
      )
      const part = parts[at % parts.length]
      const [[field, value]] = Object.entries(change(part))
      const isSame = value instanceof Uint8Array ? Buffer.compare(value, part.body) === 0 : value === part[field]
      deepStrictEqual(isIntact({ ...part, [field]: value }), isSame)
    },
  )
  t.doesNotThrow(() => fc.assert(property, seeded(1_000)))
})
