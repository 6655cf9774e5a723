import type { Price, Shares } from '../../engine/index.js'
import type { Book, Instruction, Place, Side, Terms } from './recording.js'

export type OrderId = number | string

/** What the file says of an order, which need not be what a venue has made of it. */
export interface SentOrder {
  readonly name: string
  readonly side: Side
  readonly price: Price
  total: Shares
  left: Shares
}

/** A fill of the resting order `id`, which is on `side`. */
export interface RecordedFill extends Terms {
  readonly id: OrderId
}

/** Writes instructions, and remembers the orders that they leave open. */
export class SentOrders {
  readonly open = new Map<OrderId, SentOrder>()
  private readonly instructions: Instruction[] = []

  drain(): Instruction[] {
    return this.instructions.splice(0)
  }

  /** A client order id serves once a day, so an order that is sent `again` has its line added to it. */
  add(id: OrderId, { side, qty, price }: Terms, { time, file, line }: Place, again = false): void {
    const name = again ? `${id}-${line}` : String(id)
    this.open.set(id, { name, side, price, total: qty, left: qty })
    this.instructions.push({ kind: 'add', time, file, line, order: name, side, qty, price })
  }

  /** Takes `qty` shares off an order. */
  reduce(id: OrderId, qty: Shares, at: Place): void {
    const order = this.open.get(id)
    if (!order || order.left <= qty) return this.cancel(id, at)
    order.total -= qty
    order.left -= qty
    const { time, file, line } = at
    this.instructions.push({ kind: 'reduce', time, file, line, order: order.name, qty: order.total })
  }

  cancel(id: OrderId, { time, file, line }: Place): void {
    this.instructions.push({ kind: 'cancel', time, file, line, order: this.nameOf(id) })
    this.open.delete(id)
  }

  /** One IOC order for these fills of one side, at their worst price. Returns the orders that they used up. */
  take(fills: readonly RecordedFill[], { time, file, line }: Place): OrderId[] {
    const [first] = fills
    if (!first) return []
    const worst = first.side === 'buy' ? Math.min : Math.max
    this.instructions.push({
      kind: 'take',
      time,
      file,
      line,
      order: `line-${line}`,
      side: first.side === 'buy' ? 'sell' : 'buy',
      qty: fills.reduce((sum, fill) => sum + fill.qty, 0),
      price: fills.reduce((price, fill) => worst(price, fill.price), first.price),
      executions: fills.map(({ id, qty, price }) => ({ order: this.nameOf(id), qty, price })),
    })
    const usedUp = new Set<OrderId>()
    for (const { id, qty } of fills) {
      const order = this.open.get(id)
      if (!order) continue
      order.left -= qty
      if (order.left <= 0) usedUp.add(id)
    }
    return [...usedUp]
  }

  look(depth: number, recorded: Book | undefined, { time, file, line }: Place): void {
    this.instructions.push({ kind: 'look', time, file, line, depth, recorded })
  }

  private nameOf(id: OrderId): string {
    return this.open.get(id)?.name ?? String(id)
  }
}
