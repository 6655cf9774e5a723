import type { Desk } from '../members/directory.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import type { Order } from './order.js'
import { NO_ROW } from './order.js'

/** Up to `limit` of a member's open orders after an id, oldest first. Done ones are taken off its chain on the way. */
export function openOrdersOfMember(
  market: Market,
  desk: Desk,
  afterId: number,
  limit: number,
  wanted: (order: Order) => boolean,
  listing?: Listing,
): Order[] {
  const { orders } = market
  const cursor = orders.find(afterId)
  const found: Order[] = []
  // A done order that is off the chain still points forward into it.
  let previous = cursor?.desk === desk ? cursor.row : NO_ROW
  let next = previous === NO_ROW ? desk.firstRow : orders.rows.nextOfMember(previous)
  while (next !== NO_ROW && found.length < limit) {
    const row = next
    next = orders.rows.nextOfMember(row)
    if (orders.isOpen(row)) {
      const isInScope = orders.firstId + row > afterId && (!listing || orders.rows.isIn(row, listing))
      if (isInScope && wanted(orders.peek(row))) found.push(orders.at(row))
      previous = row
    } else if (next !== NO_ROW) orders.rows.chain(desk, previous, next)
  }
  return found
}

/** Up to `limit` open orders, member by member. */
export function openOrdersOfAll(
  market: Market,
  desks: readonly Desk[],
  limit: number,
  wanted: (order: Order) => boolean,
): Order[] {
  const orders: Order[] = []
  for (const desk of desks) {
    orders.push(...openOrdersOfMember(market, desk, 0, limit - orders.length, wanted))
  }
  return orders
}

/** A symbol's open orders that are `wanted`, oldest first: resting, waiting, or wholly held. */
export function openOrdersOfSymbol(market: Market, listing: Listing, wanted: (order: Order) => boolean): Order[] {
  const { orders } = market
  const all = listing.waiting.list(orders, listing.asks.list(orders, listing.bids.list(orders)))
  return [...all, ...whollyHeldOrders(market, listing)].filter(wanted).sort(byAge)
}

/** The open orders that are in no queue, since routes or deliveries hold all their shares. Oldest first. */
export function whollyHeldOrders({ orders }: Market, listing: Listing): Order[] {
  const holders = new Set<number>()
  for (const { orderId } of listing.routes) holders.add(orderId)
  for (const { orderId, takerId } of listing.deliveries) holders.add(orderId).add(takerId)
  return [...holders]
    .map((id) => orders.get(id))
    .filter(({ place }) => place === 'none')
    .sort(byAge)
}

function byAge(a: Order, b: Order): number {
  return a.row - b.row
}
