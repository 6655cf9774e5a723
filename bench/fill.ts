import { Side as BookSide, OrderBook } from 'nodejs-order-book'
import { CENT, type Engine } from '../engine/index.js'
import { bareEngine, countOf, must, TRADER } from './bare-engine.js'
import { expectSame, inTurns, keepAlive, type Measured, median, secondsFor, xorshift32 } from './measure.js'
import { playSide, Side } from './side.js'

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

const FIRST = 100_000
const MILLION = 1_000_000
const RESTING: Record<number, number> = { [FIRST]: 49_449, [MILLION]: 492_775 }

let latest: Flow | undefined

function flowOf(length: number): Flow {
  if (latest?.ids.length !== length) latest = flow(length)
  return latest
}

playSide<number, Run>({
  ours: (length) => throughEngine(flowOf(length)),
  baseline: (length) => throughBaseline(flowOf(length)),
})

/** Limit orders, alternately buy and sell, that overlap by six cents: about half of them trade. */
export async function fill(): Promise<Measured> {
  const engine = new Side<number, Run>(import.meta.url, 'ours')
  const book = new Side<number, Run>(import.meta.url, 'baseline')
  const round = async () => {
    const [ours, baseline] = [await engine.turn(FIRST), await book.turn(FIRST)]
    expectSame('trades', [ours.trades, baseline.trades], [45_867, 45_867])
    expectSame('the book', ours.book, baseline.book)
    return { ours: ours.perSecond, baseline: baseline.perSecond }
  }
  try {
    const measured = await inTurns(15, round, 5)
    const runs = [await engine.turn(MILLION), await engine.turn(MILLION), await engine.turn(MILLION)]
    for (const { trades } of runs) expectSame('trades', trades, 459_411)
    const million = median(runs.map(({ perSecond }) => perSecond))
    return {
      ...measured,
      notes: { ours_on_the_million: million, the_million_over_the_first_100000: million / measured.ours },
    }
  } finally {
    await Promise.all([engine.close(), book.close()])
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

function throughEngine({ ids, cents, qtys }: Flow): Run {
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
  expectSame('resting orders', countOpen(engine), RESTING[ids.length])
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
      const side = at % 2 === 0 ? BookSide.BUY : BookSide.SELL
      const { done, partial } = book.limit({ id, side, size: qtys[at] ?? 0, price: cents[at] ?? 0 })
      // Each resting order that it filled, wholly or in part, is one trade.
      for (const order of done) if (order.id !== id) trades++
      if (partial && partial.id !== id) trades++
    }
  })
  const [asks, bids] = book.depth()
  return { perSecond: ids.length / seconds, trades, book: { bids, asks } }
}
