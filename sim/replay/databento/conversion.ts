import { dayOf, type Shares } from '../../../engine/index.js'
import type { RecordedFill, SentOrders } from '../sent-orders.js'
import type { OrderRow } from './rows.js'

/** Turns Databento's order events into the orders that would make a price-time book do the same. */
export class Conversion {
  private trade: { readonly row: OrderRow; readonly fills: RecordedFill[] } | undefined
  /** Shares that an IOC has taken from an order, and that a later row will report as leaving the book. */
  private readonly taken = new Map<string, Shares>()
  /** After a clear, the same ids come again. */
  private cleared = false
  private day = 0

  constructor(private readonly orders: SentOrders) {}

  take(row: OrderRow): void {
    const { action, side, id, price, qty } = row
    if (action !== 'F') this.endTrade()
    if (dayOf(row.time) !== this.day) this.beginDay(row)
    if (action === 'R') this.clear(row)
    else if (action === 'C') this.cancel(row)
    else if (side === null) return
    else if (action === 'A') this.orders.add(id, { side, price, qty }, row, this.cleared)
    else if (action === 'M') this.modify({ id, side, price, qty }, row)
    else if (action === 'T') this.trade = { row, fills: [] }
    else if (action === 'F' && this.trade?.row.side !== side) this.trade?.fills.push({ id, side, price, qty })
  }

  /** A trade without a side or without fills did not touch the visible book, and is not sent. */
  endTrade(): void {
    if (!this.trade) return
    const { row, fills } = this.trade
    this.trade = undefined
    for (const { id, qty } of fills) this.taken.set(id.toString(), (this.taken.get(id.toString()) ?? 0) + qty)
    for (const id of this.orders.take(fills, row)) this.orders.open.delete(id)
  }

  /** Nothing rests overnight here. */
  private beginDay({ time }: OrderRow): void {
    this.day = dayOf(time)
    this.orders.open.clear()
    this.taken.clear()
    this.cleared = false
  }

  private clear(row: OrderRow): void {
    this.cleared ||= this.orders.open.size > 0
    for (const id of this.orders.open.keys()) this.orders.cancel(id, row)
  }

  private cancel(row: OrderRow): void {
    const { id } = row
    const rest = row.qty - (this.taken.get(id) ?? 0)
    if (rest < 0) this.taken.set(id, -rest)
    else this.taken.delete(id)
    if (rest > 0) this.orders.reduce(id, rest, row)
  }

  /** Only fewer shares at the same price keep an order's place. */
  private modify(terms: RecordedFill, row: OrderRow): void {
    const { orders } = this
    const order = orders.open.get(row.id)
    this.taken.delete(row.id)
    if (order?.price === terms.price && order.side === terms.side && terms.qty <= order.left) {
      if (terms.qty < order.left) orders.reduce(row.id, order.left - terms.qty, row)
      return
    }
    if (order) orders.cancel(row.id, row)
    orders.add(row.id, terms, row, true)
  }
}
