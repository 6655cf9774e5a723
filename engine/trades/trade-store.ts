import type { OrderStore } from '../orders/order-store.js'
import { addPages, entry, Names, type Page, type PageRange, Rows } from '../state/rows.js'
import type { Day, Time } from '../units.js'
import { liquidityOf, OUR_VENUE, TRADE_KINDS, type Trade, type TradeKind, type TradeSide } from './trade.js'

// A row is five 64-bit numbers and eight words. The seller's fee, order and firm follow the buyer's; the rest is read from the orders.
const [PRICE, TIME, REFERENCE, FEE] = [0, 1, 2, 3]
const [QTY, CODES, SETTLEMENT_DAY, PRINT_OR_VENUE, ORDER_ROW, FIRM] = [10, 11, 12, 13, 14, 16]
const ROW_WORDS = 18
/** The codes are three bits of kind, this one, and the conditions. */
const BUYER_TOOK = 8

export interface SavedTrades {
  readonly firstId: number
  readonly names: string[]
  readonly restated: Trade[]
  readonly rows: PageRange
}

/** Today's trades and away fills. A trade's id is its row plus the day's first id. */
export class TradeStore {
  firstId = 1
  private readonly rows = new Rows(ROW_WORDS)
  private names = new Names()
  /** The few that were busted or corrected, as they stand now. */
  private restated = new Map<number, Trade>()

  constructor(
    private readonly orders: OrderStore,
    private readonly today: () => Day,
  ) {}

  get count(): number {
    return this.rows.count
  }

  get nextId(): number {
    return this.firstId + this.rows.count
  }

  has(id: number): boolean {
    return Number.isInteger(id) && id >= this.firstId && id < this.nextId
  }

  add(trade: Trade): void {
    const row = this.rows.add()
    const page = this.rows.pageOf(row)
    const { floats, ints } = page
    const at = this.rows.offsetOf(row)
    const { kind, buy, sell } = trade
    floats[(at >> 1) + PRICE] = trade.price
    floats[(at >> 1) + TIME] = trade.time
    floats[(at >> 1) + REFERENCE] = trade.referencePrice
    ints[at + QTY] = trade.qty
    const kindCode = kind === 'continuous' ? 0 : TRADE_KINDS.indexOf(kind)
    ints[at + CODES] = kindCode | (buy?.liquidity === 'removed' ? BUYER_TOOK : 0) | (trade.conditions << 4)
    ints[at + SETTLEMENT_DAY] = trade.settlementDay
    ints[at + PRINT_OR_VENUE] = kind === 'routed' ? this.names.numberOf(trade.venue) : trade.id - trade.printId
    if (buy) this.writeSide(page, at, 0, buy)
    if (sell) this.writeSide(page, at, 1, sell)
  }

  restate(trade: Trade): void {
    this.restated.set(trade.id, trade)
  }

  find(id: number): Trade | undefined {
    return this.has(id) ? (this.restated.get(id) ?? this.asMade(id - this.firstId)) : undefined
  }

  /** The trades from `from` to `to`, oldest first. */
  between(from: Time, to: Time): Trade[] {
    const trades: Trade[] = []
    for (let row = this.rows.count - 1; row >= 0; row--) {
      const time = this.rows.pageOf(row).floats[(this.rows.offsetOf(row) >> 1) + TIME] ?? 0
      if (time < from) break
      if (time <= to) trades.push(this.restated.get(this.firstId + row) ?? this.asMade(row))
    }
    return trades.reverse()
  }

  /** The trade in a row, before any bust or correction. */
  asMade(row: number): Trade {
    const page = this.rows.pageOf(row)
    const at = this.rows.offsetOf(row)
    const word = (field: number) => page.ints[at + field] ?? 0
    const number = (field: number) => page.floats[(at >> 1) + field] ?? 0
    const order = this.orders.at((word(ORDER_ROW) || word(ORDER_ROW + 1)) - 1)
    const id = this.firstId + row
    const kind = entry(TRADE_KINDS, word(CODES) & 7)
    const buyerTook = (word(CODES) & BUYER_TOOK) !== 0
    return {
      id,
      printId: kind === 'routed' ? id : id - word(PRINT_OR_VENUE),
      symbol: order.listing.symbol,
      kind,
      venue: (kind === 'routed' && this.names.nameOf(word(PRINT_OR_VENUE))) || OUR_VENUE,
      price: number(PRICE),
      qty: word(QTY),
      time: number(TIME),
      day: this.today(),
      conditions: word(CODES) >> 4,
      settlement: (kind === 'cross' && this.orders.crossOf(order)?.settlement) || 'regular',
      settlementDay: word(SETTLEMENT_DAY),
      referencePrice: number(REFERENCE),
      status: 'active',
      correctionNumber: 0,
      buy: this.readSide(page, at, 0, kind, buyerTook),
      sell: this.readSide(page, at, 1, kind, !buyerTook),
    }
  }

  /** Forgets every trade. Ids go on. */
  clear(): void {
    this.firstId = this.nextId
    this.rows.clear()
    this.names = new Names()
    this.restated = new Map()
  }

  save(pages: Uint8Array[]): SavedTrades {
    const rows = addPages(pages, this.rows.save())
    return { firstId: this.firstId, names: [...this.names.list], restated: [...this.restated.values()], rows }
  }

  load(saved: SavedTrades, pages: readonly Uint8Array[]): void {
    this.firstId = saved.firstId
    this.names = new Names([...saved.names])
    this.restated = new Map(saved.restated.map((trade) => [trade.id, trade]))
    this.rows.load(pages.slice(...saved.rows))
  }

  private writeSide({ floats, ints }: Page, at: number, second: 0 | 1, side: TradeSide): void {
    floats[(at >> 1) + FEE + second] = side.fee
    ints[at + ORDER_ROW + second] = side.orderId - this.orders.firstId + 1
    if (side.clearingFirm !== side.member) ints[at + FIRM + second] = this.names.numberOf(side.clearingFirm)
  }

  private readSide(
    { floats, ints }: Page,
    at: number,
    second: 0 | 1,
    kind: TradeKind,
    took: boolean,
  ): TradeSide | null {
    const row = ints[at + ORDER_ROW + second]
    if (!row) return null
    const order = this.orders.at(row - 1)
    const member = order.desk.member.mpid
    return {
      orderId: order.id,
      member,
      side: order.side,
      account: order.rare.account,
      clearingFirm: this.names.nameOf(ints[at + FIRM + second] ?? 0) ?? member,
      liquidity: liquidityOf(kind, took),
      fee: floats[(at >> 1) + FEE + second] ?? 0,
    }
  }
}
