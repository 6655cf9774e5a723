// One side of a symbol, order by order, as an operator sees it.
import type { BookSide } from '../book/book-side.js'
import { whollyHeldOrders } from '../orders/open-orders.js'
import type { Order } from '../orders/order.js'
import { stateOf } from '../orders/steps.js'
import type { Market } from '../state/market.js'
import { NO_PRICE } from '../units.js'
import type { QueueEntry, QueueScope } from '../views.js'
import type { Listing } from './listing.js'

export function queueOf(market: Market, listing: Listing, buy: boolean, scope: QueueScope): QueueEntry[] {
  const { limit = Number.POSITIVE_INFINITY, displayedOnly = false } = scope
  const side = listing.side(buy)
  const isOnSide = ({ isBuy }: Order) => isBuy === buy
  const candidates = leadingDisplayed(market, side, limit)
  if (!displayedOnly) {
    for (const { ladder } of side.hidden)
      for (const level of ladder.list()) level.list(market.orders, candidates, limit)
    for (const order of listing.waiting.list(market.orders)) if (isOnSide(order)) candidates.push(order)
  }
  const held = displayedOnly ? [] : whollyHeldOrders(market, listing).filter(isOnSide)
  return [...held.map((order) => entryOf(market, order)), ...inPriority(market, candidates, buy)].slice(0, limit)
}

/** The first displayed orders are among these. Only one that is held back can work ahead of its level. */
function leadingDisplayed({ orders }: Market, { displayed, heldBack }: BookSide, limit: number): Order[] {
  const leading: Order[] = []
  const most = limit + heldBack.size
  for (let level = displayed.best; level && leading.length < most; level = level.behind) {
    level.list(orders, leading, most - leading.length)
  }
  return [...leading.filter(({ row }) => !heldBack.has(row)), ...[...heldBack].map((row) => orders.at(row))]
}

function inPriority(market: Market, orders: readonly Order[], buy: boolean): QueueEntry[] {
  return orders
    .map((order) => {
      const entry = entryOf(market, order)
      const price = order.isWaiting ? NO_PRICE : entry.order.workingPrice
      // Without a price it goes last; bids rank downward and offers upward.
      const distance = price === NO_PRICE ? Number.MAX_SAFE_INTEGER : buy ? -price : price
      return { entry, distance, group: groupOf(order), rank: order.rank }
    })
    .sort((a, b) => a.distance - b.distance || a.group - b.group || a.rank - b.rank)
    .map(({ entry }) => entry)
}

function entryOf(market: Market, order: Order): QueueEntry {
  const place = order.place === 'none' ? 'held' : order.place === 'waiting_late' ? 'waiting' : order.place
  return {
    order: stateOf(market, order),
    place,
    shownQty: order.shown,
    shownPrice: order.shown > 0 ? order.price : NO_PRICE,
  }
}

function groupOf(order: Order): number {
  if (order.isWaiting) return 5
  if (order.isZeroDisplay) return order.minQty > 0 ? 4 : 3
  return order.working === order.price ? 1 : 2
}
