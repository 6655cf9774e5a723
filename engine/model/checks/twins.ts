// Second engines, made in the ways that a venue comes back after a stop.
import { Engine } from '../../engine.js'
import type { Event } from '../../events.js'
import type { Time } from '../../units.js'
import type { Views } from '../../views.js'
import { ensureSame } from './findings.js'

export interface Recorded {
  readonly events: readonly Event[]
  readonly time: Time
}

function throughJson<T>(value: T): T {
  return JSON.parse(JSON.stringify(value))
}

export function restoredCopy(engine: Engine): Engine {
  const { state, pages } = engine.snapshot()
  return Engine.restore({ state: throughJson(state), pages: pages.map((page) => Uint8Array.from(page)) })
}

/** An engine that has decided nothing. It must show all that the original does, but for the book. */
export function absorbedCopy(original: Engine, record: readonly Recorded[]): Engine {
  const copy = new Engine()
  for (const { events, time } of record) copy.absorb(throughJson(events), time)
  const events = record.flatMap((entry) => entry.events)
  ensureSame('the views after absorbing', apartFromBook(original.views, events), apartFromBook(copy.views, events))
  return copy
}

function apartFromBook(views: Views, events: readonly Event[]): Record<string, unknown> {
  const shown: Record<string, unknown> = {
    market: views.market(),
    lastSeq: views.lastSeq(),
    routeSeq: views.routeSeq(),
    rules: views.rules(),
    terms: views.terms(),
    settings: views.settings(),
    members: views.members().map((member) => ({ ...member, seq: views.memberSeq(member.mpid) })),
    ports: views.ports(),
    operators: views.operators(),
    halts: views.halts(),
    deliveries: views.deliveries(),
    routes: views.routes(),
  }
  const noQuote = { bid: 0, bidQty: 0, offer: 0, offerQty: 0, protectedBid: 0, protectedOffer: 0, quoteState: null }
  for (const symbol of views.symbolNames()) {
    shown[symbol] = { ...views.symbol(symbol), ...noQuote, away: views.awayQuotes(symbol) }
  }
  for (const event of events) {
    if (event.type === 'trade') shown[`trade ${event.trade.id}`] = views.trade(event.trade.id)
    if (event.type === 'review') shown[`review ${event.review.id}`] = views.review(event.review.id)
    if (event.type === 'order') shown[`order ${event.orderId}`] ??= { ...views.order(event.orderId), workingPrice: 0 }
  }
  return shown
}
