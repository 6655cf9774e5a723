// The layout of an order. A change to it is a change of snapshot format.
import type { Desk } from '../members/directory.js'
import { addPages, codeIn, Names, nothingAt, optional, type PageRange, ROWS_IN_PAGE, Rows } from '../state/rows.js'
import type { Listing } from '../symbols/listing.js'
import { type Price, type Shares, type Time, whole } from '../units.js'
import { NO_ROW, Order, type Place, type RareTerms, SHOWS_ALL } from './order.js'
import type { OrderTerms } from './order-state.js'
import { RareRows } from './rare-rows.js'
import { CANCEL_REASONS, SIDES, TIMES_IN_FORCE } from './vocabulary.js'

/** A row is four 64-bit numbers, and then words. */
enum Float {
  limitPrice,
  filledDollars,
  createdAt,
  updatedAt,
}

enum Word {
  qty = 8,
  modifiers,
  filled,
  filledMicros,
  canceled,
  shown,
  rank,
  /** Two bits of side, three of time in force, three of place, one that is set while it is open, and the cancel reason. */
  codes,
  listing,
  desk,
  port,
  clientIdAt,
  /** The rows of the trades that were made during its first request. */
  firstTrade,
  firstTradeEnd,
  /** The rows of its neighbors in its queue, or `NO_ROW`. */
  next,
  previous,
  /** The row of a later order of its member, or 0: every open one is on this chain. */
  nextOfMember,
  /** One more than the number of its rare row, which holds what most orders do not have; or 0. */
  rareRow,
  count,
}

const ROW_MASK = ROWS_IN_PAGE - 1
const IS_OPEN = 256
const PLACES: readonly Place[] = ['none', 'displayed', 'zero_display', 'waiting', 'waiting_late']

/** Those of most orders. */
export const NO_RARE_TERMS: RareTerms = {
  type: 'limit',
  expireAt: 0,
  peg: null,
  minQty: 0,
  stp: null,
  account: null,
  connection: 0,
  roundLot: 100,
}

export interface SavedRows {
  readonly accounts: string[]
  readonly rows: PageRange
  readonly rareRows: PageRange
}

/** Turns orders into rows of numbers, and back. */
export class OrderRows extends Rows {
  private readonly rareRows = new RareRows()

  /** A row refers to its symbol and its member by their positions in these. */
  constructor(
    private readonly listings: readonly Listing[],
    private readonly desks: readonly Desk[],
  ) {
    super(Word.count)
  }

  /** With a constant width, V8 knows that no offset can overflow. */
  override offsetOf(row: number): number {
    return (row & ROW_MASK) * Word.count
  }

  private word(row: number, word: Word): number {
    return this.pageOf(row).ints[this.offsetOf(row) + word] ?? 0
  }

  private setWord(row: number, word: Word, value: number): void {
    this.pageOf(row).ints[this.offsetOf(row) + word] = value
  }

  portOf(row: number): number {
    return this.word(row, Word.port)
  }

  deskOf(row: number): Desk {
    return this.desks[this.word(row, Word.desk)] ?? nothingAt(row)
  }

  /** Whether it was written with no rare row and no modifier. */
  isPlain(row: number): boolean {
    return this.word(row, Word.rareRow) === 0 && this.word(row, Word.modifiers) === 0
  }

  /** Its rank as it was last written, or -1 if it was in no queue. */
  queuedRank(row: number): number {
    return ((this.word(row, Word.codes) >> 5) & 7) === 0 ? -1 : this.word(row, Word.rank)
  }

  /** The rows of the trades that were made during its first request. */
  firstTrades({ row }: Order): [from: number, to: number] {
    return [this.word(row, Word.firstTrade), this.word(row, Word.firstTradeEnd)]
  }

  endFirstRequest(row: number, nextTrade: number): void {
    this.setWord(row, Word.firstTradeEnd, nextTrade)
  }

  /** The row of an order's neighbor in its queue, or `NO_ROW`. */
  behind(row: number): number {
    return this.word(row, Word.next)
  }

  ahead(row: number): number {
    return this.word(row, Word.previous)
  }

  /** Puts an order between two others, either of which may be `NO_ROW`. */
  insert(row: number, ahead: number, behind: number): void {
    const { ints } = this.pageOf(row)
    const at = this.offsetOf(row)
    ints[at + Word.previous] = ahead
    ints[at + Word.next] = behind
    if (ahead !== NO_ROW) this.setWord(ahead, Word.next, row)
    if (behind !== NO_ROW) this.setWord(behind, Word.previous, row)
  }

