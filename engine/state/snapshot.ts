// The whole state, out and in again. Queues, indexes and timers follow from it, and are built afresh.

import { enqueue } from '../book/placement.js'
import type { Closure } from '../calendar/calendar.js'
import { readCalendar } from '../day/day-state.js'
import { planDay } from '../day/phases.js'
import { setTimer } from '../day/symbol-timers.js'
import type { Delivery, Route } from '../delivery/holds.js'
import { type Halt, INDEXES, type IndexName } from '../halts/halt.js'
import { planHaltEnd } from '../halts/halts.js'
import type { Desk } from '../members/directory.js'
import type { Operator, Port } from '../members/member.js'
import type { NoticeDraft } from '../notices/notice.js'
import { NO_ROW } from '../orders/order.js'
import type { SavedOrders } from '../orders/order-store.js'
import { planExpiry } from '../orders/submit.js'
import type { Switch } from '../orders/term-switches.js'
import { readQuote } from '../protection/quote.js'
import type { Review } from '../reviews/review.js'
import type { RuleDates } from '../rules/dated-rules.js'
import { setRoundLot } from '../symbols/idle.js'
import { type Due, Listing, type Standing, type Today } from '../symbols/listing.js'
import { Sales } from '../symbols/sales.js'
import { addListing } from '../symbols/symbol-state.js'
import type { SavedTrades } from '../trades/trade-store.js'
import { type Day, NEVER, type Price, type Time } from '../units.js'
import type { Market } from './market.js'
import { listingOf } from './remember.js'
import { entry } from './rows.js'
import type { Snapshot } from './snapshot-format.js'

/** The fields of the market that are plain values. */
const PLAIN = [
  'now',
  'seq',
  'runId',
  'production',
  'clock',
  'day',
  'month',
  'fees',
  'notices',
  'phase',
  'settings',
  'firstTradeOfRun',
  'rank',
  'marketHalts',
  'indexes',
  'multiSymbolEvents',
  'counters',
  'expiredRows',
  'hasLostBook',
] as const

interface SavedListing {
  readonly standing: Standing
  /** An idle symbol has none. `sales` is how many numbers it has in the page of sales. */
  readonly day?: {
    readonly today: Today
    readonly due: [keyof Due, Time][]
    readonly sales: number
    readonly quotes: [number, [number, number]][]
  }
}

interface Saved {
  readonly plain: Pick<Market, (typeof PLAIN)[number]>
  readonly closures: [Day, Closure][]
  readonly rules: [string, RuleDates][]
  readonly terms: [string, Switch][]
  readonly members: Pick<Desk, 'member' | 'seq' | 'dropSeq' | 'bill' | 'dropMonths'>[]
  readonly drafts: NoticeDraft[]
  readonly ports: Port[]
  readonly operators: Operator[]
  readonly listings: SavedListing[]
  readonly orders: SavedOrders
  readonly trades: SavedTrades
  readonly deliveries: Delivery[]
  readonly routes: Route[]
  readonly selfHelp: string[]
  readonly indexCloses: Record<IndexName, [Day, Price][]>
  readonly reviews: Review[]
}

export function saveMarket(market: Market): Snapshot {
  const pages: Uint8Array[] = []
  const { directory } = market
  const state = {
    plain: Object.fromEntries(PLAIN.map((field) => [field, market[field]])),
    closures: [...market.calendar.closures],
    rules: [...market.rules.moved],
    terms: [...market.terms.switches],
    members: directory.desks.map(({ member, seq, dropSeq, bill, dropMonths }) => ({
      member,
      seq,
      dropSeq,
      bill,
      dropMonths,
    })),
    drafts: [...market.drafts.values()],
    ports: directory.ports,
    operators: directory.operators,
    listings: market.listings.map(saveListing),
    orders: market.orders.save(pages),
    trades: market.trades.save(pages),
    deliveries: [...market.deliveries.values()],
    routes: [...market.routes.values()],
    selfHelp: [...market.selfHelp],
    indexCloses: { sp500: [...market.indexCloses.sp500], djia: [...market.indexCloses.djia] },
    reviews: [...market.reviews.values()],
  } satisfies Record<keyof Saved, unknown>
  pages.push(saveSales(market.listings))
  return { state: JSON.parse(JSON.stringify(state)), pages }
}

/** Equal for any two engines that one sequence of commands leads to, whatever was read or restored on the way. */
export function* digestParts(market: Market): Iterable<string | Uint8Array> {
  const { state, pages } = saveMarket(market)
  const saved: Saved = JSON.parse(JSON.stringify(state))
  // The time also moves between commands, when nothing is due.
  yield JSON.stringify({ ...saved, plain: { ...saved.plain, now: 0 } })
  yield* market.orders.digestParts()
  yield* pages.slice(0, saved.orders.rows[0])
  yield* pages.slice(saved.orders.rareRows[1])
}

