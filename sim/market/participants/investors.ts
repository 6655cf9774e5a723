import type { OrderRequest } from '../../../engine/index.js'
import { FIRST_SYMBOL } from '../companies.js'
import { DIRECTIONS, type Direction, type Visit } from '../visit.js'

const ORDERS_A_SIDE = 8
const FARTHEST_SPREADS = 16

/** They give the book its depth: displayed, reserve, zero-display and midpoint orders. */
export function invest(visit: Visit): void {
  const { investor } = visit.scene.firms
  const orders = visit.orders(investor)
  for (const side of DIRECTIONS) {
    const sign = side === 'buy' ? 1 : -1
    const tooFar = visit.behind(side, 2 * FARTHEST_SPREADS)
    let kept = 0
    for (const order of orders.filter((order) => order.side === side)) {
      if (sign * (order.limitPrice - tooFar) < 0 || visit.dice.chance(0.005)) visit.cancel(investor, order)
      else kept++
    }
    const adding = Math.min(ORDERS_A_SIDE - kept, visit.isFirst ? ORDERS_A_SIDE : 2)
    for (let added = 0; added < adding; added++) visit.submit(investor, restingOrder(visit, side))
  }
}

/** Most are quick enough to pull an order that the fair price has passed. The others get picked off. */
export function pullStaleOrders(visit: Visit): void {
  const { investor } = visit.scene.firms
  for (const order of visit.orders(investor)) {
    const isStale = order.side === 'buy' ? order.limitPrice >= visit.offer : order.limitPrice <= visit.bid
    if (isStale && !order.peg && (visit.symbol === FIRST_SYMBOL || visit.dice.chance(0.7)))
      visit.cancel(investor, order)
  }
}

function restingOrder(visit: Visit, side: Direction): Omit<OrderRequest, 'symbol'> {
  const { dice } = visit
  const kind = dice.pick(['displayed', 'displayed', 'displayed', 'displayed', 'reserve', 'hidden', 'midpoint'])
  const spreads = dice.between(1, kind === 'displayed' ? FARTHEST_SPREADS : 4)
  const limitPrice = visit.behind(side, spreads)
  switch (kind) {
    case 'reserve':
      return { side, limitPrice, qty: visit.lots(10, 40), displayQty: visit.lots(1, 3) }
    case 'hidden':
      return { side, limitPrice, qty: visit.lots(2, 15), displayQty: 0 }
    case 'midpoint':
      return { side, limitPrice: visit.behind(side, -2), qty: visit.lots(1, 6), peg: 'midpoint', stp: 'cancel_oldest' }
    default:
      return { side, limitPrice, qty: visit.lots(1, 20) }
  }
}
