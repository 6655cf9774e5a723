import { checkNotFrozen } from '../auctions/cutoffs.js'
import { dequeue, restock } from '../book/placement.js'
import type { CommandOf } from '../commands.js'
import { settle } from '../day/settle.js'
import { checkRisk, isWatched } from '../members/risk.js'
import { readQuote } from '../protection/quote.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { touch } from '../symbols/idle.js'
import { whole } from '../units.js'
import { checkHiddenSize, checkMarketState } from './admission.js'
import { requireOpenOrder } from './cancel.js'
import { checkPrice, checkReserve, checkShares, checkValue } from './checks.js'
import type { Order, Size } from './order.js'
import { recordStep } from './steps.js'
import { enter } from './submit.js'
import { BBO_ISO } from './vocabulary.js'

export function replace(market: Market, command: CommandOf<'replace'>): null {
  const order = requireOpenOrder(market, command.port, command.orderId)
  if (order.held > 0) {
    reject(
      'order_pending',
      `${order.held} shares are held for a route or a delivery; replace the order once they are answered`,
    )
  }
  const size = newSize(market, order, command)
  checkNotFrozen(market, order, 'replaced')
  const { listing } = order
  const keepsPlace =
    size.qty <= order.qty && size.displayQty <= order.displayQty && size.limitPrice === order.limitPrice
  if (!keepsPlace) checkMarketState(market, listing, order, size)
  if (!keepsPlace && isWatched(order.desk)) {
    const leaves = order.leaves + size.qty - order.qty
    checkRisk(
      market,
      order.desk,
      listing,
      [{ buy: order.isBuy, qty: size.qty, leaves, limitPrice: size.limitPrice }],
      [order],
    )
  }

  touch(market, listing)
  if (!keepsPlace) {
    dequeue(market, order)
    readQuote(market, listing)
  }
  order.resize(size)
  if (!keepsPlace) order.drop(BBO_ISO)
  restock(market, order)
  recordStep(market, order, 'replaced', keepsPlace ? 'keeps_place' : 'loses_place', order.free, size.limitPrice)
  if (!keepsPlace) enter(market, order)
  settle(market, listing)
  return null
}

function newSize(market: Market, order: Order, command: CommandOf<'replace'>): Size {
  const { qty = order.qty, limitPrice = order.limitPrice, displayQty = order.displayQty } = command
  if (command.limitPrice !== undefined && order.type === 'market') {
    reject(
      'incompatible_terms',
      'limit_price cannot go with a market order; cancel it and send a limit order',
      'limit_price',
    )
  }
  if (displayQty !== order.displayQty && !order.isReserve) {
    reject(
      'incompatible_terms',
      "only a reserve order's display_qty can change; cancel this order and send a new one",
      'display_qty',
    )
  }
  if (command.limitPrice !== undefined) checkPrice(limitPrice, 'limit_price')
  checkShares(qty, 'qty')
  const done = order.qty - order.leaves
  if (qty <= done) {
    reject(
      'invalid_qty',
      `qty is the total, and ${done} shares are already filled, busted or canceled; use more, or cancel the order`,
      'qty',
    )
  }
  checkValue(qty, limitPrice)
  if (displayQty !== order.displayQty) checkReserve(displayQty, qty, order.listing.roundLot)
  if (qty !== order.qty) checkHiddenSize(market, qty, order.modifiers)
  return { qty: whole(qty), limitPrice: whole(limitPrice), displayQty, modifiers: order.modifiers }
}
