import { entry, type Page } from '../state/rows.js'
import type { Price, Shares, Time } from '../units.js'
import { CANCEL_REASONS, type CancelReason, type ModifierSet, ORDER_TYPES, type OrderType, PEGS, type Peg, SIDES, type Side, STP_MODES, type Stp, TIMES_IN_FORCE, type TimeInForce } from './vocabulary.js'

const PLACES = ['none', 'displayed', 'zero_display', 'waiting', 'waiting_late'] as const
export type Place = (typeof PLACES)[number]

export const NO_ROW = -1
export const SHOWS_ALL = -1
export const ORDER_ROW_BYTES = 184

/** The layout of an order in its page. Nothing else knows it, and a change to it is a change of snapshot format. */
export class OrderRow {
  private readonly floats: Float64Array
  private readonly ints: Int32Array
  private readonly bytes: Uint8Array

  constructor(page: Page, private readonly at: number) {
    this.floats = page.floats
    this.ints = page.ints
    this.bytes = page.bytes
  }

  get limitPrice(): Price { return this.floats[this.at >> 3] ?? 0 }
  set limitPrice(value) { this.floats[this.at >> 3] = value }

  /** The price of the level that it is queued at: its shown price or, with zero display, its limit. */
  get price(): Price { return this.floats[(this.at >> 3) + 1] ?? 0 }
  set price(value) { this.floats[(this.at >> 3) + 1] = value }

  /** A displayed order's working price; for a late auction order, the best price quoted since it arrived. */
  get working(): Price { return this.floats[(this.at >> 3) + 2] ?? 0 }
  set working(value) { this.floats[(this.at >> 3) + 2] = value }

  /** Its time in the queue, as a count of arrivals. Lower goes first. */
  get rank(): number { return this.floats[(this.at >> 3) + 3] ?? 0 }
  set rank(value) { this.floats[(this.at >> 3) + 3] = value }

  get expireAt(): Time { return this.floats[(this.at >> 3) + 4] ?? 0 }
  set expireAt(value) { this.floats[(this.at >> 3) + 4] = value }

  get createdAt(): Time { return this.floats[(this.at >> 3) + 5] ?? 0 }
  set createdAt(value) { this.floats[(this.at >> 3) + 5] = value }

  get updatedAt(): Time { return this.floats[(this.at >> 3) + 6] ?? 0 }
  set updatedAt(value) { this.floats[(this.at >> 3) + 6] = value }

  get filledDollars(): number { return this.floats[(this.at >> 3) + 7] ?? 0 }
  set filledDollars(value) { this.floats[(this.at >> 3) + 7] = value }

  /** The `first…` fields are the request as it was accepted, to recognize it when it is sent again. */
  get firstLimitPrice(): Price { return this.floats[(this.at >> 3) + 8] ?? 0 }
  set firstLimitPrice(value) { this.floats[(this.at >> 3) + 8] = value }

  get firstQty(): Shares { return this.ints[(this.at >> 2) + 18] ?? 0 }
  set firstQty(value) { this.ints[(this.at >> 2) + 18] = value }

  get firstDisplayQty(): Shares { return this.ints[(this.at >> 2) + 19] ?? 0 }
  set firstDisplayQty(value) { this.ints[(this.at >> 2) + 19] = value }

  get firstModifiers(): ModifierSet { return this.ints[(this.at >> 2) + 20] ?? 0 }
  set firstModifiers(value) { this.ints[(this.at >> 2) + 20] = value }

  get qty(): Shares { return this.ints[(this.at >> 2) + 21] ?? 0 }
  set qty(value) { this.ints[(this.at >> 2) + 21] = value }

  /** `SHOWS_ALL`, 0 for zero display, or the size of a reserve order's slices. */
  get displayQty(): Shares { return this.ints[(this.at >> 2) + 22] ?? 0 }
  set displayQty(value) { this.ints[(this.at >> 2) + 22] = value }

  get modifiers(): ModifierSet { return this.ints[(this.at >> 2) + 23] ?? 0 }
  set modifiers(value) { this.ints[(this.at >> 2) + 23] = value }

  get minQty(): Shares { return this.ints[(this.at >> 2) + 24] ?? 0 }
  set minQty(value) { this.ints[(this.at >> 2) + 24] = value }

  get filled(): Shares { return this.ints[(this.at >> 2) + 25] ?? 0 }
  set filled(value) { this.ints[(this.at >> 2) + 25] = value }

  get filledMicros(): number { return this.ints[(this.at >> 2) + 26] ?? 0 }
  set filledMicros(value) { this.ints[(this.at >> 2) + 26] = value }

  get canceled(): Shares { return this.ints[(this.at >> 2) + 27] ?? 0 }
  set canceled(value) { this.ints[(this.at >> 2) + 27] = value }

