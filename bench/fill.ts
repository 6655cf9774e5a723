import { OrderBook, Side } from 'nodejs-order-book'
import { CENT, type Engine } from '../engine/index.js'
import { bareEngine, countOf, must, TRADER } from './bare-engine.js'
import { expectSame, inTurns, keepAlive, type Measured, median, secondsFor, xorshift32 } from './measure.js'

/** In columns, so that collecting garbage during a turn is not mostly a walk through a million rows of input. */
interface Flow {
  readonly ids: readonly string[]
  readonly cents: Int32Array
  readonly qtys: Int32Array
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

function flow(length: number): Flow {
  const next = xorshift32(1)
  const [cents, qtys] = [new Int32Array(length), new Int32Array(length)]
  const ids = Array.from({ length }, (_, at) => {
    cents[at] = (next() % 10) + (at % 2 === 0 ? 1880 : 1884)
    qtys[at] = ((next() % 10) + 1) * 100
    return `o${at}`
  })
  return { ids, cents, qtys }
}

function throughEngine({ ids, cents, qtys }: Flow, resting: number): Run {
  const engine = keepAlive('ours', bareEngine())
  must(engine, { type: 'add_symbol', by: 'system', symbol: 'XYZ', previousClose: 1886 * CENT })
  let trades = 0
  const seconds = secondsFor(() => {
    for (let at = 0; at < ids.length; at++) {
      const side = at % 2 === 0 ? 'buy' : 'sell'
      const limitPrice = (cents[at] ?? 0) * CENT
      const order = { clientOrderId: ids[at], symbol: 'XYZ', side, qty: qtys[at] ?? 0, limitPrice } as const
      trades += countOf('trade', must(engine, { type: 'submit', port: TRADER, order }))
    }
  })
  expectSame('resting orders', countOpen(engine), resting)
  const { bids = [], asks = [] } = engine.views.book('XYZ') ?? {}
  const inCents = ([price, qty]: readonly [number, number]) => [price / CENT, qty]
  return { perSecond: ids.length / seconds, trades, book: { bids: bids.map(inCents), asks: asks.map(inCents) } }
}

function countOpen({ views }: Engine): number {
  let count = 0
  for (let afterId = 0; ; ) {
    const page = views.openOrders('AAAA', { afterId, limit: 1_000 })
    const last = page.at(-1)
    if (!last) return count
    count += page.length
    afterId = last.id
  }
}

function throughBaseline({ ids, cents, qtys }: Flow): Run {
  const book = keepAlive('baseline', new OrderBook())
  let trades = 0
  const seconds = secondsFor(() => {
    for (let at = 0; at < ids.length; at++) {
      const id = ids[at] ?? ''
      const side = at % 2 === 0 ? Side.BUY : Side.SELL
      const { done, partial } = book.limit({ id, side, size: qtys[at] ?? 0, price: cents[at] ?? 0 })
      // Each resting order that it filled, wholly or in part, is one trade.
      for (const order of done) if (order.id !== id) trades++
      if (partial && partial.id !== id) trades++
    }
  })
  const [asks, bids] = book.depth()
  return { perSecond: ids.length / seconds, trades, book: { bids, asks } }
}
