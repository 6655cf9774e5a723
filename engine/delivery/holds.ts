import type { Side } from '../orders/vocabulary.js'
import type { Price, Shares, Time } from '../units.js'

/** A question to the owner of a resting Order Delivery order. The taker is not the owner's to see. */
export interface Delivery {
  readonly id: number
  readonly symbol: string
  readonly member: string
  readonly orderId: number
  readonly side: Side
  readonly takerId: number
  readonly qty: Shares
  readonly price: Price
  readonly createdAt: Time
  readonly expiresAt: Time
}

/** Shares sent to an away venue, which the router answers on the tape. */
export interface Route {
  readonly id: number
  readonly symbol: string
  readonly orderId: number
  readonly side: Side
  readonly venue: string
  readonly qty: Shares
  readonly price: Price
  readonly createdAt: Time
}
