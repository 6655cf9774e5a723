import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE, type Price, type Time } from '../units.js'
import type { AuctionType, AuctionView } from './auction.js'
import { type Interest, interestIn, type Sides } from './interest.js'
import {
  type Cross,
  collar,
  finalLastSale,
  findCross,
  findReference,
  NO_COLLAR,
  type PriceRange,
  tieBreaker,
} from './price.js'

/** An auction as it would be if it ran now. The feed and the auction itself are both made from this. */
export interface Call {
  readonly type: AuctionType
  readonly scheduledAt: Time
  /** Whether it is the symbol's first from 09:30. */
  readonly opens: boolean
  readonly sides: Sides
  readonly tie: Price
  readonly collar: PriceRange
  readonly cross: Cross
}

export function callAuction(market: Market, listing: Listing, type: AuctionType, scheduledAt: Time): Call {
  const { session } = market
  const isFromOpen = session !== undefined && (scheduledAt || market.now) >= session.open
  const opens = isFromOpen && !listing.today.opened && !listing.today.closed
  const sides = interestIn(market, listing, { opens, closes: type === 'close' })
  const tie = tieBreaker(market, listing)
  const within = collar(listing, tie, market.rules.inForce)
  return { type, scheduledAt, opens, sides, tie: tie.price, collar: within, cross: findCross(sides, within, tie.price) }
}

/** A listed symbol's next auction today. One that is `quote_only` at the close takes the closing auction. */
export function nextCall(market: Market, listing: Listing): Call | undefined {
  const { session } = market
  const { today, standing } = listing
  const { reopening } = standing
  if (!session || !listing.info.listed) return undefined
  if (reopening && (today.closed || reopening.scheduledAt < session.close)) {
    return callAuction(market, listing, reopening.type, reopening.scheduledAt)
  }
  if (standing.haltState === 'halted') return callAuction(market, listing, standing.awaitingIpo ? 'ipo' : 'halt', 0)
  if (today.closed) return undefined
  const type = today.opened || reopening ? 'close' : 'open'
  return callAuction(market, listing, type, session[type])
}

/** The same without the collar. */
export function indicativePrice({ sides, tie }: Call): Price {
  return findCross(sides, NO_COLLAR, tie).price
}

export function viewOf(market: Market, listing: Listing, call: Call): AuctionView {
  const { sides, tie, cross } = call
  const isAuctionOrder = ({ isWaiting }: Interest) => isWaiting
  const auctionOnly = { buys: sides.buys.filter(isAuctionOrder), sells: sides.sells.filter(isAuctionOrder) }
  const reference = findReference(auctionOnly, referenceRange(market, listing), tie)
  const hasCollar = call.collar !== NO_COLLAR
  return {
    symbol: listing.symbol,
    auctionType: call.type,
    scheduledAt: call.scheduledAt,
    extensions: listing.standing.reopening?.extensions ?? 0,
    matchPrice: cross.price,
    matchQty: cross.qty,
    indicativePrice: indicativePrice(call),
    auctionOnlyPrice: findCross(auctionOnly, NO_COLLAR, tie).price,
    referencePrice: reference.price,
    referenceBuyQty: reference.buyQty,
    referenceSellQty: reference.sellQty,
    tieBreaker: tie,
    collarLow: hasCollar ? call.collar.low : NO_PRICE,
    collarHigh: hasCollar ? call.collar.high : NO_PRICE,
  }
}

/** Our quote, else the protected quote, else the final last sale. */
function referenceRange(market: Market, listing: Listing): PriceRange {
  const { ownBid, ownOffer, bid, offer } = listing.quote
  if (ownBid && ownOffer) return { low: ownBid, high: ownOffer }
  if (bid && offer) return { low: Math.min(bid, offer), high: Math.max(bid, offer) }
  const last = finalLastSale(market, listing)
  return { low: last, high: last }
}
