// The engine against the model, after one command.
import type { Event } from '../../events.js'
import type { RejectionCode } from '../../rejection.js'
import type { QueueEntry, Views } from '../../views.js'
import type { Verdict } from '../model.js'
import { auctionPicture, bookSideOf, orderPicture, priceOf, symbolPicture } from '../picture.js'
import { breakerIndex, breakerLevels } from '../rules/breakers.js'
import type { BookSide, Market, Stock } from '../rules/market.js'
import { inPriority } from '../rules/priority.js'
import { type ProtectedQuote, protectedQuote } from '../rules/quotes.js'
import { free } from '../rules/shares.js'
import { outcomeOf } from './engine-outcomes.js'
import { ensure, ensureFields, ensureSame } from './findings.js'
import type { Reading, SymbolReading } from './reading.js'

export function compareVerdict(verdict: Verdict, refusal: RejectionCode | null, events: readonly Event[]): void {
  ensureSame('the rejection', verdict.refusal, refusal)
  const outcomes = events.map(outcomeOf).filter((line) => line !== undefined)
  ensureSame('the events', verdict.outcomes, outcomes)
}

export function compareState(market: Market, views: Views, reading: Reading, events: readonly Event[]): void {
  ensureSame('the number of symbols', market.stocks.length, reading.size)
  for (const stock of market.stocks) {
    const symbol = reading.get(stock.symbol)
    ensure(symbol !== undefined, 'a symbol is missing', stock.symbol)
    compareSymbol(stock, symbol)
  }
  for (const id of new Set(events.map((event) => (event.type === 'order' ? event.orderId : 0)))) {
    const order = id === 0 ? undefined : market.orders.findLast((candidate) => candidate.id === id)
    if (order) ensureFields(`order ${id}`, orderPicture(order, protectedQuote(order.stock)), views.order(id))
  }
  if (events.some(({ type }) => MARKET_EVENTS.has(type))) compareMarket(market, views)
}

const MARKET_EVENTS = new Set<Event['type']>(['phase', 'day', 'rule', 'index', 'index_close', 'halt', 'halt_lifted'])

function compareSymbol(stock: Stock, { view, book, queue }: SymbolReading): void {
  const quote = protectedQuote(stock)
  ensureSame('the bids', bookSideOf(stock, 'buy'), book.bids)
  ensureSame('the offers', bookSideOf(stock, 'sell'), book.asks)
  ensureFields(stock.symbol, symbolPicture(stock, quote), view)
  compareQueue(stock, 'buy', quote, queue.bids)
  compareQueue(stock, 'sell', quote, queue.asks)
}

function compareQueue(stock: Stock, side: BookSide, quote: ProtectedQuote, entries: readonly QueueEntry[]): void {
  const orders = stock.orders.filter((order) => order.bookSide === side && free(order) > 0)
  for (const order of orders) {
    const entry = entries.find((queued) => queued.order.id === order.id)
    const same =
      entry?.place === order.place &&
      entry.shownQty === order.shown &&
      entry.order.workingPrice === priceOf(order, quote)
    if (same) continue
    ensureFields(`order ${order.id}`, orderPicture(order, quote), entry?.order)
    ensureFields(
      `order ${order.id}`,
      { place: order.place, shownQty: order.shown },
      { place: entry?.place ?? 'none', shownQty: entry?.shownQty },
    )
  }
  const ranked = inPriority(orders, side, quote).map(({ order }) => order.id)
  const queued = entries
    .filter(({ order, place }) => place !== 'waiting' && order.workingPrice !== 0)
    .map(({ order }) => order.id)
  ensureSame('the order of priority', ranked, queued)
}

function compareMarket(market: Market, views: Views): void {
  const [first, second = 0, third = 0] = breakerLevels(market)
  const index = breakerIndex(market)
  const picture = {
    phase: market.phase,
    halted: market.halts.some((halt) => halt.stock === null),
    breakerIndex: index,
    levels: first === undefined ? null : ([first, second, third] as const),
    levelReached: market.levelReached[index],
  }
  ensureFields('the market', picture, views.market())
}

/** The feed of each symbol's next auction. */
export function compareAuctionFeeds(market: Market, views: Views): void {
  for (const stock of market.stocks) {
    ensureSame(`${stock.symbol}'s auction`, auctionPicture(stock), views.auction(stock.symbol))
  }
}
