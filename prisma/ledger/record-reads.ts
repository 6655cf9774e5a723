import { GROUNDS, PORT_KINDS, type Review, ROLES } from '../../engine/index.js'
import type { Listing, Prisma, Review as ReviewRow, Run as RunRow } from '../generated/client.js'
import type { LedgerReads, Run, SymbolRecord } from './ledger.js'
import { pageOf } from './paging.js'
import { oneOf } from './stored-word.js'

export function recordReads(prisma: Prisma.TransactionClient) {
  return {
    runs: async (page) => (await prisma.run.findMany(pageOf(page, {}))).map(runFromRow),

    async run(id) {
      const row = await prisma.run.findFirst({ where: { id } })
      return row ? runFromRow(row) : undefined
    },

    async review(id) {
      const row = await prisma.review.findFirst({ where: { id } })
      return row ? reviewFromRow(row) : undefined
    },

    async reviews(query) {
      const { runId, party, status, tradeId } = query
      const OR = party === undefined ? undefined : [{ firstParty: party }, { secondParty: party }]
      return (await prisma.review.findMany(pageOf(query, { runId, status, tradeId, OR }))).map(reviewFromRow)
    },

    async audit(query) {
      const { runId, by, action } = query
      return (await prisma.auditEntry.findMany(pageOf(query, { runId, by, action }))).map((row) => ({
        ...row,
        id: Number(row.id),
        time: Number(row.time),
        details: JSON.parse(row.details),
      }))
    },

    async members() {
      const rows = await prisma.member.findMany({ orderBy: { mpid: 'asc' }, omit: { runId: true } })
      return rows.map((row) => ({
        ...row,
        brokers: JSON.parse(row.brokers),
        limits: JSON.parse(row.limits),
        createdAt: Number(row.createdAt),
      }))
    },

    async ports() {
      const rows = await prisma.port.findMany({ orderBy: { id: 'asc' }, omit: { runId: true } })
      return rows.map((row) => ({ ...row, kind: oneOf(PORT_KINDS, row.kind), createdAt: Number(row.createdAt) }))
    },

    async operators() {
      const rows = await prisma.operator.findMany({ orderBy: { id: 'asc' }, omit: { runId: true } })
      return rows.map((row) => ({ ...row, role: oneOf(ROLES, row.role), createdAt: Number(row.createdAt) }))
    },

    async symbols(runId) {
      const fresh = await prisma.run.findFirst({ where: { id: { lte: runId }, fresh: true }, orderBy: { id: 'desc' } })
      const rows = await prisma.listing.findMany({
        where: { runId: { gte: fresh?.id, lte: runId } },
        orderBy: { runId: 'asc' },
        omit: { runId: true },
      })
      const latest = new Map(rows.map((row) => [row.symbol, symbolFromRow(row)]))
      return [...latest.values()].sort((a, b) => (a.symbol < b.symbol ? -1 : 1))
    },
  } satisfies Partial<LedgerReads>
}

function runFromRow(row: RunRow): Run {
  return { ...row, startedAt: Number(row.startedAt), endedAt: Number(row.endedAt) }
}

function symbolFromRow(row: Omit<Listing, 'runId'>): SymbolRecord {
  return {
    ...row,
    tier: row.tier === 1 ? 1 : 2,
    issuePrice: Number(row.issuePrice),
    previousClose: Number(row.previousClose),
  }
}

function reviewFromRow(row: ReviewRow): Review {
  return {
    id: Number(row.id),
    tradeId: Number(row.tradeId),
    symbol: row.symbol,
    parties: [row.firstParty, row.secondParty].filter((party) => party !== null),
    origin: oneOf(['member', 'operator', 'event', 'late_bands'], row.origin),
    requestedBy: row.requestedBy,
    openedAt: Number(row.openedAt),
    finding: oneOf(['qualifies', 'within_guidelines', 'outside_bands'], row.finding),
    price: Number(row.price),
    referencePrice: Number(row.referencePrice),
    distanceBps: Number(row.distanceBps),
    guidelineBps: row.guidelineBps,
    lowerBand: Number(row.lowerBand),
    upperBand: Number(row.upperBand),
    status: oneOf(['open', 'busted', 'stands'], row.status),
    ground: row.ground === null ? null : oneOf(GROUNDS, row.ground),
    decidedBy: row.decidedBy,
    decidedAt: Number(row.decidedAt),
  }
}
