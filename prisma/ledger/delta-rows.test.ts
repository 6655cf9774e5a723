import fc from 'fast-check'
import t from 'tap'
import { DeltaReader, DeltaWriter } from './delta-rows.js'
import { ByteWriter } from './packed-bytes.js'

const bytesOf = ({ writer, start, end }) => writer.bytes.subarray(start, end)

t.test('any rows come back as they were written, from a writer that is used again', async (t) => {
  const writer = new DeltaWriter()
  const round = fc.tuple(fc.integer(), fc.constantFrom(1, 100, 10_000)).map(([digits, unit]) => digits * unit)
  const integer = fc.oneof(
    round,
    fc.integer({ min: -200, max: 200 }),
    fc.integer({ min: -(2 ** 52) + 1, max: 2 ** 52 - 1 }),
  )
  const cell = fc.oneof(integer, fc.string({ unit: 'binary' }), fc.constantFrom(null, 'a', '\ud800'))
  const roundTrip = fc.property(
    fc.array(fc.array(cell, { minLength: 1, maxLength: 64 }), { maxLength: 10 }),
    (rows) => {
      for (const row of rows) {
        for (const value of row) typeof value === 'number' ? writer.integer(value) : writer.word(value)
        writer.endRow()
      }
      const reader = new DeltaReader(bytesOf(writer.take()))
      const read = (value) => (typeof value === 'number' ? reader.integer() : reader.word())
      return rows.every((row) => reader.nextRow() && row.every((value) => read(value) === value)) && !reader.nextRow()
    },
  )
  t.doesNotThrow(() => fc.assert(roundTrip, { seed: 1, numRuns: 300 }))
})

t.test('the largest exact integer is kept, and what would not be exact is refused', async (t) => {
  const writer = new DeltaWriter()
  const write = (value) => {
    writer.integer(value)
    writer.endRow()
  }
  write(Number.MAX_SAFE_INTEGER)
  t.equal(new DeltaReader(bytesOf(writer.take())).integer(), Number.MAX_SAFE_INTEGER)
  for (const value of [2 ** 53, 0.5, Number.NaN])
    t.throws(() => new ByteWriter().integer(value), /not an integer below 2\^53/)
})
