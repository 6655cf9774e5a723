import t from 'tap'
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
