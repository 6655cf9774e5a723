import { checkNotFrozen, isFrozen } from '../auctions/cutoffs.js'
import { restock } from '../book/placement.js'
import type { CommandOf, ResultOf } from '../commands.js'
import { settle, settleOrders } from '../day/settle.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { requireListing, touch } from '../symbols/idle.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE, type Shares } from '../units.js'
import { openOrdersOfAll, openOrdersOfMember } from './open-orders.js'
import type { Order } from './order.js'
import type { Cause } from './order-event.js'
import { orderStatus } from './order-state.js'
import { recordStep, stateOf } from './steps.js'
import type { CancelReason } from './vocabulary.js'

/** How many orders one command or timer cancels, so that none holds the engine for long. */
export const CANCELS_AT_ONCE = 1_000

/** Cancels some of an order's free shares. */
export function cancelShares(market: Market, order: Order, shares: Shares, reason: CancelReason, cause: Cause): void {
  order.canceled += shares
  order.cancelReason = reason
  restock(market, order)
  recordStep(market, order, 'canceled', cause, shares, NO_PRICE)
}

/** Takes the free shares now, and the held shares if they come back. */
export function cancelOrder(market: Market, order: Order, reason: CancelReason, cause: Cause): void {
  if (order.free > 0) cancelShares(market, order, order.free, reason, cause)
  if (order.held > 0 && order.pendingCancel === null) {
    order.pendingCancel = reason
    recordStep(market, order, 'cancel_pending', cause, order.held, NO_PRICE)
  }
}

/** One of the member's orders that is not done. Another member's order is not found. */
export function requireOpenOrder(market: Market, port: number, orderId: number): Order {
  const desk = market.directory.trader(port)
  const order = market.orders.find(orderId)
  if (order?.desk !== desk) return reject('not_found', 'you have no order with this id today')
  if (order.leaves === 0) reject('too_late', `the order is already ${orderStatus(stateOf(market, order))}`)
  return order
}

export function cancel(market: Market, command: CommandOf<'cancel'>): null {
  const order = requireOpenOrder(market, command.port, command.orderId)
  checkNotFrozen(market, order, 'canceled')
  touch(market, order.listing)
  cancelOrder(market, order, 'user', 'requested')
  settleOrders(market, order.listing)
  return null
}

export function cancelAll(market: Market, { port, symbol }: CommandOf<'cancel_all'>): ResultOf<'cancel_all'> {
  const desk = market.directory.trader(port)
  const listing = symbol === undefined ? undefined : requireListing(market, symbol)
  const orders = openOrdersOfMember(market, desk, 0, CANCELS_AT_ONCE + 1, (order) => canCancel(market, order), listing)
  return cancelEach(market, orders, 'user', 'requested')
}

export function disconnect(market: Market, { connection }: CommandOf<'disconnect'>): ResultOf<'disconnect'> {
  const isLost = (order: Order) =>
    connection === undefined ? order.rare.connection !== 0 : order.rare.connection === connection
  const wanted = (order: Order) => order.rare.connection !== 0 && isLost(order) && canCancel(market, order)
  const desks = market.directory.desks.filter(({ hasTiedOrders }) => hasTiedOrders)
  return cancelEach(market, openOrdersOfAll(market, desks, CANCELS_AT_ONCE + 1, wanted), 'disconnect', 'disconnected')
}

/** Whether a cancel would do anything to an open order. */
export function isCancelable(order: Order): boolean {
  return order.free > 0 || order.pendingCancel === null
}

export function canCancel(market: Market, order: Order): boolean {
  return isCancelable(order) && !isFrozen(market, order)
}

/**
 * Cancels the first `CANCELS_AT_ONCE` of these. Symbols settle after the last cancel, so that one of them cannot
 * trade because another has gone.
 */
export function cancelEach(
  market: Market,
  orders: readonly Order[],
  reason: CancelReason,
  cause: Cause,
): ResultOf<'cancel_all'> {
  const listings: Listing[] = []
  const orderIds: number[] = []
  for (const order of orders.slice(0, CANCELS_AT_ONCE)) {
    const { listing } = order
    if (!listings.includes(listing)) listings.push(listing)
    touch(market, listing)
    cancelOrder(market, order, reason, cause)
    orderIds.push(order.id)
  }
  for (const listing of listings) settle(market, listing)
  return { orderIds, more: orders.length > CANCELS_AT_ONCE }
}
