import type { PrismaClient } from '../generated/client.js'
import type { LedgerReads } from './ledger.js'
import { marketReads } from './market-reads.js'
import { orderReads } from './order-reads.js'
import { recordReads } from './record-reads.js'
import { tradeReads } from './trade-reads.js'

export function ledgerReads(prisma: PrismaClient): LedgerReads {
  return { ...orderReads(prisma), ...tradeReads(prisma), ...marketReads(prisma), ...recordReads(prisma) }
}
