import { createHash } from 'node:crypto'
import t from 'tap'
import { Engine } from '../engine.js'
import { BUYER, openEngine, PRICE, resultOf, SELLER, send } from '../test-engine.js'
import { CENT } from '../units.js'

function digestOf(parts) {
  const hash = createHash('sha256')
  for (const part of parts) hash.update(part)
  return hash.digest('hex')
}

const idOf = (number) => `${number}-${'x'.repeat(number % 100)}`

/** Enough to fill several pages of every kind. */
function trade(engine, from, to) {
  for (let number = from; number < to; number++) {
    const terms = { clientOrderId: idOf(number), limitPrice: PRICE + (number % 3) * CENT }
    const id = send(
      engine,
      number % 2 ? BUYER : SELLER,
      number % 5 < 2 ? terms : { ...terms, account: `a${number % 7}` },
    )
    if (number % 11 === 0) engine.apply({ type: 'cancel', port: SELLER, orderId: id - 700 })
  }
}

t.test('a snapshot stays as it was while the engine goes on, and every restore of it goes the same way', async (t) => {
  const engine = openEngine()
  trade(engine, 0, 3_500)
  const snapshot = engine.snapshot()
  const taken = digestOf(snapshot.pages)
  const twins = [Engine.restore(snapshot), Engine.restore(snapshot)]
  for (const each of [engine, ...twins]) trade(each, 3_500, 5_000)
  t.equal(digestOf(snapshot.pages), taken)
  for (const twin of twins) {
    t.equal(digestOf(twin.digestParts()), digestOf(engine.digestParts()))
    const found = Array.from(
      { length: 5_000 },
      (_, n) => twin.views.orderByClientId(n % 2 ? 'BUYR' : 'SELL', idOf(n))?.id,
    )
    t.ok(
      found.every((id, number) => id === number + 1),
      'every client order id is found',
    )
  }
})

t.test('the digest ignores reads and refusals, and notices one share', async (t) => {
  const [engine, twin] = [openEngine(), openEngine()]
  for (const each of [engine, twin]) trade(each, 0, 1_500)
  twin.views.openOrders('SELL', { limit: 5_000 })
  twin.views.orderByClientId('SELL', 'unknown'.repeat(15))
  t.throws(() => send(twin, SELLER, { clientOrderId: 'refused'.repeat(15), qty: 0 }), /invalid_qty/)
  for (const each of [engine, twin]) trade(each, 1_500, 3_000)
  t.equal(digestOf(twin.digestParts()), digestOf(engine.digestParts()))
  const [{ id }] = engine.views.openOrders('SELL', { limit: 1 })
  resultOf(engine, { type: 'replace', port: SELLER, orderId: id, qty: 99 })
  resultOf(twin, { type: 'replace', port: SELLER, orderId: id, qty: 98 })
  t.not(digestOf(twin.digestParts()), digestOf(engine.digestParts()))
})
