import type { OrderStore } from '../orders/order-store.js'
import { entry, Names, Rows } from '../state/rows.js'
import type { Day, Time } from '../units.js'
import { LIQUIDITIES, OUR_VENUE, TRADE_KINDS, type Trade, type TradeSide } from './trade.js'

// A row is these numbers, then the same four for the buyer and for the seller. The rest is read from the orders.
const [PRINT_ID, KIND, VENUE, PRICE, QTY, TIME, CONDITIONS, SETTLEMENT_DAY, REFERENCE] = [0, 1, 2, 3, 4, 5, 6, 7, 8]
const [BUYER, SELLER] = [9, 13]
const [ORDER_ID, FIRM, LIQUIDITY, FEE] = [0, 1, 2, 3]
const ROW_BYTES = 17 * 8

export interface SavedTrades {
  readonly firstId: number
  readonly names: string[]
  readonly restated: Trade[]
}

/** Today's trades and away fills. A trade's id is its row plus the day's first id. */
export class TradeStore {
  firstId = 1
  private readonly rows = new Rows(ROW_BYTES)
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
    const { floats } = this.rows.pageOf(row)
    const at = this.rows.offsetOf(row) >> 3
    floats[at + PRINT_ID] = trade.printId
    floats[at + KIND] = TRADE_KINDS.indexOf(trade.kind)
    if (trade.kind === 'routed') floats[at + VENUE] = this.names.numberOf(trade.venue)
    floats[at + PRICE] = trade.price
    floats[at + QTY] = trade.qty
    floats[at + TIME] = trade.time
    floats[at + CONDITIONS] = trade.conditions
    floats[at + SETTLEMENT_DAY] = trade.settlementDay
    floats[at + REFERENCE] = trade.referencePrice
    if (trade.buy) this.writeSide(floats, at + BUYER, trade.buy)
    if (trade.sell) this.writeSide(floats, at + SELLER, trade.sell)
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
      const time = this.rows.pageOf(row).floats[(this.rows.offsetOf(row) >> 3) + TIME] ?? 0
      if (time < from) break
      if (time <= to) trades.push(this.restated.get(this.firstId + row) ?? this.asMade(row))
    }
    return trades.reverse()
  }

  /** The trade in a row, before any bust or correction. */
  asMade(row: number): Trade {
    const at = this.rows.offsetOf(row) >> 3
    const { floats } = this.rows.pageOf(row)
    const read = (field: number) => floats[at + field] ?? 0
    const order = this.orders.get(read(BUYER + ORDER_ID) || read(SELLER + ORDER_ID))
    const kind = entry(TRADE_KINDS, read(KIND))
    return {
      id: this.firstId + row,
      printId: read(PRINT_ID),
      symbol: order.listing.symbol,
      kind,
      venue: this.names.nameOf(read(VENUE)) ?? OUR_VENUE,
      price: read(PRICE),
      qty: read(QTY),
      time: read(TIME),
      day: this.today(),
      conditions: read(CONDITIONS),
      settlement: (kind === 'cross' && this.orders.crossOf(order)?.settlement) || 'regular',
      settlementDay: read(SETTLEMENT_DAY),
      referencePrice: read(REFERENCE),
      status: 'active',
      correctionNumber: 0,
      buy: this.readSide(floats, at + BUYER),
      sell: this.readSide(floats, at + SELLER),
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
    pages.push(this.rows.save())
    return { firstId: this.firstId, names: [...this.names.list], restated: [...this.restated.values()] }
  }

  load(saved: SavedTrades, rows: Uint8Array): void {
    this.firstId = saved.firstId
    this.names = new Names([...saved.names])
    this.restated = new Map(saved.restated.map((trade) => [trade.id, trade]))
    this.rows.load(rows)
  }

  private writeSide(floats: Float64Array, at: number, side: TradeSide): void {
    floats[at + ORDER_ID] = side.orderId
    floats[at + FIRM] = this.names.numberOf(side.clearingFirm)
    floats[at + LIQUIDITY] = LIQUIDITIES.indexOf(side.liquidity)
    floats[at + FEE] = side.fee
  }

  private readSide(floats: Float64Array, at: number): TradeSide | null {
    const orderId = floats[at + ORDER_ID]
    if (!orderId) return null
    const order = this.orders.get(orderId)
    const member = order.desk.member.mpid
    return {
      orderId,
      member,
      side: order.side,
      account: order.account,
      clearingFirm: this.names.nameOf(floats[at + FIRM] ?? 0) ?? member,
      liquidity: entry(LIQUIDITIES, floats[at + LIQUIDITY] ?? 0),
      fee: floats[at + FEE] ?? 0,
    }
  }
}
