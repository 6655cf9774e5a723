import { divideHalfUp } from '../prices.js'
import { type Day, DOLLAR, NO_PRICE, type Price, type Shares, type Time } from '../units.js'
import type { CancelReason, ModifierSet, OrderType, Peg, Settlement, Side, Stp, TimeInForce } from './vocabulary.js'

/** What never changes about an order once it is accepted. */
export interface OrderTerms {
  readonly id: number
  readonly clientOrderId: string
  /** The owner. For a side of a brokered cross, this is not the sender. */
  readonly member: string
  readonly port: number
  /** The connection whose loss cancels the order, or 0. */
  readonly connection: number
  readonly symbol: string
  readonly side: Side
  readonly type: OrderType
  readonly timeInForce: TimeInForce
  readonly expireAt: Time
  readonly peg: Peg | null
  /** 0 without a minimum. */
  readonly minQty: Shares
  readonly stp: Stp | null
  readonly account: string | null
  readonly roundLot: Shares
  readonly createdAt: Time
  readonly cross: CrossTerms | null
}

/** A cross is kept as two orders, the buy side first. The buy side's id is the id of the cross. */
export interface CrossTerms {
  readonly id: number
  readonly settlement: Settlement
  readonly settlementDay: Day
  readonly yieldSide: 'buy' | 'sell' | null
}

/** What can change about an order. Every order event carries it, as it stands after that event. */
export interface OrderProgress {
  readonly qty: Shares
  readonly limitPrice: Price
  /** `null` for an order that shows all it has. */
  readonly displayQty: Shares | null
  readonly modifiers: ModifierSet
  readonly filledQty: Shares
  /** The value of the fills can pass 2^53 millionths, so it is kept as whole dollars and the millionths left over. */
  readonly filledDollars: number
  readonly filledMicros: number
  readonly canceledQty: Shares
  readonly bustedQty: Shares
  readonly heldQty: Shares
  readonly cancelReason: CancelReason | null
  /** No price unless the order rests and is not parked. */
  readonly workingPrice: Price
}

export interface OrderState extends OrderTerms, OrderProgress {
  readonly updatedAt: Time
}

export type OrderStatus = 'new' | 'partially_filled' | 'filled' | 'canceled' | 'expired'

export function leavesQty(order: OrderProgress): Shares {
  return order.qty - order.filledQty - order.bustedQty - order.canceledQty
}

export function orderStatus(order: OrderProgress): OrderStatus {
  if (leavesQty(order) > 0) return order.filledQty > 0 ? 'partially_filled' : 'new'
  if (order.canceledQty === 0) return 'filled'
  return order.cancelReason === 'expired' ? 'expired' : 'canceled'
}

/** Rounded half up to a millionth. */
export function filledAveragePrice(order: OrderProgress): Price {
  if (order.filledQty === 0) return NO_PRICE
  const value = order.filledDollars * DOLLAR + order.filledMicros
  if (Number.isSafeInteger(value) && value % order.filledQty === 0) return value / order.filledQty
  const exact = BigInt(order.filledDollars) * BigInt(DOLLAR) + BigInt(order.filledMicros)
  return divideHalfUp(exact, BigInt(order.filledQty), 1)
}

export function lotOf(qty: Shares, roundLot: Shares): 'round' | 'odd' | 'mixed' {
  if (qty < roundLot) return 'odd'
  return qty % roundLot === 0 ? 'round' : 'mixed'
}

/** The order as it stood after one of its events. */
export function orderAfter(terms: OrderTerms, event: OrderProgress & { readonly time: Time }): OrderState {
  return {
    id: terms.id,
    clientOrderId: terms.clientOrderId,
    member: terms.member,
    port: terms.port,
    connection: terms.connection,
    symbol: terms.symbol,
    side: terms.side,
    type: terms.type,
    timeInForce: terms.timeInForce,
    expireAt: terms.expireAt,
    peg: terms.peg,
    minQty: terms.minQty,
    stp: terms.stp,
    account: terms.account,
    roundLot: terms.roundLot,
    createdAt: terms.createdAt,
    cross: terms.cross,
    qty: event.qty,
    limitPrice: event.limitPrice,
    displayQty: event.displayQty,
    modifiers: event.modifiers,
    filledQty: event.filledQty,
    filledDollars: event.filledDollars,
    filledMicros: event.filledMicros,
    canceledQty: event.canceledQty,
    bustedQty: event.bustedQty,
    heldQty: event.heldQty,
    cancelReason: event.cancelReason,
    workingPrice: event.workingPrice,
    updatedAt: event.time,
  }
}
