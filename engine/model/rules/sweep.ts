// How a taker goes through the book and the away quotes: rulebook sections 3, 5.2, 6 and 7.
import { MILLISECOND, NO_PRICE, type Price, type Shares } from '../../units.js'
import type { Order } from './market.js'
import { outcome } from './outcomes.js'
import { type Ranked, tradable } from './priority.js'
import { awayQuotes, bandFor, bestAway, type ProtectedQuote, protectedQuote } from './quotes.js'
import { execute } from './sales.js'
import { available, cancelOrder, cancelShares, free, isZeroDisplay, trimSlice, useSlice } from './shares.js'
import { failsPriceTest } from './short-sales.js'
import { beats, opposite, reaches, worstOf } from './ticks.js'
import { mayTrade, meetsMinimum, zeroDisplayPrice } from './zero-display.js'

/** Some shares of one order on their way through the market. */
export interface Pass {
  readonly order: Order
  /** Read when the pass begins, and kept until it is done. */
  readonly quote: ProtectedQuote
  /** No price for a market order without bands. */
  readonly reach: Price
  readonly stopsAtDelivery: boolean
  shares: Shares
}

export function beginPass(order: Order, shares: Shares, quote = protectedQuote(order.stock)): Pass {
  const reach = order.peg ? zeroDisplayPrice(order, quote) : limitInBands(order)
  const stopsAtDelivery = order.modifiers.has('auto_ex_only') || order.timeInForce === 'fok'
  return { order, quote, reach, stopsAtDelivery, shares }
}

export function limitInBands(order: Order): Price {
  return worstOf(order.bookSide, order.limit, bandFor(order.stock, order.bookSide))
}

/** The away price that an order may neither trade through nor lock, if one binds it. */
export function awayLimit({ order, quote }: Pass): Price {
  const iso = order.modifiers.has('price_penetrating_iso') || order.modifiers.has('bbo_iso')
  return iso || quote.state === 'crossed' ? NO_PRICE : bestAway(order.stock, opposite(order.bookSide))
}

function accepts(pass: Pass, price: Price): boolean {
  return reaches(pass.order.bookSide, pass.reach, price) && !failsPriceTest(pass.order, price, pass.quote.buy)
}

/** The resting order that the pass reaches next, if it may trade at that order's price. */
export function nextMaker(pass: Pass, orders: readonly Order[] = pass.order.stock.orders): Ranked | undefined {
  const side = pass.order.bookSide
  if (!mayTrade(pass.order, pass.quote)) return undefined
  const maker = tradable(orders, opposite(side), pass.quote).find(({ order }) =>
    meetsMinimum(order, pass.shares, free(order)),
  )
  return maker && accepts(pass, maker.price) && reaches(side, awayLimit(pass), maker.price) ? maker : undefined
}

export function sweep(pass: Pass): void {
  while (pass.shares > 0) {
    const maker = nextMaker(pass)
    const goesOn = maker ? meet(pass, maker) : routeToBest(pass)
    if (!goesOn) return
  }
}

function isSelfTrade(taker: Order, maker: Order): boolean {
  return taker.stp !== null && taker.member === maker.member
}

export function isTooSmall(pass: Pass, maker: Order): boolean {
  return !meetsMinimum(pass.order, available(maker), pass.shares)
}

function stopsAtDelivery(pass: Pass, maker: Order): boolean {
  return pass.stopsAtDelivery && maker.modifiers.has('order_delivery')
}

/** One meeting of a taker and a maker. Says whether the taker may go on. */
export function meet(pass: Pass, { order: maker, price }: Ranked): boolean {
  const taker = pass.order
  if (isTooSmall(pass, maker)) return false
  if (isSelfTrade(taker, maker)) {
    preventSelfTrade(pass, maker)
    return true
  }
  if (stopsAtDelivery(pass, maker)) return false
  const qty = Math.min(pass.shares, available(maker))
  if (maker.modifiers.has('order_delivery')) deliver(maker, taker, qty, price)
  else execute(taker.stock, { kind: 'continuous', qty, price, orders: [taker, maker], taker })
  pass.shares -= qty
  useSlice(maker, qty)
  trimSlice(taker)
  return true
}

function preventSelfTrade(pass: Pass, maker: Order): void {
  const { stp } = pass.order
  const smaller = Math.min(pass.shares, free(maker))
  if (stp === 'decrement') cancelShares(maker, smaller, 'self_trade')
  else if (stp !== 'cancel_newest') cancelOrder(maker, 'self_trade')
  const lost = stp === 'decrement' ? smaller : stp === 'cancel_oldest' ? 0 : pass.shares
  cancelShares(pass.order, lost, 'self_trade')
  pass.shares -= lost
}

function deliver(maker: Order, taker: Order, qty: Shares, price: Price): void {
  const { market } = maker.stock
  const id = ++market.last.delivery
  const expiresAt = market.now + market.settings.delivery_timeout_ms * MILLISECOND
  market.deliveries.push({ id, maker, taker, qty, price, expiresAt })
  maker.held += qty
  taker.held += qty
  market.outcomes.push(outcome.delivery(id, maker.id, taker.id, qty, price))
}

function isRoutable(order: Order): boolean {
  if (order.type !== 'limit' || isZeroDisplay(order) || order.modifiers.has('do_not_route')) return false
  return order.timeInForce !== 'ioc' && order.timeInForce !== 'fok'
}

function routeToBest(pass: Pass): boolean {
  const price = awayLimit(pass)
  if (!isRoutable(pass.order) || price === NO_PRICE || !accepts(pass, price)) return false
  pass.shares -= routeAt(pass.order, pass.shares, price)
  return true
}

/** Routes up to `shares` to the venues that quote a price, and says how many went. */
export function routeAt(order: Order, shares: Shares, price: Price): Shares {
  const { market } = order.stock
  const side = opposite(order.bookSide)
  const venues = awayQuotes(order.stock, side)
    .filter((quote) => !beats(side, price, quote[side].price))
    .sort((a, b) => (a.venue < b.venue ? -1 : 1))
  let routed = 0
  for (const quote of venues) {
    const qty = Math.min(shares - routed, quote[side].qty)
    if (qty === 0) break
    const id = ++market.last.route
    quote[side].qty -= qty
    order.held += qty
    routed += qty
    market.routes.push({ id, order, venue: quote.venue, qty, price })
    market.outcomes.push(outcome.route(id, order.id, qty, price, quote.venue))
  }
  return routed
}

/** Tries a fill-or-kill order against copies of the resting orders. */
export function wouldFill(original: Pass): boolean {
  const pass = { ...original }
  let copies = pass.order.stock.orders.map((order) => ({ ...order }))
  while (pass.shares > 0) {
    const maker = nextMaker(pass, copies)?.order
    if (!maker || isTooSmall(pass, maker)) return false
    if (isSelfTrade(pass.order, maker)) {
      if (pass.order.stp !== 'cancel_oldest') return false
      copies = copies.filter((copy) => copy !== maker)
      continue
    }
    if (stopsAtDelivery(pass, maker)) return false
    const qty = Math.min(pass.shares, available(maker))
    pass.shares -= qty
    maker.filled += qty
    useSlice(maker, qty)
  }
  return true
}
