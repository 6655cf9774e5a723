import type { Desk } from '../members/directory.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import type { Order } from './order.js'

/** Up to `limit` of a member's open orders after an id, oldest first. Done ones are dropped from its list on the way. */
export function openOrdersOfMember(
  market: Market,
  desk: Desk,
  afterId: number,
  limit: number,
  wanted: (order: Order) => boolean,
): Order[] {
  const { open } = desk
  const found: Order[] = []
  let read = positionAfter(open, afterId - market.orders.firstId)
  let kept = read
  for (; read < open.length && found.length < limit; read++) {
    const order = market.orders.at(open[read] ?? 0)
    if (order.leaves === 0) continue
    open[kept++] = order.row
    if (wanted(order)) found.push(order)
  }
  open.splice(kept, read - kept)
  return found
}

function positionAfter(rows: readonly number[], row: number): number {
  let low = 0
  let high = rows.length
  while (low < high) {
    const middle = (low + high) >> 1
    if ((rows[middle] ?? 0) <= row) low = middle + 1
    else high = middle
  }
  return low
}

/** A symbol's open orders that are `wanted`, oldest first: resting, waiting, or wholly held. */
export function openOrdersOfSymbol(market: Market, listing: Listing, wanted: (order: Order) => boolean): Order[] {
  const { orders } = market
  const all = listing.waiting.list(orders, listing.asks.list(orders, listing.bids.list(orders)))
  const holders = new Set<number>()
  for (const { orderId } of listing.routes) holders.add(orderId)
  for (const { orderId, takerId } of listing.deliveries) holders.add(orderId).add(takerId)
  for (const id of holders) if (orders.get(id).place === 'none') all.push(orders.get(id))
  return all.filter(wanted).sort((a, b) => a.row - b.row)
}
