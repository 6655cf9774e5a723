import type { Event, MarketChange } from '../../engine/index.js'
import type { FeedSnapshot } from '../../prisma/journal/snapshot-store.js'
import { publicPlaces } from './feed-routing.js'
import type { PublicChannel } from './venue.js'

/** The latest `seq` of each public channel and symbol. They follow from the journal alone. */
export class FeedNumbers {
  private readonly seqs: Record<PublicChannel, Map<string, number>>
  private commands: number
  /** Where `book` and `quotes` count from. */
  private floor: number

  constructor({ commands, floor, seqs }: FeedSnapshot = { commands: 0, floor: 0, seqs: {} }) {
    this.commands = commands
    this.floor = floor
    this.seqs = {
      book: new Map(seqs.book),
      quotes: new Map(seqs.quotes),
      trades: new Map(seqs.trades),
      status: new Map(seqs.status),
      auction: new Map(seqs.auction),
    }
  }

  latest(channel: PublicChannel, symbol: string): number {
    return this.seqs[channel].get(symbol) ?? (channel === 'book' || channel === 'quotes' ? this.floor : 0)
  }

  /** Counts the messages of one journaled command. */
  count(events: readonly Event[], changes: readonly MarketChange[]): void {
    for (const event of events) {
      if (event.type === 'order') continue
      if (event.type === 'restart') this.skipAhead()
      if (event.type === 'run') this.emptyBooks()
      for (const { channel, symbol } of publicPlaces(event)) this.advance(channel, symbol)
    }
    for (const { symbol, bids, asks, quoteChanged } of changes) {
      if (bids.length > 0 || asks.length > 0) this.advance('book', symbol)
      if (quoteChanged) this.advance('quotes', symbol)
    }
    this.commands++
  }

  snapshot(): FeedSnapshot {
    const seqs = Object.fromEntries(Object.entries(this.seqs).map(([channel, latest]) => [channel, [...latest]]))
    return { commands: this.commands, floor: this.floor, seqs }
  }

  private advance(channel: PublicChannel, symbol: string): void {
    this.seqs[channel].set(symbol, this.latest(channel, symbol) + 1)
  }

  /** A reset's snapshots have numbers of their own, so that one number never names two books. */
  private emptyBooks(): void {
    for (const channel of ['book', 'quotes'] as const) {
      for (const symbol of this.seqs[channel].keys()) this.advance(channel, symbol)
    }
  }

  /** Events do not say which commands changed a book or a quote, but none changed one more than once. */
  private skipAhead(): void {
    this.floor = this.commands
    this.seqs.book.clear()
    this.seqs.quotes.clear()
  }
}
