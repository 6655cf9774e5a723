// Reads a request into the order that it would make, and recognizes one that has been sent before.
import type { OrderRequest } from '../commands.js'
import type { Desk } from '../members/directory.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE } from '../units.js'
import { checkAccount, checkClientOrderId, checkModifiers, checkOneOf } from './checks.js'
import { type Deemed, deem } from './deeming.js'
import type { Order } from './order.js'
import { SHOWS_ALL } from './order-row.js'
import type { OrderTerms } from './order-state.js'
import type { Size } from './order-store.js'
import type { Term } from './terms.js'
import { PEGS, SETTLEMENTS, SIDES, STP_MODES, TIMES_IN_FORCE } from './vocabulary.js'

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

export function draftOrder(market: Market, listing: Listing, request: OrderRequest, sender: Sender): Draft {
  checkOneOf(request.side, SIDES, 'side')
  checkOneOf(request.type, ORDER_TYPES, 'type')
  checkAccount(request.account, 'account')
  const isIocMarket = request.limitPrice === undefined && request.modifiers?.includes('ioc_market')
  const type = isIocMarket ? 'market' : (request.type ?? 'limit')
  const plain = type === 'limit' && isPlain(request) ? PLAIN_LIMIT.get(request.timeInForce ?? 'day') : undefined
  const deemed = plain ?? deem(type, termsIn(request))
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
  return { terms, deemed, qty: request.qty, limitPrice: request.limitPrice ?? NO_PRICE, displayQty, modifiers }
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
  if (asked !== undefined) {
    checkClientOrderId(asked)
    return asked
  }
  const plain = `cs-${market.orders.nextId}`
  let id = plain
  for (let attempt = 2; market.orders.findByClientId(sender, id); attempt++) id = `${plain}-${attempt}`
  return id
}

/** The order that the same request made before. Another request with its client order id is refused. */
export function findRepeat(market: Market, sender: Desk, draft: Draft, secondSide?: Draft): Order | undefined {
  const { clientOrderId } = draft.terms
  const order = market.orders.findByClientId(sender, clientOrderId)
  if (!order) return undefined
  if (isSame(market, order, draft) && (!secondSide || isSame(market, market.orders.at(order.row + 1), secondSide))) {
    return order
  }
  const detail = `client_order_id ${clientOrderId} was used today for a different order; use a new one`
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
  return (
    draft.deemed.conflict === undefined &&
    order.firstQty === draft.qty &&
    order.firstLimitPrice === draft.limitPrice &&
    order.firstDisplayQty === draft.displayQty &&
    order.firstModifiers === draft.modifiers &&
    COMPARED.every((field) => terms[field] === draft.terms[field]) &&
    COMPARED_IN_CROSS.every((field) => terms.cross?.[field] === draft.terms.cross?.[field])
  )
}
