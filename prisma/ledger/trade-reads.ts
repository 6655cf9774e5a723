import {
  type Day,
  dayOf,
  FIRST_DAY,
  LAST_DAY,
  monthOf,
  type PastTrade,
  type Trade,
  type TradeSide,
} from '../../engine/index.js'
import type { Prisma, Trade as TradeRow } from '../generated/client.js'
import type { FillQuery, LedgerReads, MemberFill, TradeQuery } from './ledger.js'
import { clientOrderIdsOf, type Lookups, named } from './lookups.js'
import { orderEvents, orderRows } from './order-reads.js'
import { orderFromRow } from './order-row.js'
import { cutPage, type IdRange, idRange, pageOf } from './paging.js'
import { tradeFromRow } from './trade-row.js'

export function tradeReads(prisma: Prisma.TransactionClient, lookups: Lookups) {
  return {
    async trade(id) {
      const row = await prisma.trade.findFirst({ where: { id } })
      return row ? tradeFromRow(row) : undefined
    },

    async pastTrade(id) {
      const row = await prisma.trade.findFirst({ where: { id } })
      if (!row) return undefined
      const [past] = await withOrders(prisma, [row])
      return past && { ...past, runId: row.runId }
    },

    async pastTrades({ runId, symbol, from, to, limit }) {
      const ids = await idRange(prisma, 'trade', { runId, day: { gte: dayOf(from), lte: dayOf(to) } })
      const rows = await prisma.trade.findMany(pageOf({ limit }, { symbol, time: { gte: from, lte: to } }, ids))
      return withOrders(prisma, rows)
    },

    async trades(query) {
      const { member } = query
      const sides = member === undefined ? [{}] : [{ buyMember: member }, { sellMember: member }]
      return trades(prisma, query, sides, await idRange(prisma, 'trade', query))
    },

    async fills(query) {
      const found = query.orderId === undefined ? tradesAround(prisma, query) : tradesOf(prisma, query.orderId, query)
      const fills = cutPage(
        query,
        (await found).flatMap((trade) => sidesFor(query, trade)),
      )
      const clientOrderIds = await clientOrderIdsOf(lookups, fills)
      return named(fills, clientOrderIds, ({ id, trade, side }, clientOrderId) => ({ id, trade, side, clientOrderId }))
    },
  } satisfies Partial<LedgerReads>
}

/** One query with OR would have to find and sort all of a member's trades; one for each side stops at the end of a page. */
async function trades(
  prisma: Prisma.TransactionClient,
  query: TradeQuery,
  sides: readonly Prisma.TradeWhereInput[],
  ids: IdRange,
): Promise<Trade[]> {
  const { symbol } = query
  const pages = await Promise.all(sides.map((side) => prisma.trade.findMany(pageOf(query, { ...side, symbol }, ids))))
  return cutPage(query, pages.flat().map(tradeFromRow))
}

/** Starts with the trade of the last fill on the page before, whose other side may be the member's too. */
async function tradesAround(prisma: Prisma.TransactionClient, query: FillQuery): Promise<Trade[]> {
  const { runId, member, liquidity, account } = query
  const sides = [
    { buyMember: member, buyLiquidity: liquidity, buyAccount: account },
    { sellMember: member, sellLiquidity: liquidity, sellAccount: account },
  ]
  const ids = await idRange(prisma, 'trade', { runId, day: daysOf(query) })
  if (query.afterId === undefined) return trades(prisma, query, sides, ids)
  const afterId = Math.floor(query.afterId / 2) + (query.newestFirst ? 1 : -1)
  return trades(prisma, { ...query, afterId, limit: query.limit + 1 }, sides, ids)
}

/** With both a day and a month, the day if it is in the month, and else none. */
function daysOf({ day, month }: FillQuery): { gte: Day; lte: Day } {
  const [first, last] = month === undefined ? [FIRST_DAY, LAST_DAY] : [month, monthOf(month + 31) - 1]
  return { gte: Math.max(first, day ?? first), lte: Math.min(last, day ?? last) }
}

/** An order's events name its trades, which saves every trade two more indexes. */
async function tradesOf(prisma: Prisma.TransactionClient, orderId: number, query: FillQuery): Promise<Trade[]> {
  const fills = (await orderEvents(prisma, orderId)).flatMap(({ event: { fill }, terms }) => {
    return fill && fill.liquidity === (query.liquidity ?? fill.liquidity)
      ? [{ id: fillId(fill.tradeId, terms), tradeId: fill.tradeId }]
      : []
  })
  // Only a trade's row says which account a fill is in now.
  const page = query.account === undefined ? query : { ...query, limit: fills.length + 1 }
  const rows = await prisma.trade.findMany({
    where: { id: { in: cutPage(page, fills).map(({ tradeId }) => tradeId) } },
  })
  const { runId, symbol } = query
  const { gte, lte } = daysOf(query)
  const asked = (row: TradeRow) =>
    row.runId === runId && row.symbol === (symbol ?? row.symbol) && row.day >= gte && row.day <= lte
  return rows.filter(asked).map(tradeFromRow)
}

function fillId(tradeId: number, { side }: Pick<TradeSide, 'side'>): number {
  return 2 * tradeId + (side === 'buy' ? 0 : 1)
}

function sidesOf({ buy, sell }: Trade): TradeSide[] {
  return [buy, sell].filter((side) => side !== null)
}

function sidesFor(
  { member, orderId, liquidity, account }: FillQuery,
  trade: Trade,
): Omit<MemberFill, 'clientOrderId'>[] {
  return sidesOf(trade)
    .filter((side) => side.member === member && side.orderId === (orderId ?? side.orderId))
    .filter(
      (side) => side.liquidity === (liquidity ?? side.liquidity) && (account === undefined || side.account === account),
    )
    .map((side) => ({ id: fillId(trade.id, side), trade, side }))
}

async function withOrders(prisma: Prisma.TransactionClient, rows: readonly TradeRow[]): Promise<PastTrade[]> {
  const trades = rows.map(tradeFromRow)
  const found = await orderRows(
    prisma,
    trades.flatMap(sidesOf).map(({ orderId }) => orderId),
  )
  const orders = new Map(found.map((row) => [Number(row.id), orderFromRow(row)]))
  return trades.map((trade) => ({ trade, orders: sidesOf(trade).map((side) => held(orders, side)) }))
}

function held<Value>(byOrder: ReadonlyMap<number, Value>, { orderId }: TradeSide): Value {
  const value = byOrder.get(orderId)
  if (value === undefined) throw new Error(`it lacks order ${orderId}`)
  return value
}
