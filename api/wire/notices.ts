import {
  formatDay,
  formatTime,
  type Notice,
  type NoticeDraft,
  type NoticeText,
  type PlannedChange,
  Rejection,
} from '../../engine/index.js'
import { feeFromWire, feeRequestToWire } from './fees.js'
import { idToWire } from './ids.js'
import { given, ruleChangesFromWire } from './operator-requests.js'
import type { Wire } from './schema.js'
import { dayToWire, optionalDayFromWire } from './times.js'

/** It names no operator and no draft. */
export function noticeToWire(notice: Notice): Wire<'Notice'> {
  return { id: idToWire(notice.id), ...textToWire(notice), published_at: formatTime(notice.publishedAt) }
}

export function draftToWire(draft: NoticeDraft): Wire<'Draft'> {
  return {
    id: idToWire(draft.id),
    ...textToWire(draft),
    drafted_by: draft.draftedBy,
    drafted_at: formatTime(draft.draftedAt),
  }
}

export function draftFromWire({ title, body, change }: Wire<'DraftChanges'>): Partial<NoticeText> {
  return given({ title, body, change: change && changeFromWire(change) })
}

function textToWire({ title, body, change }: NoticeText) {
  return change ? { title, body, change: changeToWire(change) } : { title, body }
}

function changeToWire(change: PlannedChange): Wire<'PlannedChange'> {
  if (change.kind === 'fee') return { fee: feeRequestToWire(change.fee) }
  if (change.kind === 'term') {
    const { term, enabled, from } = change
    return { order_term: from === undefined ? { term, enabled } : { term, enabled, from: formatDay(from) } }
  }
  const { id, from, until } = change
  const dates = {
    from: from === undefined ? undefined : dayToWire(from),
    until: until === undefined ? undefined : dayToWire(until),
  }
  return { rule: { id, ...given(dates) } }
}

function changeFromWire(change: Wire<'PlannedChange'>): PlannedChange {
  const { rule, order_term: term, fee } = change
  if (Object.keys(change).length === 1) {
    if (rule) return { kind: 'rule', id: rule.id, ...ruleChangesFromWire(rule) }
    if (fee) return { kind: 'fee', fee: feeFromWire(fee) }
    if (term) {
      const from = optionalDayFromWire(term.from, 'from')
      return { kind: 'term', term: term.term, enabled: term.enabled, ...given({ from }) }
    }
  }
  throw new Rejection('invalid_request', 'change must have exactly one of rule, order_term and fee', 'change')
}
