// Nobody, an affiliate least of all, learns of a plan before everybody does (SR-BX-2013-035).
import { formatDay } from '../calendar/dates.js'
import type { CommandOf, ResultOf } from '../commands.js'
import { reject } from '../rejection.js'
import { checkChange, makeChange } from '../rules/changes.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import type { NoticeDraft, NoticeText } from './notice.js'

const MAX_DRAFTS = 1_000

export function draftNotice(market: Market, command: CommandOf<'draft_notice'>): ResultOf<'draft_notice'> {
  const { by, draftId, title, body, change } = command
  const before = draftId === undefined ? undefined : requireDraft(market, draftId)
  if (!before && market.drafts.size >= MAX_DRAFTS) {
    reject('invalid_state', `there are already ${MAX_DRAFTS} drafts; publish or discard some`)
  }
  const text = {
    title: title ?? before?.title ?? '',
    body: body ?? before?.body ?? '',
    change: change === undefined ? (before?.change ?? null) : change,
  }
  if (text.title.trim() === '') reject('invalid_request', 'a notice needs a title', 'title')
  if (text.change) checkChange(market, text.change)
  const id = before?.id ?? market.counters.draft + 1
  record(market, { type: 'draft', draftId: id, draft: { id, ...text, draftedBy: by, draftedAt: market.now } })
  return { draftId: id }
}

export function discardDraft(market: Market, { draftId }: CommandOf<'discard_draft'>): void {
  requireDraft(market, draftId)
  record(market, { type: 'draft', draftId, draft: null })
}

/** It changes nothing, but puts the reader in the audit log. */
export function readDrafts(market: Market, { draftIds }: CommandOf<'read_drafts'>): ResultOf<'read_drafts'> {
  return { drafts: draftIds.map((id) => requireDraft(market, id)) }
}

/** The notice and its change are one command, so both are there for everybody from the same instant. */
export function publishNotice(market: Market, { draftId }: CommandOf<'publish_notice'>): ResultOf<'publish_notice'> {
  const draft = requireDraft(market, draftId)
  const fact = draft.change && checkChange(market, draft.change)
  record(market, { type: 'draft', draftId, draft: null })
  const noticeId = publish(market, draft)
  if (fact) makeChange(market, fact)
  return { noticeId }
}

/** A term is switched from a later date only with a notice published in advance (SR-CHX-2013-10). */
export function switchTerm(market: Market, { term, enabled, from }: CommandOf<'switch_term'>): void {
  const change = { kind: 'term', term, enabled, ...(from !== undefined && { from }) } as const
  const fact = checkChange(market, change)
  if (fact.type === 'term' && fact.from !== null) {
    publish(market, {
      title: `${term} will be switched ${enabled ? 'on' : 'off'} from ${formatDay(fact.from)}`,
      body: '',
      change,
    })
  }
  makeChange(market, fact)
}

function publish(market: Market, { title, body, change }: NoticeText): number {
  const id = market.counters.notice + 1
  record(market, { type: 'notice', notice: { id, title, body, change, publishedAt: market.now } })
  return id
}

function requireDraft(market: Market, id: number): NoticeDraft {
  return (
    market.drafts.get(id) ??
    reject('not_found', 'there is no draft with this id; it may have been published or discarded')
  )
}
