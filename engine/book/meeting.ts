// What happens when a taker reaches one resting order.
import { deliver } from '../delivery/deliveries.js'
import { cancelOrder, cancelShares } from '../orders/cancel.js'
import type { Order } from '../orders/order.js'
import { ANY_ISO, ORDER_DELIVERY } from '../orders/vocabulary.js'
import type { Market } from '../state/market.js'
import { execute, matchOf, recordFill } from '../trades/execution.js'
import { conditionBit } from '../trades/trade.js'
import type { Price, Shares } from '../units.js'
import { restock } from './placement.js'
import type { Maker } from './priority.js'

export type Meeting = 'passes_over' | 'too_small' | 'own_order' | 'delivery' | 'trade'

const ISO_TRADE = conditionBit('iso')

/** `left` is what the taker has to trade with. A minimum quantity is met by all that an order has left. */
export function meet(taker: Order, left: Shares, maker: Maker): Meeting {
  const { order, qty } = maker
  if (left < Math.min(order.minQty, qty)) return 'passes_over'
  if (qty < Math.min(taker.minQty, left)) return 'too_small'
  if (taker.desk === order.desk && taker.stp !== null) return 'own_order'
  return order.has(ORDER_DELIVERY) ? 'delivery' : 'trade'
}

/** Carries a meeting out, and returns how many of the taker's shares it used. */
export function strike(market: Market, taker: Order, left: Shares, maker: Maker, meeting: Meeting): Shares {
  taker.meetings = meetingsOf(market, taker) + 1
  taker.metIn = market.round
  if (meeting === 'own_order') return preventSelfTrade(market, taker, left, maker.order)
  const qty = Math.min(left, maker.qty)
  if (meeting === 'delivery') deliver(market, taker, maker.order, maker.price, qty)
  else trade(market, taker, maker.order, maker.price, qty, qty)
  return qty
}

export function meetingsOf(market: Market, taker: Order): number {
  return taker.metIn === market.round ? taker.meetings : 0
}

/** No one order may hold the engine for long. What it has left cannot rest, since it would cross the book. */
export function cutShort(market: Market, taker: Order, left: Shares): boolean {
  if (meetingsOf(market, taker) < market.settings.max_trades_per_sweep) return false
  cancelShares(market, taker, left, 'sweep_limit', 'sweep_limit')
  return true
}

/** A continuous trade, which takes `shown` of the maker's displayed shares. */
export function trade(market: Market, taker: Order, maker: Order, price: Price, qty: Shares, shown: Shares): void {
  const match = matchOf('continuous', taker, maker, price, qty, taker.has(ANY_ISO) ? ISO_TRADE : 0)
  const made = execute(market, maker.listing, match)
  restock(market, maker, shown)
  recordFill(market, maker, made, 'made')
  recordFill(market, taker, made, 'took')
}

function preventSelfTrade(market: Market, taker: Order, left: Shares, resting: Order): Shares {
  const { stp } = taker
  const shares = stp === 'decrement' ? Math.min(left, resting.free) : left
  if (stp === 'decrement') cancelShares(market, resting, shares, 'self_trade', 'self_trade')
  else if (stp !== 'cancel_newest') cancelOrder(market, resting, 'self_trade', 'self_trade')
  if (stp === 'cancel_oldest') return 0
  cancelShares(market, taker, shares, 'self_trade', 'self_trade')
  return shares
}
