import { HALT_REASONS, INDEXES, type Time } from '../../engine/index.js'
import type { Halt as HaltRow, Prisma, Trade as TradeRow } from '../generated/client.js'
import {
  barStart,
  emptyFigures,
  extend,
  type Figures,
  figuresFromRow,
  nextBarStart,
  type StoredInterval,
} from './bars.js'
import type { Bar, BarInterval, BarQuery, HaltRecord, LedgerReads, Print, SymbolQuery } from './ledger.js'
import { checkedLimit, direction, idRange, pageOf } from './paging.js'
import { oneOf } from './stored-word.js'
import { tradeFromRow } from './trade-row.js'

const MADE_FROM: Record<BarInterval, { readonly stored: StoredInterval; readonly parts: number }> = {
  '1s': { stored: '1s', parts: 1 },
  '1m': { stored: '1m', parts: 1 },
  '5m': { stored: '1m', parts: 5 },
  '15m': { stored: '15m', parts: 1 },
  '1h': { stored: '15m', parts: 4 },
  '1d': { stored: '1d', parts: 1 },
}

export function marketReads(prisma: Prisma.TransactionClient) {
  const pageBySymbol = (query: SymbolQuery) =>
    pageOf(query, { runId: query.runId, symbol: query.symbol, day: query.day })
  return {
    async prints(query) {
      const ids = await idRange(prisma, 'trade', query)
      const rows = await prisma.trade.findMany(pageOf(query, { symbol: query.symbol, printEndId: { not: 0 } }, ids))
      return Promise.all(rows.map((row) => printFrom(prisma, row)))
    },

    bars: (query) => bars(prisma, query),

    halts: async (query) => (await prisma.halt.findMany(pageBySymbol(query))).map(haltFromRow),

    async auctions(query) {
      return (await prisma.auction.findMany(pageBySymbol(query))).map((row) => ({
        id: Number(row.id),
        symbol: row.symbol,
        auctionType: oneOf(['open', 'close', 'ipo', 'halt'], row.auctionType),
        time: Number(row.time),
        day: row.day,
        price: Number(row.price),
        qty: Number(row.qty),
        printId: Number(row.printId),
      }))
    },

    async officialPrices(query) {
      const rows = await prisma.officialPrice.findMany(pageBySymbol(query))
      return rows.map(({ id, symbol, day, open, close }) => {
        return { id: Number(id), symbol, day, open: Number(open), close: Number(close) }
      })
    },

    async bands(query) {
      return (await prisma.band.findMany(pageBySymbol(query))).map((row) => ({
        id: Number(row.id),
        symbol: row.symbol,
        time: Number(row.time),
        reference: Number(row.reference),
        lower: Number(row.lower),
        upper: Number(row.upper),
      }))
    },

    async reopenings(query) {
      return (await prisma.reopening.findMany(pageBySymbol(query))).map((row) => ({
        id: Number(row.id),
        symbol: row.symbol,
        time: Number(row.time),
        type: oneOf(['halt', 'ipo'], row.type),
        reason: oneOf(HALT_REASONS, row.reason),
      }))
    },
  } satisfies Partial<LedgerReads>
}

async function printFrom(prisma: Prisma.TransactionClient, first: TradeRow): Promise<Print> {
  const { id, symbol, kind, time, day, conditions, settlement, settlementDay } = tradeFromRow(first)
  const parts = first.printEndId === first.id ? [first] : await partsOfPrint(prisma, first)
  const standing = parts.filter(({ status }) => status !== 'busted')
  const whole = standing.length === parts.length && !parts.some(({ reprinted }) => reprinted)
  const status = standing.length === 0 ? 'busted' : whole ? 'active' : 'corrected'
  // Like a busted trade, a busted print goes on showing what it was.
  const shown = status === 'busted' ? parts : standing
  const { price } = shown.find(({ reprinted }) => !reprinted) ?? shown[0] ?? first
  const qty = shown.reduce((sum, part) => sum + part.qty, 0)
  return { id, symbol, kind, price: Number(price), qty, time, day, conditions, settlement, settlementDay, status }
}

/** An auction's trades, summed by what has become of them, the most shares first, and of those the lowest price. */
async function partsOfPrint(prisma: Prisma.TransactionClient, { id, printEndId }: TradeRow) {
  const groups = await prisma.trade.groupBy({
    by: ['status', 'reprinted', 'price'],
    where: { id: { gte: id, lte: printEndId }, printId: id },
    _sum: { qty: true },
  })
  const parts = groups.map(({ _sum, ...group }) => ({ ...group, qty: _sum.qty ?? 0 }))
  return parts.sort((a, b) => b.qty - a.qty || Number(a.price - b.price))
}

async function bars(prisma: Prisma.TransactionClient, query: BarQuery): Promise<Bar[]> {
  const { runId, symbol, interval, from, to, limit, newestFirst } = query
  const { stored, parts } = MADE_FROM[interval]
  const startFrom = (time?: Time) => (time === undefined ? undefined : time > 0 ? nextBarStart(interval, time - 1) : 0)
  const rows = await prisma.bar.findMany({
    where: { runId, symbol, interval: stored, time: { gte: startFrom(from), lt: startFrom(to) }, prints: { gt: 0 } },
    orderBy: { time: direction(query) },
    take: checkedLimit(limit) * parts,
  })
  const merged = new Map<Time, Figures>()
  for (const row of newestFirst ? rows.reverse() : rows) {
    const time = barStart(interval, Number(row.time))
    const figures = merged.get(time) ?? emptyFigures()
    extend(figures, figuresFromRow(row))
    merged.set(time, figures)
  }
  const found = Array.from(merged, ([time, figures]) => ({ time, ...figures }))
  return (newestFirst ? found.reverse() : found).slice(0, limit)
}

function haltFromRow(row: HaltRow): HaltRecord {
  return {
    id: Number(row.id),
    symbol: row.symbol,
    reason: oneOf(HALT_REASONS, row.reason),
    source: oneOf(['operator', 'tape', 'venue'], row.source),
    startedAt: Number(row.startedAt),
    endsAt: Number(row.endsAt),
    breaker: row.breakerLevel === null ? null : { index: oneOf(INDEXES, row.breakerIndex), level: row.breakerLevel },
    liftedAt: Number(row.liftedAt),
  }
}
