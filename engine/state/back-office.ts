import type { EventOf } from '../events.js'
import type { Market } from './market.js'

/** What the events about invoices and notices do to the state. */
export function rememberBackOffice(market: Market, event: EventOf<'invoice' | 'credit' | 'draft' | 'notice'>): void {
  const { counters, directory } = market
  if (event.type === 'invoice') {
    const { member, month, lines } = event.invoice
    const hadDropPort = lines.some(({ kind, portIds }) => kind === 'clearing_drop' && portIds.length > 0)
    if (hadDropPort) directory.requireDesk(member).dropMonths.push(month)
  } else if (event.type === 'credit') {
    directory.requireDesk(event.member).bill.credits.push({ amount: event.amount, reason: event.reason })
  } else if (event.type === 'notice') {
    counters.notice = event.notice.id
    market.notices = [...market.notices, event.notice]
  } else if (event.draft) {
    counters.draft = Math.max(counters.draft, event.draftId)
    market.drafts.set(event.draftId, event.draft)
  } else market.drafts.delete(event.draftId)
}
