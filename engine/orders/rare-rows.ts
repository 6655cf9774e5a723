// The layout of what few orders have. A change to it is a change of snapshot format.
import { codeIn, entry, Names, optional, Rows } from '../state/rows.js'
import { whole } from '../units.js'
import type { Order, RareTerms } from './order.js'
import { CANCEL_REASONS, ORDER_TYPES, PEGS, STP_MODES } from './vocabulary.js'

enum Float {
  price,
  working,
  expireAt,
  firstLimitPrice,
}
enum Word {
  displayQty = 8,
  busted,
  held,
  minQty,
  connection,
  account,
  roundLot,
  codes,
  firstQty,
  firstDisplayQty,
  firstModifiers,
  count = 20,
}

export class RareRows extends Rows {
  accounts = new Names()

  constructor() {
    super(Word.count)
  }

  write(row: number, order: Order): void {
    const { rare, firstSize } = order
    const { ints, floats } = this.pageOf(row)
    const at = this.offsetOf(row)
    const termCodes =
      ORDER_TYPES.indexOf(rare.type) | (codeIn(PEGS, rare.peg) << 8) | (codeIn(STP_MODES, rare.stp) << 16)
    floats[(at >> 1) + Float.price] = order.price
    floats[(at >> 1) + Float.working] = order.working
    floats[(at >> 1) + Float.expireAt] = rare.expireAt
    ints[at + Word.displayQty] = order.displayQty
    ints[at + Word.busted] = order.busted
    ints[at + Word.held] = order.held
    ints[at + Word.minQty] = rare.minQty
    ints[at + Word.connection] = rare.connection
    ints[at + Word.account] = this.accounts.numberOf(rare.account)
    ints[at + Word.roundLot] = rare.roundLot
    ints[at + Word.codes] = termCodes | (codeIn(CANCEL_REASONS, order.pendingCancel) << 24)
    if (!firstSize) return
    floats[(at >> 1) + Float.firstLimitPrice] = firstSize.limitPrice
    ints[at + Word.firstQty] = firstSize.qty
    ints[at + Word.firstDisplayQty] = firstSize.displayQty
    ints[at + Word.firstModifiers] = firstSize.modifiers
  }

  termsIn(row: number): RareTerms {
    const { ints, floats } = this.pageOf(row)
    const at = this.offsetOf(row)
    const codes = ints[at + Word.codes] ?? 0
    return {
      type: entry(ORDER_TYPES, codes & 255),
      expireAt: whole(floats[(at >> 1) + Float.expireAt] ?? 0),
      peg: optional(PEGS, (codes >> 8) & 255),
      minQty: ints[at + Word.minQty] ?? 0,
      stp: optional(STP_MODES, (codes >> 16) & 255),
      account: this.accounts.nameOf(ints[at + Word.account] ?? 0),
      connection: ints[at + Word.connection] ?? 0,
      roundLot: ints[at + Word.roundLot] ?? 0,
    }
  }

  readInto(order: Order, row: number): void {
    const { ints, floats } = this.pageOf(row)
    const at = this.offsetOf(row)
    order.price = whole(floats[(at >> 1) + Float.price] ?? 0)
    order.working = whole(floats[(at >> 1) + Float.working] ?? 0)
    order.displayQty = ints[at + Word.displayQty] ?? 0
    order.busted = ints[at + Word.busted] ?? 0
    order.held = ints[at + Word.held] ?? 0
    order.pendingCancel = optional(CANCEL_REASONS, (ints[at + Word.codes] ?? 0) >> 24)
    const qty = ints[at + Word.firstQty]
    if (!qty) return
    order.firstSize = {
      qty,
      limitPrice: whole(floats[(at >> 1) + Float.firstLimitPrice] ?? 0),
      displayQty: ints[at + Word.firstDisplayQty] ?? 0,
      modifiers: ints[at + Word.firstModifiers] ?? 0,
    }
  }
}
