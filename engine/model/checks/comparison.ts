// The engine against the model, after one command.
import type { Event } from '../../events.js'
import type { RejectionCode } from '../../rejection.js'
import type { QueueEntry, Views } from '../../views.js'
import type { Verdict } from '../model.js'
import { auctionPicture, bookSideOf, orderPicture, symbolPicture } from '../picture.js'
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
  // An order that is done, or all held, is in no queue.
  for (const id of new Set(events.map((event) => (event.type === 'order' ? event.orderId : 0)))) {
    const order = market.orders.findLast((candidate) => candidate.id === id)
    if (order && free(order) === 0) ensureFields(`order ${id}`, orderPicture(order, NO_QUOTE), views.order(id))
  }
  if (events.some(({ type }) => MARKET_EVENTS.has(type))) compareMarket(market, views)
}

const NO_QUOTE: ProtectedQuote = { buy: 0, sell: 0, state: 'normal' }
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
    const what = `order ${order.id}`
    ensureFields(what, orderPicture(order, quote), entry?.order)
    ensureSame(`${what}: place and shown shares`, [order.place, order.shown], [entry?.place, entry?.shownQty])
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
