import { type Port, type Principal, Rejection, type Views } from '../../engine/index.js'
import type { History } from '../sequencer/venue.js'
import type { Feeds } from './feeds.js'
import type { Frame } from './frames.js'
import type { PrivateFeed } from './private-feed.js'
import { clearingMessage, eventMessage, openRoutesSnapshot, orderMessage, routeMessage } from './private-messages.js'
import type { ReadPast } from './private-subscription.js'
import type { PrivateChannel } from './request.js'

/** A private channel as one reader has it. */
export interface PrivateSource {
  readonly feed: PrivateFeed
  readonly read: ReadPast
  latest(views: Views): number
  /** For a reader that asks for no replay. */
  snapshot?(views: Views): Frame
}

type Opener = (principal: Principal, feeds: Feeds, history: History) => PrivateSource

export interface Trader {
  readonly port: Port
  readonly mpid: string
}

/** Refuses a key that may not trade. */
export function traderOf(principal: Principal, what: string): Trader {
  const port = principal.kind === 'port' ? principal.port : undefined
  if (!port?.member || (port.kind !== 'order_entry' && port.kind !== 'bulk_quoting')) {
    throw new Rejection('forbidden', `${what} needs an order_entry or bulk_quoting key`)
  }
  return { port, mpid: port.member }
}

/** Each refuses whoever may not read it. */
export const PRIVATE_CHANNELS: Readonly<Record<PrivateChannel, Opener>> = {
  orders(principal, feeds, history) {
    const { mpid } = traderOf(principal, 'the orders channel')
    return {
      feed: feeds.ordersOf(mpid),
      read: async (afterSeq, limit) => (await history.ofMember(mpid, afterSeq, limit)).map(orderMessage),
      latest: (views) => views.memberSeq(mpid),
    }
  },

  clearing(principal, feeds, history) {
    const mpid = principal.kind === 'port' && principal.port.kind === 'clearing_drop' ? principal.port.member : null
    if (mpid === null) throw new Rejection('forbidden', 'the clearing channel needs a clearing_drop key')
    return {
      feed: feeds.clearingOf(mpid),
      read: async (afterSeq, limit) => (await history.clearing(mpid, afterSeq, limit)).map(clearingMessage),
      latest: (views) => views.dropSeq(mpid),
    }
  },

  routes(principal, feeds, history) {
    if (principal.kind !== 'port' || principal.port.kind !== 'tape') {
      throw new Rejection('forbidden', 'the routes channel needs a tape key')
    }
    return {
      feed: feeds.routes,
      read: async (afterSeq, limit) => (await history.routes(afterSeq, limit)).map(routeMessage),
      latest: (views) => views.routeSeq(),
      snapshot: openRoutesSnapshot,
    }
  },

  events(principal, feeds, history) {
    if (principal.kind !== 'operator' || principal.operator.role === 'viewer') {
      throw new Rejection('forbidden', 'the events channel shows hidden shares, so it needs an operator above viewer')
    }
    return {
      feed: feeds.events,
      read: async (afterSeq, limit) => (await history.events(afterSeq, limit)).map(eventMessage),
      latest: (views) => views.lastSeq(),
    }
  },
}
