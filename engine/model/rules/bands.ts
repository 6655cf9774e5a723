// Rulebook section 10.3.
import type { LimitState } from '../../halts/halt.js'
import { CENT, DOLLAR, MINUTE, NO_PRICE, type Price, SECOND, type Time } from '../../units.js'
import { arriveAgain } from './arrival.js'
import { inForce } from './dated-rules.js'
import { comeBack, restoreMaker } from './held-shares.js'
import type { Bands, Order, Sale, Stock } from './market.js'
import { byTime } from './priority.js'
import { isTrading, type ProtectedQuote, protectedQuote } from './quotes.js'
import { basePrice, countsForClose, lastSale } from './sales.js'
import { leaveBook } from './shares.js'
import { displayedPrices } from './sliding.js'
import { beats, LOWEST_PRICE, roundHalfUp, sum, tickSize } from './ticks.js'

const MEAN_WINDOW = 5 * MINUTE
const REFERENCE_LIFE = 30 * SECOND
export const LIMIT_STATE_LIFE = 15 * SECOND

function isCovered(stock: Stock): boolean {
  const { market } = stock
  if (!stock.listed || !stock.opened || stock.closed || !inForce(market, 'luld')) return false
  return stock.tier === 1 || inForce(market, 'luld_phase_2')
}

/** 0 outside the hours of the bands, 2 while they are doubled, else 1. */
function widthFactor(stock: Stock): number {
  const { market } = stock
  if (!market.session) return 0
  const early = market.now < market.session.open + 15 * MINUTE
  const minutesLeft = (market.session.close - market.now) / MINUTE
  const phase2 = inForce(market, 'luld_phase_2')
  if (!inForce(market, 'luld_to_close') && minutesLeft <= (phase2 ? 15 : 30)) return 0
  if (!phase2) return early ? 0 : 1
  if (!inForce(market, 'luld_amendment_18')) return early || minutesLeft <= 25 ? 2 : 1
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
  if (!stock.opened || stock.closed || !inForce(market, 'luld')) return null
  if (!stock.listed) return stock.stoppage ? stock.bands : stock.tapeBands
  const factor = widthFactor(stock)
  if (!reference || factor === 0) return null
  if (stock.stoppage || isInLimitState(stock)) return stock.bands
  const band = (sign: number) => {
    const price = (reference.price * 10_000 + sign * factor * width(stock, reference.price)) / 10_000
    return Math.max(LOWEST_PRICE, roundHalfUp(price, tickSize(price)))
  }
  return { lower: band(-1), upper: band(1) }
}

/** An auction counts once. */
function salesInMean(stock: Stock): Sale[] {
  const from = Math.max(stock.reference?.meanFrom ?? 0, stock.market.now - MEAN_WINDOW + 1)
  const recent = stock.sales
    .slice(stock.salesBeforeReopening)
    .filter((sale) => sale.time >= from && countsForClose(sale))
  return recent.filter((sale, at) => {
    const before = recent[at - 1]
    return sale.printId === 0 || before?.printId !== sale.printId || before.price !== sale.price
  })
}

function mean(stock: Stock): Price {
  const sales = salesInMean(stock)
  return sales.length === 0 ? NO_PRICE : roundHalfUp(sum(sales, (sale) => sale.price) / sales.length, LOWEST_PRICE)
}

export function startReference(stock: Stock, price: Price): void {
  const { now } = stock.market
  if (isCovered(stock) && price !== NO_PRICE) stock.reference = { price, setAt: now, meanFrom: now }
}

function updateReference(stock: Stock): void {
  const { reference, market } = stock
  if (!isCovered(stock)) stock.reference = null
  if (!isCovered(stock) || stock.stoppage || isInLimitState(stock)) return
  if (!reference) startReference(stock, lastSale(stock))
  if (!reference || market.now - reference.setAt < REFERENCE_LIFE) return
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

/** Whether the move from the bands `before` changes a displayed order's working price. Sliding is not the bands' doing. */
function isRepriced(order: Order, before: Bands | null, quote: ProtectedQuote): boolean {
  const { working } = displayedPrices(order, quote, order.stock.bands)
  if (working === order.displayedWorkingPrice) return false
  if (!order.modifiers.has('venue_only') || beats(order.bookSide, order.shownPrice, working)) return true
  return working !== displayedPrices(order, quote, before).working
}

export function reprice(stock: Stock, before: Bands | null): void {
  const { bands, market } = stock
  const quote = protectedQuote(stock)
  const voided = market.deliveries.filter(
    ({ maker, price }) => maker.stock === stock && bands && (price < bands.lower || price > bands.upper),
  )
  voided.forEach(restoreMaker)
  const moved = stock.orders.filter((order) => order.shown > 0 && isRepriced(order, before, quote)).sort(byTime)
  moved.forEach(leaveBook)
  moved.forEach(arriveAgain)
  for (const { taker, qty } of voided) comeBack(taker, qty)
}

export function isInLimitState(stock: Stock): boolean {
  return stock.limitState === 'limit_up' || stock.limitState === 'limit_down'
}

function limitStateNow(stock: Stock): LimitState {
  if (!stock.bands || stock.stoppage) return 'none'
  const { lower, upper } = stock.bands
  const { buy: bid, sell: offer, state } = protectedQuote(stock)
  if (state !== 'crossed' && offer === lower) return 'limit_down'
  if (state !== 'crossed' && bid === upper) return 'limit_up'
  return (bid !== NO_PRICE && bid < lower) || offer > upper ? 'straddle' : 'none'
}

/** Updates the reference, reprices, then tests for a limit state. Says whether the book must settle again. */
export function reviewBands(stock: Stock): boolean {
  const { market, bands: before } = stock
  updateReference(stock)
  if (moveBands(stock)) {
    if (isTrading(stock)) reprice(stock, before)
    return true
  }
  const state = limitStateNow(stock)
  if (state === stock.limitState) return false
  const ends = isInLimitState(stock)
  stock.limitState = ends ? 'none' : state
  stock.limitStateSince = market.now
  const price = ends && isTrading(stock) ? mean(stock) : NO_PRICE
  if (stock.reference && price !== NO_PRICE) stock.reference = { ...stock.reference, price, setAt: market.now }
  return ends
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
