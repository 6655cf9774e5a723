// The ledger's raw SQL for SQLite.
import type { BarRange, Figures } from '../ledger/bars.js'
import { isMerged, LISTING_FIELDS, MERGE_KEYS, type MergedTable, type TableRows } from '../ledger/bulk-rows.js'
import { type Checkpoint, NO_CHECKPOINT } from '../ledger/changes.js'
import { POSITION_SUMS } from '../ledger/positions.js'
import type { Dialect } from '../ledger/projection.js'
import { type BulkStatement, runInBulk } from './bulk.js'
import type { Connection } from './connection.js'

const UPDATE_ORDERS: BulkStatement = ([id, status, progress, steps], rows) =>
  `UPDATE "Order" SET status = ${status}, progress = ${progress}, steps = steps || ${steps}
  FROM ${rows} WHERE "Order".id = ${id}`

const MERGES: Record<MergedTable, string> = {
  Position: POSITION_SUMS.map((sum) => `${sum} = ${sum} + excluded.${sum}`).join(),
  IdSpan: 'lastId = excluded.lastId',
  Listing: LISTING_FIELDS.map((field) => `${field} = excluded.${field}`).join(),
  OfficialPrice: 'open = iif(excluded.open, excluded.open, open), close = iif(excluded.open, close, excluded.close)',
  Bar: `
    open = iif(open, open, excluded.open),
    high = max(high, excluded.high),
    low = iif(low AND excluded.low, min(low, excluded.low), max(low, excluded.low)),
    close = iif(excluded.close, excluded.close, close),
    volume = volume + excluded.volume,
    prints = prints + excluded.prints,
    lastTradeId = excluded.lastTradeId`,
}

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
    return stored ?? NO_CHECKPOINT
  }

  async saveCheckpoint({ position, lastSeq, runId }: Checkpoint, checksum: number): Promise<void> {
    const sql = `REPLACE INTO "Checkpoint" (id, position, lastSeq, runId, checksum, journalId) VALUES (1, ?, ?, ?, ?, '')`
    await this.writer.run(sql, [position, lastSeq, runId, checksum])
  }

  async insert({ table, columns, rows }: TableRows): Promise<void> {
    const merge = isMerged(table) ? `ON CONFLICT (${MERGE_KEYS[table]}) DO UPDATE SET ${MERGES[table]}` : ''
    // Without a WHERE, SQLite would read the ON of ON CONFLICT as the start of a join.
    const statement: BulkStatement = (cells, source) =>
      `INSERT INTO "${table}" ("${columns.join('", "')}") SELECT ${cells} FROM ${source} WHERE true ${merge}`
    await runInBulk(this.writer, statement, rows)
  }

  updateOrders({ rows }: TableRows): Promise<number> {
    return runInBulk(this.writer, UPDATE_ORDERS, rows)
  }

  recount({ symbol, firstTradeId, lastTradeId }: BarRange): Promise<Figures[]> {
    return this.writer.all<Figures>(RECOUNT, [symbol, firstTradeId, lastTradeId])
  }
}
