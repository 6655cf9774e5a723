import { deepStrictEqual, ok } from 'node:assert/strict'
import { truncateSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import iconv from 'iconv-lite'
import t from 'tap'
import { dayFromDate, formatDay } from '../../engine/index.js'
import { MAX_IMPORT_BYTES, readImport } from '../import/read-import.js'
import { openRecordings } from '../replay/open-recordings.js'
import { MAX_SCENARIO_BYTES, readScenarios } from '../scenario/reading/read-scenarios.js'
import { ANY_EXPANSION_BYTES, MAX_FILE_BYTES, MEGABYTE, readBytes } from './read-bytes.js'
import { MAX_LINE_LENGTH, readLines } from './read-lines.js'
import { readTable } from './read-table.js'
import { scratchFiles } from './scratch-files.js'
import { seeded, spoiled, Verdicts } from './test-spoiling.js'

const { write } = scratchFiles()
const FORMAT = { name: 'a price list', columns: { name: [], date: [], price: [], qty: [] } }

async function linesOf(content) {
  const texts = []
  for await (const lines of readLines(write(content, 'lines'))) texts.push(...lines.map(({ text }) => text))
  return texts
}

async function rowsOf(content) {
  const rows = []
  for await (const batch of readTable(write(content, 'table'), FORMAT)) {
    for (const row of batch) rows.push([row.text('name'), row.day('date'), row.dollars('price'), row.integer('qty')])
  }
  return rows
}

async function sizeOf(file, options) {
  let size = 0
  for await (const bytes of readBytes(file, options)) size += bytes.length
  return size
}

const saving = fc
  .record({
    end: fc.constantFrom('\n', '\r\n', '\r'),
    encoding: fc.constantFrom('utf8', 'utf-16le', 'utf-16be', 'utf-32le'),
    gzip: fc.boolean(),
  })
  .map(({ end, encoding, gzip }) => (lines) => {
    const bytes = iconv.encode(lines.map((line) => line + end).join(''), encoding, { addBOM: true })
    return gzip ? gzipSync(bytes) : bytes
  })

t.test('any lines come back as they were, however they were saved', async (t) => {
  const lines = fc.array(
    fc.string({ unit: 'grapheme' }).filter((text) => !/[\uFEFF\uFFFD]/.test(text)),
    { minLength: 1 },
  )
  const property = fc.asyncProperty(lines, saving, async (texts, save) =>
    deepStrictEqual(await linesOf(save(texts)), texts),
  )
  await t.resolves(fc.assert(property, seeded(150)))
})

t.test('any bytes are lines or a clear refusal, and spoiled gzip is never other lines', async (t) => {
  const verdicts = new Verdicts()
  const start = fc.constantFrom('', '', 'fffe', 'feff', 'fffe0000', 'efbbbf', '1f8b', '1f8b0800000000000003')
  const anyBytes = fc.asyncProperty(start, fc.uint8Array({ maxLength: 90 }), (head, rest) =>
    verdicts.judge(() => linesOf(Buffer.concat([Buffer.from(head, 'hex'), rest]))),
  )
  await fc.assert(anyBytes, seeded(200))
  const lines = Array.from({ length: 30 }, (_, number) => `line ${number ** 3}`)
  const packed = gzipSync(lines.join('\n'))
  const flipped = fc.asyncProperty(fc.noBias(fc.integer({ min: 2, max: packed.length - 1 })), fc.nat(7), (at, bit) =>
    verdicts.judge(async () => deepStrictEqual(await linesOf(packed.with(at, packed[at] ^ (1 << bit))), lines)),
  )
  await fc.assert(flipped, seeded(100))
  t.ok(verdicts.read > 5 && verdicts.refused > 100)
})

t.test('any table comes back as it was, whatever its delimiter, quoting, marks and order of columns', async (t) => {
  const name = fc.string({ unit: fc.constantFrom(...'ab Z,;|"\'é\t'), minLength: 1 }).map((text) => `x${text}y`)
  const day = fc.integer({ min: dayFromDate(1990, 1, 1), max: dayFromDate(2100, 1, 1) })
  const row = fc.tuple(name, day, fc.nat(99_999_999), fc.integer({ min: -1e9, max: 1e9 }))
  const style = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t', '|'),
    mark: fc.constantFrom('.', ','),
    order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
    quotesAll: fc.boolean(),
  })
  const property = fc.asyncProperty(fc.array(row, { minLength: 1 }), style, saving, async (rows, chosen, save) => {
    const { delimiter, mark, order, quotesAll } = chosen
    const cell = (text) =>
      quotesAll || text.includes(delimiter) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text
    const written = rows.map(([text, date, cents, qty]) => [
      text,
      formatDay(date),
      (cents / 100).toFixed(2).replace('.', mark),
      `${qty}`,
    ])
    const lines = [Object.keys(FORMAT.columns), ...written].map((cells) =>
      order.map((at) => cell(cells[at])).join(delimiter),
    )
    const expected = rows.map(([text, date, cents, qty]) => [text, date, cents * 10_000, qty])
    deepStrictEqual(await rowsOf(save(lines)), expected)
  })
  await t.resolves(fc.assert(property, seeded(200)))
})

