import type { Delivery, Shares } from '../../../engine/index.js'
import { FIRST_SYMBOL } from '../companies.js'
import type { Dice } from '../dice.js'
import { DIRECTIONS, type Direction, type Visit } from '../visit.js'

/** An ECN that shows one Order Delivery order at a time, at the best price. */
export function showForDelivery(visit: Visit): void {
  const { deliverer } = visit.scene.firms
  const orders = visit.orders(deliverer)
  for (const order of orders) {
    if (order.limitPrice !== (order.side === 'buy' ? visit.bid : visit.offer)) visit.cancel(deliverer, order)
  }
  if (orders.length > 0 || visit.symbol === FIRST_SYMBOL || !visit.dice.chance(0.2)) return
  postForDelivery(visit, visit.dice.pick(DIRECTIONS), visit.lots(2, 8))
}

export function postForDelivery(visit: Visit, side: Direction, qty: Shares): void {
  const order = { side, qty, limitPrice: visit.behind(side, 0), modifiers: ['order_delivery', 'do_not_route'] } as const
  visit.submit(visit.scene.firms.deliverer, order)
}

/** Sometimes it has already traded some of the shares, or all, on its own book. */
export function deliveredQty({ qty }: Delivery, dice: Dice): Shares {
  return dice.chance(0.9) ? qty : dice.pick([0, Math.floor(qty / 2)])
}
