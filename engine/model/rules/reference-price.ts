// Rulebook section 9, the auction feed's reference price.
import type { AuctionView } from '../../auctions/auction.js'
import { NO_PRICE, type Price } from '../../units.js'
import { auctionOrdersOf, type Pricing, willing } from './auction-price.js'
import type { Stock } from './market.js'
import { ownQuote, protectedQuote } from './quotes.js'
import { finalLastSale } from './sales.js'
import { oneTickBack } from './ticks.js'

type Reference = Pick<AuctionView, 'referencePrice' | 'referenceBuyQty' | 'referenceSellQty'>

function range(stock: Stock): Price[] {
  const quote = protectedQuote(stock)
  const quotes = [
    [ownQuote(stock, 'buy'), ownQuote(stock, 'sell')],
    [quote.buy, quote.sell],
  ]
  return quotes.find((ends) => !ends.includes(NO_PRICE)) ?? [finalLastSale(stock)]
}

export function referenceOf(stock: Stock, { book, tieBreaker }: Pricing): Reference {
  const { buy, sell } = auctionOrdersOf(book)
  const ends = range(stock)
  // The shares willing change between a limit and the tick beyond it.
  const edges = [...buy, ...sell].flatMap(({ limit }) => [limit, oneTickBack('buy', limit), oneTickBack('sell', limit)])
  const tries = [...ends, tieBreaker, ...edges]
    .filter((price) => price !== NO_PRICE && price >= Math.min(...ends) && price <= Math.max(...ends))
    .map((price) => ({ price, buys: willing(buy, price), sells: willing(sell, price) }))
  const [best] = tries.sort(
    (a, b) =>
      Math.min(b.buys, b.sells) - Math.min(a.buys, a.sells) ||
      Math.abs(a.buys - a.sells) - Math.abs(b.buys - b.sells) ||
      Math.abs(a.price - tieBreaker) - Math.abs(b.price - tieBreaker) ||
      a.price - b.price,
  )
  return {
    referencePrice: best?.price ?? NO_PRICE,
    referenceBuyQty: best?.buys ?? 0,
    referenceSellQty: best?.sells ?? 0,
  }
}
