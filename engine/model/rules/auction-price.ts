// Rulebook section 9: the tie-breaker, the collar and the price, found by trying every price that could matter.
import type { AuctionType } from '../../auctions/auction.js'
import { DOLLAR, NO_PRICE, type Price, type Shares } from '../../units.js'
import { type AuctionBook, auctionBook, type Entry } from './auction-book.js'
import { inForce } from './dated-rules.js'
import type { Stock } from './market.js'
import { ownQuote, protectedQuote } from './quotes.js'
import { finalLastSale } from './sales.js'
import { free } from './shares.js'
import { LOWEST_PRICE, middle, reaches, roundDown, roundUp, sum } from './ticks.js'

interface TieBreaker {
  readonly price: Price
  /** The quote that it came from. */
  readonly bid: Price
  readonly offer: Price
}

interface Collar {
  readonly low: Price
  readonly high: Price
}

interface Match {
  readonly price: Price
  readonly qty: Shares
}

export interface Pricing {
  readonly book: AuctionBook
  readonly tieBreaker: Price
  readonly collar: Collar | null
  readonly match: Match
  readonly indicativePrice: Price
  readonly auctionOnlyPrice: Price
}

/** The clearly erroneous guideline of the regular hours, in percent, which the collar borrows. */
export function guidelinePercent(price: Price): number {
  return price <= 25 * DOLLAR ? 10 : price <= 50 * DOLLAR ? 5 : 3
}

function tieBreakerOf(stock: Stock): TieBreaker {
  const at = (price: Price) => ({ price, bid: price, offer: price })
  const between = (bid: Price, offer: Price) => (bid && offer ? { price: middle(bid, offer), bid, offer } : undefined)
  if (stock.awaitsIpo) return at(stock.issuePrice)
  if (stock.stoppage) return at(stock.reopening?.pausedAt || finalLastSale(stock))
  const quote = protectedQuote(stock)
  const hasLimitOrder = stock.orders.some((order) => order.type === 'limit' && free(order) > 0)
  return (
    between(ownQuote(stock, 'buy'), ownQuote(stock, 'sell')) ??
    (hasLimitOrder ? between(quote.buy, quote.sell) : undefined) ??
    at(finalLastSale(stock))
  )
}

function collarOf(stock: Stock, { price, bid, offer }: TieBreaker): Collar | null {
  if (price === NO_PRICE || (stock.awaitsIpo && !stock.etp)) return null
  const guideline = inForce(stock.market, 'guideline_collars')
  const margin = (price * (guideline ? guidelinePercent(price) : 10)) / 100
  return {
    low: Math.max(LOWEST_PRICE, roundUp((guideline ? price : bid) - margin)),
    high: roundDown((guideline ? price : offer) + margin),
  }
}

export function willing(entries: readonly Entry[], price: Price): Shares {
  return sum(entries, ({ order, limit, qty }) => (reaches(order.bookSide, limit, price) ? qty : 0))
}

/** The shares matched change only at an order's limit, so the best range ends at a limit, the collar, or not at all. */
function bestMatch(book: AuctionBook, collar: Collar | null, tieBreaker: Price): Match {
  const { low, high } = collar ?? { low: 1, high: Number.POSITIVE_INFINITY }
  const limits = [...book.buy, ...book.sell].map(({ limit }) => limit)
  const tries = [low, high, ...limits]
    .filter((price) => price >= low && price <= high)
    .map((price) => ({ price, qty: Math.min(willing(book.buy, price), willing(book.sell, price)) }))
  const qty = Math.max(0, ...tries.map((match) => match.qty))
  const range = tries.filter((match) => match.qty === qty).map((match) => match.price)
  const [from, to] = [Math.min(...range), Math.max(...range)]
  const ends = [from, to].filter((end) => limits.includes(end))
  const price = tieBreaker ? Math.min(Math.max(tieBreaker, from), to) : middle(ends[0] ?? 0, ends.at(-1) ?? 0)
  return qty > 0 && price !== NO_PRICE ? { price, qty } : { price: NO_PRICE, qty: 0 }
}

export function auctionOrdersOf(book: AuctionBook): AuctionBook {
  const isAuctionOrder = (entry: Entry) => entry.kind === 'auction'
  return { buy: book.buy.filter(isAuctionOrder), sell: book.sell.filter(isAuctionOrder) }
}

export function priceAuction(stock: Stock, type: AuctionType, at = stock.market.now): Pricing {
  const book = auctionBook(stock, type, at)
  const tieBreaker = tieBreakerOf(stock)
  const collar = collarOf(stock, tieBreaker)
  return {
    book,
    tieBreaker: tieBreaker.price,
    collar,
    match: bestMatch(book, collar, tieBreaker.price),
    indicativePrice: bestMatch(book, null, tieBreaker.price).price,
    auctionOnlyPrice: bestMatch(auctionOrdersOf(book), null, tieBreaker.price).price,
  }
}
