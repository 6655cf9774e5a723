import { isBeyond } from '../book/direction.js'
import { settle } from '../day/settle.js'
import { hold, takeBack } from '../delivery/held-shares.js'
import type { Route } from '../delivery/holds.js'
import { checkAmount, checkShares } from '../orders/checks.js'
import type { Order } from '../orders/order.js'
import { formatPrice } from '../prices.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { touch } from '../symbols/idle.js'
import { execute, matchOf, recordFill } from '../trades/execution.js'
import type { Price, Shares } from '../units.js'
import { protectedAwayPrice } from './quote.js'

/** Routes up to `shares` to the venues that quote `price`, in order of venue code. Returns how many went. */
export function routeAt(market: Market, order: Order, shares: Shares, price: Price): Shares {
  const { listing, isBuy } = order
  let left = shares
  for (const away of listing.today.away) {
    if (left === 0 || protectedAwayPrice(market, listing, away, !isBuy) !== price) continue
    const qty = Math.min(left, isBuy ? away.offerQty : away.bidQty)
    const id = market.counters.route + 1
    const { venue } = away
    const route = {
      id,
      symbol: listing.symbol,
      orderId: order.id,
      side: order.side,
      venue,
      qty,
      price,
      createdAt: market.now,
    }
    record(market, { type: 'route', routeSeq: market.counters.routeSeq + 1, route })
    hold(market, order, 'routed', route).venue = venue
    left -= qty
  }
  return shares - left
}

export interface RouteResult {
  readonly routeId: number
  readonly qty: Shares
  readonly price?: Price
}

export function checkRouteResult(market: Market, { routeId, qty, price }: RouteResult): Route {
  const route = market.routes.get(routeId)
  if (!route) {
    const existed = Number.isInteger(routeId) && routeId >= 1 && routeId <= market.counters.route
    return reject(
      existed ? 'too_late' : 'not_found',
      `that route ${existed ? 'is no longer open' : 'does not exist'}`,
      'route_id',
    )
  }
  checkShares(qty, 'qty', 0, route.qty)
  if (price === undefined) return route
  checkAmount(price, 'price')
  if (isBeyond(route.side === 'buy', price, route.price)) {
    reject('invalid_price', `a route at ${formatPrice(route.price)} cannot be filled at ${formatPrice(price)}`, 'price')
  }
  return route
}

/** The router's answer, or an operator's in its place. */
export function answerRoute(market: Market, result: RouteResult, outcome: 'answered' | 'resolved'): void {
  const route = checkRouteResult(market, result)
  const { listing } = market.orders.get(route.orderId)
  touch(market, listing)
  closeRoute(market, route, outcome, result.qty, result.price)
  settle(market, listing)
}

export function closeRoute(
  market: Market,
  route: Route,
  outcome: 'answered' | 'resolved' | 'expired',
  filledQty: Shares,
  price = route.price,
): void {
  const order = market.orders.get(route.orderId)
  record(market, { type: 'route_closed', routeSeq: market.counters.routeSeq + 1, route, outcome, filledQty })
  if (filledQty > 0) {
    order.held -= filledQty
    const match = matchOf('routed', order, null, price, filledQty)
    match.venue = route.venue
    const trade = execute(market, order.listing, match)
    const step = recordFill(market, order, trade, 'away_fill')
    step.ref = route.id
    step.venue = route.venue
  }
  takeBack(market, order, route.qty - filledQty, 'route_unfilled', route)
}
