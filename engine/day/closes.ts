// A close that was made by a trade follows that trade when it is busted or corrected.
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import type { Listing } from '../symbols/listing.js'
import type { Trade } from '../trades/trade.js'
import type { Price } from '../units.js'

const CLOSING_SALES_KEPT = 100

/** A listed symbol's final last sale, which its closing auction is too; for another, its last regular-hours trade. */
export function closeFromSales({ session, now }: Market, { info, sales, standing, today }: Listing): Price {
  const end = today.closingHaltAt || (session?.close ?? now)
  return (
    (info.listed ? sales.finalPrice(end) : sales.lastRegularPrice()) || (today.closeBefore ?? standing.previousClose)
  )
}

/** Called as a day's sales are forgotten. */
export function keepClosingSales({ sales, standing, today }: Listing): void {
  const closing = sales.closing(CLOSING_SALES_KEPT)
  if (!today.closed || closing.length === 0) return
  // If they are all busted, the close of the day before is back.
  if (closing.length < CLOSING_SALES_KEPT && today.closeBefore) closing.push({ tradeId: 0, price: today.closeBefore })
  standing.closingSales = closing[0]?.price === standing.previousClose ? closing : []
}

/** What a bust or correction of an earlier day's trade does to those. */
export function restateClosingSale(market: Market, { id, symbol, status, price }: Trade): void {
  const standing = market.listingBySymbol.get(symbol)?.standing
  if (!standing) return
  standing.closingSales = standing.closingSales.flatMap((sale) => {
    if (sale.tradeId !== id) return sale
    return status === 'busted' ? [] : { tradeId: id, price }
  })
}

export function restateClose(market: Market, listing: Listing, trade: Trade): void {
  const { symbol, info, today, standing } = listing
  if (market.trades.has(trade.id)) {
    const price = today.closed ? closeFromSales(market, listing) : today.officialClose
    if (price !== today.officialClose) record(market, { type: 'session', symbol, edge: 'close', price })
    return
  }
  const previousClose = standing.closingSales[0]?.price ?? standing.previousClose
  if (previousClose === standing.previousClose || today.closeBefore !== null) return
  record(market, { type: 'symbol', symbol, info, previousClose, primaryOpen: standing.primaryOpenDay === market.day })
}
