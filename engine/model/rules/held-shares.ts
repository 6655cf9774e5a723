// Rulebook section 7, and the answers to routes in 5.2.
import type { CommandOf } from '../../commands.js'
import type { CancelReason } from '../../orders/vocabulary.js'
import { NO_PRICE, type Price, type Shares } from '../../units.js'
import { arriveAgain, display, restUnseen, take } from './arrival.js'
import { type Delivery, type Market, memberOn, type Order, type Route, refuse } from './market.js'
import { isTrading } from './quotes.js'
import { execute } from './sales.js'
import { cancelOrder, cancelShares, free, fullSlice, isZeroDisplay, refresh } from './shares.js'
import { failsPriceTest } from './short-sales.js'
import { beginPass, limitInBands, sweep } from './sweep.js'
import { oneTickAbove, reaches } from './ticks.js'

export function respond(market: Market, { port, deliveryId, qty }: CommandOf<'respond'>): Delivery {
  const delivery = market.deliveries.find(({ id }) => id === deliveryId)
  if (!delivery) refuse(deliveryId <= market.last.delivery ? 'too_late' : 'not_found')
  if (delivery.maker.member !== memberOn(market, port).mpid) refuse('not_found')
  if (qty > delivery.qty) refuse('invalid_qty')
  closeDelivery(delivery, qty, 'delivery_declined')
  return delivery
}

export function closeDelivery(delivery: Delivery, filled: Shares, reason: CancelReason): void {
  const { maker, taker, qty, price } = delivery
  forget(delivery)
  maker.held -= qty
  taker.held -= filled
  if (filled > 0) execute(maker.stock, { kind: 'continuous', qty: filled, price, orders: [maker, taker], taker })
  if (filled === qty) return
  cancelOrder(maker, reason)
  comeBack(taker, qty - filled)
}

export function voidDelivery(delivery: Delivery): void {
  restoreMaker(delivery)
  comeBack(delivery.taker, delivery.qty)
}

/** The resting order gets its shares back at its old place and time. */
export function restoreMaker(delivery: Delivery): void {
  const { maker, qty } = delivery
  forget(delivery)
  maker.held -= qty
  if (maker.pendingCancel) cancelShares(maker, qty, maker.pendingCancel)
  else {
    maker.place = isZeroDisplay(maker) ? 'zero_display' : 'displayed'
    maker.shown = Math.min(maker.shown + qty, fullSlice(maker))
  }
}

function forget(delivery: Delivery): void {
  const { market } = delivery.maker.stock
  market.deliveries = market.deliveries.filter((open) => open !== delivery)
}

/** The open route that an answer is about, if the answer can be true. */
export function answeredRoute(market: Market, routeId: number, qty: Shares, price?: Price): Route {
  const route = market.routes.find(({ id }) => id === routeId)
  if (!route) refuse(routeId <= market.last.route ? 'too_late' : 'not_found')
  if (qty > route.qty) refuse('invalid_qty')
  if (price !== undefined && !reaches(route.order.bookSide, route.price, price)) refuse('invalid_price')
  return route
}

export function closeRoute(route: Route, filled: Shares, price = route.price): void {
  const { order } = route
  const { market } = order.stock
  market.routes = market.routes.filter((open) => open !== route)
  order.held -= filled
  if (filled > 0) execute(order.stock, { kind: 'routed', qty: filled, price, orders: [order] })
  if (filled < route.qty) comeBack(order, route.qty - filled)
}

export function comeBack(order: Order, shares: Shares): void {
  const hasRestingPart = free(order) > 0
  const trading = isTrading(order.stock)
  order.held -= shares
  order.modifiers.delete('bbo_iso')
  if (order.pendingCancel) cancelShares(order, shares, order.pendingCancel)
  else if (order.timeInForce === 'ioc') {
    const pass = { ...beginPass(order, shares), stopsAtDelivery: true }
    const works = order.type === 'limit' || (order.type === 'market' && order.stock.market.phase === 'regular')
    if (trading && works) sweep(pass)
    cancelShares(order, pass.shares, 'ioc')
  } else if (hasRestingPart) {
    if (trading) take(beginPass(order, shares))
    if (order.place === 'displayed' && order.displayQty === null) order.shown = free(order)
    refresh(order)
  } else if (trading) arriveAgain(order)
  else if (isZeroDisplay(order)) restUnseen(order, 'zero_display')
  else displayWithoutTrading(order)
}

/** In a halt, the short sale test goes by the bid before it. At the day's end the shares only wait to expire. */
function displayWithoutTrading(order: Order): void {
  const { stoppage, market } = order.stock
  const price = limitInBands(order)
  const bid = stoppage && market.phase !== 'closed' ? stoppage.bid : NO_PRICE
  if (!failsPriceTest(order, price, bid)) display(order, price)
  else if (order.modifiers.has('venue_only')) display(order, oneTickAbove(bid))
  else cancelShares(order, free(order), 'short_sale_restriction')
}