  /** Makes two orders neighbors in a queue. Either may be `NO_ROW`. */
  link(ahead: number, behind: number): void {
    if (ahead !== NO_ROW) this.setWord(ahead, Word.next, behind)
    if (behind !== NO_ROW) this.setWord(behind, Word.previous, ahead)
  }

  /** The row of a later order of the same member, or `NO_ROW`: every open one is on this chain. */
  nextOfMember(row: number): number {
    return this.word(row, Word.nextOfMember) || NO_ROW
  }

  /** Makes `row` follow `previous` on a member's chain or, after `NO_ROW`, begin it. */
  chain(desk: Desk, previous: number, row: number): void {
    if (previous === NO_ROW) desk.firstRow = row
    else this.setWord(previous, Word.nextOfMember, row)
  }

  clientIdAt(row: number): number {
    return this.word(row, Word.clientIdAt)
  }

  /** Keeps a number in place of the quantity, until the order is written. */
  markInUse(row: number, use: number): void {
    this.setWord(row, Word.qty, ~use)
  }

  /** That number, or one below zero. */
  useOf(row: number): number {
    return ~this.word(row, Word.qty)
  }

  createdAt(row: number): Time {
    return this.pageOf(row).floats[(this.offsetOf(row) >> 1) + Float.createdAt] ?? 0
  }

  isIn(row: number, listing: Listing): boolean {
    return this.word(row, Word.listing) === listing.index
  }

  /** As it was last written. */
  isOpen(row: number): boolean {
    return (this.word(row, Word.codes) & IS_OPEN) !== 0
  }

  /** What `write` leaves alone. The row is marked as in use. */
  writeNew(
    { row, listing, desk, side, timeInForce }: Order,
    port: number,
    clientIdAt: number,
    firstTrade: number,
    time: Time,
    use: number,
  ): void {
    const { ints, floats } = this.pageOf(row)
    const at = this.offsetOf(row)
    const sideCode = side === 'buy' ? 0 : side === 'sell' ? 1 : SIDES.indexOf(side)
    floats[(at >> 1) + Float.createdAt] = time
    ints[at + Word.codes] = IS_OPEN | sideCode | (timeInForce === 'day' ? 0 : TIMES_IN_FORCE.indexOf(timeInForce) << 2)
    ints[at + Word.listing] = listing.index
    ints[at + Word.desk] = desk.index
    ints[at + Word.port] = port
    ints[at + Word.clientIdAt] = clientIdAt
    ints[at + Word.firstTrade] = ints[at + Word.firstTradeEnd] = firstTrade
    ints[at + Word.qty] = ~use
  }

  /** All that `writeNew` and `write` would put in the row of a plain day order that is displayed whole. */
  writePosted(
    row: number,
    terms: OrderTerms,
    qty: Shares,
    price: Price,
    listing: Listing,
    desk: Desk,
    rank: number,
    clientIdAt: number,
    firstTrade: number,
  ): void {
    const { ints, floats } = this.pageOf(row)
    const at = this.offsetOf(row)
    floats[(at >> 1) + Float.limitPrice] = price
    floats[(at >> 1) + Float.createdAt] = floats[(at >> 1) + Float.updatedAt] = terms.createdAt
    ints[at + Word.qty] = ints[at + Word.shown] = qty
    ints[at + Word.rank] = rank
    ints[at + Word.codes] = IS_OPEN | (1 << 5) | (terms.side === 'buy' ? 0 : 1)
    ints[at + Word.listing] = listing.index
    ints[at + Word.desk] = desk.index
    ints[at + Word.port] = terms.port
    ints[at + Word.clientIdAt] = clientIdAt
    ints[at + Word.firstTrade] = ints[at + Word.firstTradeEnd] = firstTrade
  }