  get busted(): Shares { return this.ints[(this.at >> 2) + 28] ?? 0 }
  set busted(value) { this.ints[(this.at >> 2) + 28] = value }

  get held(): Shares { return this.ints[(this.at >> 2) + 29] ?? 0 }
  set held(value) { this.ints[(this.at >> 2) + 29] = value }

  get shown(): Shares { return this.ints[(this.at >> 2) + 30] ?? 0 }
  set shown(value) { this.ints[(this.at >> 2) + 30] = value }

  /** The rows of its neighbors in its queue, or `NO_ROW`. */
  get next(): number { return this.ints[(this.at >> 2) + 31] ?? 0 }
  set next(value) { this.ints[(this.at >> 2) + 31] = value }

  get previous(): number { return this.ints[(this.at >> 2) + 32] ?? 0 }
  set previous(value) { this.ints[(this.at >> 2) + 32] = value }

  get listingIndex(): number { return this.ints[(this.at >> 2) + 33] ?? 0 }
  set listingIndex(value) { this.ints[(this.at >> 2) + 33] = value }

  get deskIndex(): number { return this.ints[(this.at >> 2) + 34] ?? 0 }
  set deskIndex(value) { this.ints[(this.at >> 2) + 34] = value }

  get port(): number { return this.ints[(this.at >> 2) + 35] ?? 0 }
  set port(value) { this.ints[(this.at >> 2) + 35] = value }

  get connection(): number { return this.ints[(this.at >> 2) + 36] ?? 0 }
  set connection(value) { this.ints[(this.at >> 2) + 36] = value }

  get accountNumber(): number { return this.ints[(this.at >> 2) + 37] ?? 0 }
  set accountNumber(value) { this.ints[(this.at >> 2) + 37] = value }

  get clientIdAt(): number { return this.ints[(this.at >> 2) + 38] ?? 0 }
  set clientIdAt(value) { this.ints[(this.at >> 2) + 38] = value }

  get roundLot(): Shares { return this.ints[(this.at >> 2) + 39] ?? 0 }
  set roundLot(value) { this.ints[(this.at >> 2) + 39] = value }

  /** The rows of the trades that were made during its first request. */
  get firstTrade(): number { return this.ints[(this.at >> 2) + 40] ?? 0 }
  set firstTrade(value) { this.ints[(this.at >> 2) + 40] = value }

  get firstTradeEnd(): number { return this.ints[(this.at >> 2) + 41] ?? 0 }
  set firstTradeEnd(value) { this.ints[(this.at >> 2) + 41] = value }

  /** The row of a later order of its member, or 0: every open one is on this chain. */
  get nextOfMember(): number { return this.ints[(this.at >> 2) + 44] ?? 0 }
  set nextOfMember(value) { this.ints[(this.at >> 2) + 44] = value }

  get side(): Side { return entry(SIDES, this.bytes[this.at + 168] ?? 0) }
  set side(value) { this.bytes[this.at + 168] = SIDES.indexOf(value) }

  get type(): OrderType { return entry(ORDER_TYPES, this.bytes[this.at + 169] ?? 0) }
  set type(value) { this.bytes[this.at + 169] = ORDER_TYPES.indexOf(value) }

  get timeInForce(): TimeInForce { return entry(TIMES_IN_FORCE, this.bytes[this.at + 170] ?? 0) }
  set timeInForce(value) { this.bytes[this.at + 170] = TIMES_IN_FORCE.indexOf(value) }

  get place(): Place { return entry(PLACES, this.bytes[this.at + 171] ?? 0) }
  set place(value) { this.bytes[this.at + 171] = PLACES.indexOf(value) }

  get peg(): Peg | null { return optional(PEGS, this.bytes[this.at + 172]) }
  set peg(value) { this.bytes[this.at + 172] = value === null ? 0 : PEGS.indexOf(value) + 1 }

  get stp(): Stp | null { return optional(STP_MODES, this.bytes[this.at + 173]) }
  set stp(value) { this.bytes[this.at + 173] = value === null ? 0 : STP_MODES.indexOf(value) + 1 }

  get cancelReason(): CancelReason | null { return optional(CANCEL_REASONS, this.bytes[this.at + 174]) }
  set cancelReason(value) { this.bytes[this.at + 174] = value === null ? 0 : CANCEL_REASONS.indexOf(value) + 1 }

  /** Why held shares are to be canceled if they come back. */
  get pendingCancel(): CancelReason | null { return optional(CANCEL_REASONS, this.bytes[this.at + 175]) }
  set pendingCancel(value) { this.bytes[this.at + 175] = value === null ? 0 : CANCEL_REASONS.indexOf(value) + 1 }

  get isBuy(): boolean { return this.bytes[this.at + 168] === 0 }
}

function optional<T>(list: readonly T[], code = 0): T | null {
  return code === 0 ? null : entry(list, code - 1)
}
