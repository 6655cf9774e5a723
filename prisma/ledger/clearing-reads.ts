import type { PrismaClient } from '../generated/client.js'
import type { ClearingQuery } from './back-office.js'
import { type BareRecord, RECORDS_PER_BLOCK, recordsInBlock, withClientOrderId } from './clearing-blocks.js'
import type { LedgerReads } from './ledger.js'
import { type Lookups, named } from './lookups.js'
import { checkedLimit } from './paging.js'

export function clearingReads(prisma: PrismaClient, lookups: Lookups) {
  return {
    clientOrderIds: (orderIds) => lookups.clientOrderIds(orderIds),
    clearingRecords: async (query) => named(lookups, await bareRecords(prisma, query), withClientOrderId),
  } satisfies Partial<LedgerReads>
}

/** A date's records can be in several stretches, since each run of a sandbox may pass through it. */
async function bareRecords(prisma: PrismaClient, query: ClearingQuery): Promise<BareRecord[]> {
  const { recipient, runId, day } = query
  const limit = checkedLimit(query.limit)
  const [filter, orderBy] = [{ recipient, runId, day }, { lastSeq: 'asc' }] as const
  const records: BareRecord[] = []
  let { afterSeq } = query
  while (records.length < limit) {
    const where = { ...filter, lastSeq: { gt: afterSeq } }
    const first = await prisma.clearingBlock.findFirst({ where, orderBy, select: { firstSeq: true } })
    if (!first) break
    // Blocks differ in size, so they are counted off by their records' numbers.
    const lt = Math.max(Number(first.firstSeq), afterSeq + 1) + limit - records.length + RECORDS_PER_BLOCK
    const blocks = await prisma.clearingBlock.findMany({ where: { ...filter, lastSeq: { gt: afterSeq, lt } }, orderBy })
    for (const block of blocks) {
      if (records.length >= limit) break
      for (const record of recordsInBlock(block)) if (record.seq > afterSeq) records.push(record)
      afterSeq = Number(block.lastSeq)
    }
  }
  return records.slice(0, limit)
}
