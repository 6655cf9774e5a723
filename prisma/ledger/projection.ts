import type { Time } from '../../engine/index.js'
import type { Prisma, PrismaClient } from '../generated/client.js'
import type { Batch } from '../journal/journal.js'
import { decodeEvents } from '../journal/record-codec.js'
import {
  barStart,
  emptyFigures,
  extend,
  type Figures,
  figuresFromRow,
  nextBarStart,
  STORED_INTERVALS,
  type StoredBar,
  type StoredInterval,
} from './bars.js'
import { Changes, type Checkpoint } from './changes.js'
import { amendedColumns } from './trade-row.js'

/** What is too slow through Prisma, in one database's own SQL. It takes part in the client's open transaction. */
export interface Dialect {
  checkpoint(): Promise<Checkpoint>
  saveCheckpoint(checkpoint: Checkpoint): Promise<void>
  /** All the changes but `amendments` and `records`. */
  writeInBulk(changes: Changes): Promise<void>
  /** The figures of the public trades that stand in a bar's range of ids, as one row. */
  recount(bar: Pick<StoredBar, 'symbol' | 'firstTradeId' | 'lastTradeId'>): Promise<Figures[]>
}

interface Moment {
  readonly runId: number
  readonly symbol: string
  readonly time: Time
}

// Prisma gives a transaction five seconds by default, but a slow disk should make the ledger late, not fail it.
const PATIENCE_MS = 3_600_000

/** Writes the batches that follow the stored position in one transaction, and resolves with the new position. */
export function project(prisma: PrismaClient, dialect: Dialect, batches: readonly Batch[]): Promise<number> {
  const work = async (client: Prisma.TransactionClient) => {
    const checkpoint = await dialect.checkpoint()
    const changes = new Changes(checkpoint)
    let { position } = checkpoint
    for (const batch of batches) {
      if (batch.position <= position) continue
      if (batch.position > position + 1) throw new Error(`it needs batch ${position + 1} next, not ${batch.position}`)
      for (const record of decodeEvents(batch.body)) changes.add(record)
      position = batch.position
    }
    if (position === checkpoint.position) return position

    await dialect.writeInBulk(changes)
    for (const moment of await amendTrades(client, changes)) await repairBars(client, dialect, moment)
    await changes.records.write(client)
    await dialect.saveCheckpoint({ position, lastSeq: changes.lastSeq, runId: changes.runId })
    return position
  }
  return prisma.$transaction(work, { maxWait: PATIENCE_MS, timeout: PATIENCE_MS })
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
