import type { OrderEvent, OrderTerms } from '../../engine/index.js'
import type { Prisma } from '../generated/client.js'
import { eventsInBlock } from './event-blocks.js'
import type { LedgerReads, OrderQuery, OrderStepRecord } from './ledger.js'
import { bucketOf, type OrderRow, orderFromRow, stepsFromRow, termsFromRow } from './order-row.js'
import { checkedLimit, type IdRange, idRange, pageOf } from './paging.js'

const OPEN = ['new', 'partially_filled']
const BUCKETS_PER_QUERY = 500
const omit = { steps: true } as const
const STATUS_FILTERS = { open: { in: OPEN }, closed: { notIn: OPEN }, all: undefined }

export function orderReads(prisma: Prisma.TransactionClient) {
  return {
    async order(id) {
      const [row] = await orderRows(prisma, [id])
      return row && orderFromRow(row)
    },

    async orders(query) {
      const { member, symbol, clientOrderId, day, status = 'all' } = query
      const filter = { member, symbol, clientOrderId, day, status: STATUS_FILTERS[status] }
      const page = pageOf(query, filter, await orderIds(prisma, query))
      const rows = clientOrderId === undefined ? prisma.order.findMany({ ...page, omit }) : byBucket(prisma, page)
      return (await rows).map(orderFromRow)
    },

    async memberEvents(member, afterSeq, limit) {
      const from = Math.min(afterSeq + 1, Number.MAX_SAFE_INTEGER - checkedLimit(limit))
      const events = await eventsBetween(prisma, member, from, from + limit - 1)
      const rows = await orderRows(
        prisma,
        events.map(({ orderId }) => orderId),
      )
      const terms = new Map(rows.map((row) => [Number(row.id), termsFromRow(row)]))
      return events.map((event) => stepRecord(event, terms.get(event.orderId)))
    },

    orderEvents: (orderId) => orderEvents(prisma, orderId),

    async routeEvents(afterSeq, limit) {
      const rows = await prisma.routeEvent.findMany({
        where: { routeSeq: { gt: afterSeq } },
        orderBy: { routeSeq: 'asc' },
        take: checkedLimit(limit),
      })
      return rows.map(({ event }) => JSON.parse(event))
    },
  } satisfies Partial<LedgerReads>
}

/** The index of client order ids is in buckets, so an id is looked for in each, in the order of the page. */
async function byBucket(
  prisma: Prisma.TransactionClient,
  { where, orderBy, take }: ReturnType<typeof pageOf<Prisma.OrderWhereInput>>,
): Promise<OrderRow[]> {
  const first = bucketOf(where.id.gte)
  const buckets = Array.from({ length: bucketOf(where.id.lte) - first + 1 }, (_, place) => first + place)
  if (orderBy.id === 'desc') buckets.reverse()
  const rows: OrderRow[] = []
  while (buckets.length > 0 && rows.length < take) {
    const found = await prisma.order.findMany({
      where: { ...where, bucket: { in: buckets.splice(0, BUCKETS_PER_QUERY) } },
      orderBy: [{ bucket: orderBy.id }, { clientOrderId: orderBy.id }, orderBy],
      take: take - rows.length,
      omit,
    })
    rows.push(...found)
  }
  return rows
}

export function orderRows(prisma: Prisma.TransactionClient, ids: readonly number[]): Promise<OrderRow[]> {
  return prisma.order.findMany({ where: { id: { in: [...new Set(ids)] } }, omit })
}

export async function orderEvents(prisma: Prisma.TransactionClient, orderId: number): Promise<OrderStepRecord[]> {
  const row = await prisma.order.findFirst({ where: { id: orderId } })
  if (!row) return []
  const terms = termsFromRow(row)
  const records: OrderStepRecord[] = []
  let readTo = 0
  for (const seq of stepsFromRow(row)) {
    if (seq <= readTo) continue
    const block = await blockHolding(prisma, row.member, seq)
    if (!block) throw new Error(`it lacks event ${seq} of ${row.member}`)
    for (const event of eventsInBlock(block)) if (event.orderId === orderId) records.push(stepRecord(event, terms))
    readTo = Number(block.lastSeq)
  }
  return records
}

/** Nothing rests overnight, so open orders are looked for on a run's latest day alone. */
async function orderIds(prisma: Prisma.TransactionClient, { runId, day, status }: OrderQuery): Promise<IdRange> {
  if (status !== 'open' || day !== undefined) return idRange(prisma, 'order', { runId, day })
  const latest = await prisma.idSpan.findFirst({ where: { runId, kind: 'order' }, orderBy: { day: 'desc' } })
  return idRange(prisma, 'order', { runId, day: latest?.day })
}

function blockHolding(prisma: Prisma.TransactionClient, member: string, seq: number) {
  return prisma.orderEventBlock.findFirst({ where: { member, lastSeq: { gte: seq } }, orderBy: { lastSeq: 'asc' } })
}

async function eventsBetween(
  prisma: Prisma.TransactionClient,
  member: string,
  from: number,
  to: number,
): Promise<OrderEvent[]> {
  const blocks = await prisma.orderEventBlock.findMany({
    where: { member, lastSeq: { gte: from, lt: to } },
    orderBy: { lastSeq: 'asc' },
  })
  const last = await blockHolding(prisma, member, to)
  if (last) blocks.push(last)
  return blocks.flatMap(eventsInBlock).filter(({ memberSeq }) => memberSeq >= from && memberSeq <= to)
}

function stepRecord(event: OrderEvent, terms: OrderTerms | undefined): OrderStepRecord {
  if (!terms) throw new Error(`it lacks order ${event.orderId}`)
  return { event: event.step === 'accepted' ? { ...event, terms } : event, terms }
}
