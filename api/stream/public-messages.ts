import { formatTime, type MarketChange, type Time, type Views } from '../../engine/index.js'
import { publicPlaces } from '../sequencer/feed-routing.js'
import type { AppliedCommand, PublicChannel, Venue } from '../sequencer/venue.js'
import { CHECKSUM_DEPTH } from '../wire/index.js'
import { bookFrame, EMPTY_BOOK } from './book-messages.js'
import type { Telling } from './durable-order.js'
import { toFrame } from './frames.js'
import { type Body, eventBody, quoteBody, snapshotBody } from './public-bodies.js'
import { MARKET, type PublicFeed, type PublicMessage } from './public-feed.js'

interface Draft {
  readonly feed: PublicFeed
  readonly symbol: string
  readonly time: Time
  readonly body: Body
}

function message(channel: PublicChannel, symbol: string, seq: number, time: Time, body: Body): PublicMessage {
  const head = { channel, type: body.type, seq, time: formatTime(time), symbol: symbol === MARKET ? null : symbol }
  // A body made from an event has that event's `seq`, which is not this channel's and would count hidden orders.
  return { symbol, seq, frame: toFrame(Object.assign(head, body.fields, { seq })) }
}

/** Makes and numbers the public messages of each command, for the symbols that somebody reads. */
export class PublicMessages {
  /**
   * As of the latest command: a `symbol` event does not say whether it added one, nor a reset which it removed. It is
   * unknown until the first reader comes, since a node of a cluster makes its feeds before it has rebuilt its state.
   */
  private symbols: Set<string> | undefined
  private readonly allFeeds: readonly PublicFeed[]

  constructor(
    private readonly venue: Venue,
    private readonly feeds: Readonly<Record<PublicChannel, PublicFeed>>,
  ) {
    this.allFeeds = Object.values(feeds)
  }

  /** Called at the point where a subscription begins. No message is made before the first call. */
  knownSymbols(views: Views): ReadonlySet<string> {
    this.symbols ??= new Set(views.symbolNames())
    return this.symbols
  }

  add(command: AppliedCommand, views: Views, tellings: Telling[]): void {
    if (!this.symbols) return
    const renewed = followSymbols(this.symbols, command, views)
    if (!renewed && !this.allFeeds.some((feed) => feed.hasReaders)) return
    this.addEvents(command, views, tellings)
    for (const change of command.changes) {
      const { symbol } = change
      // The snapshot below stands for this command's update, and takes its number.
      if (renewed?.has(symbol)) continue
      if (change.bids.length + change.asks.length > 0 && this.feeds.book.wants(symbol)) {
        tellings.push(this.bookUpdate(change, command.time, views))
      }
      if (change.quoteChanged && this.feeds.quotes.wants(symbol)) {
        tellings.push(this.latest(this.feeds.quotes, symbol, command.time, quoteBody('update', symbol, views)))
      }
    }
    for (const symbol of renewed ?? []) this.addSnapshots(symbol, command.time, views, tellings)
  }

  snapshot(channel: PublicChannel, symbol: string, time: Time, views: Views): PublicMessage | undefined {
    const seq = this.venue.feedSeq(channel, symbol)
    if (channel === 'book') {
      // A symbol that a reset removed has an empty book.
      const book = views.book(symbol) ?? EMPTY_BOOK
      return { symbol, seq, frame: bookFrame({ type: 'snapshot', symbol, seq, time }, book, book) }
    }
    const body = snapshotBody(channel, symbol, views)
    return body && message(channel, symbol, seq, time, body)
  }

  private bookUpdate(change: MarketChange, time: Time, views: Views): Telling {
    const { symbol } = change
    const seq = this.venue.feedSeq('book', symbol)
    const best = views.book(symbol, CHECKSUM_DEPTH) ?? EMPTY_BOOK
    const made = { symbol, seq, frame: bookFrame({ type: 'update', symbol, seq, time }, change, best) }
    return () => this.feeds.book.publish(made)
  }

  private latest(feed: PublicFeed, symbol: string, time: Time, body: Body): Telling {
    const made = message(feed.channel, symbol, this.venue.feedSeq(feed.channel, symbol), time, body)
    return () => feed.publish(made)
  }

  private addEvents({ events }: AppliedCommand, views: Views, tellings: Telling[]): void {
    const drafts: Draft[] = []
    events.forEach((event, at) => {
      for (const { channel, symbol } of publicPlaces(event)) {
        const feed = this.feeds[channel]
        if (!feed.wants(symbol)) continue
        drafts.push({ feed, symbol, time: event.time, body: eventBody(channel, event, events, at, views) })
      }
    })
    if (drafts.length > 0) for (const telling of this.numbered(drafts)) tellings.push(telling)
  }

  /** The venue's numbers are already past the command, so its messages are counted back from them. */
  private numbered(drafts: readonly Draft[]): Telling[] {
    const following = new Map<string, number>()
    const lastFirst = drafts.toReversed().map(({ feed, symbol, time, body }) => {
      const place = `${feed.channel} ${symbol}`
      const later = following.get(place) ?? 0
      following.set(place, later + 1)
      const made = message(feed.channel, symbol, this.venue.feedSeq(feed.channel, symbol) - later, time, body)
      return () => feed.publish(made)
    })
    return lastFirst.reverse()
  }

  private addSnapshots(symbol: string, time: Time, views: Views, tellings: Telling[]): void {
    const removed = symbol !== MARKET && !this.symbols?.has(symbol)
    for (const feed of symbol === MARKET ? [this.feeds.status] : this.allFeeds) {
      const made = feed.wants(symbol) && this.snapshot(feed.channel, symbol, time, views)
      if (made) tellings.push(() => feed.publish(made))
      if (removed) tellings.push(() => feed.forget(symbol))
    }
  }
}

/** Brings `symbols` up to date. Gives those that need a new snapshot: one added or, after a reset, all that are or were. */
function followSymbols(symbols: Set<string>, { events }: AppliedCommand, views: Views): Set<string> | undefined {
  let renewed: Set<string> | undefined
  for (const event of events) {
    if (event.type === 'run') {
      renewed = new Set([MARKET, ...symbols, ...views.symbolNames()])
      symbols.clear()
      for (const symbol of views.symbolNames()) symbols.add(symbol)
    } else if (event.type === 'symbol' && !symbols.has(event.symbol)) {
      symbols.add(event.symbol)
      renewed = (renewed ?? new Set<string>()).add(event.symbol)
    }
  }
  return renewed
}
