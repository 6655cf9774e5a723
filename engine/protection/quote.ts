import { bestOf, isBeyond } from '../book/direction.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import type { AwayQuote, QuoteView } from '../symbols/symbol.js'
import { NO_PRICE, type Price, type Shares } from '../units.js'

/** A symbol's prices as they were last read. They hold while an order is being worked. */
export class Quote {
  /** The protected bid and offer. */
  bid: Price = NO_PRICE
  offer: Price = NO_PRICE
  ownBid: Price = NO_PRICE
  ownOffer: Price = NO_PRICE
  ownBidQty: Shares = 0
  ownOfferQty: Shares = 0
  awayBid: Price = NO_PRICE
  awayOffer: Price = NO_PRICE

  get isLocked(): boolean {
    return this.bid !== NO_PRICE && this.bid === this.offer
  }

  get isCrossed(): boolean {
    return this.offer !== NO_PRICE && this.bid > this.offer
  }

  protectedPrice(bid: boolean): Price {
    return bid ? this.bid : this.offer
  }

  awayPrice(bid: boolean): Price {
    return bid ? this.awayBid : this.awayOffer
  }

  /** Takes over the fields that the public sees. */
  copy(other: Quote): void {
    this.bid = other.bid
    this.offer = other.offer
    this.ownBid = other.ownBid
    this.ownOffer = other.ownOffer
    this.ownBidQty = other.ownBidQty
    this.ownOfferQty = other.ownOfferQty
  }

  looksLike(other: Quote): boolean {
    const samePrices = this.bid === other.bid && this.offer === other.offer
    const sameOwn = this.ownBid === other.ownBid && this.ownOffer === other.ownOffer
    return samePrices && sameOwn && this.ownBidQty === other.ownBidQty && this.ownOfferQty === other.ownOfferQty
  }

  view(): QuoteView {
    return {
      bid: this.ownBid,
      bidQty: this.ownBidQty,
      offer: this.ownOffer,
      offerQty: this.ownOfferQty,
      protectedBid: this.bid,
      protectedOffer: this.offer,
      quoteState: this.isCrossed ? 'crossed' : this.isLocked ? 'locked' : 'normal',
    }
  }
}

/** Reads our own quote and the away quotes afresh. A halt withdraws them all. */
export function readQuote(market: Market, listing: Listing): void {
  const { quote, roundLot } = listing
  const quoting = listing.standing.haltState === null
  const bid = quoting ? listing.bids.quotedLevel(roundLot) : undefined
  const offer = quoting ? listing.asks.quotedLevel(roundLot) : undefined
  quote.ownBid = bid ? bid.price : NO_PRICE
  quote.ownOffer = offer ? offer.price : NO_PRICE
  quote.ownBidQty = bid ? bid.shown - (bid.shown % roundLot) : 0
  quote.ownOfferQty = offer ? offer.shown - (offer.shown % roundLot) : 0
  const hasAway = quoting && listing.today.away.length > 0
  quote.awayBid = hasAway ? bestAwayPrice(market, listing, true) : NO_PRICE
  quote.awayOffer = hasAway ? bestAwayPrice(market, listing, false) : NO_PRICE
  quote.bid = bestOf(true, quote.ownBid, quote.awayBid)
  quote.offer = bestOf(false, quote.ownOffer, quote.awayOffer)
}

export function bestAwayPrice(market: Market, listing: Listing, bid: boolean): Price {
  let best = NO_PRICE
  for (const away of listing.today.away) best = bestOf(bid, best, protectedAwayPrice(market, listing, away, bid))
  return best
}

/** A venue's bid or offer, unless it is used up, under self-help or through the band. */
export function protectedAwayPrice(market: Market, listing: Listing, away: AwayQuote, bid: boolean): Price {
  const price = bid ? away.bid : away.offer
  if (price === NO_PRICE || (market.selfHelp.size > 0 && market.selfHelp.has(away.venue))) return NO_PRICE
  const band = listing.band(bid)
  return band !== NO_PRICE && isBeyond(bid, price, band) ? NO_PRICE : price
}
