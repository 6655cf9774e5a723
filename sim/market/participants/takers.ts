import type { OrderRequest } from '../../../engine/index.js'
import { DIRECTIONS, type Direction, type Visit } from '../visit.js'

/** Small orders that take the best price, and now and then a large one that sweeps and routes. */
export function take(visit: Visit): void {
  const { dice, scene } = visit
  const eagerness = scene.market.phase === 'regular' ? 0.45 : 0.12
  if (visit.isFirst || dice.chance(eagerness))
    visit.submit(scene.firms.taker, takingOrder(visit, dice.pick(DIRECTIONS)))
}

function takingOrder(visit: Visit, direction: Direction): Omit<OrderRequest, 'symbol'> {
  const { dice, view, scene } = visit
  const side = direction === 'sell' && dice.chance(0.2) ? 'sell_short' : direction
  const limitPrice = visit.behind(direction, -1)
  if (dice.chance(0.07)) return { side, qty: visit.lots(10, 30), limitPrice: visit.behind(direction, -3) }
  if (dice.chance(0.1)) return { side, qty: dice.between(1, view.roundLot), limitPrice, timeInForce: 'ioc' }
  const qty = visit.lots(1, 4)
  if (dice.chance(0.15)) return { side, qty, limitPrice }
  if (dice.chance(0.1)) return { side, qty, limitPrice, modifiers: ['auto_ex_only'] }
  const takesAnyPrice = scene.market.phase === 'regular' && view.primaryOpen && view.bid > 0 && view.offer > 0
  if (takesAnyPrice && dice.chance(0.2)) return { side, qty, type: 'market', timeInForce: 'ioc' }
  return { side, qty, limitPrice, timeInForce: 'ioc' }
}
