// Routes and deliveries both hold shares: not displayed, quoted or matched, until they fill or come back.
import { arrive } from '../book/arrival.js'
import { cancelShares } from '../orders/cancel.js'
import type { Order } from '../orders/order.js'
import type { Cause } from '../orders/order-event.js'
import { type OpenStep, recordStep } from '../orders/steps.js'
import { BBO_ISO } from '../orders/vocabulary.js'
import { readQuote } from '../protection/quote.js'
import type { Market } from '../state/market.js'
import type { Shares } from '../units.js'
import type { Delivery, Route } from './holds.js'

const CAUSES = { routed: 'routed', held: 'delivery_awaited', delivery: 'delivery_asked' } as const

export function hold(market: Market, order: Order, step: keyof typeof CAUSES, holder: Delivery | Route): OpenStep {
  order.held += holder.qty
  const event = recordStep(market, order, step, CAUSES[step], holder.qty, holder.price)
  event.ref = holder.id
  return event
}

/** Frees held shares. False if a cancel was waiting for them, and took them. */
export function release(market: Market, order: Order, shares: Shares, cause: Cause, holder: Delivery | Route): boolean {
  order.held -= shares
  const event = recordStep(market, order, 'returned', cause, shares, holder.price)
  event.ref = holder.id
  if ('venue' in holder) event.venue = holder.venue
  const { pendingCancel } = order
  if (pendingCancel) cancelShares(market, order, shares, pendingCancel, 'pending_cancel')
  return pendingCancel === null
}

/** A taker's shares come back, and try again with the order's terms. */
export function takeBack(market: Market, order: Order, shares: Shares, cause: Cause, holder: Delivery | Route): void {
  if (shares === 0) return
  readQuote(market, order.listing)
  order.drop(BBO_ISO)
  if (!release(market, order, shares, cause, holder)) return
  if (order.type === 'cross') cancelShares(market, order, shares, 'ioc', 'cross_surplus')
  // After the day's end they only wait to expire with the rest of the order.
  else if (market.phase !== 'closed' || order.timeInForce === 'ioc') arrive(market, order, shares, true)
}
