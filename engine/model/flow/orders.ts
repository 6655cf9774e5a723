import type { Command, CrossRequest, OrderRequest } from '../../commands.js'
import { MODIFIERS, type Modifier, PEGS, RETIRED_TERMS, STP_MODES, TIMES_IN_FORCE } from '../../orders/vocabulary.js'
import { HOUR, SECOND } from '../../units.js'
import { isPastCutoff } from '../rules/auction-book.js'
import { roundLotOf } from '../rules/dated-rules.js'
import type { Order, Stock } from '../rules/market.js'
import { bestShownPrice } from '../rules/quotes.js'
import { type Crowd, MEMBERS } from './crowd.js'

type Draft<T> = { -readonly [K in keyof T]: T[K] } & { modifiers: NonNullable<OrderRequest['modifiers']>[number][] }

export function newOrder(crowd: Crowd): Command {
  const { dice } = crowd
  const stock = crowd.stock()
  const sells = crowd.wants('short sales', 0.3) ? 'sell_short' : dice.chance(0.05) ? 'sell_short_exempt' : 'sell'
  const side = dice.chance(0.5) ? 'buy' : sells
  const limitPrice = crowd.wants('far', 0.06)
    ? crowd.priceFar(stock)
    : crowd.priceNear(stock, 3, side === 'buy' ? -1 : 1)
  const order: Draft<OrderRequest> = {
    symbol: crowd.symbolOf(stock),
    side,
    qty: crowd.qty(),
    limitPrice,
    modifiers: [],
  }
  chooseTimeInForce(crowd, stock, order)
  if (order.type !== 'market') chooseDisplay(crowd, stock, order)
  chooseModifiers(crowd, order)
  if (crowd.wants('stp', 0.15)) order.stp = dice.pick(STP_MODES)
  if (dice.chance(0.05)) spoil(crowd, order)
  return { type: 'submit', port: crowd.port(), order }
}

function chooseTimeInForce(crowd: Crowd, stock: Stock, order: Draft<OrderRequest>): void {
  const { dice, market } = crowd
  const opening = stock.listed && !stock.opened
  const closing = stock.listed && market.session && market.session.close - market.now < HOUR
  const timeInForce = dice.weighted([
    [12, 'day'],
    [crowd.taste('gtd'), 'gtd'],
    [stock.stoppage ? 0.2 : 2.5, 'ioc'],
    [crowd.taste('fok'), 'fok'],
    [market.phase === 'pre_market' || stock.stoppage ? 4 : 0.7, 'rho'],
    [opening ? 5 : 0.05, 'opg'],
    [closing && market.phase === 'regular' ? 6 : 0.1, 'cls'],
  ] as const)
  if (timeInForce !== 'day' || dice.chance(0.5)) order.timeInForce = timeInForce
  if (timeInForce === 'gtd') order.expireAt = expiry(crowd)
  const auctionOnly = timeInForce === 'opg' || timeInForce === 'cls'
  const late = auctionOnly && isPastCutoff(market, timeInForce === 'opg' ? 'open' : 'close')
  if (auctionOnly && dice.chance(late ? 0.8 : 0.03)) order.modifiers.push('late_limit')
  else if ((auctionOnly || timeInForce === 'ioc' || (timeInForce === 'rho' && stock.listed)) && dice.chance(0.22)) {
    order.type = 'market'
    order.limitPrice = undefined
  }
}

/** Expiries like to fall on one instant, with each other and with the edges of the day. */
function expiry({ dice, market }: Crowd): number {
  const { now, session, deliveries } = market
  const step = dice.pick([1, 5, 60, 600]) * SECOND
  if (session && dice.chance(0.1)) return dice.pick([session.open, session.close, session.end, session.end + HOUR])
  return (dice.chance(0.1) && deliveries[0]?.expiresAt) || now - (now % step) + step
}

function chooseDisplay(crowd: Crowd, stock: Stock, order: Draft<OrderRequest>): void {
  const { dice } = crowd
  if (crowd.wants('reserve', 0.13)) {
    order.displayQty = roundLotOf(stock) * dice.between(1, 2)
    order.qty += order.displayQty
  } else if (crowd.wants('zero display', 0.2)) {
    if (crowd.wants('pegs', 0.3)) order.peg = dice.pick(PEGS)
    else if (dice.chance(0.9)) order.displayQty = 0
    else {
      order.modifiers.push('do_not_display')
      order.qty += 900
    }
    if (order.peg && dice.chance(0.5)) order.limitPrice = undefined
    if (crowd.wants('min_qty', 0.25)) order.minQty = Math.min(order.qty, crowd.qty())
    if (crowd.wants('no_locked_execution', 0.2)) order.modifiers.push('no_locked_execution')
  }
}

function chooseModifiers(crowd: Crowd, order: Draft<OrderRequest>): void {
  const { timeInForce = 'day' } = order
  const immediate = timeInForce === 'ioc' || timeInForce === 'fok'
  const continuous = timeInForce !== 'opg' && timeInForce !== 'cls' && order.type !== 'market'
  const rests = continuous && !immediate
  const shows = rests && order.displayQty !== 0 && !order.peg && !order.modifiers.includes('do_not_display')
  const maybe = (modifier: Modifier, chance: number, fits: boolean) => {
    if (fits && crowd.wants(modifier, chance)) order.modifiers.push(modifier)
  }
  maybe('do_not_route', 0.1, true)
  maybe('post_only', 0.08, rests)
  maybe('venue_only', 0.18, shows)
  maybe('always_quote', 0.1, shows)
  maybe('order_delivery', 0.13, rests)
  maybe('cancel_on_halt', 0.07, order.type !== 'market')
  maybe('bbo_iso', 0.05, continuous)
  const plain = order.modifiers.length === 0 && timeInForce !== 'opg' && timeInForce !== 'cls'
  maybe(crowd.dice.pick(['iso', 'price_penetrating_iso', 'auto_ex_only', 'auto_ex_only']), 0.12, plain)
}

