import type { Price, Shares } from '../../engine/index.js'
import type { Book, Level } from './recording.js'

interface Tally {
  qty: Shares
  orders: number
}

/** A book with its numbers of orders, which no feed gives, put together from what a venue reports of each order. */
export class RestingOrders {
  private readonly orders = new Map<number | string, { readonly buy: boolean; readonly price: Price; qty: Shares }>()
  private readonly bids = new Map<Price, Tally>()
  private readonly asks = new Map<Price, Tally>()

  add(id: number | string, buy: boolean, price: Price): void {
    this.orders.set(id, { buy, price, qty: 0 })
  }

  /** Sets what is left of an order. */
  leave(id: number | string, qty: Shares): void {
    const order = this.orders.get(id)
    if (!order) return
    const side = order.buy ? this.bids : this.asks
    const level = side.get(order.price) ?? { qty: 0, orders: 0 }
    level.qty += qty - order.qty
    level.orders += Math.sign(qty) - Math.sign(order.qty)
    order.qty = qty
    if (level.orders > 0) side.set(order.price, level)
    else side.delete(order.price)
    if (qty === 0) this.orders.delete(id)
  }

  countAt(buy: boolean, price: Price): number {
    return (buy ? this.bids : this.asks).get(price)?.orders ?? 0
  }

  best(depth: number): Book {
    const levels = (side: Map<Price, Tally>, direction: number) =>
      [...side]
        .sort(([a], [b]) => direction * (a - b))
        .slice(0, depth)
        .map(([price, { qty, orders }]): Level => [price, qty, orders])
    return { bids: levels(this.bids, -1), asks: levels(this.asks, 1) }
  }
}
