import type { Fill } from '../trades/trade.js'
import type { Price, Shares, Time } from '../units.js'
import type { OrderProgress, OrderTerms } from './order-state.js'

export type OrderStep =
  /** With a `workingPrice`, the order also went straight to the book, and no `rested` step follows. */
  | 'accepted'
  | 'rested'
  /** Kept unseen for the open or for an auction. */
  | 'waiting'
  | 'refreshed'
  | 'repriced'
  /** Arrives again, through no request of its owner. */
  | 'requeued'
  | 'replaced'
  | 'filled'
  /** `shares` were canceled, for the event's `cancelReason`. Expiry is a cancel too. */
  | 'canceled'
  /** Held shares will be canceled if they come back. */
  | 'cancel_pending'
  /** The owner of a resting Order Delivery order is asked for `shares`; `ref` is the delivery. */
  | 'delivery'
  /** The taker's shares wait for the answer to a delivery. */
  | 'held'
  /** `ref` is the route. */
  | 'routed'
  /** Held shares came back. */
  | 'returned'
  /** `fill` is the fill that was undone. */
  | 'busted'
  /** `fill` is the fill as corrected. */
  | 'corrected'

/** The rule that decided a step. `explain` has a sentence for each. */
export type Cause =
  | 'accepted'
  | RestCause
  | StopCause
  | 'awaits_open'
  | 'awaits_auction'
  | 'late_order'
  | 'reserve_refresh'
  | 'follows_away'
  | 'follows_bid'
  | 'band_moved'
  | 'book_locked'
  | 'released'
  | 'keeps_place'
  | 'loses_place'
  | 'took'
  | 'made'
  | 'away_fill'
  | 'auction'
  | 'cross'
  | 'cross_with_size'
  | 'delivery_asked'
  | 'delivery_awaited'
  | 'delivery_unfilled'
  | 'delivery_void'
  | 'delivery_declined'
  | 'delivery_timeout'
  | 'routed'
  | 'route_unfilled'
  | 'requested'
  | 'disconnected'
  | 'kill_switch'
  | 'dead_man_switch'
  | 'requoted'
  | 'pending_cancel'
  | 'not_fillable'
  | 'would_take'
  | 'would_lock'
  | 'odd_lot'
  | 'cancel_on_halt'
  | 'time_up'
  | 'regular_hours_over'
  | 'day_over'
  | 'auction_remainder'
  | 'auction_missed'
  | CrossBlock
  | 'cross_surplus'
  | 'bust'
  | 'correction'
  | 'restart'
  | 'reset'

/** Why an order rests at the price it does. */
export type RestCause =
  | 'displayed'
  | 'zero_display'
  | 'pegged'
  | 'parked'
  | 'slid'
  | 'at_band'
  | 'above_bid'
  | 'iso_posted'
  | 'posted_while_crossed'
  | 'posted_in_halt'

/** Why an incoming order went no further. */
export type StopCause =
  | 'no_liquidity'
  | 'away_better'
  | 'band_reached'
  | 'short_sale_test'
  | 'order_delivery_ahead'
  | 'below_minimum'
  | 'market_crossed'
  | 'market_locked'
  | 'no_peg_price'
  | 'not_trading'
  | 'self_trade'
  | 'sweep_limit'

export type CrossBlock =
  | 'cross_meets_book'
  | 'cross_through_away'
  | 'cross_outside_bands'
  | 'cross_short_sale'
  | 'cross_no_midpoint'
  | 'cross_too_small'

/** One step in an order's life. It holds nothing that the order's owner may not see. */
export interface OrderEvent extends OrderProgress {
  readonly type: 'order'
  readonly seq: number
  readonly time: Time
  readonly orderId: number
  readonly symbol: string
  readonly member: string
  /** Counts this member's order events from 1, without gaps, across runs. */
  readonly memberSeq: number
  readonly step: OrderStep
  readonly cause: Cause
  /** The shares and the price that the step is about. */
  readonly shares: Shares
  readonly price: Price
  /** The id of the delivery or route that the step is about, or 0. */
  readonly ref: number
  /** When the answer is due, on a `delivery` step; else 0. */
  readonly deadline: Time
  /** The away venue, on a step about a route. */
  readonly venue: string | null
  /** The protected quote that the step was decided on. */
  readonly bid: Price
  readonly offer: Price
  /** On `accepted` only. */
  readonly terms: OrderTerms | null
  readonly fill: Fill | null
}
