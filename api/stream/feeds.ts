import type { Event, Views } from '../../engine/index.js'
import {
  bareRecordsOf,
  type ClearingEvent,
  isClearingEvent,
  withClientOrderId,
} from '../../prisma/ledger/clearing-blocks.js'
import type { AppliedCommand, PublicChannel, Venue } from '../sequencer/venue.js'
import { DurableOrder, type Telling } from './durable-order.js'
import { PrivateFeed } from './private-feed.js'
import { clearingMessage, eventMessage, orderMessage, routeMessage } from './private-messages.js'
import { PublicFeed } from './public-feed.js'
import { PublicMessages } from './public-messages.js'

/** Turns each command into the messages that somebody is reading, and holds them until they may be told. */
export class Feeds {
  readonly public: Readonly<Record<PublicChannel, PublicFeed>> = {
    book: new PublicFeed('book'),
    trades: new PublicFeed('trades'),
    quotes: new PublicFeed('quotes'),
    status: new PublicFeed('status'),
    auction: new PublicFeed('auction'),
  }
  readonly publicMessages: PublicMessages
  readonly routes = new PrivateFeed()
  readonly events = new PrivateFeed()
  private readonly orders = new Map<string, PrivateFeed>()
  private readonly clearing = new Map<string, PrivateFeed>()
  private readonly order = new DurableOrder()

  constructor(private readonly venue: Venue) {
    this.publicMessages = new PublicMessages(venue, this.public)
  }

  ordersOf(mpid: string): PrivateFeed {
    return feedIn(this.orders, mpid)
  }

  clearingOf(mpid: string): PrivateFeed {
    return feedIn(this.clearing, mpid)
  }

  /** A member hears of its own fill before the public hears of the trade. */
  tellingsOf(command: AppliedCommand, views: Views): Telling[] {
    const tellings: Telling[] = []
    for (const event of command.events) this.addPrivate(event, views, tellings)
    this.publicMessages.add(command, views, tellings)
    return tellings
  }

  /** Gives tellings their place in the venue's order. Call the result when their command is on disk. */
  hold(tellings: readonly Telling[]): () => void {
    return this.order.add(() => {
      for (const tell of tellings) tell()
    })
  }

  /**
   * Begins a subscription at an exact point between two commands. `look` sees the venue at that point, and what it
   * returns runs after the last message from before it, and ahead of the first message from after it.
   */
  async join(feed: PublicFeed | PrivateFeed, look: (views: Views) => Telling): Promise<void> {
    let wanted = true
    feed.joining++
    try {
      const release = await this.venue.read((views) => {
        const begin = look(views)
        return this.order.add(() => wanted && begin())
      })
      release()
    } finally {
      wanted = false
      feed.joining--
    }
  }

  private addPrivate(event: Event, views: Views, tellings: Telling[]): void {
    if (this.events.hasReaders) {
      const message = eventMessage(event)
      tellings.push(() => this.events.publish(message))
    }
    if ((event.type === 'route' || event.type === 'route_closed') && this.routes.hasReaders) {
      const message = routeMessage(event)
      tellings.push(() => this.routes.publish(message))
    }
    if (this.clearing.size > 0 && isClearingEvent(event)) this.addClearing(event, views, tellings)
    if (event.type !== 'order') return
    const feed = this.orders.get(event.member)
    if (!feed?.hasReaders) return
    const terms = event.terms ?? views.order(event.orderId)
    // After a reset, or in the bust of an earlier day's trade, only history still knows the order.
    const message = terms && orderMessage({ event, terms })
    tellings.push(() => (message ? feed.publish(message) : feed.publishFromHistory(event.memberSeq)))
  }

  private addClearing(event: ClearingEvent, views: Views, tellings: Telling[]): void {
    for (const record of bareRecordsOf(event)) {
      const feed = this.clearing.get(record.recipient)
      if (!feed?.hasReaders) continue
      const order = views.order(record.side.orderId)
      const message = order && clearingMessage(withClientOrderId(record, order.clientOrderId))
      tellings.push(() => (message ? feed.publish(message) : feed.publishFromHistory(record.seq)))
    }
  }
}

function feedIn(feeds: Map<string, PrivateFeed>, mpid: string): PrivateFeed {
  const feed = feeds.get(mpid) ?? new PrivateFeed()
  feeds.set(mpid, feed)
  return feed
}
