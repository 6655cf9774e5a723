import {
  type AwayQuote,
  NO_PRICE,
  type Price,
  SECOND,
  type TapeMessage,
  tickAbove,
  tickBelow,
} from '../../../engine/index.js'
import { FIRST_SYMBOL } from '../companies.js'
import type { Visit } from '../visit.js'

export const PRIMARY_VENUE = 'NORTH'
export const AWAY_VENUES = [PRIMARY_VENUE, 'LAKE', 'WEST'] as const

/** A quote is left alone until it is this many spreads behind. */
const STALE_SPREADS = 4

/** Each venue follows the fair price as far as it can without locking our book. */
export function quoteAway(visit: Visit): void {
  const { scene, symbol } = visit
  const { views } = scene.floor
  const book = views.book(symbol, 1)
  const highestBid = book?.asks[0] ? tickBelow(book.asks[0][0]) : Number.POSITIVE_INFINITY
  const lowestOffer = book?.bids[0] ? tickAbove(book.bids[0][0]) : NO_PRICE
  const standing = views.awayQuotes(symbol)
  const messages: TapeMessage[] = []
  for (const venue of AWAY_VENUES) {
    const old = standing.find((quote) => quote.venue === venue)
    if (old && isCurrent(visit, old) && old.bid <= highestBid && old.offer >= lowestOffer) continue
    const bid = Math.min(visit.behind('buy', visit.dice.between(0, 2)), highestBid)
    const offer = Math.max(visit.behind('sell', visit.dice.between(0, 2)), lowestOffer)
    messages.push(awayQuote(visit, venue, bid, offer))
  }
  // The venues in the way of the move go first, so that the others do not cross them.
  const isInTheWay = (message: TapeMessage) =>
    standing.some(
      (old) => 'venue' in message && old.venue === message.venue && (old.bid > visit.bid || old.offer < visit.offer),
    )
  scene.tape([...messages.filter(isInTheWay), ...messages.filter((message) => !isInTheWay(message))])
}

/** Prints, and now and then a better price than ours, or a market that is locked or crossed for a moment. */
export function tradeAway(visit: Visit): void {
  const { scene, symbol, dice, stock } = visit
  if (dice.chance(0.3)) {
    const price = dice.pick([visit.bid, visit.offer])
    scene.tape([{ type: 'print', symbol, venue: dice.pick(AWAY_VENUES), price, qty: visit.lots(1, 5) }])
  }
  if (symbol === FIRST_SYMBOL || visit.isFirst) return
  if (dice.chance(0.004)) {
    lockAway(visit, dice.chance(0.3))
    stock.heldUntil = scene.market.time + dice.between(1, 3) * SECOND
  } else if (dice.chance(0.08)) improve(visit)
}

/** One venue bids the protected offer, or a tick more, while another offers there. */
export function lockAway(visit: Visit, crosses: boolean): void {
  const offer = visit.scene.floor.views.quote(visit.symbol)?.protectedOffer || visit.offer
  const bid = crosses ? tickAbove(offer) : offer
  visit.scene.tape([
    awayQuote(visit, 'WEST', Math.min(visit.bid, tickBelow(offer)), offer),
    awayQuote(visit, 'LAKE', bid, Math.max(visit.behind('sell', 2), tickAbove(bid))),
  ])
}

export function withdrawal(symbol: string, venue: string): TapeMessage {
  return { type: 'quote', symbol, venue, bid: NO_PRICE, bidQty: 0, offer: NO_PRICE, offerQty: 0 }
}

export function awayQuote(visit: Visit, venue: string, bid: Price, offer: Price): TapeMessage {
  return {
    type: 'quote',
    symbol: visit.symbol,
    venue,
    bid,
    bidQty: visit.lots(1, 12),
    offer,
    offerQty: visit.lots(1, 12),
  }
}

function improve(visit: Visit): void {
  const quote = visit.scene.floor.views.quote(visit.symbol)
  if (!quote?.protectedBid || tickAbove(quote.protectedBid) >= quote.protectedOffer) return
  const { protectedBid: bid, protectedOffer: offer } = quote
  const venue = visit.dice.pick(AWAY_VENUES)
  visit.scene.tape([
    visit.dice.chance(0.5)
      ? awayQuote(visit, venue, tickAbove(bid), offer)
      : awayQuote(visit, venue, bid, tickBelow(offer)),
  ])
}

function isCurrent(visit: Visit, { bid, bidQty, offer, offerQty }: AwayQuote): boolean {
  const isNear = bid >= visit.behind('buy', STALE_SPREADS) && offer <= visit.behind('sell', STALE_SPREADS)
  return bidQty > 0 && offerQty > 0 && bid <= visit.bid && offer >= visit.offer && isNear
}
