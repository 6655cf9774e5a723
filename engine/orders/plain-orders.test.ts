import { deepStrictEqual } from 'node:assert/strict'
import t from 'tap'
import { Dice } from '../model/flow/dice.js'
import { BUYER, openEngine, PRICE, SELLER, TAPE } from '../test-engine.js'
import { CENT, DOLLAR, MINUTE } from '../units.js'

const by = 'system'
const SYMBOLS = ['XYZ', 'LIST']

function orderFrom(dice, number) {
  const side = dice.chance(0.5) ? 'buy' : 'sell'
  const limitPrice = PRICE + (side === 'buy' ? -1 : 1) * dice.between(-3, 12) * CENT
  const plain = {
    symbol: SYMBOLS[dice.between(0, 1)],
    side,
    qty: dice.between(1, 30) * 10,
    limitPrice,
    clientOrderId: `o${number}`,
  }
  const others = [
    ...[{ displayQty: 0 }, { peg: 'midpoint' }, { modifiers: ['venue_only'] }, { modifiers: ['always_quote'] }],
    ...[{ timeInForce: 'ioc' }, { timeInForce: 'day', type: 'limit' }, { stp: 'decrement' }, { account: 'A' }],
    ...[{ qty: 0 }, { qty: 1.5 }, { qty: 10_000_001 }, { qty: 10_000_000, limitPrice: 200 * DOLLAR }, { expireAt: 1 }],
    ...[{ limitPrice: limitPrice + 1 }, { limitPrice: -CENT }, { limitPrice: undefined }, { limitPrice: 5 * DOLLAR }],
    ...[{ clientOrderId: `o${number - 3}` }, { clientOrderId: '' }, { clientOrderId: 'é' }, { side: 'sell_short' }],
    ...[{ minQty: 10 }, { settlement: 'cash' }, { type: 'market' }],
  ]
  return dice.chance(0.75) ? plain : { ...plain, ...others[dice.between(0, others.length - 1)] }
}

/** Whatever changes what an order may do. */
function newsFrom(dice, { views }) {
  const symbol = SYMBOLS[dice.between(0, 1)]
  const [bid, offer] = [PRICE - dice.between(-2, 9) * CENT, PRICE + dice.between(3, 9) * CENT]
  const tape = (message) => ({ type: 'tape', port: TAPE, messages: [{ symbol, ...message }] })
  const [halt] = views.halts()
  const news = [
    tape({ type: 'quote', venue: 'NYSE', bid, bidQty: 100, offer, offerQty: 100 }),
    tape({ type: 'bands', lower: PRICE - 5 * CENT, upper: PRICE + 5 * CENT }),
    halt ? { type: 'lift_halt', by, haltId: halt.id } : { type: 'halt', by, symbol },
    { type: 'cancel_all', port: dice.between(SELLER, BUYER) },
    { type: 'set_limits', by, mpid: 'BUYR', limits: { maxOpenValue: dice.chance(0.5) ? 50_000 * DOLLAR : null } },
    { type: 'update_settings', by, settings: { max_open_orders_per_port: dice.chance(0.3) ? 10 : 1_000 } },
    { type: 'switch_term', by, term: 'day', enabled: dice.chance(0.8) },
  ]
  return news[dice.between(0, news.length - 1)]
}

t.test('an order gets the same answer, events and state by the shortcut as by the full path', async (t) => {
  let posted = 0
  for (let seed = 1; seed <= 30; seed++) {
    const dice = new Dice(seed)
    const [engine, full] = [openEngine(), openEngine()]
    const both = (command, twin, time) => {
      const outcome = engine.apply(command, time)
      deepStrictEqual([outcome, engine.views.changes()], [full.apply(twin, time), full.views.changes()], `seed ${seed}`)
      return outcome
    }
    const listing = { type: 'add_symbol', by, symbol: 'LIST', listed: true, previousClose: PRICE }
    both(listing, listing)
    for (let number = 0; number < 600; number++) {
      const time = engine.now + dice.between(0, seed % 3 === 0 ? 6 : 1) * MINUTE
      const news = dice.chance(0.06) && newsFrom(dice, engine)
      if (news) both(news, news, time)
      const command = { type: 'submit', port: dice.between(SELLER, BUYER), order: orderFrom(dice, number) }
      // An empty list of modifiers means nothing, and rules the shortcut out.
      const { events } = both(command, { ...command, order: { modifiers: [], ...command.order } }, time)
      if (events.at(-1)?.cause === 'displayed') posted++
    }
    deepStrictEqual([...engine.digestParts()], [...full.digestParts()], `seed ${seed}`)
  }
  t.ok(posted > 4_000, `${posted} orders were simply posted`)
})
