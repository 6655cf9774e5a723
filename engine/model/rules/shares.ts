// Where an order's shares are, and how they move from one heap to another.
import type { CancelReason } from '../../orders/vocabulary.js'
import type { Shares } from '../../units.js'
import { roundLotOf } from './dated-rules.js'
import type { Order } from './market.js'
import { outcome } from './outcomes.js'

export function leaves(order: Order): Shares {
  return order.qty - order.filled - order.busted - order.canceled
}

export function free(order: Order): Shares {
  return leaves(order) - order.held
}

export function isZeroDisplay(order: Order): boolean {
  return order.displayQty === 0
}

/** What a resting order gives to one trade: a reserve order gives only its shown slice. */
export function available(order: Order): Shares {
  return order.place === 'displayed' ? order.shown : free(order)
}

/** The most that a displayed order may show. */
export function fullSlice(order: Order): Shares {
  return Math.min(free(order), order.displayQty ?? order.qty)
}

export function goToBack(order: Order): void {
  order.queuedAt = ++order.stock.market.last.queue
}

export function leaveBook(order: Order): void {
  order.place = 'none'
  order.shown = 0
}

/** Follows any loss of free shares that comes out of the reserve first. */
export function trimSlice(order: Order): void {
  order.shown = Math.min(order.shown, fullSlice(order))
}

/** Follows a fill or a hold of a resting order's shown shares. */
export function useSlice(order: Order, qty: Shares): void {
  if (order.place !== 'displayed') return
  order.shown -= qty
  refresh(order)
}

export function refresh(order: Order): void {
  if (order.place !== 'displayed' || !order.displayQty) return
  if (order.shown >= roundLotOf(order.stock) || free(order) === order.shown) return
  order.shown = fullSlice(order)
  goToBack(order)
}

export function cancelShares(order: Order, qty: Shares, reason: CancelReason): void {
  if (qty === 0) return
  order.canceled += qty
  order.cancelReason = reason
  trimSlice(order)
  order.stock.market.outcomes.push(outcome.canceled(order.id, qty, reason))
}

/** Takes the free shares now, and the held shares if they come back. */
export function cancelOrder(order: Order, reason: CancelReason): void {
  cancelShares(order, free(order), reason)
  leaveBook(order)
  if (order.held > 0) order.pendingCancel ??= reason
}
