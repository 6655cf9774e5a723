import type { Operator, Review } from '../../engine/index.js'
import type { AuditEntry, AuditQuery, LedgerReads } from '../../prisma/ledger/ledger.js'
import type { Venue } from '../sequencer/venue.js'
import {
  adminReviewToWire,
  auditEntryToWire,
  DRAFT_ACTIONS,
  idFromWire,
  multiSymbolEventToWire,
  optionalDayFromWire,
  type QueryOf,
  reviewToWire,
  runToWire,
  tradeToWire,
} from '../wire/index.js'
import { found, ok, withId } from './answer.js'
import type { Handlers } from './call.js'
import { byId, listOf, pageOf, runRecords, visibleRows } from './pages.js'

/** Reads of trades, reviews, the audit log and the runs. */
export const recordRoutes = {
  async searchTrades({ venue, query }) {
    const { ledger, page } = await runRecords(venue, query)
    const { symbol, member } = query
    const trades = await ledger.trades({ ...page, symbol, member, day: optionalDayFromWire(query.date, 'date') })
    return listOf(trades, query, byId, tradeToWire)
  },

  async getTrade({ venue, path }) {
    const id = idFromWire(path.id, 'trade')
    const trade = (await venue.read((views) => views.trade(id))) ?? (await (await venue.ledger()).trade(id))
    return ok(tradeToWire(found(trade, `trade ${id}`)))
  },

  listReviews: async ({ venue, member, query }) =>
    listOf(await reviews(venue, { ...query, member }), query, byId, reviewToWire),

  listAdminReviews: async ({ venue, query }) => listOf(await reviews(venue, query), query, byId, adminReviewToWire),

  getReview: async ({ venue, member, path }) => ok(reviewToWire(await findReview(venue, path.id, member))),

  getAdminReview: async ({ venue, path }) => ok(adminReviewToWire(await findReview(venue, path.id))),

  async listMultiSymbolEvents({ venue, query }) {
    const { ledger, page } = await runRecords(venue, query)
    return listOf(await ledger.multiSymbolEvents(page), query, byId, multiSymbolEventToWire)
  },

  async listAudit({ venue, operator, query }) {
    const { ledger, page } = await runRecords(venue, query)
    const runId = query.run_id === undefined ? undefined : page.runId
    const asked = { ...page, runId, by: query.by, action: query.action }
    return listOf(await auditFor(operator, ledger, asked), query, byId, auditEntryToWire)
  },

  async getAuditEntry({ venue, operator, path }) {
    const afterId = idFromWire(path.id, 'audit entry') - 1
    const entries = await auditFor(operator, await venue.ledger(), { afterId, limit: 1 })
    return ok(auditEntryToWire(withId(entries, path.id, 'audit entry')))
  },

  listRuns: async ({ venue, query }) =>
    listOf(await (await venue.ledger()).runs(pageOf(query)), query, byId, runToWire),
} satisfies Partial<Handlers>

/** With a `party`, the reviews of other members' trades do not exist. */
export async function findReview(venue: Venue, text: string, party?: string): Promise<Review> {
  const id = idFromWire(text, 'review')
  const review = (await venue.read((views) => views.review(id))) ?? (await (await venue.ledger()).review(id))
  return found(party === undefined || review?.parties.includes(party) ? review : undefined, `review ${id}`)
}

async function reviews(venue: Venue, query: QueryOf<'listAdminReviews'>): Promise<Review[]> {
  const { ledger, page } = await runRecords(venue, query)
  const tradeId = query.trade_id === undefined ? undefined : idFromWire(query.trade_id, 'trade', 'trade_id')
  return ledger.reviews({ ...page, party: query.member, status: query.status, tradeId })
}

async function auditFor({ role }: Operator, ledger: LedgerReads, query: AuditQuery): Promise<AuditEntry[]> {
  if (role !== 'viewer') return ledger.audit(query)
  const entries = await visibleRows(
    query,
    (part) => ledger.audit({ ...query, ...part }),
    ({ action }) => !DRAFT_ACTIONS.includes(action),
  )
  // A published draft's number would tell how many others there are.
  return entries.map((entry) => (entry.action === 'publish_notice' ? { ...entry, details: {} } : entry))
}
