// The ledger's raw SQL for SQLite.
import type { Figures, StoredBar } from '../ledger/bars.js'
import type { Changes, Checkpoint } from '../ledger/changes.js'
import { changedOrderCells, isNewOrder, newOrderCells, ORDER_COLUMNS } from '../ledger/order-row.js'
import { POSITION_COLUMNS, POSITION_KEY, POSITION_SUMS, positionCells } from '../ledger/positions.js'
import type { Dialect } from '../ledger/projection.js'
import { TRADE_COLUMNS, tradeCells } from '../ledger/trade-row.js'
import { type BulkStatement, insertInto, runInBulk } from './bulk.js'
import type { Connection } from './connection.js'

const INSERT_ORDERS = insertInto('Order', ORDER_COLUMNS)
const INSERT_TRADES = insertInto('Trade', TRADE_COLUMNS)
const INSERT_ROUTE_EVENTS = insertInto('RouteEvent', ['routeSeq', 'runId', 'event'])

const UPDATE_ORDERS: BulkStatement = ([id, status, progress, steps], rows) =>
  `UPDATE "Order" SET status = ${status}, progress = ${progress}, steps = steps || ${steps}
  FROM ${rows} WHERE "Order".id = ${id}`

const EVENT_BLOCK_COLUMNS = ['member', 'firstSeq', 'lastSeq', 'runId'] as const
const CLEARING_BLOCK_COLUMNS = ['recipient', 'firstSeq', 'lastSeq', 'runId', 'day'] as const

const ADD_TO_POSITIONS = insertInto(
  'Position',
  POSITION_COLUMNS,
  `ON CONFLICT (${POSITION_KEY}) DO UPDATE SET ${POSITION_SUMS.map((sum) => `${sum} = ${sum} + excluded.${sum}`)}`,
)

const SPAN_COLUMNS = ['runId', 'kind', 'day', 'firstId', 'lastId'] as const
const WIDEN_SPANS = insertInto('IdSpan', SPAN_COLUMNS, 'ON CONFLICT DO UPDATE SET lastId = excluded.lastId')

const AUCTION_COLUMNS = ['id', 'runId', 'day', 'symbol', 'auctionType', 'time', 'price', 'qty', 'printId'] as const
const INSERT_AUCTIONS = insertInto('Auction', AUCTION_COLUMNS)

const LISTING_FIELDS = [
  'name',
  'listed',
  'tier',
  'etp',
  'leverage',
  'djiaComponent',
  'issuePrice',
  'fixedRoundLot',
  'previousClose',
  'primaryOpen',
] as const
const LISTING_COLUMNS = ['runId', 'symbol', ...LISTING_FIELDS] as const
const SET_LISTINGS = insertInto(
  'Listing',
  LISTING_COLUMNS,
  `ON CONFLICT DO UPDATE SET ${LISTING_FIELDS.map((field) => `${field} = excluded.${field}`)}`,
)

const OFFICIAL_COLUMNS = ['id', 'runId', 'day', 'symbol', 'open', 'close'] as const
const SET_OFFICIAL_PRICES = insertInto(
  'OfficialPrice',
  OFFICIAL_COLUMNS,
  `ON CONFLICT (runId, symbol, day) DO UPDATE SET
    open = iif(excluded.open, excluded.open, open), close = iif(excluded.open, close, excluded.close)`,
)

const BAR_KEY = ['runId', 'symbol', 'interval', 'time'] as const
const BAR_COLUMNS = [
  ...BAR_KEY,
  'open',
  'high',
  'low',
  'close',
  'volume',
  'prints',
  'firstTradeId',
  'lastTradeId',
] as const
const EXTEND_BARS = insertInto(
  'Bar',
  BAR_COLUMNS,
  `ON CONFLICT DO UPDATE SET
    open = iif(open, open, excluded.open),
    high = max(high, excluded.high),
    low = iif(low AND excluded.low, min(low, excluded.low), max(low, excluded.low)),
    close = iif(excluded.close, excluded.close, close),
    volume = volume + excluded.volume,
    prints = prints + excluded.prints,
    lastTradeId = excluded.lastTradeId`,
)

