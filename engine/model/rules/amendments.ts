// Rulebook section 3, "Cancel and replace".
import type { CommandOf } from '../../commands.js'
import { isPastCutoff } from './auction-book.js'
import { checkPrice, checkQuantities, checkState, enter, isLateForOpen } from './entry.js'
import { type Market, memberOn, type Order, refuse, stockNamed } from './market.js'
import { cancelOrder, leaveBook, leaves, trimSlice } from './shares.js'

function liveOrder(market: Market, { port, orderId }: CommandOf<'cancel' | 'replace'>): Order {
  const order = market.orders.find(({ id }) => id === orderId)
  if (!order || order.member !== memberOn(market, port).mpid) refuse('not_found')
  return leaves(order) > 0 ? order : refuse('too_late')
}

/** Section 9: past its auction's cut-off, an order cannot be replaced. */
function isCommitted(order: Order): boolean {
  const { stock, timeInForce } = order
  if (timeInForce === 'cls' || timeInForce === 'opg') {
    return isPastCutoff(stock.market, timeInForce === 'cls' ? 'close' : 'open')
  }
  return isLateForOpen(stock, order)
}

/** Nor can it be canceled, unless the symbol is halted. */
function isFrozen(order: Order): boolean {
  return isCommitted(order) && !order.stock.stoppage
}

export function cancel(market: Market, command: CommandOf<'cancel'>): Order {
  const order = liveOrder(market, command)
  if (isFrozen(order)) refuse('auction_cutoff')
  cancelOrder(order, 'user')
  return order
}

export function cancelAll(market: Market, { port, symbol }: CommandOf<'cancel_all'>): Order[] {
  const { mpid } = memberOn(market, port)
  const stocks = symbol === undefined ? market.stocks : [stockNamed(market, symbol)]
  const orders = stocks
    .flatMap((stock) => stock.orders)
    .filter((order) => order.member === mpid && !isFrozen(order))
    .sort((a, b) => a.id - b.id)
  for (const order of orders) cancelOrder(order, 'user')
  return orders
}

export function replace(market: Market, command: CommandOf<'replace'>): Order {
  const order = liveOrder(market, command)
  const { qty = order.qty, limitPrice: limit = order.limit, displayQty = order.displayQty } = command
  if (order.held > 0) refuse('order_pending')
  if (command.limitPrice !== undefined && order.type === 'market') refuse('incompatible_terms')
  if (displayQty !== order.displayQty && !order.displayQty) refuse('incompatible_terms')
  if (command.limitPrice !== undefined) checkPrice(limit)
  if (qty <= order.filled + order.busted + order.canceled) refuse('invalid_qty')
  checkQuantities(order.stock, {
    ...order,
    qty,
    minQty: 0,
    displayQty: displayQty === order.displayQty ? 0 : displayQty,
  })
  if (isCommitted(order)) refuse('auction_cutoff')
  const keepsPlace = qty <= order.qty && limit === order.limit && (displayQty ?? 0) <= (order.displayQty ?? 0)
  if (!keepsPlace) checkState(order.stock, { ...order, limit })
  Object.assign(order, { qty, limit, displayQty })
  trimSlice(order)
  if (!keepsPlace) {
    leaveBook(order)
    order.modifiers.delete('bbo_iso')
    enter(order)
  }
  return order
}
