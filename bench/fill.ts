import { OrderBook, Side } from 'nodejs-order-book'
import { CENT } from '../engine/index.js'
import { bareEngine, countOf, must, TRADER } from './bare-engine.js'
import { expectSame, inTurns, keepAlive, type Measured, median, secondsFor, xorshift32 } from './measure.js'

interface Row {
  readonly id: string
  readonly buy: boolean
  readonly cents: number
  readonly qty: number
}

interface Run {
  readonly perSecond: number
  readonly trades: number
  readonly book: { readonly bids: readonly (readonly number[])[]; readonly asks: readonly (readonly number[])[] }
}

/** Limit orders, alternately buy and sell, that overlap by six cents: about half of them trade. */
export function fill(): Measured {
  const first = flow(100_000)
  const measured = inTurns(
    11,
    () => {
      const ours = throughEngine(first, 49_449)
      const baseline = throughBaseline(first)
      expectSame('trades', [ours.trades, baseline.trades], [45_867, 45_867])
      expectSame('the book', ours.book, baseline.book)
      return { ours: ours.perSecond, baseline: baseline.perSecond }
    },
    4,
  )
  const million = flow(1_000_000)
  const runs = Array.from({ length: 3 }, () => throughEngine(million, 492_775))
  for (const { trades } of runs) expectSame('trades', trades, 459_411)
  const onTheMillion = median(runs.map(({ perSecond }) => perSecond))
  return {
    ...measured,
    notes: { ours_on_the_million: onTheMillion, the_million_over_the_first_100000: onTheMillion / measured.ours },
  }
}

function flow(length: number): Row[] {
  const next = xorshift32(1)
  return Array.from({ length }, (_, position) => {
    const buy = position % 2 === 0
    const cents = (next() % 10) + (buy ? 1880 : 1884)
    return { id: `o${position}`, buy, cents, qty: ((next() % 10) + 1) * 100 }
  })
}

function throughEngine(rows: readonly Row[], resting: number): Run {
  const engine = keepAlive('ours', bareEngine())
  must(engine, { type: 'add_symbol', by: 'system', symbol: 'XYZ', previousClose: 1886 * CENT })
  let trades = 0
  const seconds = secondsFor(() => {
    for (const { id, buy, cents, qty } of rows) {
      const order = {
        clientOrderId: id,
        symbol: 'XYZ',
        side: buy ? 'buy' : 'sell',
        qty,
        limitPrice: cents * CENT,
      } as const
      trades += countOf('trade', must(engine, { type: 'submit', port: TRADER, order }))
    }
  })
  expectSame('resting orders', engine.views.openOrders('AAAA', { limit: rows.length }).length, resting)
  const { bids = [], asks = [] } = engine.views.book('XYZ') ?? {}
  const inCents = ([price, qty]: readonly [number, number]) => [price / CENT, qty]
  return { perSecond: rows.length / seconds, trades, book: { bids: bids.map(inCents), asks: asks.map(inCents) } }
}

function throughBaseline(rows: readonly Row[]): Run {
  const book = keepAlive('baseline', new OrderBook())
  let trades = 0
  const seconds = secondsFor(() => {
    for (const { id, buy, cents, qty } of rows) {
      const { done, partial } = book.limit({ id, side: buy ? Side.BUY : Side.SELL, size: qty, price: cents })
      // Each resting order that it filled, wholly or in part, is one trade.
      for (const order of done) if (order.id !== id) trades++
      if (partial && partial.id !== id) trades++
    }
  })
  const [asks, bids] = book.depth()
  return { perSecond: rows.length / seconds, trades, book: { bids, asks } }
}
