import { farthest } from '../book/direction.js'
import type { Desk } from '../members/directory.js'
import type { Listing } from '../symbols/listing.js'
import { DOLLAR, type Price, type Shares, type Time, whole } from '../units.js'
import type { CancelReason, ModifierSet, OrderType, Peg, Side, Stp, TimeInForce } from './vocabulary.js'

export type Place = 'none' | 'displayed' | 'zero_display' | 'waiting' | 'waiting_late'

export const NO_ROW = -1
export const SHOWS_ALL = -1

/** The terms that can change. */
export interface Size {
  readonly qty: Shares
  readonly limitPrice: Price
  /** `SHOWS_ALL`, 0 for zero display, or the size of a reserve order's slices. */
  readonly displayQty: Shares
  readonly modifiers: ModifierSet
}

/** The fixed terms that few orders have. */
export interface RareTerms {
  readonly type: OrderType
  readonly expireAt: Time
  readonly peg: Peg | null
  readonly minQty: Shares
  readonly stp: Stp | null
  readonly account: string | null
  readonly connection: number
  readonly roundLot: Shares
}

/** One of today's orders, while a command or a read works with it. At other times it is a row in the `OrderStore`. */
export class Order {
  readonly isBuy: boolean
  displayQty: Shares = SHOWS_ALL
  /** The size that it was accepted with, once it has another. */
  firstSize: Size | undefined = undefined
  filled: Shares = 0
  filledDollars = 0
  filledMicros = 0
  canceled: Shares = 0
  busted: Shares = 0
  held: Shares = 0
  cancelReason: CancelReason | null = null
  /** Why held shares are to be canceled if they come back. */
  pendingCancel: CancelReason | null = null
  updatedAt: Time = 0
  /** How many resting orders and slices it has met as the taker, in the market's round `metIn`. */
  meetings = 0
  metIn = 0

  place: Place = 'none'
  /** The price of the level that it is queued at: its shown price or, with zero display, its limit. */
  price: Price
  /** A displayed order's working price; for a late auction order, the best price quoted since it arrived. */
  working: Price
  /** Its time in the queue, as a count of the day's arrivals. Lower goes first. */
  rank = 0
  shown: Shares = 0

  constructor(
    readonly row: number,
    readonly id: number,
    readonly listing: Listing,
    readonly desk: Desk,
    readonly side: Side,
    readonly timeInForce: TimeInForce,
    readonly rare: RareTerms,
    public qty: Shares,
    public limitPrice: Price,
    public modifiers: ModifierSet,
  ) {
    this.isBuy = side === 'buy'
    this.price = this.working = limitPrice
  }

  get type(): OrderType {
    return this.rare.type
  }

  get peg(): Peg | null {
    return this.rare.peg
  }

  get minQty(): Shares {
    return this.rare.minQty
  }

  get stp(): Stp | null {
    return this.rare.stp
  }

  get leaves(): Shares {
    return this.qty - this.filled - this.busted - this.canceled
  }

  /** Open shares that no route or delivery holds. */
  get free(): Shares {
    return this.leaves - this.held
  }

  /** Its limit or, without one, the farthest price there is. */
  get limit(): Price {
    return this.limitPrice || farthest(this.isBuy)
  }

  get isReserve(): boolean {
    return this.displayQty > 0
  }

  get isZeroDisplay(): boolean {
    return this.displayQty === 0
  }

  get isResting(): boolean {
    const { place } = this
    return place === 'displayed' || place === 'zero_display'
  }

  get isWaiting(): boolean {
    const { place } = this
    return place === 'waiting' || place === 'waiting_late'
  }

  /** What a fresh slice shows out of `shares`. */
  sliceOf(shares: Shares): Shares {
    return this.displayQty === SHOWS_ALL ? shares : Math.min(shares, this.displayQty)
  }

  has(modifiers: ModifierSet): boolean {
    return (this.modifiers & modifiers) !== 0
  }

  /** The only way in which its size changes. The first is kept, to recognize its request when it is sent again. */
  resize(size: Size): void {
    const { qty, limitPrice, displayQty, modifiers } = this
    const samePlace = size.limitPrice === limitPrice && size.displayQty === displayQty && size.modifiers === modifiers
    if (samePlace && size.qty === qty) return
    this.firstSize ??= { qty, limitPrice, displayQty, modifiers }
    this.qty = size.qty
    this.limitPrice = size.limitPrice
    this.displayQty = size.displayQty
    this.modifiers = size.modifiers
  }

  drop(modifier: ModifierSet): void {
    const { qty, limitPrice, displayQty, modifiers } = this
    this.resize({ qty, limitPrice, displayQty, modifiers: modifiers & ~modifier })
  }

  addFill(qty: Shares, price: Price): void {
    const dollars = Math.floor(price / DOLLAR)
    const micros = this.filledMicros + (price - dollars * DOLLAR) * qty
    const carry = Math.floor(micros / DOLLAR)
    this.filled += qty
    this.filledDollars = whole(this.filledDollars + dollars * qty + carry)
    this.filledMicros = (micros - carry * DOLLAR) | 0
  }
}

export function byRank(a: Order, b: Order): number {
  return a.rank - b.rank
}
