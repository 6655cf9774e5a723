// Rulebook section 11, for today's trades.
import type { CommandOf } from '../../commands.js'
import type { Finding } from '../../reviews/review.js'
import { MINUTE, NO_PRICE, type Time } from '../../units.js'
import { conclude } from './aftermath.js'
import { guidelinePercent } from './auction-price.js'
import { inForce } from './dated-rules.js'
import { type Bands, type Market, memberOn, type Review, refuse, type Stock, stockNamed, type Trade } from './market.js'
import { outcome } from './outcomes.js'
import { lastSale } from './sales.js'
import { reaches } from './ticks.js'
import { restateClose } from './trading-day.js'

/** In hundredths of a percent. */
function guideline({ stock, referencePrice, regularHours, time }: Trade): number {
  const { market } = stock
  const events = market.events.filter(
    ({ symbols, from, to }) => symbols.includes(stock.symbol) && from <= time && time <= to,
  )
  const leverage = stock.etp ? Math.round(stock.leverage * 100) : 100
  if (events.some(({ symbols }) => symbols.length >= 20) && inForce(market, 'erroneous_pilot')) return 30 * leverage
  if (events.length > 0) return 10 * leverage
  return guidelinePercent(referencePrice) * (regularHours || leverage > 100 ? leverage : 200)
}

/** How many guidelines the trade lies from its reference. */
function distance(trade: Trade): number {
  if (trade.referencePrice === NO_PRICE) return 0
  return (Math.abs(trade.price - trade.referencePrice) * 10_000) / (trade.referencePrice * guideline(trade))
}

function isOutside({ price }: Trade, { lower, upper }: Bands): boolean {
  return price < lower || price > upper
}

function findingOn(trade: Trade, lateBands: Bands | null = null): Finding {
  if (lateBands && isOutside(trade, lateBands)) return 'outside_bands'
  return distance(trade) >= 1 ? 'qualifies' : 'within_guidelines'
}

function standingTrade(market: Market, tradeId: number): Trade {
  const trade = market.trades.find(({ id }) => id === tradeId) ?? refuse('not_found')
  return trade.busted ? refuse('too_late') : trade
}

function reviewableTrade(market: Market, tradeId: number): Trade {
  const trade = standingTrade(market, tradeId)
  return trade.kind === 'routed' ? refuse('invalid_state') : trade
}

function openReviewOf({ stock, id }: Trade): Review | undefined {
  return stock.market.reviews.find((review) => review.open && review.trade.id === id)
}

function newReview(trade: Trade): Review {
  const { market } = trade.stock
  const review = { id: ++market.last.review, trade, finding: findingOn(trade), bands: null, open: true }
  market.reviews.push(review)
  return review
}

/** Publishes a review's finding on its trade as that stands now. */
function state(review: Review): void {
  review.finding = findingOn(review.trade, review.bands)
  review.trade.stock.market.outcomes.push(outcome.review(review.id, review.trade.id, review.finding, 'open'))
}

function decide(review: Review, status: 'busted' | 'stands'): void {
  review.open = false
  review.trade.stock.market.outcomes.push(outcome.review(review.id, review.trade.id, review.finding, status))
}

export function requestReview(market: Market, { port, tradeId }: CommandOf<'request_review'>): void {
  const { mpid } = memberOn(market, port)
  const { buy, sell } = market.trades.find(({ id }) => id === tradeId) ?? refuse('not_found')
  if (buy?.member !== mpid && sell?.member !== mpid) refuse('not_found')
  const trade = reviewableTrade(market, tradeId)
  if (openReviewOf(trade)) return
  if (market.now - trade.time > (distance(trade) > 3 ? 60 : 30) * MINUTE) refuse('too_late')
  state(newReview(trade))
}

/** An operator has until the next regular open, which for a trade of the early morning is today's. */
function isInTime({ session, now }: Market, time: Time): boolean {
  return !session || time >= session.open || now < session.open
}

export function operatorReview(market: Market, tradeId: number): void {
  const trade = reviewableTrade(market, tradeId)
  if (openReviewOf(trade)) return
  if (!isInTime(market, trade.time)) refuse('too_late')
  state(newReview(trade))
}

export function letStand(market: Market, reviewId: number): void {
  const review = market.reviews.find(({ id }) => id === reviewId) ?? refuse('not_found')
  if (!review.open) refuse('too_late')
  decide(review, 'stands')
}

export function bust(market: Market, { tradeId, ground }: CommandOf<'bust'>): void {
  const trade = reviewableTrade(market, tradeId)
  const open = openReviewOf(trade)
  if (!open && !isInTime(market, trade.time)) refuse('too_late')
  const finding = open?.finding ?? findingOn(trade)
  const excused = ground === 'mutual_consent' || ground === 'system_malfunction'
  if (finding === 'within_guidelines' && !excused) refuse('not_erroneous')
  decide(open ?? newReview(trade), 'busted')
  undo(trade, trade.qty)
  trade.busted = true
  trade.eligible = false
  market.outcomes.push(outcome.busted(trade.id))
  putRight(trade)
}

function putRight({ stock, kind }: Trade): void {
  if (kind === 'routed') return
  restateClose(stock)
  stock.saleBefore = lastSale(stock)
  conclude(stock)
}

function undo(trade: Trade, qty: number): void {
  for (const order of [trade.buy, trade.sell]) {
    if (!order) continue
    order.filled -= qty
    order.busted += qty
  }
}

export function correct(market: Market, command: CommandOf<'correct'>): void {
  const trade = standingTrade(market, command.tradeId)
  const { price = trade.price, qty = trade.qty } = command
  const reprices = price !== trade.price
  const orders = [trade.buy, trade.sell]
  if (qty < 1 || qty > trade.qty) refuse('invalid_qty')
  if (reprices && orders.some((order) => order && !reaches(order.bookSide, order.limit, price))) refuse('invalid_price')
  if (!reprices && qty === trade.qty) refuse('invalid_request')
  undo(trade, trade.qty - qty)
  trade.price = price
  trade.qty = qty
  market.outcomes.push(outcome.corrected(trade.id, qty, price))
  const review = openReviewOf(trade)
  if (review && reprices) state(review)
  putRight(trade)
}

export function declareEvent(market: Market, { symbols, from, to }: CommandOf<'declare_event'>): void {
  const stocks = symbols.map((symbol) => stockNamed(market, symbol))
  if (stocks.length < 5 || to - from > 5 * MINUTE) refuse('invalid_request')
  if (!isInTime(market, to)) refuse('too_late')
  market.events.push({ id: market.events.length + 1, symbols, from, to })
  for (const trade of market.trades) {
    if (!stocks.includes(trade.stock) || trade.time < from || trade.time > to) continue
    if (trade.busted || trade.kind === 'routed') continue
    const review = openReviewOf(trade) ?? (distance(trade) >= 1 ? newReview(trade) : undefined)
    if (review) state(review)
  }
}

export function reviewLateBands(stock: Stock, bands: Bands, since: Time): void {
  const { market } = stock
  if (since >= market.now || !inForce(market, 'luld') || !inForce(market, 'erroneous_pilot')) return
  for (const trade of market.trades) {
    if (trade.stock !== stock || trade.kind !== 'continuous' || trade.busted || !trade.regularHours) continue
    if (trade.time < since || !isOutside(trade, bands) || openReviewOf(trade)?.finding === 'outside_bands') continue
    const review = openReviewOf(trade) ?? newReview(trade)
    review.bands = bands
    state(review)
  }
}
