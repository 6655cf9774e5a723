import {
  type Event,
  type OrderState,
  orderAfter,
  type PastTrade,
  type Review,
  type Trade,
} from '../../../engine/index.js'

/** What the ledger is to a server: the orders, trades and reviews that the engine forgets at midnight. */
export class Archive {
  readonly orders = new Map<number, OrderState>()
  readonly trades = new Map<number, Trade>()
  readonly reviews = new Map<number, Review>()

  take(event: Event): void {
    if (event.type === 'order') {
      const terms = event.terms ?? this.orders.get(event.orderId)
      if (terms) this.orders.set(event.orderId, orderAfter(terms, event))
    } else if (event.type === 'trade' || event.type === 'bust' || event.type === 'correction') {
      this.trades.set(event.trade.id, event.trade)
    } else if (event.type === 'review') this.reviews.set(event.review.id, event.review)
  }

  past(trade: Trade): PastTrade {
    return { trade, orders: [trade.buy, trade.sell].flatMap((side) => this.orders.get(side?.orderId ?? 0) ?? []) }
  }
}