t.test('a spoiled table is whole numbers or a clear refusal', async (t) => {
  const verdicts = new Verdicts()
  const tables = ['name,date,price,qty\nA,2013-06-03,20.5,100\n"B, Inc",6/13/2013,"1,234.25",2000\n']
  const property = fc.asyncProperty(spoiled(tables), (text) =>
    verdicts.judge(async () => ok((await rowsOf(text)).every(([, ...numbers]) => numbers.every(Number.isSafeInteger)))),
  )
  await fc.assert(property, seeded(300))
  t.ok(verdicts.read > 20 && verdicts.refused > 20)
})

t.test('a cell as long as a line is refused in a few words, and costs no more than its length', async (t) => {
  for (const filler of [' ', ')', 'T', '1', '$']) {
    const cell = `1${filler.repeat(MAX_LINE_LENGTH - 100)}x`
    const others = `A,2013-06-03,1,1,${cell}\n`.repeat(20)
    for (const row of [`A,${cell},1,1`, `A,2013-06-03,${cell},1`]) {
      await t.rejects(rowsOf(`name,date,price,qty,note\n${row}\n${others}`), { line: 2, detail: /^.{20,300}$/ })
    }
  }
})

t.test('a file that is too large is refused before it is read', async (t) => {
  const hollow = (bytes) => {
    const file = write('')
    truncateSync(file, bytes + 1)
    return file
  }
  await t.rejects(readScenarios([hollow(MAX_SCENARIO_BYTES)]), /more than the 16 MB/)
  await t.rejects(readImport('symbols', hollow(MAX_IMPORT_BYTES)), /more than the 64 MB/)
  // Elsewhere a file with a hole in it may really take that much room.
  if (process.platform === 'linux') await t.rejects(openRecordings([hollow(MAX_FILE_BYTES)]), /more than the 256 GB/)
})

t.test('gzip may expand only so far', async (t) => {
  const packed = (bytes) => write(gzipSync(Buffer.alloc(bytes, 'a')))
  t.equal(await sizeOf(packed(MEGABYTE), { maxBytes: MEGABYTE }), MEGABYTE)
  await t.rejects(sizeOf(packed(MEGABYTE + 1), { maxBytes: MEGABYTE }), /more than the 1 MB/)
  t.equal(await sizeOf(packed(ANY_EXPANSION_BYTES)), ANY_EXPANSION_BYTES)
  await t.rejects(sizeOf(packed(ANY_EXPANSION_BYTES + 1)), /unpacks to over 500 times its size/)
  const book = (number) => `${number},${'9999999999,0,'.repeat(40)}\n`
  const recording = Array.from({ length: 33_000 }, (_, number) => book(number)).join('')
  t.ok((await sizeOf(write(gzipSync(recording)))) > ANY_EXPANSION_BYTES, 'a nearly empty book is still read')
})
