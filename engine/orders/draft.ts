// Reads a request into the order that it would make, and recognizes one that has been sent before.
import type { OrderRequest } from '../commands.js'
import type { Desk } from '../members/directory.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE, whole } from '../units.js'
import { checkAccount, checkConnection, checkModifiers, checkOneOf } from './checks.js'
import { MAX_CLIENT_ID_LENGTH } from './client-ids.js'
import { type Deemed, deem } from './deeming.js'
import type { Order, Size } from './order.js'
import { SHOWS_ALL } from './order.js'
import type { OrderTerms } from './order-state.js'
import type { Term } from './terms.js'
import { type OrderType, PEGS, SETTLEMENTS, SIDES, STP_MODES, TIMES_IN_FORCE } from './vocabulary.js'

export interface Draft extends Size {
  readonly terms: OrderTerms
  readonly deemed: Deemed
}

interface Sender {
  readonly desk: Desk
  readonly port: number
  readonly connection: number
}

const ORDER_TYPES = ['limit', 'market'] as const
/** Most orders have nothing but a time in force, and need not be looked up by their terms. */
const PLAIN_LIMIT = new Map(TIMES_IN_FORCE.map((timeInForce) => [timeInForce, deem('limit', [timeInForce])]))
export const PLAIN_DAY = deem('limit', ['day'])

export function draftOrder(market: Market, listing: Listing, request: OrderRequest, sender: Sender): Draft {
  if (request.side !== 'buy' && request.side !== 'sell') checkOneOf(request.side, SIDES, 'side')
  if (sender.connection !== 0) checkConnection(sender.connection)
  if (request.account !== undefined) checkAccount(request.account, 'account')
  const type = request.type === undefined && request.limitPrice !== undefined ? 'limit' : typeOf(request)
  const deemed = (type === 'limit' && isPlain(request) && plainLimit(request)) || deem(type, termsIn(request))
  const terms: OrderTerms = {
    id: market.orders.nextId,
    clientOrderId: clientOrderIdFor(market, sender.desk, request.clientOrderId),
    member: sender.desk.member.mpid,
    port: sender.port,
    connection: sender.connection,
    symbol: listing.symbol,
    side: request.side,
    type,
    timeInForce: deemed.timeInForce,
    expireAt: deemed.timeInForce === 'gtd' ? (request.expireAt ?? 0) : 0,
    peg: request.peg ?? null,
    minQty: request.minQty ?? 0,
    stp: request.stp ?? null,
    account: request.account ?? null,
    roundLot: listing.roundLot,
    createdAt: market.now,
    cross: null,
  }
  const displayQty = deemed.isZeroDisplay ? 0 : (request.displayQty ?? SHOWS_ALL)
  const { modifiers } = deemed
  const limitPrice = whole(request.limitPrice ?? NO_PRICE)
  return { terms, deemed, qty: whole(request.qty), limitPrice, displayQty, modifiers }
}

function typeOf({ type, limitPrice, modifiers }: OrderRequest): OrderType {
  checkOneOf(type, ORDER_TYPES, 'type')
  return limitPrice === undefined && modifiers?.includes('ioc_market') ? 'market' : (type ?? 'limit')
}

function plainLimit({ timeInForce }: OrderRequest): Deemed | undefined {
  return timeInForce === undefined || timeInForce === 'day' ? PLAIN_DAY : PLAIN_LIMIT.get(timeInForce)
}

function isPlain(request: OrderRequest): boolean {
  const noDisplayTerms = request.displayQty === undefined && request.peg === undefined && request.minQty === undefined
  return noDisplayTerms && !request.modifiers?.length && request.stp === undefined && request.settlement === undefined
}

function termsIn(request: OrderRequest): Term[] {
  checkOneOf(request.timeInForce, TIMES_IN_FORCE, 'time_in_force')
  checkOneOf(request.peg, PEGS, 'peg')
  checkOneOf(request.stp, STP_MODES, 'stp')
  checkOneOf(request.settlement, SETTLEMENTS, 'settlement')
  const terms = checkModifiers(request.modifiers ?? [])
  if (request.timeInForce) terms.push(request.timeInForce)
  if (request.displayQty !== undefined) terms.push(request.displayQty === 0 ? 'zero_display' : 'reserve')
  if (request.peg) terms.push('peg')
  if (request.minQty !== undefined) terms.push('min_qty')
  if (request.stp) terms.push('stp')
  if (request.settlement && request.settlement !== 'regular') terms.push(request.settlement)
  return terms
}

export function clientOrderIdFor(market: Market, sender: Desk, asked: string | undefined): string {
  if (asked === undefined) return madeUpId(market, sender)
  return market.orders.clientIds.stage(sender.index, asked) ? asked : rejectClientOrderId()
}

function rejectClientOrderId(): never {
  const detail = `client_order_id must be 1 to ${MAX_CLIENT_ID_LENGTH} printable ASCII characters`
  return reject('invalid_request', detail, 'client_order_id')
}

function madeUpId(market: Market, sender: Desk): string {
  const plain = `cs-${market.orders.nextId}`
  let id = plain
  for (let attempt = 2; market.orders.findByClientId(sender, id); attempt++) id = `${plain}-${attempt}`
  return id
}

/** The order that the same request made before. Another request with its client order id is refused. */
export function findRepeat(market: Market, sender: Desk, draft: Draft, secondSide?: Draft): Order | undefined {
  const order = market.orders.findByClientId(sender, draft.terms.clientOrderId)
  return order && requireSame(market, order, draft, secondSide)
}

function requireSame(market: Market, order: Order, draft: Draft, secondSide: Draft | undefined): Order {
  if (isSame(market, order, draft) && (!secondSide || isSame(market, market.orders.at(order.row + 1), secondSide))) {
    return order
  }
  const detail = `client_order_id ${draft.terms.clientOrderId} was used today for a different order; use a new one`
  return reject('duplicate_client_order_id', detail, 'client_order_id')
}

const COMPARED = [
  'member',
  'symbol',
  'side',
  'type',
  'timeInForce',
  'expireAt',
  'peg',
  'minQty',
  'stp',
  'account',
] as const
const COMPARED_IN_CROSS = ['settlement', 'settlementDay', 'yieldSide'] as const

function isSame(market: Market, order: Order, draft: Draft): boolean {
  const terms = market.orders.termsOf(order)
  const first = order.firstSize ?? order
  return (
    draft.deemed.conflict === undefined &&
    first.qty === draft.qty &&
    first.limitPrice === draft.limitPrice &&
    first.displayQty === draft.displayQty &&
    first.modifiers === draft.modifiers &&
    COMPARED.every((field) => terms[field] === draft.terms[field]) &&
    COMPARED_IN_CROSS.every((field) => terms.cross?.[field] === draft.terms.cross?.[field])
  )
}
