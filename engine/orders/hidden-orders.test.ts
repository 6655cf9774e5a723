import t from 'tap'
import { bareEngine, must, TAPE, TRADER } from '../../bench/bare-engine.js'
import { CENT } from '../index.js'

const sell = (cents, terms = {}) => ({ symbol: 'XYZ', side: 'sell', qty: 100, limitPrice: cents * CENT, ...terms })

/** All that the owner of a buy is told, with these orders resting. */
function toldTo(probe, resting) {
  const engine = bareEngine()
  must(engine, { type: 'update_member', by: 'system', mpid: 'AAAA', orderDelivery: true })
  must(engine, { type: 'add_symbol', by: 'system', symbol: 'XYZ', previousClose: 2000 * CENT })
  const quote = {
    type: 'quote',
    symbol: 'XYZ',
    venue: 'ARCA',
    bid: 1990 * CENT,
    bidQty: 100,
    offer: 2005 * CENT,
    offerQty: 100,
  }
  must(engine, { type: 'tape', port: TAPE, messages: [quote] })
  for (const order of resting) must(engine, { type: 'submit', port: TRADER, order })
  const order = { symbol: 'XYZ', side: 'buy', qty: 5_000, limitPrice: 2010 * CENT, timeInForce: 'ioc', ...probe }
  return must(engine, { type: 'submit', port: TRADER, order }).map(({ step, cause, shares }) => [step, cause, shares])
}

t.test('an order that stops without trading is told the same with and without a hidden order', async (t) => {
  const withMinimum = { displayQty: 0, minQty: 5_000 }
  for (const shown of [[], [sell(2003)]]) {
    const told = toldTo(withMinimum, shown)
    t.same(told.at(-1), ['canceled', 'below_minimum', 5_000])
    t.same(toldTo(withMinimum, [...shown, sell(2001, { displayQty: 0 })]), told)
  }
  const autoEx = { modifiers: ['auto_ex_only'] }
  t.same(toldTo(autoEx, []).at(-1), ['canceled', 'away_better', 5_000])
  t.same(toldTo(autoEx, [sell(2001, { displayQty: 0, modifiers: ['order_delivery'] })]), toldTo(autoEx, []))
})
