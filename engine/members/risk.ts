// Each member's limits, checked before an order or a replace is accepted (Exchange Act Rule 15c3-5).
import { bestOf, isBeyond } from '../book/direction.js'
import type { Order } from '../orders/order.js'
import { formatPrice } from '../prices.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { type Money, NO_PRICE, type Price, type Shares } from '../units.js'
import type { Desk } from './directory.js'
import { exposureOf, openValueOf } from './exposure.js'
import type { RiskLimits } from './member.js'

export interface Risked {
  readonly buy: boolean
  readonly qty: Shares
  /** What would be open: less than `qty` for a replace of an order that has fills. */
  readonly leaves: Shares
  readonly limitPrice: Price
}

/** `replaced` are the open orders whose place these would take. */
export function checkRisk(
  market: Market,
  desk: Desk,
  listing: Listing,
  orders: readonly Risked[],
  replaced: readonly Order[],
): void {
  const { killed, limits, mpid } = desk.member
  if (killed) reject('risk_limit', `kill_switch: ${mpid} is blocked from trading until an operator lifts it`)
  if (!limits) return
  if (limits.restrictedSymbols.includes(listing.symbol)) {
    reject('risk_limit', `restricted_symbols: ${mpid} may not trade ${listing.symbol}`, 'symbol')
  }
  for (const order of orders) checkOrder(limits, listing, order)
  if (limits.maxOpenValue === null && limits.maxDailyValue === null) return

  const { open: openNow, filled } = exposureOf(market, desk)
  let open = openNow
  for (const order of replaced) open -= openValueOf(order)
  for (const order of orders) open += BigInt(order.leaves) * BigInt(priceOf(listing, order))
  checkTotal('max_open_value', open, limits.maxOpenValue, 'open orders')
  checkTotal('max_daily_value', open + filled, limits.maxDailyValue, "open orders and today's fills")
}

export function isWatched({ member }: Desk): boolean {
  return member.killed || member.limits !== null
}

function checkOrder(limits: RiskLimits, listing: Listing, order: Risked): void {
  const { maxOrderQty, maxOrderValue, maxDistanceBps } = limits
  if (maxOrderQty !== null && order.qty > maxOrderQty) {
    reject('risk_limit', `max_order_qty: an order may be for at most ${maxOrderQty} shares`, 'qty')
  }
  if (maxOrderValue !== null)
    checkTotal('max_order_value', BigInt(order.qty) * BigInt(priceOf(listing, order)), maxOrderValue, 'this order')
  const { lastSale } = listing
  const { buy, limitPrice } = order
  if (maxDistanceBps === null || !limitPrice || !lastSale || !isBeyond(buy, limitPrice, lastSale)) return
  if (BigInt(Math.abs(limitPrice - lastSale)) * 10_000n > BigInt(lastSale) * BigInt(maxDistanceBps)) {
    const distance = `more than ${maxDistanceBps / 100}% ${buy ? 'above' : 'below'} the last sale of ${formatPrice(lastSale)}`
    reject('risk_limit', `max_distance_percent: ${formatPrice(limitPrice)} is ${distance}`, 'limit_price')
  }
}

/** An order without a limit is valued at the higher of the last sale and the protected price that it would take. */
function priceOf({ lastSale, quote, symbol }: Listing, { buy, limitPrice }: Risked): Price {
  const price = limitPrice || bestOf(true, lastSale, quote.protectedPrice(!buy))
  if (price !== NO_PRICE) return price
  return reject(
    'risk_limit',
    `${symbol} has no price yet to check an order's value against your limits; give a limit_price`,
    'limit_price',
  )
}

function checkTotal(name: string, value: bigint, limit: Money | null, what: string): void {
  if (limit === null || value <= BigInt(limit)) return
  const dollars = formatPrice(Number(value))
  reject('risk_limit', `${name}: ${what} would be worth $${dollars}, and the limit is $${formatPrice(limit)}`, 'qty')
}
