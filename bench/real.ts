import { join } from 'node:path'
import { Side as BookSide, OrderBook } from 'nodejs-order-book'
import { CENT } from '../engine/index.js'
import { EnginePlayer } from '../sim/replay/engine-player.js'
import { openLobster } from '../sim/replay/lobster/lobster.js'
import type { OrderInstruction, Recording } from '../sim/replay/recording.js'
import { expectSame, inTurns, keepAlive, type Measured, secondsFor } from './measure.js'
import { playSide, Side } from './side.js'

const AAPL_HOUR = 'lobster/AAPL_2012-06-21_34200000_37800000_message_50.csv.gz'

interface Run {
  readonly perSecond: number
  readonly volume: number
  readonly book: { readonly bids: readonly (readonly number[])[]; readonly asks: readonly (readonly number[])[] }
}

interface Hour {
  readonly recording: Recording
  readonly orders: readonly OrderInstruction[]
}

let hour: Promise<Hour> | undefined

playSide<string, Run>({
  ours: async (file) => throughEngine(await parsedOnce(file)),
  baseline: async (file) => throughBaseline(await parsedOnce(file)),
})

/** An hour of Nasdaq's AAPL, parsed beforehand: mostly adds and cancels, and an IOC order for each sweep. */
export async function real(): Promise<Measured> {
  const folder = process.env.CURBSTONE_TEST_DATA
  if (!folder) throw new Error(`This needs real data: set CURBSTONE_TEST_DATA to a folder that holds ${AAPL_HOUR}`)
  const file = join(folder, AAPL_HOUR)
  const engine = new Side<string, Run>(import.meta.url, 'ours')
  const book = new Side<string, Run>(import.meta.url, 'baseline')
  const round = async () => {
    const [ours, baseline] = [await engine.turn(file), await book.turn(file)]
    expectSame('the volume', [ours.volume, baseline.volume], [350_378, 350_378])
    expectSame('the book', ours.book, baseline.book)
    return { ours: ours.perSecond, baseline: baseline.perSecond }
  }
  return inTurns(15, round, 5).finally(() => Promise.all([engine.close(), book.close()]))
}

function parsedOnce(file: string): Promise<Hour> {
  hour ??= parse(file)
  return hour
}

async function parse(file: string): Promise<Hour> {
  const recording = await openLobster(file, {})
  const orders: OrderInstruction[] = []
  for await (const batch of recording.instructions()) {
    for (const instruction of batch)
      if (instruction.kind !== 'tape' && instruction.kind !== 'look') orders.push(instruction)
  }
  return { recording, orders }
}

function throughEngine({ recording, orders }: Hour): Run {
  const player = keepAlive('ours', new EnginePlayer(recording))
  const seconds = secondsFor(() => player.play(orders))
  const { views } = player.engine
  const { bids = [], asks = [] } = views.book(recording.symbol) ?? {}
  const inCents = ([price, qty]: readonly [number, number]) => [price / CENT, qty]
  const book = { bids: bids.map(inCents), asks: asks.map(inCents) }
  return { perSecond: orders.length / seconds, volume: views.symbol(recording.symbol)?.volume ?? 0, book }
}

function throughBaseline({ orders }: Hour): Run {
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
        const side = order.side === 'buy' ? BookSide.BUY : BookSide.SELL
        totals.set(id, order.qty)
        const { quantityLeft } = book.limit({ id, side, size: order.qty, price: order.price / CENT })
        // This is all that its own IOC does, and it does not export the means to ask for one.
        if (order.kind === 'take' && quantityLeft > 0) book.cancel(id)
        volume += order.qty - quantityLeft
      }
    }
  })
  const [asks, bids] = book.depth()
  return { perSecond: orders.length / seconds, volume, book: { bids, asks } }
}
