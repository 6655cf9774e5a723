import { Engine, type Event, type MarketChange } from '../../engine/index.js'
import type { VenueSnapshot } from '../../prisma/journal/snapshot-store.js'
import { FeedNumbers } from './feed-numbers.js'
import { Receipts } from './receipts.js'

/** All that the journal decides: what a snapshot holds, and recovery rebuilds. */
export class VenueState {
  readonly engine: Engine
  readonly feeds: FeedNumbers
  readonly receipts: Receipts

  /** It uses up the snapshot, which must have come from a store. */
  constructor(snapshot?: VenueSnapshot) {
    this.engine = snapshot ? Engine.adopt(snapshot.engine) : new Engine()
    this.feeds = new FeedNumbers(snapshot?.feeds)
    this.receipts = new Receipts(snapshot && this.engine.views.market().tradingDay)
    if (snapshot) this.receipts.restore(snapshot.receipts)
  }

  /** Follows one journaled command, live or in recovery. */
  follow(events: readonly Event[], changes: readonly MarketChange[]): void {
    this.feeds.count(events, changes)
    this.receipts.expire(events)
  }

  snapshot(position: number): VenueSnapshot {
    return {
      position,
      engine: this.engine.snapshot(),
      receipts: this.receipts.snapshot(),
      feeds: this.feeds.snapshot(),
    }
  }
}
