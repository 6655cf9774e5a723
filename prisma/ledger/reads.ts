import type { Prisma } from '../generated/client.js'
import type { Batch } from '../journal/journal.js'
import { backOfficeReads } from './back-office-reads.js'
import type { PackedPage } from './clearing-page.js'
import { clearingReads } from './clearing-reads.js'
import type { ClearingQuery, LedgerReads } from './ledger.js'
import type { Lookups } from './lookups.js'
import { marketReads } from './market-reads.js'
import { orderReads } from './order-reads.js'
import { recordReads } from './record-reads.js'
import { tradeReads } from './trade-reads.js'

/** The last batch that a ledger holds, with the CRC-32 of its body. All are 0 if it holds none. */
export type LastBatch = Pick<Batch, 'position' | 'lastSeq'> & { readonly checksum: number }

/** What the ledger's own thread can read. */
export interface FileReads extends LedgerReads {
  packedClearingRecords(query: ClearingQuery): Promise<PackedPage>
  lastBatch(): Promise<LastBatch>
}

export function ledgerReads(prisma: Prisma.TransactionClient, lookups: Lookups): FileReads {
  return {
    ...orderReads(prisma),
    ...tradeReads(prisma, lookups),
    ...marketReads(prisma),
    ...recordReads(prisma),
    ...clearingReads(prisma, lookups),
    ...backOfficeReads(prisma),
    async lastBatch() {
      const row = await prisma.checkpoint.findUnique({ where: { id: 1 } })
      const { position = 0, lastSeq = 0, checksum = 0 } = row ?? {}
      return { position: Number(position), lastSeq: Number(lastSeq), checksum: Number(checksum) }
    },
  }
}
