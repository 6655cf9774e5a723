import { waitIfNeeded } from '../auctions/waiting.js'
import { arrive, isClearOfAll } from '../book/arrival.js'
import type { CommandOf, OrderRequest, ResultOf } from '../commands.js'
import { settleOrders } from '../day/settle.js'
import type { Desk } from '../members/directory.js'
import type { Market } from '../state/market.js'
import { requireListing, touch, wake } from '../symbols/idle.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE, whole } from '../units.js'
import { admit, checkOrderRisk } from './admission.js'
import { type Draft, draftOrder, findRepeat, PLAIN_DAY } from './draft.js'
import { type Order, SHOWS_ALL } from './order.js'
import type { OrderTerms } from './order-state.js'
import { admitPlainly, postPlainly } from './plain-orders.js'
import { recordStep } from './steps.js'

export function submit(market: Market, command: CommandOf<'submit'>): ResultOf<'submit'> {
  const desk = market.directory.trader(command.port)
  const listing = requireListing(market, command.order.symbol)
  const { nextId: orderId, count: row } = market.orders
  const tradesBefore = market.trades.count
  const plain = admitPlainly(market, listing, desk, command)
  if (plain) takeInPlainly(market, listing, desk, plain, command.order)
  else {
    const repeat = takeIn(market, listing, desk, command)
    if (repeat) return { orderId: repeat.id, repeated: true }
  }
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

function takeInPlainly(market: Market, listing: Listing, desk: Desk, terms: OrderTerms, request: OrderRequest): void {
  const qty = whole(request.qty)
  const limitPrice = whole(request.limitPrice ?? NO_PRICE)
  touch(market, listing)
  if (isClearOfAll(listing, terms.side === 'buy', limitPrice))
    postPlainly(market, listing, desk, terms, qty, limitPrice)
  else {
    const draft = { terms, deemed: PLAIN_DAY, qty, limitPrice, displayQty: SHOWS_ALL, modifiers: PLAIN_DAY.modifiers }
    const order = accept(market, listing, draft, desk, desk)
    arrive(market, order, qty)
  }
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
