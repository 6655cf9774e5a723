// The rows that are too many for Prisma, as each dialect takes them.
import type { Changes } from './changes.js'
import type { Slice } from './packed-bytes.js'
import { POSITION_COLUMNS, POSITION_KEY, positionCells } from './positions.js'
import { TRADE_COLUMNS } from './trade-row.js'

export type Cell = string | number | boolean | Slice | null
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

export function isSlice(cell: Cell | undefined): cell is Slice {
  return typeof cell === 'object' && cell !== null
}

/** With few rows, a statement made to measure would cost more to prepare than it saves. */
export const MIN_ROWS_TO_SHARE = 32

/** Whether a column is worth sending as the one cell that all the rows have. */
export function isShared(rows: readonly Row[], column: number): boolean {
  if (rows.length < MIN_ROWS_TO_SHARE) return false
  const first = rows[0]?.[column]
  for (const row of rows) if (row[column] !== first) return false
  return true
}

/** Only the tables that have any. */
export function newRows(changes: Changes): TableRows[] {
  const { orders, positions, spans, runId } = changes
  return [
    orders.added,
    { table: 'Trade', columns: TRADE_COLUMNS, rows: changes.trades },
    { table: 'Position', columns: POSITION_COLUMNS, rows: positions.changes.map(positionCells) },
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
    rowsOf('Reopening', ['id', 'runId', 'day', 'symbol', 'time', 'type', 'reason'], changes.reopenings),
  ].filter(({ rows }) => rows.length > 0)
}

function rowsOf<Column extends string>(
  table: string,
  columns: readonly Column[],
  records: readonly Readonly<Record<NoInfer<Column>, Cell>>[],
): TableRows {
  return { table, columns, rows: records.map((record) => columns.map((column) => record[column])) }
}