/** One more term or number, chosen blindly: mostly a mistake, sometimes an unusual order. */
function spoil({ dice, market }: Crowd, order: Draft<OrderRequest>): void {
  dice.weighted<() => unknown>([
    [8, () => order.modifiers.push(dice.pick(MODIFIERS))],
    [2, () => order.modifiers.push(dice.pick(RETIRED_TERMS))],
    [3, () => Object.assign(order, { timeInForce: dice.pick(TIMES_IN_FORCE) })],
    [2, () => Object.assign(order, { type: 'market', limitPrice: undefined })],
    [1, () => Object.assign(order, { limitPrice: (order.limitPrice ?? 0) + 50 })],
    [1, () => Object.assign(order, { qty: dice.pick([0, 20_000_000]) })],
    [1, () => Object.assign(order, { displayQty: dice.pick([0, 50, 100, 5_000]) })],
    [1, () => Object.assign(order, { minQty: dice.pick([100, 5_000]) })],
    [1, () => Object.assign(order, { peg: dice.pick(PEGS) })],
    [1, () => Object.assign(order, { timeInForce: 'gtd', expireAt: market.now + dice.pick([0, 24 * HOUR]) })],
    [0.5, () => Object.assign(order, { settlement: 'cash' })],
  ])()
}

function someOrder(crowd: Crowd): Order | undefined {
  return crowd.dice.among(crowd.dice.chance(0.04) ? crowd.market.orders : crowd.stock().orders)
}

export function cancellation(crowd: Crowd): Command | undefined {
  const { dice } = crowd
  if (dice.chance(0.06)) {
    return { type: 'cancel_all', port: crowd.port(), symbol: dice.chance(0.5) ? crowd.stock().symbol : undefined }
  }
  const order = someOrder(crowd)
  return order && { type: 'cancel', port: crowd.portOf(order.member), orderId: order.id }
}

export function replacement(crowd: Crowd): Command | undefined {
  const { dice } = crowd
  const order = someOrder(crowd)
  if (!order) return undefined
  const reprices = dice.chance(0.5)
  return {
    type: 'replace',
    port: crowd.portOf(order.member),
    orderId: order.id,
    limitPrice: reprices ? crowd.priceNear(order.stock, 3) : undefined,
    qty: !reprices || dice.chance(0.3) ? Math.max(1, order.qty + dice.pick([-200, -100, -50, 0, 100])) : undefined,
    displayQty: dice.chance(order.displayQty ? 0.4 : 0.01) ? roundLotOf(order.stock) * dice.between(1, 3) : undefined,
  }
}

export function newCross(crowd: Crowd): Command {
  const { dice, market } = crowd
  const stock = crowd.stock()
  const touch = dice.pick(['buy', 'sell'] as const)
  const near = crowd.priceNear(stock, 3) + (dice.chance(0.2) ? 1_234 : 0)
  const cross: Draft<CrossRequest> = {
    symbol: crowd.symbolOf(stock),
    qty: dice.pick([100, 250, 1_000, 4_999, 5_000, 150_000]),
    price: (dice.chance(0.4) && bestShownPrice(stock, touch)) || near,
    sellSide: crowd.wants('short sales', 0.3) ? 'sell_short' : undefined,
    buyMember: dice.chance(0.1) ? dice.pick(MEMBERS) : undefined,
    sellMember: dice.chance(0.1) ? dice.pick(MEMBERS) : undefined,
    modifiers: [],
  }
  dice.weighted<() => unknown>([
    [3, () => cross],
    [2, () => cross.modifiers.push(dice.pick(['iso', 'benchmark', 'qualified_contingent_trade']))],
    [2, () => Object.assign(cross, { price: undefined, modifiers: ['midpoint_cross'] })],
    [3, () => cross.modifiers.push('cross_with_satisfy')],
    [3, () => Object.assign(cross, { modifiers: ['cross_with_yield'], yieldSide: dice.pick([touch, touch, 'buy']) })],
    [1, () => Object.assign(cross, { settlement: dice.pick(['cash', 'next_day']) })],
    [1, () => Object.assign(cross, { settlement: 'sellers_option', settlementDay: market.day + dice.between(1, 70) })],
  ])()
  if (dice.chance(0.12)) cross.modifiers.push(dice.pick([...MODIFIERS, ...RETIRED_TERMS]))
  return { type: 'cross', port: crowd.port(), cross }
}

export function deliveryAnswer(crowd: Crowd): Command | undefined {
  const { dice, market } = crowd
  const delivery = dice.among(market.deliveries)
  if (!delivery) return undefined
  const deliveryId = dice.chance(0.02) ? dice.between(1, delivery.id + 3) : delivery.id
  return { type: 'respond', port: crowd.portOf(delivery.maker.member), deliveryId, qty: crowd.answer(delivery.qty) }
}
