import assert from 'node:assert/strict'
import { hash } from 'node:crypto'
import fc from 'fast-check'
import t from 'tap'
import { decodeRecords, encodeRecords, RecordWriter } from './record-codec.js'
import { WORDS } from './words.js'

const whole = fc.oneof(fc.nat(300), fc.maxSafeNat(), fc.constantFrom(-1, 0.5, 2 ** 31, 10_000, -10_000, 1e12))
const time = fc.integer({ min: 0, max: 7_258_118_400_000_000 })
const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('a\nb', '\ud800', '"', ''))
const orNull = (value) => fc.option(value, { nil: null })
const shape = (fields, requiredKeys = Object.keys(fields)) => fc.record(fields, { requiredKeys, noNullPrototype: true })
const each = (value, names) => Object.fromEntries(names.split(' ').map((name) => [name, value]))

const terms = shape({
  ...each(whole, 'id port connection minQty roundLot'),
  ...each(time, 'expireAt createdAt'),
  ...each(text, 'clientOrderId member symbol side type timeInForce'),
  ...each(orNull(text), 'peg stp account'),
  cross: orNull(shape({ id: whole, settlement: text, settlementDay: whole, yieldSide: orNull(text) })),
})
const fee = fc.maxSafeInteger()
const orderEvent = shape({
  type: fc.constant('order'),
  ...each(whole, 'seq orderId memberSeq shares price ref bid offer qty limitPrice modifiers workingPrice'),
  ...each(whole, 'filledQty filledDollars filledMicros canceledQty bustedQty heldQty'),
  ...each(time, 'time deadline'),
  ...each(text, 'symbol member step cause'),
  ...each(orNull(text), 'venue cancelReason'),
  displayQty: orNull(whole),
  terms: orNull(terms),
  fill: orNull(shape({ ...each(whole, 'tradeId price qty'), ...each(text, 'liquidity venue'), fee })),
})
const side = shape({ orderId: whole, ...each(text, 'member side clearingFirm liquidity'), account: orNull(text), fee })
const trade = shape({
  ...each(whole, 'id printId price qty day conditions settlementDay referencePrice correctionNumber'),
  ...each(text, 'symbol kind venue settlement status'),
  ...each(orNull(side), 'buy sell'),
  time,
})
const tradeEvent = shape({ type: fc.constantFrom('trade', 'bust'), seq: whole, time, trade, dropSeqs: fc.array(whole) })
const order = shape(
  {
    ...each(text, 'symbol side clientOrderId type timeInForce peg stp account settlement'),
    ...each(whole, 'qty limitPrice expireAt displayQty minQty'),
    modifiers: fc.array(text),
  },
  ['symbol', 'side', 'qty'],
)
const command = fc.oneof(
  shape({ type: fc.constant('submit'), port: whole, order, connection: whole }, ['type', 'port', 'order']),
  shape({ type: fc.constant('cancel'), port: whole, orderId: whole }),
  shape({ type: fc.constant('halt'), by: text, note: text }, ['type', 'by']),
)
const answer = fc.json().map((json) => JSON.parse(JSON.stringify(JSON.parse(json))))
const record = fc.oneof(
  shape({ time, command, events: fc.array(fc.oneof(orderEvent, tradeEvent), { maxLength: 4 }) }),
  shape({ receipt: shape({ ...each(text, 'owner key digest'), answer }) }),
)

t.test('any records come back exactly as they were', async (t) => {
  const roundTrip = fc.property(fc.array(record, { maxLength: 4 }), (records) => {
    assert.deepEqual(decodeRecords(encodeRecords(records)), records)
  })
  t.doesNotThrow(() => fc.assert(roundTrip, { seed: 1, numRuns: 300 }))
})

t.test('a record that cannot be written leaves nothing of itself', async (t) => {
  const writer = new RecordWriter()
  writer.command(1, { type: 'tick' }, [])
  t.throws(() => writer.command(2, { type: 'tick' }, [{ type: 'audit', details: 1n }]), /BigInt/)
  t.same(decodeRecords(writer.take()), [{ time: 1, command: { type: 'tick' }, events: [] }])
})

t.test('format 1 keeps its words and the order of its fields', async (t) => {
  // Every number differs from every other, so that no two fields can change places unnoticed.
  let count = 0
  const numbered = (names) => Object.fromEntries(names.split(' ').map((name) => [name, ++count]))
  const where = { member: 'ABCD', side: 'buy' }
  const cross = { ...numbered('id settlementDay'), settlement: 'cash', yieldSide: 'sell' }
  const terms = {
    ...numbered('id port connection expireAt minQty roundLot createdAt'),
    ...{ ...where, clientOrderId: 'a-1', symbol: 'XYZ', type: 'limit', timeInForce: 'ioc' },
    ...{ peg: 'midpoint', stp: 'decrement', account: 'é', cross },
  }
  const step = {
    ...numbered('seq time orderId memberSeq shares price ref deadline bid offer qty limitPrice displayQty modifiers'),
    ...numbered('filledQty filledDollars filledMicros canceledQty bustedQty heldQty workingPrice'),
    ...{
      type: 'order',
      symbol: 'XYZ',
      member: 'ABCD',
      step: 'filled',
      cause: 'took',
      venue: 'ARCA',
      cancelReason: 'user',
    },
    terms,
    fill: { ...numbered('tradeId price qty'), liquidity: 'removed', venue: 'CURB', fee: -300 },
  }
  const trade = {
    ...numbered('id printId qty time day conditions settlementDay referencePrice correctionNumber'),
    ...{ symbol: 'XYZ', kind: 'continuous', venue: 'CURB', price: 18_860_000, settlement: 'regular', status: 'active' },
    buy: { ...numbered('orderId fee'), ...where, account: 'acct', clearingFirm: 'CLRA', liquidity: 'added' },
    sell: null,
  }
  const order = { ...numbered('qty limitPrice minQty'), symbol: 'XYZ', side: 'sell', type: 'limit', timeInForce: 'day' }
  const events = [step, { type: 'trade', ...numbered('seq time'), trade, dropSeqs: [200] }]
  const records = [
    { time: 1_000, command: { type: 'submit', ...numbered('port connection'), order }, events },
    { time: 1_001, command: { type: 'cancel', ...numbered('port orderId') }, events: [] },
  ]
  const stored =
    'pwAAAAHoBwABMgEzAQNYWVoRLQABLhITAQ17Im1pblF0eSI6NDd9AQoBCwwDAQRBQkNEDQ0ODgEPEBEBBEFSQ0EBEgETAQMBA2EtMQUEBQMQEh' +
    'QGeQd+AgQiw6kiCAEJAQF/AhEBHwEgIR0ZrAIBFAEVARYXGBkaGxwdFwEeAiIjAxgZvB0kASUmJxooASkbKgErBRABBGFjY3QBBENMUkEcLAAA' +
    'AcgBMAExBwAAAAHpBwACNDU='
  t.strictSame(decodeRecords(Buffer.from(stored, 'base64')), records)
  t.equal(Buffer.from(encodeRecords(records)).toString('base64'), stored)
  t.equal(hash('sha256', WORDS.join(' '), 'base64'), 'uYMw7KzlBsi0WERjK675LaT9sxv4jjudLLLofRfsJLk=')
})
