// A symbol's open and close.

import { callAuction } from '../auctions/call.js'
import { reopenOrExtend } from '../auctions/reopening.js'
import { uncross } from '../auctions/uncross.js'
import { goBackToWork } from '../halts/halts.js'
import { cancelOrder } from '../orders/cancel.js'
import { openOrdersOfSymbol } from '../orders/open-orders.js'
import type { Order } from '../orders/order.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE, type Price } from '../units.js'
import { closeFromSales } from './closes.js'

export function runAuctionTimer(market: Market, listing: Listing): void {
  const { session } = market
  const { reopening } = listing.standing
  if (session && !listing.today.closed && market.now >= session.close) close(market, listing)
  else if (reopening) reopenOrExtend(market, listing, reopening)
  else open(market, listing)
}

function open(market: Market, listing: Listing): void {
  if (listing.info.listed) uncross(market, listing, callAuction(market, listing, 'open', market.now))
  else record(market, { type: 'session', symbol: listing.symbol, edge: 'open', price: NO_PRICE })
  goBackToWork(market, listing)
}

function close(market: Market, listing: Listing): void {
  record(market, { type: 'session', symbol: listing.symbol, edge: 'close', price: closingPrice(market, listing) })
  const endsNow = ({ timeInForce }: Order) => timeInForce === 'rho' || timeInForce === 'opg' || timeInForce === 'cls'
  for (const order of openOrdersOfSymbol(market, listing, endsNow)) {
    if (order.timeInForce === 'rho') cancelOrder(market, order, 'expired', 'regular_hours_over')
    else cancelOrder(market, order, 'auction_remainder', 'auction_missed')
  }
  goBackToWork(market, listing)
}

function closingPrice(market: Market, listing: Listing): Price {
  if (!listing.info.listed || listing.standing.haltState === 'halted') return closeFromSales(market, listing)
  return uncross(market, listing, callAuction(market, listing, 'close', market.now))
}
