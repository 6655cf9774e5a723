// Order Delivery: a resting order that is not filled without asking its owner (SR-NSX-2013-02).
import { trade } from '../book/meeting.js'
import { putInBook, restock, setShown } from '../book/placement.js'
import type { CommandOf, ResultOf } from '../commands.js'
import { settle } from '../day/settle.js'
import { cancelOrder } from '../orders/cancel.js'
import { checkShares } from '../orders/checks.js'
import type { Order } from '../orders/order.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { touch } from '../symbols/idle.js'
import { MILLISECOND, type Price, type Shares } from '../units.js'
import { hold, release, takeBack } from './held-shares.js'
import type { Delivery } from './holds.js'

export function deliver(market: Market, taker: Order, maker: Order, price: Price, qty: Shares): void {
  const delivery: Delivery = {
    id: market.counters.delivery + 1,
    symbol: maker.listing.symbol,
    member: maker.desk.member.mpid,
    orderId: maker.id,
    side: maker.side,
    takerId: taker.id,
    qty,
    price,
    createdAt: market.now,
    expiresAt: market.now + market.settings.delivery_timeout_ms * MILLISECOND,
  }
  record(market, { type: 'delivery', delivery })
  market.timers.add(delivery.expiresAt, 'delivery', delivery.id)
  hold(market, maker, 'delivery', delivery).deadline = delivery.expiresAt
  restock(market, maker, qty)
  hold(market, taker, 'held', delivery)
}

export function respond(market: Market, { port, deliveryId, qty }: CommandOf<'respond'>): ResultOf<'respond'> {
  const { mpid } = market.directory.trader(port).member
  const delivery = market.deliveries.get(deliveryId)
  if (!delivery && Number.isInteger(deliveryId) && deliveryId >= 1 && deliveryId <= market.counters.delivery) {
    reject('too_late', 'that delivery was answered, timed out or was voided')
  }
  if (delivery?.member !== mpid) return reject('not_found', 'you have no delivery with this id')
  checkShares(qty, 'qty', 0, delivery.qty)
  answer(market, delivery, 'answered', qty)
  return { orderId: delivery.orderId }
}

export function timeOut(market: Market, delivery: Delivery): void {
  answer(market, delivery, 'timeout', 0)
}

/** Anything less than all of it cancels the rest of the resting order, and sends the taker's shares on. */
function answer(market: Market, delivery: Delivery, outcome: 'answered' | 'timeout', filledQty: Shares): void {
  const maker = market.orders.get(delivery.orderId)
  const taker = market.orders.get(delivery.takerId)
  touch(market, maker.listing)
  record(market, { type: 'delivery_closed', delivery, outcome, filledQty })
  if (filledQty > 0) {
    maker.held -= filledQty
    taker.held -= filledQty
    trade(market, taker, maker, delivery.price, filledQty, 0)
  }
  const unfilled = delivery.qty - filledQty
  if (unfilled > 0) {
    maker.held -= unfilled
    const reason = outcome === 'timeout' ? 'delivery_timeout' : 'delivery_declined'
    cancelOrder(market, maker, reason, reason)
    takeBack(market, taker, unfilled, 'delivery_unfilled', delivery)
  }
  settle(market, maker.listing)
}

/** Nothing trades, and the resting order gets its shares back in place. The taker's follow with `returnToTaker`. */
export function voidDelivery(market: Market, delivery: Delivery): void {
  const maker = market.orders.get(delivery.orderId)
  touch(market, maker.listing)
  record(market, { type: 'delivery_closed', delivery, outcome: 'void', filledQty: 0 })
  if (!release(market, maker, delivery.qty, 'delivery_void', delivery)) return
  if (!maker.isResting) putInBook(market, maker)
  else if (maker.place === 'displayed') setShown(market, maker, maker.sliceOf(maker.shown + delivery.qty))
}

export function returnToTaker(market: Market, delivery: Delivery): void {
  takeBack(market, market.orders.get(delivery.takerId), delivery.qty, 'delivery_void', delivery)
}

/** For a halt or the day's end, when nothing can trade. */
export function voidDeliveries(market: Market, deliveries: Iterable<Delivery>): void {
  for (const delivery of [...deliveries]) {
    voidDelivery(market, delivery)
    returnToTaker(market, delivery)
  }
}
