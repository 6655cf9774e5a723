import { MILLISECOND, MINUTE, type OrderRequest } from '../../../engine/index.js'
import { DIRECTIONS, type Visit } from '../visit.js'

/** How long before its cut-off an auction starts to draw orders. */
const INTEREST = 20 * MINUTE
const MOST_ORDERS = 10
const MOST_WITH_LATE_ORDERS = 14

type Terms = Pick<OrderRequest, 'timeInForce' | 'modifiers'>

/** Buyers and sellers whose limits overlap, for the open, the close and every quote-only period. */
export function joinAuction(visit: Visit): void {
  if (!visit.view.listed) return
  const { auctioneer } = visit.scene.firms
  const orders = visit.orders(auctioneer)
  const isReopening = visit.view.state === 'quote_only'
  // What a reopening left over.
  if (!isReopening) for (const order of orders) if (order.timeInForce === 'day') visit.cancel(auctioneer, order)
  const terms = isReopening ? { timeInForce: 'day' as const } : scheduledTerms(visit)
  if (!terms) return
  const waiting = orders.filter(({ timeInForce }) => timeInForce === terms.timeInForce).length
  const isFull = waiting >= ('modifiers' in terms ? MOST_WITH_LATE_ORDERS : MOST_ORDERS)
  if (isFull || (waiting > 0 && !visit.dice.chance(0.1))) return
  for (const side of DIRECTIONS) {
    const limitPrice = visit.behind(side, -visit.dice.between(1, 6))
    visit.submit(auctioneer, { side, qty: visit.lots(5, 60), limitPrice, ...terms })
  }
}

function scheduledTerms({ scene: { market, session, floor } }: Visit): Terms | undefined {
  if (market.phase === 'post_market') return undefined
  const settings = floor.views.settings()
  const isOpening = market.phase === 'pre_market'
  const cutoff = isOpening
    ? session.open - settings.open_cutoff_ms * MILLISECOND
    : session.close - settings.close_cutoff_ms * MILLISECOND
  if (market.time < cutoff - INTEREST) return undefined
  const timeInForce = isOpening ? 'opg' : 'cls'
  return market.time < cutoff ? { timeInForce } : { timeInForce, modifiers: ['late_limit'] }
}
