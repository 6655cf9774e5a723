import type { PrivateMessage, PrivateSubscription } from './private-subscription.js'

/** The readers of one numbered private sequence: a member's orders or clearing records, the routes, or the events. */
export class PrivateFeed {
  /** Subscriptions that are about to begin, for which messages must already be made. */
  joining = 0
  readonly subscriptions = new Set<PrivateSubscription>()

  get hasReaders(): boolean {
    return this.joining > 0 || this.subscriptions.size > 0
  }

  publish(message: PrivateMessage): void {
    for (const subscription of this.subscriptions) subscription.deliver(message)
  }

  publishFromHistory(seq: number): void {
    for (const subscription of this.subscriptions) subscription.catchUpTo(seq)
  }
}
