// Rulebook section 6, "Settling".
import { arriveAgain } from './arrival.js'
import { roundLotOf } from './dated-rules.js'
import type { BookSide, Order, Stock } from './market.js'
import { byTime, type Ranked, tradable } from './priority.js'
import { bestShownPrice, displayed, isTrading, type ProtectedQuote, protectedQuote, shownAt } from './quotes.js'
import { available, cancelOrder, free } from './shares.js'
import { moveSlidOrder } from './sliding.js'
import { beginPass, isTooSmall, meet } from './sweep.js'
import { meetsMinimum } from './zero-display.js'

export function settle(stock: Stock): void {
  while (isTrading(stock)) {
    const quote = protectedQuote(stock)
    const changed =
      moveSlidOrder(stock, quote) || unlockDisplayed(stock) || tradeFirstPair(stock, quote) || cancelOddLot(stock)
    if (!changed) return
  }
}

function atBestShown(stock: Stock, side: BookSide): Order[] {
  const best = bestShownPrice(stock, side)
  return displayed(stock, side)
    .filter((order) => order.shownPrice === best)
    .sort(byTime)
}

function unlockDisplayed(stock: Stock): boolean {
  const [bid] = atBestShown(stock, 'buy')
  const [offer] = atBestShown(stock, 'sell')
  if (!bid || !offer || bid.shownPrice < offer.shownPrice) return false
  arriveAgain(bid.queuedAt > offer.queuedAt ? bid : offer)
  return true
}

/** Against a displayed order the zero-display order is the taker; of two zero-display orders, the newer is. */
function roles(bid: Ranked, offer: Ranked): [taker: Ranked, maker: Ranked] {
  if (bid.order.place === 'displayed') return [offer, bid]
  if (offer.order.place === 'displayed') return [bid, offer]
  return bid.order.queuedAt > offer.order.queuedAt ? [bid, offer] : [offer, bid]
}

function tradeFirstPair(stock: Stock, quote: ProtectedQuote): boolean {
  if (!stock.orders.some((order) => order.place === 'zero_display')) return false
  const offers = tradable(stock.orders, 'sell', quote)
  const stopped = new Set<Order>()
  for (const bid of tradable(stock.orders, 'buy', quote)) {
    for (const offer of offers) {
      if (offer.price > bid.price || stopped.has(bid.order) || stopped.has(offer.order)) continue
      const [{ order: taker }, maker] = roles(bid, offer)
      if (taker.place === 'displayed' || taker.modifiers.has('post_only')) continue
      if (!meetsMinimum(maker.order, free(taker), available(maker.order))) continue
      const pass = beginPass(taker, free(taker), quote)
      if (!isTooSmall(pass, maker.order)) return meet(pass, maker)
      stopped.add(taker)
    }
  }
  return false
}

function cancelOddLot(stock: Stock): boolean {
  const roundLot = roundLotOf(stock)
  for (const side of ['buy', 'sell'] as const) {
    const orders = atBestShown(stock, side)
    const oddLot = orders.find((order) => order.modifiers.has('always_quote') && free(order) < roundLot)
    if (oddLot && shownAt(orders, oddLot.shownPrice) < roundLot) {
      cancelOrder(oddLot, 'odd_lot')
      return true
    }
  }
  return false
}
