import {
  type Delivery,
  type Fill,
  filledAveragePrice,
  formatPrice,
  formatTime,
  leavesQty,
  lotOf,
  modifierNames,
  type OrderState,
  orderStatus,
  type Route,
} from '../../engine/index.js'
import { idToWire } from './ids.js'
import { priceToWire } from './prices.js'
import type { Wire } from './schema.js'
import { dayToWire, timeToWire } from './times.js'

export function orderToWire(order: OrderState): Wire<'Order'> {
  return {
    id: idToWire(order.id),
    client_order_id: order.clientOrderId,
    member: order.member,
    port_id: idToWire(order.port),
    symbol: order.symbol,
    side: order.side,
    type: order.type,
    qty: order.qty,
    limit_price: priceToWire(order.limitPrice),
    time_in_force: order.timeInForce,
    expire_at: timeToWire(order.expireAt),
    modifiers: modifierNames(order.modifiers),
    display_qty: order.displayQty,
    peg: order.peg,
    min_qty: order.minQty === 0 ? null : order.minQty,
    stp: order.stp,
    account: order.account,
    cross_id: order.cross && idToWire(order.cross.id),
    status: orderStatus(order),
    filled_qty: order.filledQty,
    filled_avg_price: priceToWire(filledAveragePrice(order)),
    leaves_qty: leavesQty(order),
    held_qty: order.heldQty,
    canceled_qty: order.canceledQty,
    busted_qty: order.bustedQty,
    cancel_reason: order.cancelReason,
    working_price: priceToWire(order.workingPrice),
    lot: lotOf(order.qty, order.roundLot),
    created_at: formatTime(order.createdAt),
    updated_at: formatTime(order.updatedAt),
  }
}

export function fillToWire(fill: Fill): Wire<'Fill'> {
  return {
    trade_id: idToWire(fill.tradeId),
    price: formatPrice(fill.price),
    qty: fill.qty,
    liquidity: fill.liquidity,
    venue: fill.venue,
    fee: formatPrice(fill.fee),
  }
}

export function orderResultToWire(order: OrderState, fills: readonly Fill[]): Wire<'OrderResult'> {
  return Object.assign(orderToWire(order), { fills: fills.map(fillToWire) })
}

export interface CrossSide {
  readonly order: OrderState
  readonly fills: readonly Fill[]
}

export function crossToWire(buy: CrossSide, sell: CrossSide): Wire<'Cross'> {
  const { order } = buy
  const crossed = buy.fills.find(({ tradeId }) => sell.fills.some((fill) => fill.tradeId === tradeId))
  return {
    id: idToWire(order.id),
    client_order_id: order.clientOrderId,
    symbol: order.symbol,
    status: orderStatus(sell.order.canceledQty > 0 ? sell.order : order),
    qty: order.qty,
    price: priceToWire(crossed?.price ?? order.limitPrice),
    filled_qty: crossed?.qty ?? 0,
    cancel_reason: order.cancelReason ?? sell.order.cancelReason,
    modifiers: modifierNames(order.modifiers),
    settlement: order.cross?.settlement ?? 'regular',
    settlement_date: dayToWire(order.cross?.settlementDay || null),
    yield_side: order.cross?.yieldSide ?? null,
    fills: oneForEachTrade([...buy.fills, ...sell.fills]).map(fillToWire),
    buy: orderResultToWire(order, buy.fills),
    sell: orderResultToWire(sell.order, sell.fills),
    created_at: formatTime(order.createdAt),
  }
}

function oneForEachTrade(fills: readonly Fill[]): Fill[] {
  const byTrade = new Map<number, Fill>()
  for (const fill of fills)
    byTrade.set(fill.tradeId, { ...fill, fee: fill.fee + (byTrade.get(fill.tradeId)?.fee ?? 0) })
  return [...byTrade.values()].sort((a, b) => a.tradeId - b.tradeId)
}

/** Without the taker, who is not the owner's to see. */
export function deliveryToWire(delivery: Omit<Delivery, 'takerId'>): Wire<'Delivery'> {
  return {
    id: idToWire(delivery.id),
    order_id: idToWire(delivery.orderId),
    member: delivery.member,
    symbol: delivery.symbol,
    side: delivery.side,
    qty: delivery.qty,
    price: formatPrice(delivery.price),
    created_at: formatTime(delivery.createdAt),
    expires_at: formatTime(delivery.expiresAt),
  }
}

export function routeToWire(route: Route): Wire<'Route'> {
  return {
    id: idToWire(route.id),
    order_id: idToWire(route.orderId),
    symbol: route.symbol,
    side: route.side,
    venue: route.venue,
    qty: route.qty,
    price: formatPrice(route.price),
    created_at: formatTime(route.createdAt),
  }
}
