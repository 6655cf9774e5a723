import { leavesQty, type OrderState } from '../../../engine/index.js'
import type { Firm } from '../firms.js'
import { DIRECTIONS, type Direction, type Visit } from '../visit.js'

/** The lead maker is always at the fair price's bid and offer. The second stays behind it, and moves less often. */
export function makeMarkets(visit: Visit): void {
  const { leadMaker, secondMaker } = visit.scene.firms
  requote(visit, secondMaker, { nearest: 0, usual: 2, farthest: 5 }, 30)
  requote(visit, leadMaker, { nearest: 0, usual: 0, farthest: 0 }, 12)
}

export function withdrawQuotes(visit: Visit): void {
  const { leadMaker, secondMaker } = visit.scene.firms
  visit.cancelAll(leadMaker)
  visit.cancelAll(secondMaker)
}

type Spreads = Readonly<Record<'nearest' | 'usual' | 'farthest', number>>

function requote(visit: Visit, firm: Firm, spreads: Spreads, mostLots: number): void {
  const orders = visit.orders(firm)
  const isGood = (side: Direction, order: OrderState) =>
    order.side === side &&
    leavesQty(order) >= 2 * visit.view.roundLot &&
    (order.limitPrice - visit.behind(side, spreads.nearest)) *
      (order.limitPrice - visit.behind(side, spreads.farthest)) <=
      0
  if (DIRECTIONS.every((side) => orders.some((order) => isGood(side, order)))) return
  const [bid, ask] = DIRECTIONS.map((side) => ({
    price: visit.behind(side, spreads.usual),
    qty: visit.lots(4, mostLots),
  }))
  visit.scene.floor.apply({ type: 'quote', port: firm.port, symbol: visit.symbol, bid, ask })
}
