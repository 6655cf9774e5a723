import type { Order } from '../orders/order.js'
import { NO_ROW } from '../orders/order-row.js'
import type { OrderStore } from '../orders/order-store.js'
import type { Price, Shares } from '../units.js'

/** The orders at one price, oldest first. The links are in the orders, so leaving costs the same at any depth. */
export class Level {
  first = NO_ROW
  last = NO_ROW
  shown: Shares = 0
  /** The command that last changed `shown`. */
  changedIn = 0

  constructor(readonly price: Price) {}

  get isEmpty(): boolean {
    return this.first === NO_ROW
  }

  /** Queues an order by its rank, which is at the back unless it has kept an earlier time. */
  add(orders: OrderStore, order: Order): void {
    let next = NO_ROW
    let previous = this.last
    while (previous !== NO_ROW) {
      const ahead = orders.at(previous)
      if (ahead.rank < order.rank) {
        ahead.next = order.row
        break
      }
      next = previous
      previous = ahead.previous
    }
    order.previous = previous
    order.next = next
    if (previous === NO_ROW) this.first = order.row
    if (next === NO_ROW) this.last = order.row
    else orders.at(next).previous = order.row
  }

  remove(orders: OrderStore, order: Order): void {
    const { previous, next } = order
    if (previous === NO_ROW) this.first = next
    else orders.at(previous).next = next
    if (next === NO_ROW) this.last = previous
    else orders.at(next).previous = previous
  }

  /** Adds its orders to `list`, oldest first. */
  list(orders: OrderStore, list: Order[] = []): Order[] {
    for (let row = this.first; row !== NO_ROW; ) {
      const order = orders.at(row)
      list.push(order)
      row = order.next
    }
    return list
  }
}
