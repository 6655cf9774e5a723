import { CENT, DOLLAR, SECOND, timeAt } from '../engine/index.js'
import { advance, bareEngine, countOf, MONDAY, must, TRADER } from './bare-engine.js'
import { expectSame, inTurns, type Measured, secondsFor, xorshift32 } from './measure.js'

const SYMBOLS = Array.from({ length: 5_000 }, (_, position) => `S${position}`)
const ORDERS_EACH = 100
const OPEN = timeAt(MONDAY, 9, 30)

/** Orders a second through the opening auctions of 5,000 symbols, against the rate at which those orders were entered. */
export function opening(): Promise<Measured> {
  return inTurns(3, () => {
    const engine = bareEngine(timeAt(MONDAY, 9))
    for (const symbol of SYMBOLS)
      must(engine, { type: 'add_symbol', by: 'system', symbol, listed: true, previousClose: 50 * DOLLAR })
    const next = xorshift32(1)
    const entering = secondsFor(() => {
      for (let round = 0; round < ORDERS_EACH; round++) {
        const side = round % 2 === 0 ? 'buy' : 'sell'
        for (const symbol of SYMBOLS) {
          const limitPrice = 50 * DOLLAR + ((next() % 21) - 10) * CENT
          const order = { symbol, side, qty: ((next() % 10) + 1) * 100, limitPrice, timeInForce: 'opg' } as const
          must(engine, { type: 'submit', port: TRADER, order })
        }
      }
    })
    advance(engine, OPEN - SECOND)
    let auctions = 0
    const opening = secondsFor(() =>
      advance(engine, OPEN, (events) => {
        auctions += countOf('auction', events)
      }),
    )
    expectSame(
      'auctions, and orders left open',
      [auctions, engine.views.openOrders('AAAA', { limit: 1 })],
      [SYMBOLS.length, []],
    )
    const orders = SYMBOLS.length * ORDERS_EACH
    return { ours: orders / opening, baseline: orders / entering }
  })
}
