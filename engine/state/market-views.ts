import { nextCall, viewOf } from '../auctions/call.js'
import { curvesOf } from '../auctions/curves.js'
import type { OrderRequest } from '../commands.js'
import { nextEventAt } from '../day/clock.js'
import { openInvoice } from '../fees/invoicing.js'
import { breakerIndex, breakerLevels } from '../halts/breakers.js'
import { openOrdersOfMember } from '../orders/open-orders.js'
import { NO_ROW } from '../orders/order.js'
import { preview } from '../orders/preview.js'
import { stateOf } from '../orders/steps.js'
import { findListing } from '../symbols/idle.js'
import { queueOf } from '../symbols/queue-view.js'
import { changeOf, symbolView } from '../symbols/symbol-views.js'
import { type Fill, fillOf } from '../trades/trade.js'
import type { Day } from '../units.js'
import type { MarketView, QueueScope, Views } from '../views.js'
import type { Market } from './market.js'

export class MarketViews implements Views {
  constructor(private readonly state: Market) {}

  market(): MarketView {
    const { runId, production, clock, now, tradingDay, phase, marketHalts, indexes, selfHelp } = this.state
    const index = breakerIndex(this.state)
    const ends = marketHalts.map(({ endsAt }) => endsAt)
    return {
      runId,
      production,
      clock,
      time: now,
      tradingDay,
      phase,
      halted: marketHalts.length > 0,
      resumesAt: ends.includes(0) ? 0 : Math.max(0, ...ends),
      breakerIndex: index,
      levels: this.state.indexCloses[index].size === 0 ? null : breakerLevels(this.state),
      indexValue: indexes[index].value,
      levelReached: indexes[index].level,
      selfHelp: [...selfHelp].sort(),
    }
  }

  lastSeq() {
    return this.state.seq
  }

  nextEventAt() {
    return nextEventAt(this.state)
  }

  session(day: Day) {
    return this.state.calendar.session(day)
  }

  closures() {
    return [...this.state.calendar.closures]
      .map(([day, closure]) => ({ day, ...closure }))
      .sort((a, b) => a.day - b.day)
  }

  rules() {
    return this.state.rules.view()
  }

  terms() {
    return this.state.terms.view()
  }

  settings() {
    return this.state.settings
  }

  fees() {
    return this.state.fees.map((row) => ({ ...row, inForce: this.state.feesToday[row.kind].id === row.id }))
  }

  notices() {
    return this.state.notices
  }

  draftIds() {
    return [...this.state.drafts.keys()]
  }

  invoice(mpid: string) {
    const desk = this.state.directory.findDesk(mpid)
    return desk && openInvoice(this.state, desk)
  }

  dropSeq(mpid: string) {
    return this.state.directory.findDesk(mpid)?.dropSeq ?? 0
  }

  principal(keyHash: string) {
    return this.state.directory.principal(keyHash)
  }

  members() {
    return this.state.directory.desks.map(({ member }) => member)
  }

  member(mpid: string) {
    return this.state.directory.findDesk(mpid)?.member
  }

  memberSeq(mpid: string) {
    return this.state.directory.findDesk(mpid)?.seq ?? 0
  }

  ports() {
    return [...this.state.directory.ports]
  }

  port(id: number) {
    return this.state.directory.ports[id - 1]
  }

  operators() {
    return [...this.state.directory.operators]
  }

  operator(id: number) {
    return this.state.directory.operators[id - 1]
  }

  symbolNames() {
    this.state.sortedSymbols ??= [...this.state.listingBySymbol.keys()].sort()
    return this.state.sortedSymbols
  }

  symbol(symbol: string) {
    const listing = findListing(this.state, symbol)
    return listing && symbolView(this.state, listing)
  }

  quote(symbol: string) {
    return this.state.listingBySymbol.get(symbol)?.quote.view()
  }

  awayQuotes(symbol: string) {
    return [...(findListing(this.state, symbol)?.today.away ?? [])]
  }

  book(symbol: string, depth = Number.POSITIVE_INFINITY) {
    const listing = this.state.listingBySymbol.get(symbol)
    return listing && { bids: listing.bids.depth(depth), asks: listing.asks.depth(depth) }
  }

  queue(symbol: string, scope: QueueScope = {}) {
    const listing = findListing(this.state, symbol)
    return (
      listing && { bids: queueOf(this.state, listing, true, scope), asks: queueOf(this.state, listing, false, scope) }
    )
  }

  auction(symbol: string) {
    const listing = findListing(this.state, symbol)
    const call = listing && nextCall(this.state, listing)
    return listing && call && viewOf(this.state, listing, call)
  }

  curves(symbol: string) {
    const listing = findListing(this.state, symbol)
    const call = listing && nextCall(this.state, listing)
    return call && curvesOf(call.sides)
  }

  halts() {
    return [...this.state.halts.values()]
  }

  changes() {
    const changes = []
    for (let listing = this.state.lastTouched; listing; listing = listing.touchedAfter) {
      const change = changeOf(this.state, listing)
      if (change) changes.push(change)
    }
    return changes.length < 2 ? changes : changes.reverse()
  }

  order(id: number) {
    const order = this.state.orders.find(id)
    return order && stateOf(this.state, order)
  }

  orderByClientId(mpid: string, clientOrderId: string) {
    const desk = this.state.directory.findDesk(mpid)
    const order = desk && this.state.orders.findByClientId(desk, clientOrderId)
    return order && stateOf(this.state, order)
  }

  orderIdOf(mpid: string, clientOrderId: string) {
    const { directory, orders } = this.state
    const desk = directory.findDesk(mpid)
    const row = desk ? orders.clientIds.find(desk.index, clientOrderId) : NO_ROW
    return row === NO_ROW ? undefined : orders.firstId + row
  }

  openOrders(mpid: string, { symbol, afterId = 0, limit }: Parameters<Views['openOrders']>[1]) {
    const desk = this.state.directory.findDesk(mpid)
    const listing = symbol === undefined ? undefined : this.state.listingBySymbol.get(symbol)
    if (!desk || (symbol !== undefined && !listing)) return []
    const orders = openOrdersOfMember(this.state, desk, afterId, limit, () => true, listing)
    return orders.map((order) => stateOf(this.state, order))
  }

  firstFills(orderId: number) {
    const order = this.state.orders.find(orderId)
    const fills: Fill[] = []
    const [from, to] = order ? this.state.orders.rows.firstTrades(order) : [0, 0]
    for (let row = from; order && row < to; row++) {
      const trade = this.state.trades.asMade(row)
      const side = order.isBuy ? trade.buy : trade.sell
      if (side?.orderId === orderId) fills.push(fillOf(trade, side))
    }
    return fills
  }

  trade(id: number) {
    return this.state.trades.find(id)
  }

  review(id: number) {
    return this.state.reviews.get(id)
  }

  preview(port: number, order: OrderRequest) {
    return preview(this.state, port, order)
  }

  deliveries(mpid?: string) {
    return [...this.state.deliveries.values()].filter(({ member }) => mpid === undefined || member === mpid)
  }

  routes() {
    return [...this.state.routes.values()]
  }

  routeSeq() {
    return this.state.counters.routeSeq
  }
}
