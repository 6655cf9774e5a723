// The model's state in the shapes of the engine's views, with only the fields that the model knows.
import type { AuctionView } from '../auctions/auction.js'
import type { OrderState } from '../orders/order-state.js'
import { modifierBit } from '../orders/vocabulary.js'
import type { BookLevel, SymbolView } from '../symbols/symbol.js'
import { NO_PRICE, type Price } from '../units.js'
import { priceAuction } from './rules/auction-price.js'
import { roundLotOf } from './rules/dated-rules.js'
import type { BookSide, Order, Stock } from './rules/market.js'
import { workingPrice } from './rules/priority.js'
import { displayed, ownQuote, type ProtectedQuote, shownAt, stateOf } from './rules/quotes.js'
import { referenceOf } from './rules/reference-price.js'
import { lastSale } from './rules/sales.js'
import { free } from './rules/shares.js'
import { isRestricted } from './rules/short-sales.js'
import { beats, sum, worstOf } from './rules/ticks.js'

export function bookSideOf(stock: Stock, side: BookSide): BookLevel[] {
  const orders = displayed(stock, side)
  const prices = [...new Set(orders.map((order) => order.shownPrice))]
  return prices.sort((a, b) => (beats(side, a, b) ? -1 : 1)).map((price) => [price, shownAt(orders, price)])
}

export function symbolPicture(stock: Stock, quote: ProtectedQuote): Partial<SymbolView> {
  const roundLot = roundLotOf(stock)
  const [bid, offer] = [ownQuote(stock, 'buy'), ownQuote(stock, 'sell')]
  const inRoundLots = (shares: number) => shares - (shares % roundLot)
  return {
    state: stateOf(stock),
    haltReason: stock.stoppage?.reason ?? null,
    bid,
    bidQty: inRoundLots(shownAt(displayed(stock, 'buy'), bid)),
    offer,
    offerQty: inRoundLots(shownAt(displayed(stock, 'sell'), offer)),
    protectedBid: quote.buy,
    protectedOffer: quote.sell,
    quoteState: quote.state,
    roundLot,
    previousClose: stock.previousClose,
    lastPrice: lastSale(stock),
    volume: sum(stock.market.trades, (trade) =>
      trade.stock === stock && trade.kind !== 'routed' && !trade.busted ? trade.qty : 0,
    ),
    officialOpen: stock.officialOpen,
    officialClose: stock.officialClose,
    luldReference: stock.bands && stock.reference ? stock.reference.price : NO_PRICE,
    lowerBand: stock.bands?.lower ?? NO_PRICE,
    upperBand: stock.bands?.upper ?? NO_PRICE,
    limitState: stock.limitState,
    shortSaleRestricted: isRestricted(stock),
  }
}

/** The working price or, for a late auction order, its price in the auction. */
export function priceOf(order: Order, quote: ProtectedQuote): Price {
  if (order.late && free(order) > 0) return worstOf(order.bookSide, order.limit, order.late.bestQuote)
  return workingPrice(order, quote)
}

export function orderPicture(order: Order, quote: ProtectedQuote): Partial<OrderState> {
  let modifiers = 0
  for (const modifier of order.modifiers) modifiers |= modifierBit(modifier)
  return {
    timeInForce: order.timeInForce,
    modifiers,
    qty: order.qty,
    limitPrice: order.limit,
    displayQty: order.displayQty,
    filledQty: order.filled,
    bustedQty: order.busted,
    canceledQty: order.canceled,
    heldQty: order.held,
    cancelReason: order.cancelReason,
    workingPrice: priceOf(order, quote),
  }
}

/** A halt with no end in sight has no time. */
function nextAuction(stock: Stock): Pick<AuctionView, 'auctionType' | 'scheduledAt'> | undefined {
  const { market, reopening } = stock
  if (!stock.listed || !market.session) return undefined
  const { open, close } = market.session
  if (reopening && (stock.closed || reopening.scheduledAt < close)) {
    return { auctionType: reopening.type, scheduledAt: reopening.scheduledAt }
  }
  if (stateOf(stock) === 'halted') return { auctionType: stock.awaitsIpo ? 'ipo' : 'halt', scheduledAt: 0 }
  if (stock.closed) return undefined
  return stock.opened || reopening
    ? { auctionType: 'close', scheduledAt: close }
    : { auctionType: 'open', scheduledAt: open }
}

export function auctionPicture(stock: Stock): AuctionView | undefined {
  const next = nextAuction(stock)
  if (!next) return undefined
  const pricing = priceAuction(stock, next.auctionType, next.scheduledAt || stock.market.now)
  const { match, indicativePrice, auctionOnlyPrice, tieBreaker, collar } = pricing
  return {
    symbol: stock.symbol,
    ...next,
    tieBreaker,
    collarLow: collar?.low ?? NO_PRICE,
    collarHigh: collar?.high ?? NO_PRICE,
    matchPrice: match.price,
    matchQty: match.qty,
    indicativePrice,
    auctionOnlyPrice,
    extensions: stock.reopening?.extensions ?? 0,
    ...referenceOf(stock, pricing),
  }
}
