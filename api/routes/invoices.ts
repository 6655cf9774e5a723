import { type Day, dayOf, type Invoice, monthOf, type Time, timeAt, type Views } from '../../engine/index.js'
import type { LedgerReads } from '../../prisma/ledger/ledger.js'
import type { Venue } from '../sequencer/venue.js'
import {
  amountFromWire,
  invoicesToCsv,
  invoiceToWire,
  monthFromWire,
  optionalMonthFromWire,
  type QueryOf,
} from '../wire/index.js'
import { applied, created, csvFile, found, ok, present } from './answer.js'
import type { Call, Handlers } from './call.js'
import { byId, listOf, runRecords } from './pages.js'

type ListQuery = QueryOf<'listAdminInvoices'>
type Listed = Invoice & { readonly id: number }

/** Open invoices are paged under ids above those of all closed ones. */
const FIRST_OPEN_ID = 10 ** 15
const LONGEST_MONTH_DAYS = 31

export const invoiceRoutes = {
  listInvoices: ({ venue, member, query, wantsCsv }) => listInvoices(venue, { ...query, member }, wantsCsv),

  listAdminInvoices: ({ venue, query, wantsCsv }) => listInvoices(venue, query, wantsCsv),

  getInvoice: (call) => getInvoice(call, call.member),

  getAdminInvoice: (call) => getInvoice(call, call.path.mpid),

  addCredit: (call) =>
    call.execute((turn) => {
      const { member: mpid, reason } = call.body
      const amount = amountFromWire(call.body.amount, 'amount')
      applied(turn, { type: 'credit', ...call.signed(), mpid, amount, reason })
      return created(invoiceToWire(present(turn.views.invoice(mpid))))
    }),
} satisfies Partial<Handlers>

async function listInvoices(venue: Venue, query: ListQuery, wantsCsv: boolean) {
  const { member } = query
  const month = optionalMonthFromWire(query.month, 'month')
  // The engine first: should a month end between the two reads, its invoices are seen twice rather than never.
  const open = await venue.read((views) => openInvoices(views, member))
  const { ledger, page } = await runRecords(venue, query)
  const closed = await ledger.invoices({ ...page, member, month })
  const isAskedFor = (invoice: Listed) =>
    invoice.runId === page.runId &&
    invoice.month === (month ?? invoice.month) &&
    invoice.id > (page.afterId ?? 0) &&
    !closed.some((other) => other.member === invoice.member && other.month === invoice.month)
  const list = listOf([...closed, ...open.filter(isAskedFor)], query, byId, invoiceToWire)
  return wantsCsv ? csvFile(invoicesToCsv(list.body.data), list.body.next_cursor) : list
}

function openInvoices(views: Views, member: string | undefined): Listed[] {
  const mpids = member === undefined ? views.members().map(({ mpid }) => mpid) : [member]
  const invoices = mpids.flatMap((mpid) => views.invoice(mpid) ?? [])
  return invoices.map((invoice) => ({ ...invoice, id: openId(invoice.member) })).sort((a, b) => a.id - b.id)
}

/** In order of MPID, whatever members are added between two pages. */
function openId(mpid: string): number {
  return FIRST_OPEN_ID + Number.parseInt(mpid.padEnd(4, '0'), 36)
}

async function getInvoice(call: Pick<Call<'getInvoice'>, 'venue' | 'path' | 'query' | 'wantsCsv'>, member: string) {
  const { venue, path, query } = call
  const month = monthFromWire(path.month, 'month')
  const open = found(await venue.read((views) => views.invoice(member)), `member ${member}`)
  let invoice: Invoice | undefined = open
  if (month !== open.month || (query.run_id ?? String(open.runId)) !== String(open.runId)) {
    const { ledger, page } = await runRecords(venue, query)
    invoice = (await ledger.invoice(page.runId, member, month)) ?? (await emptyInvoice(ledger, page.runId, month, open))
  }
  const body = invoiceToWire(found(invoice, `invoice for ${path.month}, which has not begun in this run`))
  return call.wantsCsv ? csvFile(invoicesToCsv([body])) : ok(body)
}

/** For a month that is over, and in which the member had nothing to be billed for. */
async function emptyInvoice(
  ledger: LedgerReads,
  runId: number,
  month: Day,
  open: Invoice,
): Promise<Invoice | undefined> {
  const endedAt = runId === open.runId ? timeAt(open.month, 0) : (await ledger.run(runId))?.endedAt
  if (!endedAt || month > dayOf(endedAt)) return undefined
  return { runId, member: open.member, month, closedAt: Math.min(endOf(month), endedAt), lines: [], total: 0 }
}

function endOf(month: Day): Time {
  return timeAt(monthOf(month + LONGEST_MONTH_DAYS), 0)
}
