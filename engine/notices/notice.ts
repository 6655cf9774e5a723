import type { FeeRequest } from '../fees/schedule.js'
import type { Day, Time } from '../units.js'

/** A change that can be planned in a draft. Each has the fields of the command that makes it at once. */
export type PlannedChange =
  | { readonly kind: 'rule'; readonly id: string; readonly from?: Day | null; readonly until?: Day | null }
  | { readonly kind: 'term'; readonly term: string; readonly enabled: boolean; readonly from?: Day }
  | { readonly kind: 'fee'; readonly fee: FeeRequest }

export interface NoticeText {
  readonly title: string
  readonly body: string
  readonly change: PlannedChange | null
}

/** Only operators see it. Drafts are numbered apart from notices, so that no gap tells a member of one. */
export interface NoticeDraft extends NoticeText {
  readonly id: number
  readonly draftedBy: string
  readonly draftedAt: Time
}

export interface Notice extends NoticeText {
  readonly id: number
  readonly publishedAt: Time
}
