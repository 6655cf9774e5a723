// The rows that are too many for Prisma, as each dialect takes them.
import type { Changes } from './changes.js'
import { changedOrderCells, isNewOrder, newOrderCells, ORDER_COLUMNS } from './order-row.js'
import { POSITION_COLUMNS, POSITION_KEY, positionCells } from './positions.js'
import { TRADE_COLUMNS, tradeCells } from './trade-row.js'

export type Cell = string | number | boolean | Uint8Array | null
export type Row = readonly Cell[]

/** A row that is already in one of these tables is merged with the new one, as the dialect says. */
export const MERGE_KEYS = {
  Position: POSITION_KEY,
  Bar: ['runId', 'symbol', 'interval', 'time'],
  IdSpan: ['runId', 'kind', 'day'],
  Listing: ['runId', 'symbol'],
  OfficialPrice: ['runId', 'symbol', 'day'],
} as const
export type MergedTable = keyof typeof MERGE_KEYS

export interface TableRows {
  readonly table: string
  readonly columns: readonly string[]
  readonly rows: readonly Row[]
}

export const LISTING_FIELDS = [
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
const BAR_FIELDS = ['open', 'high', 'low', 'close', 'volume', 'prints', 'firstTradeId', 'lastTradeId'] as const
const AUCTION_COLUMNS = ['id', 'runId', 'day', 'symbol', 'auctionType', 'time', 'price', 'qty', 'printId'] as const

export function isMerged(table: string): table is MergedTable {
  return table in MERGE_KEYS
}

/** Only the tables that have any. */
export function newRows(changes: Changes): TableRows[] {
  const { orders, positions, spans, runId } = changes
  return [
    { table: 'Order', columns: ORDER_COLUMNS, rows: [...orders.values()].filter(isNewOrder).map(newOrderCells) },
    { table: 'Trade', columns: TRADE_COLUMNS, rows: changes.trades.map(tradeCells) },
    { table: 'Position', columns: POSITION_COLUMNS, rows: [...positions.changes.values()].map(positionCells) },
    rowsOf('OrderEventBlock', ['member', 'firstSeq', 'lastSeq', 'runId', 'events'], changes.eventBlocks.finish(runId)),
    rowsOf(
      'ClearingBlock',
      ['recipient', 'firstSeq', 'lastSeq', 'runId', 'day', 'records'],
      changes.clearingBlocks.finish(),
    ),
    rowsOf('Bar', [...MERGE_KEYS.Bar, ...BAR_FIELDS], changes.bars.bars),
    rowsOf('IdSpan', [...MERGE_KEYS.IdSpan, 'firstId', 'lastId'], [...spans.order, ...spans.trade]),
    rowsOf('RouteEvent', ['routeSeq', 'runId', 'event'], changes.routeEvents),
    rowsOf('Listing', [...MERGE_KEYS.Listing, ...LISTING_FIELDS], changes.listings),
    rowsOf('Auction', AUCTION_COLUMNS, changes.auctions),
    rowsOf('OfficialPrice', ['id', ...MERGE_KEYS.OfficialPrice, 'open', 'close'], changes.officialPrices),
    rowsOf('Band', ['id', 'runId', 'day', 'symbol', 'time', 'reference', 'lower', 'upper'], changes.bands),
  ].filter(({ rows }) => rows.length > 0)
}

/** For the orders of earlier transactions. Their `steps` are to be added to the stored ones. */
export function changedOrders({ orders }: Changes): TableRows {
  const rows = [...orders.values()].filter((change) => !isNewOrder(change)).map(changedOrderCells)
  return { table: 'Order', columns: ['id', 'status', 'progress', 'steps'], rows }
}

function rowsOf<Column extends string>(
  table: string,
  columns: readonly Column[],
  records: readonly Readonly<Record<NoInfer<Column>, Cell>>[],
): TableRows {
  return { table, columns, rows: records.map((record) => columns.map((column) => record[column])) }
}
