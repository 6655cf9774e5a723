import { waitIfNeeded } from '../auctions/waiting.js'
import { arrive } from '../book/arrival.js'
import type { CommandOf, ResultOf } from '../commands.js'
import { settleOrders } from '../day/settle.js'
import type { Desk } from '../members/directory.js'
import type { Market } from '../state/market.js'
import { requireListing, wake } from '../symbols/idle.js'
import type { Listing } from '../symbols/listing.js'
import { admit, checkOrderRisk } from './admission.js'
import { type Draft, draftOrder, findRepeat } from './draft.js'
import type { Order } from './order.js'
import { postPlainly } from './plain-post.js'
import { recordStep } from './steps.js'

export function submit(market: Market, command: CommandOf<'submit'>): ResultOf<'submit'> {
  const desk = market.directory.trader(command.port)
  const listing = requireListing(market, command.order.symbol)
  const { nextId: orderId, count: row } = market.orders
  const tradesBefore = market.trades.count
  const repeat = postPlainly(market, listing, desk, command) ? undefined : takeIn(market, listing, desk, command)
  if (repeat) return { orderId: repeat.id, repeated: true }
  settleOrders(market, listing)
  if (market.trades.count > tradesBefore) closeFirstRequests(market, row)
  return { orderId, repeated: false }
}

/** Checks an order and sets it to work, unless it has been sent before: then it returns that one. */
function takeIn(market: Market, listing: Listing, desk: Desk, command: CommandOf<'submit'>): Order | undefined {
  const { port, order: request, connection = 0 } = command
  const draft = draftOrder(market, listing, request, { desk, port, connection })
  const repeat = findRepeat(market, desk, draft)
  if (repeat) return repeat
  admit(market, listing, desk, request, draft)
  checkOrderRisk(market, listing, desk, draft)

  wake(market, listing)
  enter(market, accept(market, listing, draft, desk, desk))
  return undefined
}

export function accept(market: Market, listing: Listing, draft: Draft, owner: Desk, sender: Desk): Order {
  const order = market.orders.add(draft.terms, draft, listing, owner, sender, market.trades.count)
  recordStep(market, order, 'accepted', 'accepted', draft.qty, draft.limitPrice).terms = draft.terms
  if (draft.terms.expireAt !== 0) planExpiry(market, order)
  return order
}

/** An order that outlasts the session expires at its end, with all the others. */
export function planExpiry(market: Market, order: Order): void {
  const { expireAt } = order.rare
  if (expireAt && market.session && expireAt < market.session.end) market.timers.add(expireAt, 'expiry', order.id)
}

/** A new or replaced order waits for its auction, or goes to work. */
export function enter(market: Market, order: Order): void {
  if (!waitIfNeeded(market, order)) arrive(market, order, order.free)
}

/** Closes the first request of the orders from `row` on, which the command that is ending made. */
export function closeFirstRequests(market: Market, row: number): void {
  for (; row < market.orders.count; row++) market.orders.rows.endFirstRequest(row, market.trades.count)
}
