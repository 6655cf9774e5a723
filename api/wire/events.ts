import {
  type Event,
  type EventOf,
  filledAveragePrice,
  formatDay,
  formatPrice,
  formatTime,
  leavesQty,
  type OrderEvent,
  orderAfter,
  orderStatus,
  type Reopening,
} from '../../engine/index.js'
import { auditDetailsToWire } from './audit.js'
import { feeRowToWire } from './fees.js'
import { idToWire, optionalIdToWire } from './ids.js'
import { invoiceToWire } from './invoices.js'
import { clockToWire, closureToWire, haltToWire } from './market.js'
import { noticeToWire } from './notices.js'
import { deliveryToWire, fillToWire, orderToWire, routeToWire } from './orders.js'
import { memberToWire, operatorToWire, portToWire } from './participants.js'
import { priceToWire } from './prices.js'
import { adminReviewToWire, multiSymbolEventToWire } from './reviews.js'
import { auctionResultToWire, auctionToWire, awayQuoteToWire, symbolInfoToWire } from './symbols.js'
import { dayToWire, timeToWire } from './times.js'
import { tradeToWire } from './trades.js'

/** What each event says besides its type, number and time. */
const FIELDS = {
  order: orderEventFields,

  run: (event) => ({
    run_id: idToWire(event.runId),
    fresh: event.fresh,
    production: event.production,
    clock: clockToWire(event.clock),
    trading_date: formatDay(event.tradingDay),
    phase: event.phase,
  }),
  clock: ({ rate }) => ({ clock: clockToWire(rate) }),
  day: ({ day, tradingDay }) => ({ date: formatDay(day), trading_date: formatDay(tradingDay) }),
  phase: ({ phase, tradingDay }) => ({ phase, trading_date: formatDay(tradingDay) }),
  closure: ({ day, closure }) => ({ date: formatDay(day), closure: closure && closureToWire({ ...closure, day }) }),
  rule: ({ id, from, until }) => ({ id, from: dayToWire(from), until: dayToWire(until) }),
  term: ({ term, enabled, from }) => ({ term, enabled, from: dayToWire(from) }),
  settings: ({ settings }) => ({ settings }),
  audit: ({ by, action, details, note }) => ({ by, action, details: auditDetailsToWire(action, details), note }),
  fee: ({ row }) => ({ fee: feeRowToWire(row) }),
  invoice: ({ invoice }) => ({ invoice: invoiceToWire(invoice) }),
  credit: ({ member, amount, reason }) => ({ member, amount: formatPrice(amount), reason }),
  // Its text is read only by a route that writes the reader into the audit log.
  draft: ({ draftId }) => ({ draft_id: idToWire(draftId) }),
  notice: ({ notice }) => ({ notice: noticeToWire(notice) }),
  member: ({ member }) => ({ member: memberToWire(member) }),
  port: ({ port }) => ({ port: portToWire(port) }),
  operator: ({ operator }) => ({ operator: operatorToWire(operator) }),
  restart: ({ canceled }) => ({ canceled }),

  symbol: ({ info, previousClose, primaryOpen }) => ({
    ...symbolInfoToWire(info),
    fixed_round_lot: info.fixedRoundLot,
    previous_close: priceToWire(previousClose),
    primary_open: primaryOpen,
  }),
  symbol_state: ({ symbol, state, haltReason }) => ({ symbol, state, halt_reason: haltReason }),
  session: ({ symbol, edge, price }) => ({ symbol, edge, price: priceToWire(price) }),
  away_quote: ({ symbol, quote }) => ({ symbol, quote: awayQuoteToWire(quote) }),
  away_print: ({ symbol, price, qty, venue, primary, eligible }) => ({
    symbol,
    price: formatPrice(price),
    qty,
    venue,
    primary,
    eligible,
  }),
  self_help: ({ venue, declared }) => ({ venue, declared }),
  approval: ({ symbol, officer }) => ({ symbol, officer }),

  trade: ({ trade }) => ({ trade: tradeToWire(trade) }),
  bust: ({ trade }) => ({ trade: tradeToWire(trade) }),
  correction: ({ trade, before }) => ({ trade: tradeToWire(trade), before: tradeToWire(before) }),
  review: ({ review }) => ({ review: adminReviewToWire(review) }),
  multi_symbol_event: ({ event }) => ({ event: multiSymbolEventToWire(event) }),

  delivery: ({ delivery }) => ({ delivery: deliveryToWire(delivery), taker_order_id: idToWire(delivery.takerId) }),
  delivery_closed: ({ delivery, outcome, filledQty }) => ({
    delivery: deliveryToWire(delivery),
    taker_order_id: idToWire(delivery.takerId),
    outcome,
    filled_qty: filledQty,
  }),
  route: ({ route }) => ({ route: routeToWire(route) }),
  route_closed: ({ route, outcome, filledQty }) => ({ route: routeToWire(route), outcome, filled_qty: filledQty }),

  halt: ({ halt }) => ({ halt: haltToWire(halt) }),
  halt_lifted: ({ halt, time }) => ({ halt: haltToWire({ ...halt, liftedAt: time }) }),
  reopening: ({ symbol, reopening }) => ({ symbol, reopening: reopening && reopeningToWire(reopening) }),
  auction_update: ({ auction }) => auctionToWire(auction),
  auction: (event) => auctionResultToWire(event),
  indication: (event) => ({
    symbol: event.symbol,
    last_price: priceToWire(event.lastPrice),
    bid: priceToWire(event.bid),
    ask: priceToWire(event.offer),
    indicative_price: priceToWire(event.indicativePrice),
  }),

  index: ({ index, value }) => ({ index, value: formatPrice(value) }),
  index_close: ({ index, day, value }) => ({ index, date: formatDay(day), value: formatPrice(value) }),
  breaker: ({ index, level, value }) => ({ index, level, value: formatPrice(value) }),
  reference: ({ symbol, price, meanFrom }) => ({ symbol, price: priceToWire(price), mean_from: timeToWire(meanFrom) }),
  tape_bands: ({ symbol, lower, upper, effectiveAt }) => ({
    symbol,
    lower_band: priceToWire(lower),
    upper_band: priceToWire(upper),
    effective_at: timeToWire(effectiveAt),
  }),
  bands: ({ symbol, reference, lower, upper }) => ({
    symbol,
    luld_reference: priceToWire(reference),
    lower_band: priceToWire(lower),
    upper_band: priceToWire(upper),
  }),
  limit_state: ({ symbol, state }) => ({ symbol, limit_state: state }),
  short_sale_restriction: ({ symbol, until }) => ({ symbol, until: formatDay(until) }),
} satisfies { [Type in Event['type']]: (event: EventOf<Type>) => object }

