import { crc32 } from 'node:zlib'
import type { Time } from '../../engine/index.js'
import type { Prisma } from '../generated/client.js'
import type { Batch } from '../journal/journal.js'
import { decodeEvents } from '../journal/record-codec.js'
import {
  type BarRange,
  barStart,
  emptyFigures,
  extend,
  type Figures,
  figuresFromRow,
  nextBarStart,
  STORED_INTERVALS,
  type StoredInterval,
} from './bars.js'
import { newRows, type TableRows } from './bulk-rows.js'
import { Changes, type Checkpoint } from './changes.js'
import { amendedColumns } from './trade-row.js'

/** What is too slow through Prisma, in one database's own SQL. It takes part in the client's open transaction. */
export interface Dialect {
  /** With the CRC-32 of the checkpoint's batch. */
  saveCheckpoint(checkpoint: Checkpoint, checksum: number): Promise<void>
  /** Merges a row with the one that has its key, in the tables of `MERGE_KEYS`. */
  insert(rows: TableRows): Promise<void>
  /** Resolves with how many of them it found. */
  updateOrders(rows: TableRows): Promise<number>
  /** The figures of the public trades that stand in a bar's range of ids, as one row. */
  recount(bar: BarRange): Promise<Figures[]>
}

export interface Writer {
  checkpoint(): Promise<Checkpoint>
  /** No other writer's transaction overlaps it, and `work` is given the checkpoint that the one before left. */
  transaction<T>(
    work: (client: Prisma.TransactionClient, dialect: Dialect, found: Checkpoint) => Promise<T>,
  ): Promise<T>
}

interface Moment {
  readonly runId: number
  readonly symbol: string
  readonly time: Time
}

// Prisma gives a transaction five seconds by default, but a slow disk should make the ledger late, not fail it.
export const PATIENCE = { maxWait: 3_600_000, timeout: 3_600_000 }

/**
 * Writes the batches that follow the stored position in one transaction, and resolves with the new position.
 * The rows are worked out before it begins, and again if another writer has moved the position meanwhile.
 */
export async function project(writer: Writer, batches: readonly Batch[]): Promise<number> {
  for (;;) {
    const from = await writer.checkpoint()
    const changes = new Changes(from)
    const last = gather(changes, from.position, batches)
    if (!last) return from.position
    const { position } = last
    const [tables, { changed }] = [newRows(changes), changes.orders]

    const isWritten = await writer.transaction(async (client, dialect, found) => {
      if (found.position !== from.position) return false
      for (const rows of tables) await dialect.insert(rows)
      const lacked = changed.rows.length - (await dialect.updateOrders(changed))
      if (lacked > 0) throw new Error(`it lacks ${lacked} of the orders that have changed`)
      for (const moment of await amendTrades(client, changes)) await repairBars(client, dialect, moment)
      await changes.records.write(client)
      await dialect.saveCheckpoint({ position, lastSeq: changes.lastSeq, runId: changes.runId }, crc32(last.body))
      return true
    })
    if (isWritten) return position
  }
}

/** Adds the batches after a position, and returns the last of them. */
function gather(changes: Changes, after: number, batches: readonly Batch[]): Batch | undefined {
  let last: Batch | undefined
  for (const batch of batches) {
    const position = last?.position ?? after
    if (batch.position <= position) continue
    if (batch.position > position + 1) throw new Error(`it needs batch ${position + 1} next, not ${batch.position}`)
    for (const record of decodeEvents(batch.body)) changes.add(record)
    last = batch
  }
  return last
}

/** Resolves with the seconds in which a public trade has changed. */
async function amendTrades(client: Prisma.TransactionClient, { amendments }: Changes): Promise<Iterable<Moment>> {
  const moments = new Map<string, Moment>()
  for (const event of amendments) {
    const { id, symbol, kind, time } = event.trade
    const data = amendedColumns(event.trade, event.type === 'correction' ? event.before : undefined)
    const { runId } = await client.trade.update({ where: { id }, data, select: { runId: true } })
    if (kind !== 'routed') moments.set(`${runId} ${symbol} ${barStart('1s', time)}`, { runId, symbol, time })
  }
  return moments.values()
}

/** A high or a low cannot be subtracted, so the second is counted again, and each longer bar from the shorter ones. */
async function repairBars(client: Prisma.TransactionClient, dialect: Dialect, moment: Moment): Promise<void> {
  const { runId, symbol } = moment
  let shorter: StoredInterval | undefined
  for (const interval of STORED_INTERVALS) {
    const time = barStart(interval, moment.time)
    const where = { runId, symbol, interval, time }
    const data = emptyFigures()
    if (shorter) {
      const parts = await client.bar.findMany({
        where: { runId, symbol, interval: shorter, time: { gte: time, lt: nextBarStart(interval, time) } },
        orderBy: { time: 'asc' },
      })
      for (const part of parts) extend(data, figuresFromRow(part))
    } else {
      const bar = await client.bar.findFirstOrThrow({ where })
      const range = { symbol, firstTradeId: Number(bar.firstTradeId), lastTradeId: Number(bar.lastTradeId) }
      for (const figures of await dialect.recount(range)) extend(data, figures)
    }
    await client.bar.updateMany({ where, data })
    shorter = interval
  }
}
