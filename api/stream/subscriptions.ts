import { type Principal, Rejection, type Views } from '../../engine/index.js'
import type { PublicChannel } from '../sequencer/venue.js'
import { Refused } from '../wire/index.js'
import type { StreamContext } from './context.js'
import type { Frame } from './frames.js'
import { Newcomer } from './newcomer.js'
import type { Outlet } from './outlet.js'
import { PRIVATE_CHANNELS } from './private-channels.js'
import type { PrivateFeed } from './private-feed.js'
import { PrivateSubscription } from './private-subscription.js'
import { EVERY_SYMBOL, MARKET, type PublicFeed } from './public-feed.js'
import type { ChannelChoice, PrivateChannel } from './request.js'

/** Makes a request's `result`, which a subscription sends itself so that nothing can come ahead of it. */
export type Result = (data: object) => Frame

const USE_STAR = 'use ["*"], which counts as one'

/** What one connection reads. Its methods are called one at a time. */
export class Subscriptions {
  private readonly private = new Map<PrivateChannel, { feed: PrivateFeed; subscription: PrivateSubscription }>()

  constructor(
    private readonly context: StreamContext,
    private readonly outlet: Outlet,
    private readonly failed: (error: unknown) => void,
  ) {}

  get readsMarketData(): boolean {
    return this.publicFeeds().some((feed) => feed.readBy(this.outlet).size > 0)
  }

  /** `admit` may refuse the reader, at the very point where the subscription would begin. */
  async addPublic(
    channel: PublicChannel,
    symbols: readonly string[],
    admit: (views: Views) => void,
    result: Result,
  ): Promise<void> {
    if (symbols.length === 0 && channel !== 'status') {
      throw new Rejection('invalid_request', `${channel} needs symbols, such as ["XYZ"], or ["*"] for all`, 'symbols')
    }
    const feed = this.context.feeds.public[channel]
    const market = channel === 'status' ? [MARKET] : []
    this.checkRoom(feed, symbols)
    const cover = (views: Views) => {
      admit(views)
      return market.concat(this.expand(symbols, views))
    }
    const newcomer = new Newcomer(this.context, feed, this.outlet)
    await newcomer.begin([...market, ...symbols], cover, result({ channel, symbols }))
    await newcomer.finish().catch(this.failed)
  }

  async addPrivate(
    channel: PrivateChannel,
    principal: Principal,
    afterSeq: number | undefined,
    result: Result,
  ): Promise<void> {
    const { feeds, venue, limits, chores } = this.context
    const source = PRIVATE_CHANNELS[channel](principal, feeds, venue.history)
    if (this.private.has(channel)) {
      throw new Rejection('invalid_state', `this connection already reads ${channel}; unsubscribe first`, 'channel')
    }
    // A position that is gone must be the request's answer, and not a failure after it.
    if (afterSeq !== undefined && afterSeq < source.latest(venue.views)) await source.read(afterSeq, 1)
    await feeds.join(source.feed, (views) => {
      const seq = source.latest(views)
      if (afterSeq !== undefined && afterSeq > seq) {
        const detail = `after_seq ${afterSeq} is ahead of ${channel}, whose latest seq is ${seq}; use that or less`
        throw new Rejection('invalid_request', detail, 'after_seq')
      }
      const snapshot = afterSeq === undefined ? source.snapshot?.(views) : undefined
      return () => {
        if (!this.outlet.isOpen) return
        const replay = { read: source.read, pageSize: limits.replayPage, chores, failed: this.failed }
        const subscription = new PrivateSubscription(this.outlet, replay, afterSeq ?? seq)
        this.private.set(channel, { feed: source.feed, subscription })
        source.feed.subscriptions.add(subscription)
        this.outlet.send(result({ channel, seq }))
        if (snapshot) this.outlet.send(snapshot)
        subscription.catchUpTo(seq)
      }
    })
  }

  remove(choice: ChannelChoice): object {
    if (choice.access === 'private') {
      this.removePrivate(choice.channel)
      return { channel: choice.channel }
    }
    const { channel, symbols } = choice
    const feed = this.context.feeds.public[channel]
    const whole = symbols.length === 0 || symbols.includes(EVERY_SYMBOL)
    if (!whole && feed.readBy(this.outlet).has(EVERY_SYMBOL)) {
      const detail = `this connection reads all of ${channel}; unsubscribe from ["*"], then name the symbols you want`
      throw new Rejection('invalid_state', detail, 'symbols')
    }
    feed.leave(this.outlet, whole ? undefined : symbols)
    return { channel, symbols }
  }

  removeAll(): void {
    for (const feed of this.publicFeeds()) feed.leave(this.outlet)
    for (const channel of this.private.keys()) this.removePrivate(channel)
  }

  /** Resolves once all that is on disk now has been sent. Only a replay can be behind. */
  async caughtUp(): Promise<void> {
    await Promise.all([...this.private.values()].map(({ subscription }) => subscription.caughtUp()))
  }

  /** The entries of a heartbeat, as JSON between commas. */
  positions(): string {
    const entries = this.publicFeeds().map((feed) => feed.positionsOf(this.outlet))
    for (const [channel, { subscription }] of this.private) {
      entries.push(JSON.stringify({ channel, symbol: null, seq: subscription.sent }))
    }
    return entries.filter((entry) => entry !== '').join()
  }

  private removePrivate(channel: PrivateChannel): void {
    const reading = this.private.get(channel)
    reading?.subscription.end()
    reading?.feed.subscriptions.delete(reading.subscription)
    this.private.delete(channel)
  }

  private publicFeeds(): PublicFeed[] {
    return Object.values(this.context.feeds.public)
  }

  private checkRoom(feed: PublicFeed, symbols: readonly string[]): void {
    const read = feed.readBy(this.outlet)
    // `*` takes the place of the channel's symbols, so there is always room for it.
    if (symbols.includes(EVERY_SYMBOL) || read.has(EVERY_SYMBOL)) return
    const added = symbols.filter((symbol) => !read.has(symbol)).length
    if (added === 0) return
    const { subscriptions, allSubscriptions } = this.context.limits
    const held = this.publicFeeds().reduce((sum, each) => sum + each.countOf(this.outlet), 0)
    if (held + added > subscriptions) {
      const detail = `a connection may hold ${subscriptions} subscriptions, and this one has ${held}; ${USE_STAR}`
      throw new Rejection('invalid_request', detail, 'symbols')
    }
    if (this.publicFeeds().reduce((sum, each) => sum + each.subscriptions, added) > allSubscriptions) {
      throw new Refused('unavailable', `this server may hold ${allSubscriptions} subscriptions in all; ${USE_STAR}`)
    }
  }

  private expand(symbols: readonly string[], views: Views): readonly string[] {
    const known = this.context.feeds.publicMessages.knownSymbols(views)
    const unknown = symbols.find((symbol) => symbol !== EVERY_SYMBOL && !known.has(symbol))
    if (unknown !== undefined) {
      throw new Rejection('unknown_symbol', `there is no symbol ${unknown}; GET /v1/symbols lists them`, 'symbols')
    }
    return symbols.includes(EVERY_SYMBOL) ? views.symbolNames() : symbols
  }
}
