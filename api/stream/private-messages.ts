import { type Event, type EventOf, formatTime, orderAfter, type Views } from '../../engine/index.js'
import type { ClearingRecord } from '../../prisma/ledger/ledger.js'
import type { OrderRecord } from '../sequencer/venue.js'
import {
  clearingRecordToWire,
  deliveryToWire,
  eventToWire,
  fillToWire,
  orderToWire,
  priceToWire,
  routeToWire,
} from '../wire/index.js'
import { type Frame, toFrame } from './frames.js'
import type { PrivateMessage } from './private-subscription.js'

/** Made from the record alone, so that a replay is the same to the byte as what was sent live. */
export function orderMessage(record: OrderRecord): PrivateMessage {
  const { event, terms } = record
  const frame = toFrame({
    channel: 'orders',
    type: event.step,
    seq: event.memberSeq,
    time: formatTime(event.time),
    cause: event.cause,
    qty: event.shares,
    price: priceToWire(event.price),
    venue: event.venue,
    protected_bid: priceToWire(event.bid),
    protected_offer: priceToWire(event.offer),
    order: orderToWire(orderAfter(terms, event)),
    fill: event.fill && fillToWire(event.fill),
    delivery: event.step === 'delivery' ? deliveryNotice(record) : undefined,
  })
  return { seq: event.memberSeq, frame }
}

function deliveryNotice({ event, terms }: OrderRecord) {
  return deliveryToWire({
    id: event.ref,
    symbol: event.symbol,
    member: event.member,
    orderId: event.orderId,
    side: terms.side,
    qty: event.shares,
    price: event.price,
    createdAt: event.time,
    expiresAt: event.deadline,
  })
}

export function clearingMessage(record: ClearingRecord): PrivateMessage {
  const head = { channel: 'clearing', type: record.action }
  return { seq: record.seq, frame: toFrame(Object.assign(head, clearingRecordToWire(record))) }
}

export function routeMessage(event: EventOf<'route' | 'route_closed'>): PrivateMessage {
  return { seq: event.routeSeq, frame: toFrame({ channel: 'routes', ...eventToWire(event), seq: event.routeSeq }) }
}

export function openRoutesSnapshot(views: Views): Frame {
  return toFrame({
    channel: 'routes',
    type: 'snapshot',
    seq: views.routeSeq(),
    time: formatTime(views.market().time),
    routes: views.routes().map(routeToWire),
  })
}

export function eventMessage(event: Event): PrivateMessage {
  return { seq: event.seq, frame: toFrame({ channel: 'events', ...eventToWire(event) }) }
}
