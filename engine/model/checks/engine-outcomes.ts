import type { Event } from '../../events.js'
import type { Trade } from '../../trades/trade.js'
import { outcome } from '../rules/outcomes.js'

function tradeOutcome({ id, kind, qty, price, referencePrice, settlementDay, buy, sell }: Trade): string {
  const takerId = [buy, sell].find((side) => side?.liquidity === 'removed')?.orderId ?? 0
  const [buyId, sellId] = [buy?.orderId ?? 0, sell?.orderId ?? 0]
  return outcome.trade({ id, kind, qty, price, referencePrice, settlementDay, buyId, sellId, takerId })
}

/** An event of the engine in the model's words, if it is one that the model predicts. */
export function outcomeOf(event: Event): string | undefined {
  switch (event.type) {
    case 'order':
      return event.step === 'canceled' ? outcome.canceled(event.orderId, event.shares, event.cancelReason) : undefined
    case 'trade':
      return tradeOutcome(event.trade)
    case 'auction':
      return outcome.auction(event.symbol, event.auctionType, event.qty, event.price)
    case 'delivery': {
      const { id, orderId, takerId, qty, price } = event.delivery
      return outcome.delivery(id, orderId, takerId, qty, price)
    }
    case 'route':
      return outcome.route(event.route.id, event.route.orderId, event.route.qty, event.route.price, event.route.venue)
    case 'halt':
      return outcome.halt(event.halt.id, event.halt.symbol, event.halt.reason)
    case 'halt_lifted':
      return outcome.lifted(event.halt.id)
    case 'symbol_state':
      return outcome.state(event.symbol, event.state, event.haltReason)
    case 'breaker':
      return outcome.breaker(event.level)
    case 'short_sale_restriction':
      return outcome.restricted(event.symbol, event.until)
    case 'review':
      return outcome.review(event.review.id, event.review.tradeId, event.review.finding, event.review.status)
    case 'bust':
      return outcome.busted(event.trade.id)
    case 'correction':
      return outcome.corrected(event.trade.id, event.trade.qty, event.trade.price)
    default:
      return undefined
  }
}