  /** True if the order was open, and is done now. */
  write(order: Order): boolean {
    const { row, place, limitPrice } = order
    const { ints, floats } = this.pageOf(row)
    const at = this.offsetOf(row)
    const before = ints[at + Word.codes] ?? 0
    const placeCode = place === 'none' ? 0 : place === 'displayed' ? 1 : PLACES.indexOf(place)
    const reason = order.cancelReason === null ? 0 : codeIn(CANCEL_REASONS, order.cancelReason)
    const open = order.leaves > 0 ? IS_OPEN : 0
    floats[(at >> 1) + Float.limitPrice] = limitPrice
    floats[(at >> 1) + Float.updatedAt] = order.updatedAt
    ints[at + Word.qty] = order.qty
    ints[at + Word.modifiers] = order.modifiers
    ints[at + Word.canceled] = order.canceled
    ints[at + Word.shown] = order.shown
    ints[at + Word.rank] = order.rank
    ints[at + Word.codes] = (before & 31) | (placeCode << 5) | open | (reason << 9)
    if (order.filled + order.busted > 0) {
      floats[(at >> 1) + Float.filledDollars] = order.filledDollars
      ints[at + Word.filled] = order.filled
      ints[at + Word.filledMicros] = order.filledMicros
    }
    const isPlain = order.rare === NO_RARE_TERMS && order.displayQty === SHOWS_ALL && order.firstSize === undefined
    const isAtLimit = order.price === limitPrice && order.working === limitPrice
    // An order that was read with a rare row has terms of its own, so that row is always written again.
    if (!isPlain || !isAtLimit || order.busted + order.held > 0 || order.pendingCancel !== null) this.writeRare(order)
    return (before & IS_OPEN) > open
  }

  read(row: number, id: number): Order {
    const { ints, floats } = this.pageOf(row)
    const at = this.offsetOf(row)
    const codes = ints[at + Word.codes] ?? 0
    const rareRow = (ints[at + Word.rareRow] ?? 0) - 1
    const order = new Order(
      row,
      id,
      this.listings[ints[at + Word.listing] ?? 0] ?? nothingAt(row),
      this.desks[ints[at + Word.desk] ?? 0] ?? nothingAt(row),
      SIDES[codes & 3] ?? 'buy',
      TIMES_IN_FORCE[(codes >> 2) & 7] ?? 'day',
      rareRow === NO_ROW ? NO_RARE_TERMS : this.rareRows.termsIn(rareRow),
      ints[at + Word.qty] ?? 0,
      whole(floats[(at >> 1) + Float.limitPrice] ?? 0),
      ints[at + Word.modifiers] ?? 0,
    )
    order.updatedAt = floats[(at >> 1) + Float.updatedAt] ?? 0
    order.filled = ints[at + Word.filled] ?? 0
    order.canceled = ints[at + Word.canceled] ?? 0
    order.shown = ints[at + Word.shown] ?? 0
    order.rank = ints[at + Word.rank] ?? 0
    order.place = PLACES[(codes >> 5) & 7] ?? 'none'
    if (order.filled > 0) {
      order.filledDollars = whole(floats[(at >> 1) + Float.filledDollars] ?? 0)
      order.filledMicros = ints[at + Word.filledMicros] ?? 0
    }
    if (codes >> 9 > 0) order.cancelReason = optional(CANCEL_REASONS, codes >> 9)
    if (rareRow !== NO_ROW) this.rareRows.readInto(order, rareRow)
    return order
  }

  override clear(): void {
    super.clear()
    this.rareRows.clear()
    this.rareRows.accounts = new Names()
  }

  saveTo(pages: Uint8Array[]): SavedRows {
    return {
      accounts: [...this.rareRows.accounts.list],
      rows: addPages(pages, this.save()),
      rareRows: addPages(pages, this.rareRows.save()),
    }
  }

  loadFrom(saved: SavedRows, pages: readonly Uint8Array[]): void {
    this.rareRows.accounts = new Names([...saved.accounts])
    this.load(pages.slice(...saved.rows))
    this.rareRows.load(pages.slice(...saved.rareRows))
    for (let row = 0; row < this.count; row++) this.setWord(row, Word.nextOfMember, 0)
  }

  /** Each order's words, but for its links: a restore makes those again, and a read may shorten them. */
  *digestParts(): Iterable<Uint8Array> {
    for (let row = 0; row < this.count; ) {
      const words = new Int32Array(1_000 * (Word.next + this.rareRows.rowWords))
      let used = 0
      for (const end = Math.min(row + 1_000, this.count); row < end; row++) {
        used += this.copyWords(row, Word.next, words, used)
        const rareRow = this.word(row, Word.rareRow) - 1
        if (rareRow !== NO_ROW) used += this.rareRows.copyWords(rareRow, this.rareRows.rowWords, words, used)
      }
      yield new Uint8Array(words.buffer, 0, used * 4)
    }
  }

  private writeRare(order: Order): void {
    if (this.word(order.row, Word.rareRow) === 0) this.setWord(order.row, Word.rareRow, this.rareRows.add() + 1)
    this.rareRows.write(this.word(order.row, Word.rareRow) - 1, order)
  }
}