function saveListing({ standing, today, due, sales, quotes, isActive }: Listing): object {
  if (!isActive) return { standing }
  return {
    standing,
    day: {
      today,
      due: Object.entries(due).filter(([, at]) => at !== NEVER),
      sales: sales.length,
      quotes: [...quotes],
    },
  }
}

function saveSales(listings: readonly Listing[]): Uint8Array {
  const numbers = new Float64Array(listings.reduce((total, { sales }) => total + sales.length, 0))
  let at = 0
  for (const { sales } of listings) at = sales.copyTo(numbers, at)
  return new Uint8Array(numbers.buffer)
}

/** The snapshot is trusted: whoever stored it has checked its format version and its checksum. */
export function loadMarket(market: Market, { state, pages }: Snapshot): void {
  const saved: Saved = JSON.parse(JSON.stringify(state))
  Object.assign(market, saved.plain)
  if (market.runId === 0) return
  loadSetUp(market, saved)
  loadListings(market, saved.listings, numbersIn(entry(pages, pages.length - 1)))
  market.trades.load(saved.trades, pages)
  loadOrders(market, saved.orders, pages)
  for (const delivery of saved.deliveries) {
    market.deliveries.set(delivery.id, delivery)
    listingOf(market, delivery.symbol).deliveries.add(delivery)
    market.timers.add(delivery.expiresAt, 'delivery', delivery.id)
  }
  for (const route of saved.routes) {
    market.routes.set(route.id, route)
    listingOf(market, route.symbol).routes.add(route)
  }
  const halts: Halt[] = [...market.marketHalts, ...market.listings.flatMap(({ standing }) => standing.halts)]
  for (const halt of halts.sort((a, b) => a.id - b.id)) {
    market.halts.set(halt.id, halt)
    planHaltEnd(market, halt)
  }
  for (const review of saved.reviews) {
    market.reviews.set(review.id, review)
    if (review.status === 'open') market.openReviewByTrade.set(review.tradeId, review.id)
  }
  planDay(market)
}

function numbersIn(page: Uint8Array): Float64Array {
  return new Float64Array((page.length === page.buffer.byteLength ? page : new Uint8Array(page)).buffer)
}

function loadSetUp(market: Market, saved: Saved): void {
  const { directory } = market
  for (const [day, closure] of saved.closures) market.calendar.closures.set(day, closure)
  for (const [id, dates] of saved.rules) market.rules.moved.set(id, dates)
  for (const [term, set] of saved.terms) market.terms.switches.set(term, set)
  for (const venue of saved.selfHelp) market.selfHelp.add(venue)
  for (const index of INDEXES) market.indexCloses[index] = new Map(saved.indexCloses[index])
  for (const { member, ...counted } of saved.members) {
    directory.putMember(member)
    Object.assign(directory.requireDesk(member.mpid), counted)
  }
  for (const draft of saved.drafts) market.drafts.set(draft.id, draft)
  for (const port of saved.ports) directory.putPort(port)
  for (const operator of saved.operators) directory.putOperator(operator)
  readCalendar(market)
}

function loadListings(market: Market, saved: readonly SavedListing[], sales: Float64Array): void {
  let at = 0
  for (const { standing, day } of saved) {
    const listing = new Listing(market.listings.length, standing)
    addListing(market, listing)
    if (!day) continue
    listing.isActive = true
    market.active.add(listing)
    listing.today = day.today
    listing.sales = new Sales(sales.subarray(at, at + day.sales))
    at += day.sales
    for (const [port, ids] of day.quotes) listing.quotes.set(port, ids)
    setRoundLot(market, listing)
    for (const [kind, time] of day.due) setTimer(market, listing, kind, time)
  }
}

function loadOrders(market: Market, saved: SavedOrders, pages: readonly Uint8Array[]): void {
  market.orders.load(saved, pages, (order) => {
    if (order.leaves > 0) planExpiry(market, order)
  })
  market.begin()
  queueAll(market, rowsByRank(market))
  for (const listing of market.active) readQuote(market, listing)
  market.end()
}

/** A million orders at once would be a great deal of garbage, so only their rows are put in the order of their ranks. */
function rowsByRank({ orders, rank: lastRank }: Market): Int32Array {
  const rows = new Int32Array(lastRank + 1).fill(NO_ROW)
  for (let row = 0; row < orders.count; row++) {
    const rank = orders.rows.queuedRank(row)
    if (rank >= 0) rows[rank] = row
  }
  return rows
}

function queueAll(market: Market, rows: Int32Array): void {
  for (let rank = 0; rank < rows.length; rank++) {
    const row = rows[rank] ?? NO_ROW
    if (row !== NO_ROW) enqueue(market, market.orders.peek(row))
  }
}
