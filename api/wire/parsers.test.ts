import fc from 'fast-check'
import t from 'tap'
import { DOLLAR, formatDay, formatTime, LAST_DAY, MAX_PRICE, MINUTE, Rejection } from '../../engine/index.js'
import { cursorNumber } from '../routes/pages.js'
import {
  amountFromWire,
  dayFromWire,
  idFromWire,
  idToWire,
  indexFromWire,
  LAST_TIME,
  MAX_JSON_DEPTH,
  monthFromWire,
  parseJson,
  priceFromWire,
  priceToWire,
  timeFromWire,
} from './index.js'

/** A failure prints its seed, and the least input that shows it. */
function holds(name, ...property) {
  t.test(name, async (t) => t.doesNotThrow(() => fc.assert(fc.property(...property), { seed: 8, numRuns: 2000 })))
}

/** What was read, or nothing for a refusal. Any other error is a fault. */
function read(parse, input) {
  try {
    return parse(input, 'field')
  } catch (error) {
    if (error instanceof Rejection) return undefined
    throw error
  }
}

const digits = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(...'0001234567899'), minLength, maxLength })
const decimal = fc.tuple(fc.nat(2_000_000), digits(1, 24)).map(([dollars, decimals]) => `${dollars}.${decimals}`)
const price = fc.integer({ min: 1, max: MAX_PRICE })
const time = fc.integer({ min: 24 * 60 * MINUTE, max: LAST_TIME })

/** A good text with one character put in, taken out or replaced. */
function nearly(good) {
  return fc
    .tuple(good, fc.nat(40), fc.nat(1), fc.constantFrom('', ...'0369-+.:eTZ "\\[{\n\0٣'))
    .map(([text, at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut))
}

/** In millionths by whole-number arithmetic, and what is left after them. */
function exactly(text) {
  const [dollars, decimals = ''] = text.split('.')
  return { micros: BigInt(dollars + decimals.slice(0, 6).padEnd(6, '0')), rest: decimals.slice(6) }
}

holds('a price comes back from its text, and from that text as a JSON number', price, (micros) => {
  const text = priceToWire(micros)
  return read(priceFromWire, text) === micros && read(priceFromWire, parseJson(text)) === micros
})

holds('a price is exact or refused, as a string or a number', fc.oneof(decimal, nearly(decimal)), (text) => {
  const { micros, rest } = /^\d+(\.\d+)?$/.test(text) ? exactly(text) : { micros: 0n, rest: '' }
  const expected = micros > 0 && micros <= MAX_PRICE && !/[1-9]/.test(rest) ? Number(micros) : undefined
  const isJsonNumber = /^(0|[1-9]\d*)(\.\d+)?$/.test(text)
  return read(priceFromWire, text) === expected && (!isJsonNumber || read(priceFromWire, parseJson(text)) === expected)
})

holds('an exponent does not get a price rounded', fc.integer({ min: 1, max: 9 }), fc.nat(30), (lead, zeros) => {
  const found = read(priceFromWire, parseJson(`${lead}.${'0'.repeat(zeros)}1e1`))
  return found === (zeros <= 6 ? lead * 10 * DOLLAR + 10 ** (6 - zeros) : undefined)
})

holds('an index value is rounded half up', decimal, (text) => {
  const { micros, rest } = exactly(text)
  const rounded = Number(micros) + Number(Number(rest[0] ?? 0) >= 5)
  return read(indexFromWire, text) === (rounded > 0 && rounded <= MAX_PRICE ? rounded : undefined)
})

holds('an amount is a safe whole number or refused', fc.oneof(fc.double(), nearly(decimal), digits(1, 64)), (input) => {
  const amount = read(amountFromWire, input)
  return amount === undefined || (Number.isSafeInteger(amount) && !Object.is(amount, -0))
})

holds('a time comes back from any offset', time, fc.integer({ min: -1439, max: 1439 }), (micros, minutes) => {
  const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16)
  const text = formatTime(micros + minutes * MINUTE).replace('Z', (minutes < 0 ? '-' : '+') + offset)
  return read(timeFromWire, text) === micros
})

holds("a time that is taken is the one that the platform's own reader sees", nearly(time.map(formatTime)), (text) => {
  const found = read(timeFromWire, text)
  return found === undefined || Math.floor(found / 1000) === Date.parse(text)
})

holds('a date or month is taken only as it would be written', nearly(fc.nat(LAST_DAY).map(formatDay)), (text) => {
  const [day, month] = [read(dayFromWire, text), read(monthFromWire, text.slice(0, 7))]
  return (
    (day === undefined || formatDay(day) === text) &&
    (month === undefined || formatDay(month) === `${text.slice(0, 7)}-01`)
  )
})

holds('an id is taken exactly if it could have been issued', fc.oneof(digits(1, 20), nearly(digits(1, 8))), (text) => {
  const id = Number(text)
  const couldBe = Number.isInteger(id) && id > 0 && id < 1e15 && idToWire(id) === text
  return read(idFromWire, text) === (couldBe ? id : undefined)
})

holds('a cursor is its own number or refused', fc.oneof(digits(1, 200), nearly(digits(1, 16))), (cursor) => {
  const found = read(cursorNumber, { cursor })
  return found === undefined
    ? !/^\d{1,15}$/.test(cursor)
    : Number.isSafeInteger(found) && BigInt(cursor) === BigInt(found)
})

const json = fc.json({ maxDepth: 4, stringUnit: fc.constantFrom(...'a1.é😀"\\[{}]\n', '12345678.1234567890123') })

holds('JSON is read as the platform reads it, whatever its strings hold', json, (text) => {
  return JSON.stringify(parseJson(text)) === JSON.stringify(JSON.parse(text))
})

holds('damaged JSON is refused, unless it is still JSON', nearly(json), (text) => {
  return read(parseJson, text) === undefined || JSON.parse(text) !== undefined
})

holds('only depth counts as depth', fc.array(fc.boolean(), { maxLength: 60, size: 'max' }), (levels) => {
  const text = levels.reduce((inner, isList) => (isList ? `["]\\"]",${inner}]` : `{"}{{":${inner}}`), '1')
  return (read(parseJson, text) === undefined) === levels.length > MAX_JSON_DEPTH
})

t.test('texts as long as the largest body are read without a fault', async (t) => {
  const length = 16 * 1024 * 1024
  t.equal(parseJson(`["${'\\"'.repeat(length / 2)}", 1.00000000000000000001]`)[1], '1.00000000000000000001')
  t.equal(parseJson(`1.${'0'.repeat(length)}`), 1)
  t.throws(() => parseJson('['.repeat(length)), { detail: /nested/ })
})
