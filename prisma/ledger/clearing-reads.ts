import type { Prisma } from '../generated/client.js'
import type { ClearingQuery } from './back-office.js'
import { RECORDS_PER_BLOCK } from './clearing-blocks.js'
import { bareRecordsIn, type PackedPage, unpackPage } from './clearing-page.js'
import { clientOrderIdsOf, type Lookups } from './lookups.js'
import { checkedLimit } from './paging.js'
import type { FileReads } from './reads.js'

export function clearingReads(prisma: Prisma.TransactionClient, lookups: Lookups) {
  async function packedClearingRecords(query: ClearingQuery): Promise<PackedPage> {
    const page = { query, blocks: await blocksFor(prisma, query) }
    return { ...page, clientOrderIds: await clientOrderIdsOf(lookups, bareRecordsIn(page)) }
  }
  return {
    clientOrderIds: (orderIds) => lookups.clientOrderIds(orderIds),
    packedClearingRecords,
    clearingRecords: async (query) => unpackPage(await packedClearingRecords(query)),
  } satisfies Partial<FileReads>
}

/** A date's records can be in several stretches, since each run of a sandbox may pass through it. */
async function blocksFor(prisma: Prisma.TransactionClient, query: ClearingQuery): Promise<Uint8Array[]> {
  const { recipient, runId, day } = query
  const [filter, orderBy] = [{ recipient, runId, day }, { lastSeq: 'asc' }] as const
  const blocks: Uint8Array[] = []
  let { afterSeq } = query
  let wanted = checkedLimit(query.limit)
  while (wanted > 0) {
    const where = { ...filter, lastSeq: { gt: afterSeq } }
    const first = await prisma.clearingBlock.findFirst({ where, orderBy, select: { firstSeq: true } })
    if (!first) break
    // Blocks differ in size, so they are counted off by their records' numbers.
    const lt = Math.max(Number(first.firstSeq), afterSeq + 1) + wanted + RECORDS_PER_BLOCK
    const rows = await prisma.clearingBlock.findMany({ where: { ...filter, lastSeq: { gt: afterSeq, lt } }, orderBy })
    for (const { firstSeq, lastSeq, records } of rows) {
      if (wanted <= 0) break
      blocks.push(records)
      wanted -= Number(lastSeq) - Math.max(Number(firstSeq) - 1, afterSeq)
      afterSeq = Number(lastSeq)
    }
  }
  return blocks
}
