import type { Order } from '../orders/order.js'
import { recordStep } from '../orders/steps.js'
import type { Market } from '../state/market.js'
import { dequeue, putInBook } from './placement.js'

/** A reserve order that shows less than a round lot shows a new slice, at the back of the queue (SR-NSX-2013-02). */
export function refreshReserve(market: Market, order: Order): boolean {
  if (!order.isReserve || order.place !== 'displayed') return false
  const { shown } = order
  if (shown >= order.listing.roundLot || order.sliceOf(order.free) <= shown) return false
  dequeue(market, order)
  order.rank = ++market.rank
  putInBook(market, order)
  recordStep(market, order, 'refreshed', 'reserve_refresh', order.shown, order.price)
  return true
}
