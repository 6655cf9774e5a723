import { type QueueEntry, Rejection, type SymbolView, type Views } from '../../engine/index.js'
import {
  awayQuoteToWire,
  bookToWire,
  CHECKSUM_DEPTH,
  idToWire,
  orderToWire,
  priceToWire,
  type QueryOf,
  symbolChangesFromWire,
  symbolToWire,
  type Wire,
} from '../wire/index.js'
import { applied, created, found, ok } from './answer.js'
import type { Handlers } from './call.js'
import { listByName } from './pages.js'

const DEFAULT_QUEUE_LIMIT = 1_000
const MAX_SYMBOLS_NAMED = 200

export const symbolRoutes = {
  listSymbols: ({ venue, query }) => venue.read((views) => listSymbols(views, query)),

  listAdminSymbols: ({ venue, query }) => venue.read((views) => listSymbols(views, query)),

  getSymbol: ({ venue, path }) => venue.read((views) => ok(symbolToWire(findSymbol(views, path.symbol)))),

  getAdminSymbol: ({ venue, path }) => venue.read((views) => ok(symbolToWire(findSymbol(views, path.symbol)))),

  addSymbol: (call) =>
    call.execute((turn) => {
      const { symbol } = call.body
      applied(turn, { type: 'add_symbol', ...call.signed(), symbol, ...symbolChangesFromWire(call.body) })
      return created(symbolToWire(findSymbol(turn.views, symbol)))
    }),

  updateSymbol: (call) =>
    call.execute((turn) => {
      const { symbol } = findSymbol(turn.views, call.path.symbol)
      applied(turn, { type: 'update_symbol', ...call.signed(), symbol, ...symbolChangesFromWire(call.body) })
      return ok(symbolToWire(findSymbol(turn.views, symbol)))
    }),

  getBook: ({ venue, path: { symbol }, query: { depth } }) =>
    venue.read((views) => {
      const book = found(views.book(symbol, depth && Math.max(depth, CHECKSUM_DEPTH)), `symbol ${symbol}`)
      return ok(bookToWire(symbol, venue.feedSeq('book', symbol), book, depth))
    }),

  getQueue: ({ venue, operator, path: { symbol }, query: { limit = DEFAULT_QUEUE_LIMIT } }) =>
    venue.read((views) => {
      const seesHidden = operator.role !== 'viewer'
      const { bids, asks } = found(
        views.queue(symbol, { limit: limit + 1, displayedOnly: !seesHidden }),
        `symbol ${symbol}`,
      )
      const shown = (side: QueueEntry[]) => side.slice(0, limit).map((entry) => entryToWire(entry, seesHidden))
      return ok({ symbol, bids: shown(bids), asks: shown(asks), truncated: Math.max(bids.length, asks.length) > limit })
    }),

  listAwayQuotes: ({ venue, path, query }) =>
    venue.read((views) => {
      const { symbol } = findSymbol(views, path.symbol)
      return listByName(views.awayQuotes(symbol), query, (quote) => quote.venue, awayQuoteToWire)
    }),
} satisfies Partial<Handlers>

export function findSymbol(views: Views, symbol: string): SymbolView {
  return found(views.symbol(symbol), `symbol ${symbol}`)
}

function listSymbols(views: Views, query: QueryOf<'listSymbols'>) {
  const named = query.symbols === undefined ? views.symbolNames() : knownAmong(views, query.symbols.split(','))
  const wanted = query.attention ? named.filter((symbol) => needsAttention(findSymbol(views, symbol))) : named
  return listByName(wanted, query, String, (symbol) => symbolToWire(findSymbol(views, symbol)))
}

function knownAmong(views: Views, names: readonly string[]): string[] {
  if (names.length > MAX_SYMBOLS_NAMED) {
    throw new Rejection('invalid_request', `symbols may name at most ${MAX_SYMBOLS_NAMED} symbols`, 'symbols')
  }
  return [...new Set(names.map((name) => name.trim()))].filter((name) => views.symbol(name))
}

function needsAttention({ halts, state, limitState, quoteState, shortSaleRestricted }: SymbolView): boolean {
  const isStopped = state === 'quote_only' || halts.some(({ symbol }) => symbol !== null)
  return isStopped || limitState !== 'none' || quoteState !== 'normal' || shortSaleRestricted
}

function entryToWire({ order, place, shownQty, shownPrice }: QueueEntry, withOrder: boolean): Wire<'QueueEntry'> {
  return {
    order_id: idToWire(order.id),
    member: order.member,
    place,
    shown_qty: shownQty,
    shown_price: priceToWire(shownPrice),
    order: withOrder ? orderToWire(order) : undefined,
  }
}
