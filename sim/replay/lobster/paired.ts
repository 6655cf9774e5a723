// A message file says nothing about a price outside its levels. Its book file fills the gaps.
import type { Price, Shares } from '../../../engine/index.js'
import { Cursor } from '../../files/cursor.js'
import type { Level, Side } from '../recording.js'
import type { OrderId, SentOrders } from '../sent-orders.js'
import type { BookRow } from './books.js'
import type { Message } from './messages.js'
import { executionsIn, type Step } from './steps.js'

/** A message, and the book after it. */
export interface PairedRow extends Message {
  readonly book: BookRow
}

/** The time for which a price stays in view. */
interface Stay {
  readonly key: string
  readonly side: Side
  readonly price: Price
  /** The shares that it came into view with, less the row's own add. */
  readonly unexplained: Shares
  readonly ids: Set<OrderId>
}

/** For each stay, the orders that it shows to have been there already, each as large as all its rows. */
export type Seeds = ReadonlyMap<string, ReadonlyMap<number, Shares>>

/** Ends with the shorter file. */
export async function* pairRows(
  messages: AsyncIterable<readonly Message[]>,
  bookRows: AsyncIterable<readonly BookRow[]>,
): AsyncGenerator<PairedRow[]> {
  const books = new Cursor(bookRows)
  try {
    for await (const batch of messages) {
      // A row of a deep book is hundreds of times as large as a message.
      for (let from = 0; from < batch.length; from += 256) {
        const some = batch.slice(from, from + 256)
        await books.fill(some.length)
        yield some.flatMap((message, at) => {
          const book = books.peek(at)
          return book ? [Object.assign(message, { book })] : []
        })
        books.skip(some.length)
      }
    }
  } finally {
    await books.close()
  }
}

class View {
  private readonly stays = { buy: new Map<Price, Stay>(), sell: new Map<Price, Stay>() }
  /** The first row's message is already in the first book, and is not played. */
  started = false

  at({ side, price }: Message): Stay | undefined {
    return this.stays[side].get(price)
  }

  /** Moves on to the book after this row. */
  follow(row: PairedRow): { came: Stay[]; went: Stay[] } {
    const moves = { came: [], went: [] }
    this.followSide(row, 'buy', row.book.bids, moves)
    this.followSide(row, 'sell', row.book.asks, moves)
    this.started = true
    return moves
  }

  private followSide(row: Message, side: Side, levels: readonly Level[], moves: { came: Stay[]; went: Stay[] }): void {
    const stays = this.stays[side]
    for (const [price, qty] of levels) {
      if (stays.has(price)) continue
      const added = this.started && row.type === 'add' && row.side === side && row.price === price ? row.qty : 0
      const stay = {
        key: `${row.line} ${side} ${price}`,
        side,
        price,
        unexplained: qty - added,
        ids: new Set<OrderId>(),
      }
      stays.set(price, stay)
      moves.came.push(stay)
    }
    if (stays.size === levels.length) return
    const shown = new Set(levels.map(([price]) => price))
    for (const stay of stays.values()) if (!shown.has(stay.price) && stays.delete(stay.price)) moves.went.push(stay)
  }
}

export async function findSeeds(batches: AsyncIterable<readonly PairedRow[]>): Promise<Seeds> {
  const seeds = new Map<string, Map<number, Shares>>()
  const view = new View()
  for await (const rows of batches) {
    for (const row of rows) {
      const { type, id, qty } = row
      const { started } = view
      const stay = type === 'partial_cancel' || type === 'delete' || type === 'execution' ? view.at(row) : undefined
      if (stay && !stay.ids.has(id)) {
        const older = seeds.get(stay.key) ?? new Map<number, Shares>()
        seeds.set(stay.key, older.set(id, (older.get(id) ?? 0) + qty))
      }
      if (type === 'delete') stay?.ids.delete(id)
      view.follow(row)
      if (started && type === 'add') view.at(row)?.ids.add(id)
    }
  }
  return seeds
}

/** Seeds a price as it comes into view, and cancels what is left at it as it goes. */
export class PairedConversion {
  private readonly view = new View()

  constructor(
    private readonly orders: SentOrders,
    private readonly seeds: Seeds,
  ) {}

  take(step: Step<PairedRow>): void {
    const [first, second, ...rest] = step
    if (this.view.started) return this.play(step)
    for (const stay of this.view.follow(first).came) this.seed(stay, first)
    if (second) this.play([second, ...rest])
  }

  private play(step: Step<PairedRow>): void {
    const { orders, view } = this
    const [first] = step
    if (first.type === 'delete') view.at(first)?.ids.delete(first.id)
    const moves = step.map((row) => view.follow(row))
    for (const { came } of moves) for (const stay of came) this.seed(stay, first)
    if (first.type === 'add') {
      orders.add(first.id, first, first)
      view.at(first)?.ids.add(first.id)
    } else if (first.type === 'delete') orders.cancel(first.id, first)
    else if (first.type === 'partial_cancel') orders.reduce(first.id, first.qty, first)
    else orders.take(executionsIn(step), first)
    for (const { went } of moves) {
      for (const { ids } of went) for (const id of ids) if (orders.open.has(id)) orders.cancel(id, first)
    }
    const { book } = step.at(-1) ?? first
    orders.look(book.depth, book, first)
  }

  /** The orders that are known come first, in id order, and one filler takes the shares that remain. */
  private seed({ key, side, price, unexplained, ids }: Stay, at: Message): void {
    if (unexplained <= 0) return
    const known = [...(this.seeds.get(key) ?? [])].sort(([a], [b]) => a - b)
    const filler = unexplained - known.reduce((sum, [, qty]) => sum + qty, 0)
    for (const [id, qty] of filler > 0 ? [...known, [`${side}-${price}`, filler] as const] : known) {
      this.orders.add(id, { side, price, qty }, at, true)
      ids.add(id)
    }
  }
}