type Fields = { [Type in Event['type']]: ReturnType<(typeof FIELDS)[Type]> }
type Events = { [Type in Event['type']]: EventOf<Type> }
const fieldsOf: { [Type in Event['type']]: (event: Events[Type]) => Fields[Type] } = FIELDS

export type WireEventOf<Type extends Event['type']> = {
  [T in Type]: { type: T; seq: number; time: string } & Fields[T]
}[Type]
export type WireEvent = WireEventOf<Event['type']>

/** An event as operators see it: all of it, but never the hash of a key or the text of a draft. */
export function eventToWire(event: Event): WireEvent {
  return withFields(event.type, event)
}

function withFields<Type extends Event['type']>(type: Type, event: Events[Type]): WireEventOf<Type> {
  return { type, seq: event.seq, time: formatTime(event.time), ...fieldsOf[type](event) }
}

function orderEventFields(event: OrderEvent) {
  return {
    order_id: idToWire(event.orderId),
    member: event.member,
    symbol: event.symbol,
    step: event.step,
    cause: event.cause,
    qty: event.shares,
    price: priceToWire(event.price),
    /** The delivery or route that the step is about. */
    ref_id: optionalIdToWire(event.ref),
    venue: event.venue,
    protected_bid: priceToWire(event.bid),
    protected_offer: priceToWire(event.offer),
    fill: event.fill && fillToWire(event.fill),
    /** On `accepted` only. */
    order: event.terms && orderToWire(orderAfter(event.terms, event)),
    status: orderStatus(event),
    order_qty: event.qty,
    limit_price: priceToWire(event.limitPrice),
    display_qty: event.displayQty,
    filled_qty: event.filledQty,
    filled_avg_price: priceToWire(filledAveragePrice(event)),
    leaves_qty: leavesQty(event),
    held_qty: event.heldQty,
    canceled_qty: event.canceledQty,
    busted_qty: event.bustedQty,
    cancel_reason: event.cancelReason,
    working_price: priceToWire(event.workingPrice),
  }
}

export function reopeningToWire(reopening: Reopening) {
  return {
    auction_type: reopening.type,
    reason: reopening.reason,
    started_at: formatTime(reopening.startedAt),
    scheduled_at: timeToWire(reopening.scheduledAt),
    extensions: reopening.extensions,
  }
}
