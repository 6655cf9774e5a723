// What a change leaves to be done in a symbol's book (rulebook section 6, "Settling").
import { cancelOrder } from '../orders/cancel.js'
import { ALWAYS_QUOTE, POST_ONLY } from '../orders/vocabulary.js'
import { readQuote } from '../protection/quote.js'
import { moveSlidOrder } from '../protection/sliding.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE, type Price } from '../units.js'
import { arriveAgain } from './arrival.js'
import type { BookSide } from './book-side.js'
import { bestOf } from './direction.js'
import { cutShort, meet, strike } from './meeting.js'
import { restock } from './placement.js'
import { bestHiddenPrice, type Maker, RankedMakers } from './priority.js'
import { refreshReserve } from './refresh.js'

/** Does the first thing that applies, and starts again until nothing does. */
export function settleBook(market: Market, listing: Listing): void {
  market.pairsPassed = 0
  do readQuote(market, listing)
  while (
    moveSlidOrder(market, listing) ||
    unlockDisplayed(market, listing) ||
    tradeFirstPair(market, listing) ||
    cancelUnquotable(market, listing, listing.bids) ||
    cancelUnquotable(market, listing, listing.asks)
  )
}

/** If two displayed orders lock or cross, as they can after a halt, the newer arrives again. */
function unlockDisplayed(market: Market, listing: Listing): boolean {
  const bid = listing.bids.displayed.best
  const offer = listing.asks.displayed.best
  if (!bid || !offer || bid.price < offer.price) return false
  const buy = market.orders.at(bid.first)
  const sell = market.orders.at(offer.first)
  arriveAgain(market, [buy.rank > sell.rank ? buy : sell], 'book_locked')
  return true
}

/** Trades the first bid in priority that can trade with its first eligible offer. One of the two is zero display. */
function tradeFirstPair(market: Market, listing: Listing): boolean {
  const { bids, asks } = listing
  if (bids.hidden.length === 0 && asks.hidden.length === 0) return false
  const bestBid = bestOf(true, bestHiddenPrice(market, listing, bids), bestDisplayedPrice(market, bids))
  const bestOffer = bestOf(false, bestHiddenPrice(market, listing, asks), bestDisplayedPrice(market, asks))
  // The taker is a zero-display order that is not Post Only.
  const bidMayTake = bestOffer !== NO_PRICE && bestHiddenPrice(market, listing, bids, false) >= bestOffer
  const takingOffer = bestHiddenPrice(market, listing, asks, false)
  const offerMayTake = takingOffer !== NO_PRICE && takingOffer <= bestBid
  if (!bidMayTake && !offerMayTake) return false

  const buyers = new RankedMakers(market, listing, bids, bestOffer, offerMayTake)
  const stoppedSellers = new Set<number>()
  for (let bid = buyers.next(); bid; bid = buyers.next()) {
    const sellers = new RankedMakers(
      market,
      listing,
      asks,
      bid.price,
      bid.order.isZeroDisplay && !bid.order.has(POST_ONLY),
    )
    for (let offer = sellers.next(); offer; offer = sellers.next()) {
      const outcome = stoppedSellers.has(offer.order.row) ? 'passed' : tradePair(market, bid, offer)
      if (outcome === 'acted') return true
      // A few hundred orders that cross and cannot trade would otherwise make every command in the symbol slow.
      if (++market.pairsPassed >= market.settings.max_trades_per_sweep) return false
      if (outcome === 'bid_stops') break
      if (outcome === 'offer_stops') stoppedSellers.add(offer.order.row)
    }
  }
  return false
}

function bestDisplayedPrice(market: Market, side: BookSide): Price {
  let best = side.displayed.best?.price ?? NO_PRICE
  for (const row of side.heldBack) best = bestOf(side.buy, best, market.orders.at(row).working)
  return best
}

/** Against a displayed order the zero-display order is the taker; of two zero-display orders, the newer is. */
function tradePair(market: Market, bid: Maker, offer: Maker): 'acted' | 'passed' | 'bid_stops' | 'offer_stops' {
  const bidIsHidden = bid.order.isZeroDisplay
  const offerIsHidden = offer.order.isZeroDisplay
  if (!bidIsHidden && !offerIsHidden) return 'passed'
  const bidTakes = bidIsHidden && (!offerIsHidden || bid.order.rank > offer.order.rank)
  const [{ order: taker }, maker] = bidTakes ? [bid, offer] : [offer, bid]
  if (taker.has(POST_ONLY)) return 'passed'
  const meeting = meet(taker, taker.free, maker)
  if (meeting === 'passes_over') return 'passed'
  if (meeting === 'too_small') return bidTakes ? 'bid_stops' : 'offer_stops'
  if (cutShort(market, taker, taker.free)) return 'acted'
  strike(market, taker, taker.free, maker, meeting)
  restock(market, taker)
  refreshReserve(market, maker.order)
  return 'acted'
}

/** Always Quote: an odd lot at our best price that cannot be quoted is canceled (SR-CHX-2013-10). */
function cancelUnquotable(market: Market, listing: Listing, side: BookSide): boolean {
  if (side.alwaysQuoted === 0) return false
  const best = side.displayed.best
  if (!best || best.shown >= listing.roundLot) return false
  const order = best.list(market.orders).find((shown) => shown.has(ALWAYS_QUOTE) && shown.free < listing.roundLot)
  if (order) cancelOrder(market, order, 'odd_lot', 'odd_lot')
  return order !== undefined
}
