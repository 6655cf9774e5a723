import type { AwayQuote, BookView, SymbolView } from '../../symbols/symbol.js'
import type { QueueEntry, Views } from '../../views.js'
import { ensure } from './findings.js'

/** What the engine says of one symbol between two commands. */
export interface SymbolReading {
  readonly view: SymbolView
  readonly book: BookView
  readonly queue: { readonly bids: QueueEntry[]; readonly asks: QueueEntry[] }
  readonly away: readonly AwayQuote[]
}

export type Reading = ReadonlyMap<string, SymbolReading>

export function read(views: Views): Reading {
  const reading = new Map<string, SymbolReading>()
  for (const symbol of views.symbolNames()) {
    const [view, book, queue] = [views.symbol(symbol), views.book(symbol), views.queue(symbol)]
    ensure(view !== undefined && book !== undefined && queue !== undefined, 'a symbol has no views', symbol)
    const [bids = [], asks = []] = [queue.bids, queue.asks].map((side) => side.filter(({ place }) => place !== 'held'))
    reading.set(symbol, { view, book, queue: { bids, asks }, away: views.awayQuotes(symbol) })
  }
  return reading
}
