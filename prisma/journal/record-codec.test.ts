import assert from 'node:assert/strict'
import fc from 'fast-check'
import t from 'tap'
import { decodeRecords, encodeRecord, encodeRecords, packOrderEvent, unpackOrderEvent } from './record-codec.js'

const whole = fc.maxSafeNat()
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

t.test('an order event can be packed by itself', async (t) => {
  const roundTrip = fc.property(orderEvent, (event) => {
    assert.deepEqual(unpackOrderEvent(JSON.parse(JSON.stringify(packOrderEvent(event)))), event)
  })
  t.doesNotThrow(() => fc.assert(roundTrip, { seed: 2 }))
})

t.test('format 1 keeps its positions', async (t) => {
  const line =
    '[1000,[7,null,"XYZ","buy",100,"a-1",10000000,{"timeInForce":"ioc"}],[' +
    '[1,0,2,"XYZ","ABCD",3,"filled","took",4,5,6,7,"ARCA",8,9,10,11,12,13,14,15,16,17,18,19,"ioc",20,' +
    '[2,"a-1","ABCD",7,21,"XYZ","buy","limit","ioc",22,null,23,null,"acct",100,0,null],[24,25,26,"removed","CURB",27]],' +
    '[2,0,[24,28,"XYZ","continuous","CURB",25,26,0,29,30,"regular",31,32,"active",33,' +
    '[2,"ABCD","buy",null,"CLRA","removed",27],null],[34]]]]'
  const [decoded] = decodeRecords(Buffer.from(line))
  t.match(decoded, {
    command: { port: 7, order: { qty: 100, limitPrice: 10_000_000 } },
    events: [
      {
        ...{ seq: 1, time: 1000, orderId: 2, memberSeq: 3, shares: 4, price: 5, ref: 6, deadline: 7, bid: 8, offer: 9 },
        ...{ qty: 10, limitPrice: 11, displayQty: 12, modifiers: 13, filledQty: 14, filledDollars: 15 },
        ...{ filledMicros: 16, canceledQty: 17, bustedQty: 18, heldQty: 19, workingPrice: 20 },
        terms: { id: 2, port: 7, connection: 21, expireAt: 22, minQty: 23, roundLot: 100, createdAt: 1000 },
        fill: { tradeId: 24, price: 25, qty: 26, fee: 27 },
      },
      {
        dropSeqs: [34],
        trade: {
          ...{ id: 24, printId: 28, price: 25, qty: 26, time: 1000, day: 29, conditions: 30, settlementDay: 31 },
          ...{ referencePrice: 32, correctionNumber: 33, buy: { orderId: 2, clearingFirm: 'CLRA', fee: 27 } },
        },
      },
    ],
  })
  t.equal(encodeRecord(decoded), line)
})
