// Whether a new order is accepted, and whether it meets the book or waits: rulebook sections 2, 3, 9 and 10.1.
import type { CommandOf } from '../../commands.js'
import type { Side } from '../../orders/vocabulary.js'
import { MAX_QTY, NO_PRICE, type Price, type Shares } from '../../units.js'
import { arrive, restUnseen } from './arrival.js'
import { canTakePart, isPastCutoff } from './auction-book.js'
import { roundLotOf } from './dated-rules.js'
import { type Market, memberOn, type Order, refuse, type Stock, stockNamed } from './market.js'
import { deemOrder, type Terms } from './terms.js'
import { onTick } from './ticks.js'

export function submit(market: Market, { port, order: request }: CommandOf<'submit'>): Order {
  const member = memberOn(market, port)
  const stock = stockNamed(market, request.symbol)
  const terms = deemOrder(stock, request)
  if (request.limitPrice !== undefined) checkPrice(request.limitPrice)
  else if (terms.type === 'limit' && !terms.peg) refuse('invalid_request')
  checkQuantities(stock, terms)
  if (terms.modifiers.has('order_delivery') && !member.orderDelivery) refuse('not_eligible')
  checkState(stock, terms)
  const order = accept(stock, member.mpid, request.side, terms)
  enter(order)
  return order
}

export function checkPrice(price: Price): void {
  if (!onTick(price)) refuse('invalid_price')
}

export function checkQty(qty: Shares): void {
  if (!Number.isInteger(qty) || qty < 1 || qty > MAX_QTY) refuse('invalid_qty')
}

export function checkQuantities(stock: Stock, { qty, displayQty, minQty, modifiers }: Terms): void {
  checkQty(qty)
  if (displayQty && (displayQty % roundLotOf(stock) !== 0 || displayQty >= qty)) refuse('invalid_qty')
  if (minQty > qty) refuse('invalid_qty')
  if (modifiers.has('do_not_display') && qty < stock.market.settings.do_not_display_min_qty) refuse('invalid_qty')
}

export function checkState(stock: Stock, terms: Terms): void {
  const { phase } = stock.market
  if (phase === 'closed' || (terms.timeInForce === 'rho' && phase === 'post_market')) refuse('market_closed')
  const atAnyPrice = terms.limit === NO_PRICE && (terms.peg === 'market' || (!terms.peg && terms.timeInForce === 'ioc'))
  if (atAnyPrice && phase !== 'regular') refuse('market_closed')
  if (stock.stoppage && !(stock.listed && canTakePart(terms))) refuse('halted')
  if (atAnyPrice && !stock.listed && !stock.primaryOpen && stock.approvals.length < 2) refuse('primary_not_open')
  if (terms.timeInForce === 'opg' || terms.timeInForce === 'cls') checkCutoff(stock, terms)
  if (terms.type === 'market' && isLateForOpen(stock, terms)) refuse('auction_cutoff')
}

function checkCutoff(stock: Stock, { timeInForce, modifiers }: Terms): void {
  const { market } = stock
  const over = market.phase === 'post_market' || (timeInForce === 'opg' && stock.opened)
  const late = isPastCutoff(market, timeInForce === 'opg' ? 'open' : 'close')
  if (over || late !== modifiers.has('late_limit')) refuse('auction_cutoff')
}

export function isLateForOpen({ market, listed }: Stock, terms: Terms): boolean {
  if (!listed || terms.timeInForce !== 'rho' || !canTakePart(terms)) return false
  return market.phase === 'pre_market' && isPastCutoff(market, 'open')
}

export function accept(stock: Stock, member: string, side: Side, terms: Terms): Order {
  const order: Order = {
    id: ++stock.market.last.order,
    stock,
    member,
    side,
    bookSide: side === 'buy' ? 'buy' : 'sell',
    type: terms.type,
    timeInForce: terms.timeInForce,
    expireAt: terms.expireAt,
    peg: terms.peg,
    minQty: terms.minQty,
    stp: terms.stp,
    modifiers: terms.modifiers,
    qty: terms.qty,
    limit: terms.limit,
    displayQty: terms.displayQty,
    filled: 0,
    busted: 0,
    canceled: 0,
    held: 0,
    cancelReason: null,
    pendingCancel: null,
    place: 'none',
    queuedAt: 0,
    shown: 0,
    shownPrice: NO_PRICE,
    displayedWorkingPrice: NO_PRICE,
    late: null,
  }
  stock.orders.push(order)
  stock.market.orders.push(order)
  return order
}

export function enter(order: Order): void {
  const { stock, timeInForce } = order
  const awaitsOpen = timeInForce === 'rho' && !stock.opened
  const late = order.modifiers.has('late_limit') || isLateForOpen(stock, order)
  order.late = late ? { bestQuote: NO_PRICE } : null
  if (awaitsOpen || stock.stoppage || timeInForce === 'opg' || timeInForce === 'cls') restUnseen(order, 'waiting')
  else arrive(order)
}
