// Rulebook section 10.3.
import type { LimitState } from '../../halts/halt.js'
import { CENT, DOLLAR, MINUTE, NO_PRICE, type Price, SECOND, type Time } from '../../units.js'
import { arriveAgain } from './arrival.js'
import { inForce } from './dated-rules.js'
import { voidDelivery } from './held-shares.js'
import type { Bands, Sale, Stock } from './market.js'
import { byTime } from './priority.js'
import { protectedQuote } from './quotes.js'
import { basePrice, lastSale } from './sales.js'
import { settle } from './settling.js'
import { leaveBook } from './shares.js'
import { displayedPrices } from './sliding.js'
import { LOWEST_PRICE, roundHalfUp, sum, tickSize } from './ticks.js'

const MEAN_WINDOW = 5 * MINUTE
const REFERENCE_LIFE = 30 * SECOND
export const LIMIT_STATE_LIFE = 15 * SECOND

function isCovered(stock: Stock): boolean {
  const { market } = stock
  if (!stock.listed || market.phase !== 'regular' || !inForce(market, 'luld')) return false
  return stock.tier === 1 || inForce(market, 'luld_phase_2')
}

/** 0 outside the hours of the bands, 2 while they are doubled, else 1. */
function widthFactor(stock: Stock): number {
  const { market } = stock
  if (!market.session) return 0
  const early = market.now < market.session.open + 15 * MINUTE
  const minutesLeft = (market.session.close - market.now) / MINUTE
  if (!inForce(market, 'luld_phase_2')) return early || minutesLeft <= 30 ? 0 : 1
  if (!inForce(market, 'luld_to_close') && minutesLeft <= 15) return 0
  if (!inForce(market, 'luld_to_close') || !inForce(market, 'luld_amendment_18')) {
    return early || minutesLeft <= 25 ? 2 : 1
  }
  return minutesLeft <= 25 && (stock.tier === 1 || basePrice(stock) <= 3 * DOLLAR) ? 2 : 1
}

/** In ten-thousandths of a price's unit, so that it stays a whole number. */
function width(stock: Stock, reference: Price): number {
  const base = basePrice(stock)
  const leverage = stock.tier === 2 && stock.etp ? Math.round(stock.leverage * 100) : 100
  if (base > 3 * DOLLAR) return reference * (stock.tier === 1 ? 5 : 10) * leverage
  if (base >= 75 * CENT) return reference * 20 * leverage
  return Math.min(15 * CENT * 100, reference * 75) * leverage
}

function bandsDue(stock: Stock): Bands | null {
  const { market, reference } = stock
  if (!stock.listed) return market.phase === 'regular' && inForce(market, 'luld') ? stock.tapeBands : null
  const factor = widthFactor(stock)
  if (!reference || factor === 0) return null
  if (isInLimitState(stock)) return stock.bands
  const band = (sign: number) => {
    const price = (reference.price * 10_000 + sign * factor * width(stock, reference.price)) / 10_000
    return Math.max(LOWEST_PRICE, roundHalfUp(price, tickSize(price)))
  }
  return { lower: band(-1), upper: band(1) }
}

/** An auction counts once. */
function salesInMean(stock: Stock): Sale[] {
  const recent = stock.sales
    .slice(stock.reference?.firstSale)
    .filter((sale) => sale.eligible && stock.market.now - sale.time < MEAN_WINDOW)
  return recent.filter((sale, at) => sale.printId === 0 || recent[at - 1]?.printId !== sale.printId)
}

function mean(stock: Stock): Price {
  const sales = salesInMean(stock)
  return sales.length === 0 ? NO_PRICE : roundHalfUp(sum(sales, (sale) => sale.price) / sales.length, LOWEST_PRICE)
}

export function startReference(stock: Stock, price: Price, firstSale = stock.sales.length): void {
  stock.reference = isCovered(stock) && price !== NO_PRICE ? { price, setAt: stock.market.now, firstSale } : null
}

function updateReference(stock: Stock): void {
  const { reference, market } = stock
  if (!reference || !isCovered(stock)) {
    startReference(stock, lastSale(stock))
    return
  }
  if (isInLimitState(stock) || market.now - reference.setAt < REFERENCE_LIFE) return
  const price = mean(stock)
  if (price !== NO_PRICE && Math.abs(price - reference.price) * 100 >= reference.price) {
    stock.reference = { ...reference, price, setAt: market.now }
  }
}

/** Puts the bands that are due in force. */
export function moveBands(stock: Stock): boolean {
  const bands = bandsDue(stock)
  if (bands?.lower === stock.bands?.lower && bands?.upper === stock.bands?.upper) return false
  stock.bands = bands
  return true
}

export function reprice(stock: Stock): void {
  const { bands, market } = stock
  for (const delivery of market.deliveries) {
    const outside = bands && (delivery.price < bands.lower || delivery.price > bands.upper)
    if (delivery.maker.stock === stock && outside) voidDelivery(delivery)
  }
  const quote = protectedQuote(stock)
  const moved = stock.orders
    .filter((order) => order.shown > 0 && displayedPrices(order, quote).working !== order.displayedWorkingPrice)
    .sort(byTime)
  for (const order of moved) leaveBook(order)
  for (const order of moved) arriveAgain(order)
}

export function isInLimitState(stock: Stock): boolean {
  return stock.limitState === 'limit_up' || stock.limitState === 'limit_down'
}

function limitStateNow(stock: Stock): LimitState {
  if (!stock.bands) return 'none'
  const { lower, upper } = stock.bands
  const { buy: bid, sell: offer, state } = protectedQuote(stock)
  if (state !== 'crossed' && offer === lower) return 'limit_down'
  if (state !== 'crossed' && bid === upper) return 'limit_up'
  return (bid !== NO_PRICE && bid < lower) || offer > upper ? 'straddle' : 'none'
}

/** Update the reference, reprice, then test for a limit state; if one has just ended, reprice and test again. */
export function reviewBands(stock: Stock): void {
  if (stock.stoppage) return
  updateReference(stock)
  for (;;) {
    if (moveBands(stock)) {
      reprice(stock)
      settle(stock)
    }
    const state = limitStateNow(stock)
    if (state === stock.limitState) return
    if (!isInLimitState(stock)) {
      stock.limitState = state
      stock.limitStateSince = stock.market.now
      return
    }
    stock.limitState = 'none'
    const price = mean(stock)
    if (stock.reference && price !== NO_PRICE) stock.reference = { ...stock.reference, price, setAt: stock.market.now }
  }
}

/** The moments at which a symbol's bands can change with nothing but the passing of time. */
export function bandMoments(stock: Stock): Time[] {
  const { session } = stock.market
  if (!stock.reference || !session) return []
  return [
    session.open + 15 * MINUTE,
    ...[30, 25, 15].map((minutes) => session.close - minutes * MINUTE),
    stock.reference.setAt + REFERENCE_LIFE,
    (salesInMean(stock)[0]?.time ?? 0) + MEAN_WINDOW,
    stock.limitStateSince + LIMIT_STATE_LIFE,
  ]
}
