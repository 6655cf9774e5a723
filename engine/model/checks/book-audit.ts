// Rulebook 14.4 and 14.5, and the changes that the book feed is made of.
import type { Event } from '../../events.js'
import { leavesQty } from '../../orders/order-state.js'
import type { BookLevel, MarketChange, QuoteView } from '../../symbols/symbol.js'
import type { QueueEntry } from '../../views.js'
import { ensure, ensureSame, isSame } from './findings.js'
import type { Reading } from './reading.js'

const NO_LEVELS: readonly BookLevel[] = []

function patched(levels: readonly BookLevel[], changes: readonly BookLevel[], direction: number): readonly BookLevel[] {
  if (changes.length === 0) return levels
  return [...new Map([...levels, ...changes])].filter(([, qty]) => qty > 0).sort(([a], [b]) => direction * (a - b))
}

function quoteOf(view: QuoteView): unknown[] {
  return [view.bid, view.bidQty, view.offer, view.offerQty, view.protectedBid, view.protectedOffer, view.quoteState]
}

export function checkChanges(before: Reading, changes: readonly MarketChange[], after: Reading): void {
  for (const [symbol, { book, view }] of after) {
    const old = before.get(symbol)
    const own = changes.filter((change) => change.symbol === symbol)
    const bids = own.reduce((levels, change) => patched(levels, change.bids, -1), old?.book.bids ?? NO_LEVELS)
    const asks = own.reduce((levels, change) => patched(levels, change.asks, 1), old?.book.asks ?? NO_LEVELS)
    ensureSame('the bids after their changes', book.bids, bids)
    ensureSame('the offers after their changes', book.asks, asks)
    const told = own.some((change) => change.quoteChanged)
    ensure(told || !old || isSame(quoteOf(old.view), quoteOf(view)), 'a quote changed without saying so', symbol)
  }
}

export function checkBooks(reading: Reading): void {
  for (const { view, book, queue } of reading.values()) {
    const [bid, offer] = [book.bids[0]?.[0], book.asks[0]?.[0]]
    ensure(view.state !== 'trading' || !bid || !offer || bid < offer, 'the displayed book is locked or crossed', book)
    checkNothingHiddenShows(book.bids, queue.bids)
    checkNothingHiddenShows(book.asks, queue.asks)
  }
}

function checkNothingHiddenShows(levels: readonly BookLevel[], entries: readonly QueueEntry[]): void {
  for (const entry of entries) {
    const { order, place, shownQty } = entry
    const most = place === 'displayed' ? Math.min(order.displayQty ?? order.qty, leavesQty(order) - order.heldQty) : 0
    ensure(shownQty <= most, 'an order shows more than it may', entry)
  }
  for (const [price, qty] of levels) {
    const shown = entries.reduce((total, entry) => total + (entry.shownPrice === price ? entry.shownQty : 0), 0)
    ensure(qty === shown, 'a level is not the sum of its shown shares', price)
  }
}

/** The events that go to the public feeds whole. */
const PUBLIC_EVENTS = new Set<Event['type']>([
  'auction',
  'auction_update',
  'bands',
  'halt',
  'halt_lifted',
  'indication',
  'limit_state',
  'reopening',
  'session',
  'short_sale_restriction',
  'symbol_state',
])

function namesAnOwner(value: object): boolean {
  return Object.entries(value).some(
    ([key, field]) => /member|order.?id|account|port$/i.test(key) || (field instanceof Object && namesAnOwner(field)),
  )
}

export function checkPublicEvents(events: readonly Event[]): void {
  // Of a run of like events, such as an auction's updates, one stands for all.
  const samples = events.filter((event, at) => PUBLIC_EVENTS.has(event.type) && events[at - 1]?.type !== event.type)
  for (const event of samples) ensure(!namesAnOwner(event), 'a public event says who owns an order', event)
}
