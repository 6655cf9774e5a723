// CHX Only: an order that would lock an away quote works at it, and is shown one tick behind.
import type { BookSide } from '../book/book-side.js'
import { bestOf, capAt, isBeyond, tickBehind } from '../book/direction.js'
import { dequeue, enqueue, restock } from '../book/placement.js'
import type { Reach } from '../book/reach.js'
import { refreshReserve } from '../book/refresh.js'
import { sweep, wouldTake } from '../book/sweep.js'
import { isRestricted, shortSaleBid } from '../halts/short-sales.js'
import { cancelOrder } from '../orders/cancel.js'
import { byRank, type Order } from '../orders/order.js'
import { recordStep } from '../orders/steps.js'
import { POST_ONLY, VENUE_ONLY } from '../orders/vocabulary.js'
import { tickAbove } from '../prices.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE, type Price } from '../units.js'
import { readQuote } from './quote.js'

interface Slide {
  readonly shown: Price
  readonly working: Price
}

/** Where a slid order belongs now, if `band` is the band. Its shown price never moves back. */
export function slideOf(market: Market, order: Order, band: Price): Slide {
  const { isBuy, price } = order
  const limit = capAt(isBuy, order.limitPrice, band)
  const bid = shortSaleBid(market, order)
  if (bid !== NO_PRICE) {
    const shown = Math.min(price, Math.max(limit, tickAbove(bid)))
    return { shown, working: shown }
  }
  const away = order.listing.quote.awayPrice(!isBuy)
  const wanted = away === NO_PRICE || isBeyond(isBuy, away, limit) ? limit : tickBehind(isBuy, away)
  const shown = bestOf(isBuy, price, wanted)
  return { shown, working: bestOf(isBuy, shown, capAt(isBuy, limit, away)) }
}

/** Moves the slid orders, oldest first, until one of them trades or is canceled. False if none had to move. */
export function moveSlidOrder(market: Market, listing: Listing): boolean {
  const { bids, asks } = listing
  if (bids.heldBack.size === 0 && asks.heldBack.size === 0) return false
  const orders = [...toLookAt(market, listing, bids), ...toLookAt(market, listing, asks)].sort(byRank)
  let moved = false
  for (const order of orders) {
    const slide = slideOf(market, order, listing.band(order.isBuy))
    if (slide.shown === order.price && slide.working === order.working) continue
    moved = true
    const tookOrWent = move(market, order, slide)
    const bidBefore = listing.quote.bid
    readQuote(market, listing)
    // Older orders may have to move again, and they come first.
    if (tookOrWent || (listing.quote.bid !== bidBefore && isRestricted(market, listing))) break
  }
  if (moved) bids.slidFor = asks.slidFor = -1
  return moved
}

/** A side's slid orders: only the new ones, if the prices that they follow are those that the others were moved for. */
function toLookAt(market: Market, listing: Listing, side: BookSide): Order[] {
  const away = listing.quote.awayPrice(!side.buy)
  const bid = !side.buy && isRestricted(market, listing) ? listing.quote.bid : NO_PRICE
  const rows = [...(side.slidFor === away && side.slidForBid === bid ? side.newlyHeldBack : side.heldBack)]
  if (side.newlyHeldBack.size > 0) side.newlyHeldBack.clear()
  side.slidFor = away
  side.slidForBid = bid
  return rows.map((row) => market.orders.at(row)).filter((order) => order.has(VENUE_ONLY))
}

/** The order keeps its time. If it moves onto one of our own orders, it takes. True if it did, or was canceled for it. */
function move(market: Market, order: Order, { shown, working }: Slide): boolean {
  const advances = isBeyond(order.isBuy, working, order.working)
  const slice = order.shown
  dequeue(market, order)
  order.place = 'displayed'
  order.shown = slice
  order.price = shown
  order.working = working
  enqueue(market, order)
  const cause = shortSaleBid(market, order) === NO_PRICE ? 'follows_away' : 'follows_bid'
  recordStep(market, order, 'repriced', cause, order.free, shown)
  if (!advances) return false

  const reach: Reach = { price: working, cause: 'no_liquidity' }
  if (!wouldTake(market, order, reach)) return false
  if (order.has(POST_ONLY)) cancelOrder(market, order, 'would_take', 'would_take')
  else {
    sweep(market, order, order.free, reach, false)
    restock(market, order)
    refreshReserve(market, order)
  }
  return true
}
