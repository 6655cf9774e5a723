import { CENT, DOLLAR, type Engine, type OrderRequest, PEGS } from '../engine/index.js'
import { bareEngine, must, TAPE, TRADER } from './bare-engine.js'
import { expectSame, inTurns, type Measured, secondsFor, xorshift32 } from './measure.js'

const UPDATES = 100_000
const MIDDLE = 100 * DOLLAR

/** Away quote updates with 100,000 orders resting, against the same with 100. A tenth are pegged, and each update moves them. */
export function quote(): Promise<Measured> {
  const deep = withRestingOrders(100_000)
  const shallow = withRestingOrders(100)
  return inTurns(7, () => {
    const measured = { ours: updatesPerSecond(deep), baseline: updatesPerSecond(shallow) }
    const [ours, baseline] = [deep, shallow].map(({ views }) => [
      views.quote('XYZ')?.protectedBid,
      views.order(1)?.workingPrice,
    ])
    expectSame('the protected bid and a peg', ours, baseline)
    return measured
  })
}

function withRestingOrders(count: number): Engine {
  const engine = bareEngine()
  const next = xorshift32(1)
  must(engine, { type: 'add_symbol', by: 'system', symbol: 'XYZ', previousClose: MIDDLE })
  sendQuote(engine, 0)
  for (let position = 0; position < count; position++) {
    const order = position % 10 === 0 ? pegged(position / 10, next()) : displayed(position % 2 === 0, next())
    must(engine, { type: 'submit', port: TRADER, order })
  }
  expectSame('resting orders', engine.views.openOrders('AAAA', { limit: count }).length, count)
  return engine
}

/** Buys of every kind of peg, and sells pegged to the offer, so that none meets another. Their limits all differ. */
function pegged(position: number, random: number): OrderRequest {
  const through = ((random % 500) + 20) * CENT
  if (position % 4 === 3) return { symbol: 'XYZ', side: 'sell', qty: 100, peg: 'primary', limitPrice: MIDDLE - through }
  const peg = PEGS[position % 4]
  return {
    symbol: 'XYZ',
    side: 'buy',
    qty: 100,
    peg,
    limitPrice: peg === 'market' ? MIDDLE - through : MIDDLE + through,
  }
}

function displayed(buy: boolean, random: number): OrderRequest {
  const away = ((random % 1_000) + 20) * CENT
  return { symbol: 'XYZ', side: buy ? 'buy' : 'sell', qty: 100, limitPrice: buy ? MIDDLE - away : MIDDLE + away }
}

function updatesPerSecond(engine: Engine): number {
  return (
    UPDATES /
    secondsFor(() => {
      for (let update = 0; update < UPDATES; update++) sendQuote(engine, (update % 11) - 5)
    })
  )
}

function sendQuote(engine: Engine, cents: number): void {
  const [bid, offer] = [MIDDLE + (cents - 2) * CENT, MIDDLE + (cents + 2) * CENT]
  const message = { type: 'quote', symbol: 'XYZ', venue: 'ARCA', bid, bidQty: 500, offer, offerQty: 500 } as const
  must(engine, { type: 'tape', port: TAPE, messages: [message] })
}
