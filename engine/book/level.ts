import type { Order } from '../orders/order.js'
import { NO_ROW } from '../orders/order.js'
import type { OrderStore } from '../orders/order-store.js'
import type { Price, Shares } from '../units.js'

/** The orders at one price, oldest first. The links are in the orders, so leaving costs the same at any depth. */
export class Level {
  first = NO_ROW
  last = NO_ROW
  shown: Shares = 0
  /** The command that last changed `shown`. */
  changedIn = 0
  /** The next less aggressive level of its ladder. */
  behind: Level | undefined = undefined
  private latestRank = 0

  constructor(readonly price: Price) {}

  get isEmpty(): boolean {
    return this.first === NO_ROW
  }

  /** Queues an order by its rank, which is at the back unless it has kept an earlier time. */
  add(orders: OrderStore, row: number, rank: number): void {
    let next = NO_ROW
    let previous = this.last
    if (rank > this.latestRank) this.latestRank = rank
    else {
      while (previous !== NO_ROW && orders.peek(previous).rank >= rank) {
        next = previous
        previous = orders.rows.ahead(previous)
      }
    }
    orders.rows.insert(row, previous, next)
    if (previous === NO_ROW) this.first = row
    if (next === NO_ROW) this.last = row
  }

  remove(orders: OrderStore, { row }: Order): void {
    const previous = orders.rows.ahead(row)
    const next = orders.rows.behind(row)
    orders.rows.link(previous, next)
    if (previous === NO_ROW) this.first = next
    if (next === NO_ROW) this.last = previous
  }

  /** Adds its orders to `list`, oldest first, and no more than `most`. */
  list(orders: OrderStore, list: Order[] = [], most = Number.POSITIVE_INFINITY): Order[] {
    const end = list.length + most
    for (let row = this.first; row !== NO_ROW && list.length < end; row = orders.rows.behind(row))
      list.push(orders.at(row))
    return list
  }
}
