import type { Event } from '../../events.js'
import { modifierNames } from '../../orders/vocabulary.js'

/** Counts what a run has made happen, so that a flow which no longer reaches a rule is noticed. */
export class Sightings {
  readonly counts = new Map<string, number>()

  see(name: string, times = 1): void {
    if (times > 0) this.counts.set(name, (this.counts.get(name) ?? 0) + times)
  }

  seeEvents(events: readonly Event[]): void {
    for (const event of events) {
      const detail = detailOf(event)
      this.see(detail === undefined ? event.type : `${event.type} ${detail}`)
      if (event.type !== 'order') continue
      this.see(`cause ${event.cause}`)
      if (event.step === 'canceled') this.see(`canceled ${event.cancelReason}`)
      if (!event.terms) continue
      const { timeInForce, peg, stp, side, type } = event.terms
      for (const term of [timeInForce, peg && `${peg} peg`, stp, side, type, ...modifierNames(event.modifiers)]) {
        if (term) this.see(`term ${term}`)
      }
    }
  }
}

function detailOf(event: Event): string | undefined {
  switch (event.type) {
    case 'order':
      return event.step
    case 'trade':
      return event.trade.kind
    case 'auction':
      return event.auctionType
    case 'delivery_closed':
    case 'route_closed':
      return event.outcome
    case 'halt':
      return event.halt.reason
    case 'symbol_state':
    case 'limit_state':
      return event.state
    case 'reopening':
      return event.reopening?.extensions ? 'extended' : event.reopening?.reason
    case 'breaker':
      return `${event.index} ${event.level}`
    case 'review':
      return event.review.status === 'open' ? `${event.review.origin} ${event.review.finding}` : event.review.status
    default:
      return undefined
  }
}
