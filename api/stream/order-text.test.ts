import fc from 'fast-check'
import t from 'tap'
import { DOLLAR, HOUR } from '../../engine/index.js'
import { openTestVenue, START, submit } from '../sequencer/test-venue.js'
import { orderResultToWire, orderToWire } from '../wire/index.js'
import { orderResultText, orderText } from './order-text.js'

const { venue } = await openTestVenue()
t.teardown(() => venue.close())

t.test('an order is written out as JSON.stringify would', async (t) => {
  const orders = [
    ['buy', { qty: 500, displayQty: 100, account: 'a', timeInForce: 'gtd', expireAt: START + HOUR }],
    ['sell', { qty: 700, timeInForce: 'ioc' }],
    ['buy', { limitPrice: 9 * DOLLAR, modifiers: ['post_only'] }],
  ]
  for (const [side, terms] of orders) {
    const id = await submit(venue, side, terms)
    t.type(id, 'number')
    const result = orderResultToWire(venue.views.order(id), venue.views.firstFills(id))
    t.equal(orderResultText(result), JSON.stringify(result))
  }
})

t.test('each field is in its own place, and whatever somebody chose is escaped', async (t) => {
  const order = orderToWire(venue.views.order(1))
  const numbers = ['min_qty', ...Object.keys(order).filter((name) => typeof order[name] === 'number')]
  const marked = Object.fromEntries(
    Object.keys(order).map((name, at) => [name, name === 'modifiers' ? [name] : numbers.includes(name) ? at : name]),
  )
  const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.string({ unit: 'binary-ascii' }))
  const isSame = fc.property(
    fc.record({ client_order_id: text, account: text, symbol: text, member: text }),
    (texts) => {
      const chosen = { ...marked, ...texts }
      return orderText(chosen) === JSON.stringify(chosen)
    },
  )
  t.doesNotThrow(() => fc.assert(isSame, { seed: 1 }))
})
