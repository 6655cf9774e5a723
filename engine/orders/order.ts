import { farthest } from '../book/direction.js'
import type { Desk } from '../members/directory.js'
import { entry, type Page } from '../state/rows.js'
import type { Listing } from '../symbols/listing.js'
import { DOLLAR, type Price, type Shares } from '../units.js'
import { OrderRow, SHOWS_ALL } from './order-row.js'
import type { OrderStore } from './order-store.js'
import type { ModifierSet } from './vocabulary.js'

/** A handle on one of today's orders. Handles are cheap and short-lived: two are the same order when their `row` is. */
export class Order extends OrderRow {
  readonly listing: Listing
  readonly desk: Desk

  constructor(
    private readonly store: OrderStore,
    readonly row: number,
    page: Page,
    at: number,
    listing?: Listing,
    desk?: Desk,
  ) {
    super(page, at)
    this.listing = listing ?? entry(store.owners.listings, this.listingIndex)
    this.desk = desk ?? entry(store.owners.desks, this.deskIndex)
  }

  get id(): number {
    return this.store.firstId + this.row
  }

  get account(): string | null {
    return this.store.accounts.nameOf(this.accountNumber)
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

  addFill(qty: Shares, price: Price): void {
    const dollars = Math.floor(price / DOLLAR)
    const micros = this.filledMicros + (price - dollars * DOLLAR) * qty
    const carry = Math.floor(micros / DOLLAR)
    this.filled += qty
    this.filledDollars += dollars * qty + carry
    this.filledMicros = micros - carry * DOLLAR
  }
}

export function byRank(a: Order, b: Order): number {
  return a.rank - b.rank
}