const STANDING = `FROM "Trade" WHERE symbol = ?1 AND id BETWEEN ?2 AND ?3 AND kind <> 'routed' AND status <> 'busted'`
const RECOUNT = `
  SELECT
    coalesce((SELECT price ${STANDING} AND eligible ORDER BY id LIMIT 1), 0) AS open,
    coalesce(max(price) FILTER (WHERE eligible), 0) AS high,
    coalesce(min(price) FILTER (WHERE eligible), 0) AS low,
    coalesce((SELECT price ${STANDING} AND eligible ORDER BY id DESC LIMIT 1), 0) AS close,
    coalesce(sum(qty), 0) AS volume,
    count(DISTINCT printId) AS prints
  ${STANDING}`

/** Works on the connection that the Prisma client's transactions use, and so inside them. */
export class SqliteDialect implements Dialect {
  constructor(private readonly writer: Connection) {}

  async checkpoint(): Promise<Checkpoint> {
    const stored = await this.writer.get<Checkpoint>('SELECT position, lastSeq, runId FROM "Checkpoint"')
    return stored ?? { position: 0, lastSeq: 0, runId: 0 }
  }

  async saveCheckpoint({ position, lastSeq, runId }: Checkpoint): Promise<void> {
    const sql = 'REPLACE INTO "Checkpoint" (id, position, lastSeq, runId) VALUES (1, ?, ?, ?)'
    await this.writer.run(sql, [position, lastSeq, runId])
  }

  async writeInBulk(changes: Changes): Promise<void> {
    await this.writeOrders(changes)
    await this.writeBlocks('OrderEventBlock', EVENT_BLOCK_COLUMNS, 'events', changes.eventBlocks.finish(changes.runId))
    await this.writeBlocks('ClearingBlock', CLEARING_BLOCK_COLUMNS, 'records', changes.clearingBlocks.finish())
    await this.write(ADD_TO_POSITIONS, [...changes.positions.changes.values()], positionCells)
    await this.write(INSERT_TRADES, changes.trades, tradeCells)
    await this.write(EXTEND_BARS, changes.bars.bars, cellsOf(BAR_COLUMNS))
    await this.write(WIDEN_SPANS, [...changes.spans.order, ...changes.spans.trade], cellsOf(SPAN_COLUMNS))
    await this.write(INSERT_ROUTE_EVENTS, changes.routeEvents, ({ runId, event }) => [event.routeSeq, runId, event])
    await this.write(SET_LISTINGS, changes.listings, cellsOf(LISTING_COLUMNS))
    await this.write(INSERT_AUCTIONS, changes.auctions, cellsOf(AUCTION_COLUMNS))
    await this.write(SET_OFFICIAL_PRICES, changes.officialPrices, cellsOf(OFFICIAL_COLUMNS))
  }

  recount({
    symbol,
    firstTradeId,
    lastTradeId,
  }: Pick<StoredBar, 'symbol' | 'firstTradeId' | 'lastTradeId'>): Promise<Figures[]> {
    return this.writer.all<Figures>(RECOUNT, [symbol, firstTradeId, lastTradeId])
  }

  private async writeOrders({ orders }: Changes): Promise<void> {
    const changes = [...orders.values()]
    await this.write(INSERT_ORDERS, changes.filter(isNewOrder), newOrderCells)
    const older = changes.filter((change) => !isNewOrder(change))
    const found = await this.write(UPDATE_ORDERS, older, changedOrderCells)
    if (found < older.length) throw new Error(`it lacks ${older.length - found} of the orders that have changed`)
  }

  /** JSON cannot carry bytes, so the blocks' bytes come end to end in a second parameter. */
  private async writeBlocks<Column extends string, Bytes extends string>(
    table: string,
    columns: readonly Column[],
    bytes: Bytes,
    blocks: readonly (Record<Column, unknown> & Record<Bytes, Uint8Array>)[],
  ): Promise<void> {
    if (blocks.length === 0) return
    let next = 1
    const rows = blocks.map((block) => {
      const { length } = block[bytes]
      next += length
      return [next - length, length, ...columns.map((column) => block[column])]
    })
    const sql = `INSERT INTO "${table}" (${bytes}, ${columns})
      SELECT substr(?2, value ->> 0, value ->> 1), ${columns.map((_, place) => `value ->> ${place + 2}`)} FROM jsonb_each(?1)`
    await this.writer.run(sql, [JSON.stringify(rows), Buffer.concat(blocks.map((block) => block[bytes]))])
  }

  private write<Item>(statement: BulkStatement, items: readonly Item[], cells: (item: Item) => unknown[]) {
    return runInBulk(this.writer, statement, items, cells)
  }
}

function cellsOf<Column extends string>(columns: readonly Column[]): (row: Record<Column, unknown>) => unknown[] {
  return (row) => columns.map((column) => row[column])
}
