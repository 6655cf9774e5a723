import {
  explain,
  formatTime,
  leavesQty,
  type OrderEvent,
  type OrderState,
  type OrderTerms,
} from '../../engine/index.js'
import { optionalIdToWire } from './ids.js'
import { orderToWire } from './orders.js'
import { priceToWire } from './prices.js'
import type { Wire } from './schema.js'

const CAVEAT =
  'A preview sees displayed shares only. The real order may also meet reserve and zero-display shares, and the market may move first.'

export function stepsToWire(event: OrderEvent, terms: OrderTerms): Wire<'Step'>[] {
  return explain(event, terms).map(({ step, rule, section, sentence }) => ({
    time: formatTime(event.time),
    step,
    rule,
    section,
    sentence,
    qty: event.shares,
    price: priceToWire(event.price),
    venue: event.venue,
    trade_id: optionalIdToWire(event.fill?.tradeId ?? 0),
    protected_bid: priceToWire(event.bid),
    protected_offer: priceToWire(event.offer),
    leaves_qty: leavesQty(event),
  }))
}

export function previewToWire(state: OrderState, events: readonly OrderEvent[]): Wire<'Preview'> {
  const order = orderToWire(state)
  return {
    displayed_only: true,
    caveat: CAVEAT,
    status: order.status,
    time_in_force: order.time_in_force,
    modifiers: order.modifiers,
    filled_qty: order.filled_qty,
    filled_avg_price: order.filled_avg_price,
    leaves_qty: order.leaves_qty,
    held_qty: order.held_qty,
    canceled_qty: order.canceled_qty,
    cancel_reason: order.cancel_reason,
    working_price: order.working_price,
    steps: events.flatMap((event) => stepsToWire(event, state)),
  }
}
