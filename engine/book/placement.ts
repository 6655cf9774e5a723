// Puts orders into the book's queues and takes them out. The rules decide where; nothing here records an event.
import type { Order } from '../orders/order.js'
import { ALWAYS_QUOTE } from '../orders/vocabulary.js'
import type { Market } from '../state/market.js'
import type { Shares } from '../units.js'

/** Queues an order in the `place` that it has been given, at its `price` and `rank`, showing its `shown`. */
export function enqueue(market: Market, order: Order): void {
  const { listing, place } = order
  const side = listing.side(order.isBuy)
  if (place === 'displayed') {
    const level = side.displayed.open(order.price)
    level.add(market.orders, order.row, order.rank)
    side.show(level, order.shown, market.command)
    if (order.has(ALWAYS_QUOTE)) side.alwaysQuoted++
    if (order.price !== order.limitPrice) {
      side.heldBack.add(order.row)
      side.newlyHeldBack.add(order.row)
    }
  } else if (place === 'zero_display') {
    side.hiddenLadder(order).ladder.open(order.price).add(market.orders, order.row, order.rank)
  } else if (place !== 'none') {
    listing.waiting.add(market.orders, order.row, order.rank)
    if (place === 'waiting_late') {
      listing.late.add(order.row)
      listing.lateBid = -1
    }
  }
}

/** Takes an order out of its queue, if it is in one. It keeps its `price` and `rank`, so that it can be put back. */
export function dequeue(market: Market, order: Order): void {
  const { place } = order
  if (place === 'none') return
  const { listing } = order
  const side = listing.side(order.isBuy)
  if (place === 'displayed') {
    const level = side.displayed.get(order.price)
    level.remove(market.orders, order)
    side.show(level, -order.shown, market.command)
    if (level.isEmpty) side.displayed.close(level)
    if (order.has(ALWAYS_QUOTE)) side.alwaysQuoted--
    if (order.price !== order.limitPrice && side.heldBack.delete(order.row)) side.newlyHeldBack.delete(order.row)
  } else if (place === 'zero_display') {
    const hidden = side.hiddenLadder(order)
    const level = hidden.ladder.get(order.price)
    level.remove(market.orders, order)
    if (level.isEmpty) hidden.ladder.close(level)
    if (!hidden.ladder.best) side.hidden.splice(side.hidden.indexOf(hidden), 1)
  } else {
    listing.waiting.remove(market.orders, order)
    if (place === 'waiting_late') listing.late.delete(order.row)
  }
  order.place = 'none'
  order.shown = 0
}

/** Queues an order's free shares at its `price` and `rank`. */
export function putInBook(market: Market, order: Order): void {
  order.place = order.isZeroDisplay ? 'zero_display' : 'displayed'
  order.shown = order.sliceOf(order.free)
  enqueue(market, order)
}

export function setShown(market: Market, order: Order, shown: Shares): void {
  const change = shown - order.shown
  if (change === 0) return
  const side = order.listing.side(order.isBuy)
  side.show(side.displayed.get(order.price), change, market.command)
  order.shown = shown
}

/**
 * Brings an order's queue entry into line with its free shares, after `taken` of its shown ones went.
 * Any other loss comes out of a reserve order's reserve first.
 */
export function restock(market: Market, order: Order, taken: Shares = 0): void {
  const { free } = order
  if (free === 0) dequeue(market, order)
  else if (order.place === 'displayed') {
    setShown(market, order, order.isReserve ? Math.min(Math.max(order.shown - taken, 0), order.sliceOf(free)) : free)
  }
}
