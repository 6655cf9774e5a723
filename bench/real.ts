import { join } from 'node:path'
import { OrderBook, Side } from 'nodejs-order-book'
import { CENT } from '../engine/index.js'
import { EnginePlayer } from '../sim/replay/engine-player.js'
import { openLobster } from '../sim/replay/lobster/lobster.js'
import type { OrderInstruction, Recording } from '../sim/replay/recording.js'
import { expectSame, inTurns, keepAlive, type Measured, secondsFor } from './measure.js'

const AAPL_HOUR = 'lobster/AAPL_2012-06-21_34200000_37800000_message_50.csv.gz'

interface Run {
  readonly seconds: number
  readonly volume: number
  readonly book: { readonly bids: readonly (readonly number[])[]; readonly asks: readonly (readonly number[])[] }
}

/** An hour of Nasdaq's AAPL, parsed beforehand: mostly adds and cancels, and an IOC order for each sweep. */
export async function real(): Promise<Measured> {
  const folder = process.env.CURBSTONE_TEST_DATA
  if (!folder) throw new Error(`This needs real data: set CURBSTONE_TEST_DATA to a folder that holds ${AAPL_HOUR}`)
  const recording = await openLobster(join(folder, AAPL_HOUR), {})
  const orders: OrderInstruction[] = []
  for await (const batch of recording.instructions()) {
    for (const instruction of batch)
      if (instruction.kind !== 'tape' && instruction.kind !== 'look') orders.push(instruction)
  }
  return inTurns(7, () => {
    const ours = throughEngine(recording, orders)
    const baseline = throughBaseline(orders)
    expectSame('the volume', [ours.volume, baseline.volume], [350_378, 350_378])
    expectSame('the book', ours.book, baseline.book)
    return { ours: orders.length / ours.seconds, baseline: orders.length / baseline.seconds }
  })
}

function throughEngine(recording: Recording, orders: readonly OrderInstruction[]): Run {
  const player = keepAlive('ours', new EnginePlayer(recording))
  const seconds = secondsFor(() => player.play(orders))
  const { views } = player.engine
  const { bids = [], asks = [] } = views.book(recording.symbol) ?? {}
  const inCents = ([price, qty]: readonly [number, number]) => [price / CENT, qty]
  const book = { bids: bids.map(inCents), asks: asks.map(inCents) }
  return { seconds, volume: views.symbol(recording.symbol)?.volume ?? 0, book }
}

function throughBaseline(orders: readonly OrderInstruction[]): Run {
  const book = keepAlive('baseline', new OrderBook())
  const totals = new Map<string, number>()
  let volume = 0
  const seconds = secondsFor(() => {
    for (const order of orders) {
      const id = order.order
      if (order.kind === 'cancel') book.cancel(id)
      else if (order.kind === 'reduce') {
        // Its `modify` takes the shares that are left, where ours takes the order's new total.
        const size = (book.order(id)?.size ?? 0) - ((totals.get(id) ?? 0) - order.qty)
        totals.set(id, order.qty)
        if (size > 0) book.modify(id, { size })
        else book.cancel(id)
      } else {
        const side = order.side === 'buy' ? Side.BUY : Side.SELL
        totals.set(id, order.qty)
        const { quantityLeft } = book.limit({ id, side, size: order.qty, price: order.price / CENT })
        // This is all that its own IOC does, and it does not export the means to ask for one.
        if (order.kind === 'take' && quantityLeft > 0) book.cancel(id)
        volume += order.qty - quantityLeft
      }
    }
  })
  const [asks, bids] = book.depth()
  return { seconds, volume, book: { bids, asks } }
}
