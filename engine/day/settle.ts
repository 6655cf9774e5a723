import { followLateOrders } from '../auctions/waiting.js'
import { settleBook } from '../book/settling.js'
import { followBands } from '../halts/limit-states.js'
import { restrictAfterFall } from '../halts/short-sales.js'
import { readQuote } from '../protection/quote.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { NEVER, NO_PRICE } from '../units.js'
import { planTimers } from './symbol-timers.js'

/** Ends every command and timer that changed a symbol: does all that follows from the change, and sets its timers. */
export function settle(market: Market, listing: Listing): void {
  do {
    if (market.isTrading(listing)) settleBook(market, listing)
    else readQuote(market, listing)
  } while (followBands(market, listing) || restrictAfterFall(market, listing))
  if (listing.late.size > 0) followLateOrders(market, listing)
  planTimers(market, listing)
  market.round++
}

/**
 * The same, after a command that only entered or canceled orders. Those move no timer of a symbol that is listed
 * elsewhere; and without bands, a fall, or an order that is more than plainly displayed, nothing follows from them.
 */
export function settleOrders(market: Market, listing: Listing): void {
  const { standing, today } = listing
  const isCalm = !standing.info.listed && today.tapeUpper === NO_PRICE && !listing.fellTenPercent
  const hasTimers = listing.due.auction !== NEVER
  if (isCalm && hasTimers && listing.bids.isPlain && listing.asks.isPlain) readQuote(market, listing)
  else settle(market, listing)
}
