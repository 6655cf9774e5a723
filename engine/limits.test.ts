import t from 'tap'
import { Engine } from './engine.js'
import { BUYER, openEngine, PRICE, resultOf, SELLER, START, send, TAPE } from './test-engine.js'
import { CENT, HOUR } from './units.js'

const cutShort = (filledQty, qty) => ({ filledQty, canceledQty: qty - filledQty, cancelReason: 'sweep_limit' })

t.test('a huge order against a tiny display stops at the sweep limit, and leaves the book uncrossed', async (t) => {
  const engine = openEngine()
  send(engine, SELLER, { qty: 10_000_000, displayQty: 100 })
  t.match(engine.views.order(send(engine, BUYER, { qty: 10_000_000 })), cutShort(1_000_000, 10_000_000))
  t.same(engine.views.book('XYZ'), { bids: [], asks: [[PRICE, 100]] })
})

t.test('an order may use the whole limit, and a fok order that needs more does nothing', async (t) => {
  const engine = openEngine({ max_trades_per_sweep: 100 })
  send(engine, SELLER, { qty: 30_000, displayQty: 100 })
  const fok = (qty) => engine.views.order(send(engine, BUYER, { qty, timeInForce: 'fok' }))
  t.match(fok(10_100), { filledQty: 0, cancelReason: 'fok' })
  t.match(fok(10_000), { filledQty: 10_000, canceledQty: 0 })
  t.match(engine.views.order(send(engine, BUYER, { qty: 10_000 })), { filledQty: 10_000, canceledQty: 0 })
  t.match(engine.views.order(send(engine, BUYER, { qty: 10_100 })), { filledQty: 10_000, workingPrice: PRICE })
})

t.test('self-trade prevention counts toward it', async (t) => {
  const engine = openEngine({ max_trades_per_sweep: 100 })
  for (let order = 0; order < 130; order++) send(engine, SELLER)
  t.match(engine.views.order(send(engine, SELLER, { side: 'buy', stp: 'cancel_oldest' })), cutShort(0, 100))
  t.same(engine.views.book('XYZ').asks, [[PRICE, 3_000]])
})

t.test('so does a peg that a quote moves onto a reserve order', async (t) => {
  const engine = openEngine({ max_trades_per_sweep: 100 })
  send(engine, SELLER, { qty: 50_000, displayQty: 100 })
  const peg = send(engine, BUYER, { qty: 50_000, peg: 'primary', limitPrice: undefined })
  const quote = {
    type: 'quote',
    symbol: 'XYZ',
    venue: 'NYSE',
    bid: PRICE,
    bidQty: 100,
    offer: PRICE + CENT,
    offerQty: 100,
  }
  resultOf(engine, { type: 'tape', port: TAPE, messages: [quote] })
  t.match(engine.views.order(peg), cutShort(10_000, 50_000))
})

t.test('the limit is for each change, however the tape is batched', async (t) => {
  const engine = openEngine({ max_trades_per_sweep: 100 })
  const bids = [PRICE, PRICE + CENT]
  for (const limitPrice of bids) send(engine, SELLER, { qty: 6_000, displayQty: 100, limitPrice })
  const peg = send(engine, BUYER, { qty: 50_000, peg: 'primary', limitPrice: undefined })
  const messages = bids.map((bid) => ({
    type: 'quote',
    symbol: 'XYZ',
    venue: 'NYSE',
    bid,
    bidQty: 100,
    offer: 0,
    offerQty: 0,
  }))
  resultOf(engine, { type: 'tape', port: TAPE, messages })
  t.match(engine.views.order(peg), { filledQty: 12_000, canceledQty: 0 })
})

t.test('a hidden order that would be passed over does not bring it on', async (t) => {
  const engine = openEngine({ max_trades_per_sweep: 100 })
  send(engine, SELLER, { qty: 10_000, displayQty: 100 })
  send(engine, SELLER, { qty: 5_000, displayQty: 0, minQty: 5_000 })
  t.match(engine.views.order(send(engine, BUYER, { qty: 10_100 })), { filledQty: 10_000, canceledQty: 0 })
})

