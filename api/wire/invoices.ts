import { formatPrice, type Invoice, type InvoiceLine } from '../../engine/index.js'
import { schemaNamed } from './contract.js'
import { rowsToCsv } from './csv.js'
import { idToWire } from './ids.js'
import type { Wire } from './schema.js'
import { monthToWire, timeToWire } from './times.js'

export function invoiceToWire(invoice: Invoice): Wire<'Invoice'> {
  return {
    run_id: idToWire(invoice.runId),
    member: invoice.member,
    month: monthToWire(invoice.month),
    status: invoice.closedAt === 0 ? 'open' : 'closed',
    closed_at: timeToWire(invoice.closedAt),
    lines: invoice.lines.map((line) => lineToWire(line, invoice)),
    total: formatPrice(invoice.total),
  }
}

/** A row for each line, so that the `amount` column adds up to the totals. */
export function invoicesToCsv(invoices: readonly Wire<'Invoice'>[]): string {
  const heading = { properties: { run_id: {}, member: {}, month: {}, status: {} } }
  const rows = invoices.flatMap((invoice) => invoice.lines.map((line) => ({ ...invoice, ...line })))
  return rowsToCsv({ allOf: [heading, schemaNamed('InvoiceLine')] }, rows)
}

function lineToWire(line: InvoiceLine, invoice: Invoice): Wire<'InvoiceLine'> {
  return {
    kind: line.kind,
    qty: line.qty,
    exact_amount: formatPrice(line.exact),
    amount: formatPrice(line.amount),
    waived: line.waived,
    reason: line.reason,
    port_ids: line.portIds.map(idToWire),
    trade_ids: line.tradeIds.map(idToWire),
    trace: traceOf(line, invoice),
  }
}

function traceOf({ kind }: InvoiceLine, invoice: Invoice): string {
  const month = monthToWire(invoice.month)
  switch (kind) {
    case 'adjustment':
      return `What busts and corrections in ${month} changed in the fees of trade_ids, whose own invoices had closed`
    case 'order_entry_port':
    case 'bulk_quoting_port':
      return `Each of port_ids, at the ${kind} row of /v1/fees that was in force on ${month}-01`
    case 'clearing_drop':
      return `The shares of the records made in ${month} at /v1/clearing/records, net of cancels`
    case 'credit':
      return 'Given by an operator, for this reason'
    default:
      return `The fees at /v1/fills?month=${month}&liquidity=${kind}&run_id=${invoice.runId}, as the fills stood within that month`
  }
}
