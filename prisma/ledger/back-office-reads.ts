import { FEE_KINDS, type MultiSymbolEvent } from '../../engine/index.js'
import type { MultiSymbolEvent as EventRow, Invoice as InvoiceRow, Prisma } from '../generated/client.js'
import type { ClosedInvoice, LedgerReads } from './ledger.js'
import { pageOf } from './paging.js'
import { NO_ACCOUNT, positionFromRow } from './positions.js'
import { oneOf } from './stored-word.js'

const HAS_FILLS = { NOT: { boughtQty: 0, soldQty: 0 } }

export function backOfficeReads(prisma: Prisma.TransactionClient) {
  return {
    async positions(query) {
      const { runId, member, symbol } = query
      const account = query.account === null ? NO_ACCOUNT : query.account
      const rows = await prisma.position.findMany(pageOf(query, { runId, member, account, symbol, ...HAS_FILLS }))
      return rows.map(positionFromRow)
    },

    async invoice(runId, member, month) {
      const row = await prisma.invoice.findFirst({ where: { runId, member, month } })
      return row ? invoiceFromRow(row) : undefined
    },

    async invoices(query) {
      const { runId, member, month } = query
      return (await prisma.invoice.findMany(pageOf(query, { runId, member, month }))).map(invoiceFromRow)
    },

    async feeRows(page) {
      const rows = await prisma.fee.findMany({ ...pageOf(page, { runId: page.runId }), omit: { runId: true } })
      return rows.map((row) => ({
        ...row,
        id: Number(row.id),
        kind: oneOf(FEE_KINDS, row.kind),
        amount: Number(row.amount),
      }))
    },

    async notices(page) {
      const rows = await prisma.notice.findMany(pageOf(page, { runId: page.runId }))
      return rows.map(({ id, title, body, change, publishedAt }) => ({
        id: Number(id),
        title,
        body,
        change: JSON.parse(change),
        publishedAt: Number(publishedAt),
      }))
    },

    async multiSymbolEvent(id) {
      const row = await prisma.multiSymbolEvent.findFirst({ where: { id } })
      return row ? eventFromRow(row) : undefined
    },

    async multiSymbolEvents(page) {
      return (await prisma.multiSymbolEvent.findMany(pageOf(page, { runId: page.runId }))).map(eventFromRow)
    },
  } satisfies Partial<LedgerReads>
}

function invoiceFromRow(row: InvoiceRow): ClosedInvoice {
  const lines: ClosedInvoice['lines'] = JSON.parse(row.lines)
  const total = lines.reduce((sum, { amount }) => sum + amount, 0)
  return { ...row, id: Number(row.id), closedAt: Number(row.closedAt), lines, total }
}

function eventFromRow({ id, symbols, from, to }: EventRow): MultiSymbolEvent {
  return { id: Number(id), symbols: JSON.parse(symbols), from: Number(from), to: Number(to) }
}
