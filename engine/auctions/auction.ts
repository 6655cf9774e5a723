import type { HaltReason } from '../halts/halt.js'
import type { Price, Shares, Time } from '../units.js'

export type AuctionType = 'open' | 'close' | 'ipo' | 'halt'

/** A listed symbol's `quote_only` period, which ends in an auction. */
export interface Reopening {
  readonly type: 'halt' | 'ipo'
  readonly reason: HaltReason
  readonly startedAt: Time
  readonly scheduledAt: Time
  readonly extensions: number
  /** How many of those an operator made. They do not count toward the limit. */
  readonly extendedByOperator: number
  /** The band at which a `luld_pause` began. */
  readonly pausedAt: Price
}

/** The auction feed's fields. */
export interface AuctionView {
  readonly symbol: string
  readonly auctionType: AuctionType
  /** 0 while a halt has no end in sight. */
  readonly scheduledAt: Time
  readonly extensions: number
  readonly matchPrice: Price
  readonly matchQty: Shares
  readonly indicativePrice: Price
  readonly auctionOnlyPrice: Price
  readonly referencePrice: Price
  readonly referenceBuyQty: Shares
  readonly referenceSellQty: Shares
  readonly tieBreaker: Price
  readonly collarLow: Price
  readonly collarHigh: Price
}
