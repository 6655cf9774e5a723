import { dayOf, type Event, type EventOf, type Time } from '../../engine/index.js'
import type { Prisma } from '../generated/client.js'

/** Keeps each statement within SQLite's limit on parameters. */
const ROWS_PER_STATEMENT = 500

/** The changes to the tables that change seldom, which are written through Prisma. The last state of a row wins. */
export class RecordChanges {
  private readonly runs: { readonly event: EventOf<'run'>; readonly previousEndedAt: Time }[] = []
  private readonly audit: Prisma.AuditEntryCreateManyInput[] = []
  private readonly invoices: Prisma.InvoiceCreateManyInput[] = []
  private readonly fees: Prisma.FeeCreateManyInput[] = []
  private readonly notices: Prisma.NoticeCreateManyInput[] = []
  private readonly multiSymbolEvents: Prisma.MultiSymbolEventCreateManyInput[] = []
  private readonly members = new Map<string, Prisma.MemberCreateManyInput>()
  private readonly ports = new Map<number, Prisma.PortCreateManyInput>()
  private readonly operators = new Map<number, Prisma.OperatorCreateManyInput>()
  private readonly halts = new Map<number, Prisma.HaltCreateManyInput>()
  private readonly reviews = new Map<number, Prisma.ReviewCreateManyInput>()

  addRun(event: EventOf<'run'>, previousEndedAt: Time): void {
    this.runs.push({ event, previousEndedAt })
  }

  /** Events that make no row, such as away quotes and drafts, are left to the journal. */
  add(event: Event, runId: number): void {
    switch (event.type) {
      case 'audit': {
        const { seq, time, by, action, details, note } = event
        this.audit.push({ id: seq, runId, time, by, action, details: JSON.stringify(details), note })
        break
      }
      case 'member':
        this.members.set(event.member.mpid, memberRow(event, runId))
        break
      case 'port': {
        const { id, member, kind, name, rateLimit, deadManMs, enabled, createdAt } = event.port
        this.ports.set(id, { id, runId, member, kind, name, rateLimit, deadManMs, enabled, createdAt })
        break
      }
      case 'operator': {
        const { id, name, role, appointedBy, enabled, createdAt } = event.operator
        this.operators.set(id, { id, runId, name, role, appointedBy, enabled, createdAt })
        break
      }
      case 'halt':
      case 'halt_lifted':
        this.halts.set(event.halt.id, haltRow(event, runId))
        break
      case 'review':
        this.reviews.set(event.review.id, reviewRow(event, runId))
        break
      default:
        this.addLasting(event, runId)
    }
  }

  /** These rows never change. */
  private addLasting(event: Event, runId: number): void {
    switch (event.type) {
      case 'invoice':
        this.invoices.push(invoiceRow(event))
        break
      case 'fee':
        this.fees.push({ ...event.row, runId })
        break
      case 'notice':
        this.notices.push({ ...event.notice, runId, change: JSON.stringify(event.notice.change) })
        break
      case 'multi_symbol_event':
        this.multiSymbolEvents.push({ ...event.event, runId, symbols: JSON.stringify(event.event.symbols) })
    }
  }

  async write(client: Prisma.TransactionClient): Promise<void> {
    for (const data of slices(this.audit)) await client.auditEntry.createMany({ data })
    for (const data of slices(this.invoices)) await client.invoice.createMany({ data })
    for (const data of slices(this.fees)) await client.fee.createMany({ data })
    for (const data of slices(this.notices)) await client.notice.createMany({ data })
    for (const data of slices(this.multiSymbolEvents)) await client.multiSymbolEvent.createMany({ data })
    await replace(client.member, this.members, (mpids: string[]) => ({ mpid: { in: mpids } }))
    await replace(client.port, this.ports, byId)
    await replace(client.operator, this.operators, byId)
    await replace(client.halt, this.halts, byId)
    await replace(client.review, this.reviews, byId)
    for (const { event, previousEndedAt } of this.runs) await startRun(client, event, previousEndedAt)
  }
}

interface Table<Row, Where> {
  deleteMany(args: { where: Where }): PromiseLike<unknown>
  createMany(args: { data: Row[] }): PromiseLike<unknown>
}

function byId(ids: number[]) {
  return { id: { in: ids } }
}

/** Two statements for hundreds of rows, where an upsert takes one for each. */
async function replace<Key, Row, Where>(
  table: Table<NoInfer<Row>, NoInfer<Where>>,
  rows: ReadonlyMap<Key, Row>,
  whereOf: (keys: Key[]) => Where,
): Promise<void> {
  for (const keys of slices([...rows.keys()])) await table.deleteMany({ where: whereOf(keys) })
  for (const data of slices([...rows.values()])) await table.createMany({ data })
}

function* slices<Row>(rows: readonly Row[]): Iterable<Row[]> {
  for (let from = 0; from < rows.length; from += ROWS_PER_STATEMENT) yield rows.slice(from, from + ROWS_PER_STATEMENT)
}

/** A reset ends the run before, and with it any halt that was still in force. */
async function startRun(client: Prisma.TransactionClient, run: EventOf<'run'>, previousEndedAt: Time): Promise<void> {
  const { runId, time, fresh, production } = run
  const previous = runId - 1
  await client.run.updateMany({ where: { id: previous }, data: { endedAt: previousEndedAt } })
  await client.halt.updateMany({ where: { runId: previous, liftedAt: 0 }, data: { liftedAt: previousEndedAt } })
  await client.run.createMany({ data: [{ id: runId, startedAt: time, endedAt: 0, fresh, production }] })
}

/** Nothing bounds a total, and one that SQLite refused would stop the ledger for good. Reads sum the lines instead. */
function invoiceRow({ seq, invoice }: EventOf<'invoice'>): Prisma.InvoiceCreateManyInput {
  const total = Math.sign(invoice.total) * Math.min(Math.abs(invoice.total), Number.MAX_SAFE_INTEGER)
  return { ...invoice, id: seq, lines: JSON.stringify(invoice.lines), total }
}

function memberRow({ member }: EventOf<'member'>, runId: number): Prisma.MemberCreateManyInput {
  return { ...member, runId, brokers: JSON.stringify(member.brokers), limits: JSON.stringify(member.limits) }
}

function haltRow({ type, time, halt }: EventOf<'halt' | 'halt_lifted'>, runId: number): Prisma.HaltCreateManyInput {
  const { breaker, ...columns } = halt
  return {
    ...columns,
    runId,
    day: dayOf(halt.startedAt),
    liftedAt: type === 'halt_lifted' ? time : 0,
    breakerIndex: breaker?.index ?? null,
    breakerLevel: breaker?.level ?? null,
  }
}

function reviewRow({ review }: EventOf<'review'>, runId: number): Prisma.ReviewCreateManyInput {
  const { parties, ...columns } = review
  return { ...columns, runId, firstParty: parties[0] ?? null, secondParty: parties[1] ?? null }
}