t.test('a cross that would have to satisfy more orders is blocked', async (t) => {
  const engine = openEngine({ max_trades_per_sweep: 100 })
  resultOf(engine, { type: 'switch_term', by: 'system', term: 'cross_with_satisfy', enabled: true })
  const cross = { symbol: 'XYZ', qty: 40_000, price: PRICE + CENT, modifiers: ['cross_with_satisfy'] }
  const crossed = () => engine.views.order(resultOf(engine, { type: 'cross', port: BUYER, cross }).orderId)
  for (let order = 0; order < 101; order++) send(engine, SELLER)
  t.match(crossed(), { filledQty: 0, cancelReason: 'cross_blocked' })
  send(engine, BUYER)
  t.match(crossed(), { filledQty: 40_000 })
})

t.test('a quote counts for the open orders that it adds, and an expiry makes room at once', async (t) => {
  const engine = openEngine({ max_open_orders_per_port: 1 })
  const { portId } = resultOf(engine, {
    type: 'add_port',
    by: 'system',
    member: 'SELL',
    kind: 'bulk_quoting',
    keyHash: 'q',
  })
  const [bid, ask] = [
    { price: PRICE - CENT, qty: 100 },
    { price: PRICE + CENT, qty: 100 },
  ]
  const isTaken = (sides) => engine.apply({ type: 'quote', port: portId, symbol: 'XYZ', ...sides }).ok
  t.same([{ bid, ask }, { bid }, { ask }, { bid, ask }].map(isTaken), [false, true, true, false])
  send(engine, SELLER, { timeInForce: 'gtd', expireAt: START + HOUR })
  const order = { symbol: 'XYZ', side: 'sell', qty: 100, limitPrice: PRICE }
  t.ok(engine.apply({ type: 'submit', port: SELLER, order }, START + 2 * HOUR).ok)
  t.throws(() => resultOf(engine, { type: 'submit', port: BUYER, order, connection: 2 ** 31 }), /invalid_request/)
})

t.test('the search for a pair that can trade ends at the same number', async (t) => {
  const filledAt = (limit) => {
    const engine = openEngine({ max_trades_per_sweep: limit })
    for (let order = 0; order < 20; order++) {
      send(engine, SELLER, { displayQty: 0, qty: 1_000, minQty: 1_000 })
      send(engine, BUYER, { displayQty: 0, qty: 200, limitPrice: PRICE + CENT })
    }
    const buy = send(engine, BUYER, { displayQty: 0, qty: 1_000, peg: 'primary', limitPrice: undefined })
    const quote = { type: 'quote', symbol: 'XYZ', venue: 'NYSE', bid: PRICE, bidQty: 100, offer: 0, offerQty: 0 }
    resultOf(engine, { type: 'tape', port: TAPE, messages: [quote] })
    return engine.views.order(buy).filledQty
  }
  t.same([filledAt(401), filledAt(400)], [1_000, 0], '400 pairs lie before it')
})

t.test("a port's open orders are counted through fills, cancels, a restore and the day's end", async (t) => {
  let engine = openEngine({ max_open_orders_per_port: 2 })
  const isFull = () => t.throws(() => send(engine, SELLER), /too_many_open_orders/)
  send(engine, SELLER, { clientOrderId: 'first' })
  const second = send(engine, SELLER)
  isFull()
  t.equal(send(engine, SELLER, { clientOrderId: 'first' }), 1, 'a repeat is still answered')
  send(engine, BUYER, { qty: 50 })
  isFull()
  send(engine, BUYER, { qty: 50 })
  send(engine, SELLER)
  engine = Engine.restore(engine.snapshot())
  isFull()
  resultOf(engine, { type: 'cancel', port: SELLER, orderId: second })
  send(engine, SELLER)
  isFull()
  engine.apply({ type: 'disconnect' }, START + 24 * HOUR)
  send(engine, SELLER)
  send(engine, SELLER)
  isFull()
})

t.test('a reset of a large book is prepared in pieces, and of a small one not at all', async (t) => {
  const engine = openEngine()
  for (let order = 0; order < 2_500; order++) send(engine, SELLER)
  t.throws(() => resultOf(engine, { type: 'prepare_reset', at: 1 }), /invalid_dates/)
  const pieces = [1, 2, 3].map(() => engine.apply({ type: 'prepare_reset', at: START }))
  t.same(
    pieces.map(({ value, events }) => [value.more, events.length]),
    [
      [true, 1_000],
      [true, 1_000],
      [false, 0],
    ],
  )
  t.equal(pieces[0].events[0].cancelReason, 'reset')
})
