import { deepStrictEqual } from 'node:assert/strict'
import t from 'tap'
import { Dice } from '../model/flow/dice.js'
import { BUYER, openEngine, PRICE, resultOf, SELLER, send, TAPE } from '../test-engine.js'
import { CENT } from '../units.js'

t.test(
  'the queue begins with the orders whose shares are all held, on a route or on both sides of a delivery',
  async (t) => {
    const engine = openEngine()
    resultOf(engine, { type: 'update_member', by: 'system', mpid: 'SELL', orderDelivery: true })
    const resting = send(engine, BUYER, { limitPrice: PRICE - CENT })
    const delivering = send(engine, SELLER, { modifiers: ['order_delivery'] })
    const taker = send(engine, BUYER)
    const quote = { type: 'quote', symbol: 'XYZ', venue: 'NYSE', bid: 0, bidQty: 0, offer: PRICE, offerQty: 100 }
    resultOf(engine, { type: 'tape', port: TAPE, messages: [quote] })
    const routed = send(engine, BUYER)
    const { bids, asks } = engine.views.queue('XYZ')
    t.same(
      [...bids, ...asks].map(({ order, place }) => [order.id, place]),
      [
        [taker, 'held'],
        [routed, 'held'],
        [resting, 'displayed'],
        [delivering, 'held'],
      ],
    )
  },
)

t.test('a part of the queue is the beginning of the whole, with slid, hidden and reserve orders in it', async (t) => {
  const kinds = [
    {},
    {},
    { displayQty: 0 },
    { peg: 'midpoint' },
    { modifiers: ['venue_only'] },
    { qty: 900, displayQty: 100 },
  ]
  let slid = 0
  for (let seed = 1; seed <= 20; seed++) {
    const [engine, dice] = [openEngine(), new Dice(seed)]
    for (let step = 0; step < 60; step++) {
      const offer = PRICE + dice.between(-2, 2) * CENT
      const quote = {
        type: 'quote',
        symbol: 'XYZ',
        venue: 'NYSE',
        bid: PRICE - 9 * CENT,
        bidQty: 100,
        offer,
        offerQty: 100_000,
      }
      if (step % 10 === 0) resultOf(engine, { type: 'tape', port: TAPE, messages: [quote] })
      send(engine, BUYER, {
        limitPrice: PRICE + dice.between(-5, 2) * CENT,
        ...kinds[dice.between(0, kinds.length - 1)],
      })
      const { bids } = engine.views.queue('XYZ')
      const displayed = bids.filter(({ place }) => place === 'displayed')
      const limit = dice.between(1, 20)
      deepStrictEqual(engine.views.queue('XYZ', { limit }).bids, bids.slice(0, limit))
      deepStrictEqual(engine.views.queue('XYZ', { limit, displayedOnly: true }).bids, displayed.slice(0, limit))
      slid += displayed.filter(({ order, shownPrice }) => order.workingPrice !== shownPrice).length
    }
  }
  t.ok(slid > 100, `${slid} slid orders were seen`)
})
