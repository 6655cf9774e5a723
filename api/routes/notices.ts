import { type FromOperator, type NoticeDraft, Rejection } from '../../engine/index.js'
import type { Turn, Venue } from '../sequencer/venue.js'
import { draftFromWire, draftToWire, idFromWire, idToWire, noticeToWire, type Wire, within } from '../wire/index.js'
import { applied, created, ok, present, withId } from './answer.js'
import type { Handlers } from './call.js'
import { listById, type PageQuery } from './pages.js'

export const noticeRoutes = {
  listNotices: ({ venue, query }) => listNotices(venue, query),

  listAdminNotices: ({ venue, query }) => listNotices(venue, query),

  getNotice: ({ venue, path }) => venue.read((views) => ok(noticeToWire(withId(views.notices(), path.id, 'notice')))),

  // These two reads take a turn, and no receipt, since each one goes into the audit log.
  listDrafts: ({ venue, operator, query }) =>
    venue.execute((turn) => {
      const drafts = turn.views.draftIds().map((id) => ({ id }))
      const { data: ids, next_cursor } = listById(drafts, query, ({ id }) => id).body
      return ok({ data: ids.length === 0 ? [] : read(turn, operator.name, ids).map(draftToWire), next_cursor })
    }),

  getDraft: ({ venue, operator, path }) =>
    venue.execute((turn) => ok(draftToWire(present(read(turn, operator.name, [idFromWire(path.id, 'draft')])[0])))),

  addDraft: (call) => call.execute((turn) => created(write(turn, call.signed(), call.body))),

  updateDraft: (call) =>
    call.execute((turn) => {
      const draftId = idFromWire(call.path.id, 'draft')
      return ok(write(turn, { ...call.signed(), draftId }, call.body))
    }),

  discardDraft: (call) =>
    call.execute((turn) => {
      const draftId = idFromWire(call.path.id, 'draft')
      applied(turn, { type: 'discard_draft', ...call.signed(), draftId })
      return ok({ id: idToWire(draftId) })
    }),

  publishDraft: (call) =>
    call.execute((turn) => {
      const draftId = idFromWire(call.path.id, 'draft')
      const { events } = applied(turn, { type: 'publish_notice', ...call.signed(), draftId })
      return created(noticeToWire(present(events.find((event) => event.type === 'notice')).notice))
    }),
} satisfies Partial<Handlers>

function listNotices(venue: Venue, query: PageQuery) {
  return venue.read((views) => listById(views.notices(), query, noticeToWire))
}

function read(turn: Turn, by: string, draftIds: readonly number[]): NoticeDraft[] {
  return applied(turn, { type: 'read_drafts', by, draftIds }).value.drafts
}

function write(turn: Turn, from: FromOperator & { draftId?: number }, body: Wire<'DraftChanges'>): Wire<'Draft'> {
  try {
    const { events } = applied(turn, { type: 'draft_notice', ...from, ...draftFromWire(body) })
    return draftToWire(present(events.find((event) => event.type === 'draft')?.draft ?? undefined))
  } catch (fault) {
    // A planned change is checked by the code of the route that makes it at once, where its fields are at the top.
    const [kind] = Object.keys(body.change ?? {})
    const isInChange = fault instanceof Rejection && ![undefined, 'title', 'change'].includes(fault.field)
    throw kind && isInChange ? within(`change.${kind}`, fault) : fault
  }
}
