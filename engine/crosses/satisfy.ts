import { isBeyond } from '../book/direction.js'
import { trade } from '../book/meeting.js'
import { refreshReserve } from '../book/refresh.js'
import type { Order } from '../orders/order.js'
import type { CrossBlock } from '../orders/order-event.js'
import { ORDER_DELIVERY } from '../orders/vocabulary.js'
import { protectedAwayPrice } from '../protection/quote.js'
import { routeAt } from '../protection/routing.js'
import type { Market } from '../state/market.js'
import { NO_PRICE, type Price, type Shares } from '../units.js'

/** Shares in a cross's way: a displayed order here or, without one, an away quote. */
interface InTheWay {
  readonly price: Price
  readonly qty: Shares
  readonly order?: Order
}

/**
 * One side of a cross takes the shares shown here at its price or better and, unless it yields, the better away quotes.
 * Only a cross that yields may be too small for them all. A cross cannot wait for a delivery.
 */
export function satisfy(market: Market, taker: Order, price: Price, yields: boolean): CrossBlock | undefined {
  const inTheWay = [...shownHere(market, taker, price), ...(yields ? [] : quotedAway(market, taker, price))]
  inTheWay.sort((a, b) => (taker.isBuy ? a.price - b.price : b.price - a.price))
  const reached: InTheWay[] = []
  let total = 0
  for (const each of inTheWay) {
    if (yields && total >= taker.qty) break
    reached.push(each)
    total += each.qty
  }
  if (reached.some(({ order }) => order?.has(ORDER_DELIVERY))) return 'cross_meets_book'
  if (total > taker.qty && !yields) return 'cross_too_small'
  if (reached.length > market.settings.max_trades_per_sweep) return 'cross_meets_book'

  for (const { order, price: at, qty: offered } of reached) {
    const qty = Math.min(offered, taker.free)
    if (order) trade(market, taker, order, order.working, qty, qty)
    else routeAt(market, taker, qty, at)
  }
  for (const { order } of reached) if (order) refreshReserve(market, order)
  return undefined
}

function shownHere(market: Market, { listing, isBuy }: Order, price: Price): InTheWay[] {
  const { displayed } = listing.side(!isBuy)
  const orders: Order[] = []
  for (let level = displayed.best; level && !isBeyond(isBuy, level.price, price); level = level.behind) {
    level.list(market.orders, orders)
  }
  return orders.map((order) => ({ price: order.price, qty: order.shown, order }))
}

function quotedAway(market: Market, { listing, isBuy }: Order, price: Price): InTheWay[] {
  if (listing.quote.isCrossed) return []
  return listing.today.away
    .map((away) => ({
      price: protectedAwayPrice(market, listing, away, !isBuy),
      qty: isBuy ? away.offerQty : away.bidQty,
    }))
    .filter((away) => away.price !== NO_PRICE && isBeyond(isBuy, price, away.price))
}
