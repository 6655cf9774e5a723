// Rulebook section 11, for today's trades.
import type { CommandOf } from '../../commands.js'
import type { Finding } from '../../reviews/review.js'
import { MINUTE, NO_PRICE, type Time } from '../../units.js'
import { guidelinePercent } from './auction-price.js'
import { inForce } from './dated-rules.js'
import { type Bands, type Market, memberOn, type Review, refuse, type Stock, stockNamed, type Trade } from './market.js'
import { outcome } from './outcomes.js'
import { reaches } from './ticks.js'

/** In hundredths of a percent. */
function guideline({ stock, referencePrice, regularHours }: Trade, eventPercent?: number): number {
  const percent = eventPercent ?? guidelinePercent(referencePrice)
  if (stock.etp && stock.leverage > 1) return percent * Math.round(stock.leverage * 100)
  return percent * (regularHours || eventPercent ? 100 : 200)
}

/** How many guidelines the trade lies from its reference. */
function distance(trade: Trade, eventPercent?: number): number {
  if (trade.referencePrice === NO_PRICE) return 0
  return (
    (Math.abs(trade.price - trade.referencePrice) * 10_000) / (trade.referencePrice * guideline(trade, eventPercent))
  )
}

function findingOn(trade: Trade): Finding {
  return distance(trade) >= 1 ? 'qualifies' : 'within_guidelines'
}

function standingTrade(market: Market, tradeId: number): Trade {
  const trade = market.trades.find(({ id }) => id === tradeId) ?? refuse('not_found')
  return trade.busted || trade.kind === 'routed' ? refuse('invalid_state') : trade
}

function openReviewOf({ stock, id }: Trade): Review | undefined {
  return stock.market.reviews.find((review) => review.open && review.trade.id === id)
}

function openReview(trade: Trade, finding: Finding): Review {
  const { market } = trade.stock
  const review = { id: ++market.last.review, trade, finding, open: true }
  market.reviews.push(review)
  market.outcomes.push(outcome.review(review.id, trade.id, finding, 'open'))
  return review
}

function decide(review: Review, status: 'busted' | 'stands'): void {
  review.open = false
  review.trade.stock.market.outcomes.push(outcome.review(review.id, review.trade.id, review.finding, status))
}

export function requestReview(market: Market, { port, tradeId }: CommandOf<'request_review'>): void {
  const { mpid } = memberOn(market, port)
  const { buy, sell } = market.trades.find(({ id }) => id === tradeId) ?? refuse('not_found')
  if (buy?.member !== mpid && sell?.member !== mpid) refuse('not_found')
  const trade = standingTrade(market, tradeId)
  if (openReviewOf(trade)) return
  if (market.now - trade.time > (distance(trade) > 3 ? 60 : 30) * MINUTE) refuse('too_late')
  openReview(trade, findingOn(trade))
}

/** An operator has until the next regular open, which for a trade of the early morning is today's. */
function isInTime(trade: Trade): boolean {
  const { session, now } = trade.stock.market
  return !session || trade.time >= session.open || now < session.open
}

export function operatorReview(market: Market, tradeId: number): void {
  const trade = standingTrade(market, tradeId)
  if (openReviewOf(trade)) return
  if (!isInTime(trade)) refuse('too_late')
  openReview(trade, findingOn(trade))
}

export function letStand(market: Market, reviewId: number): void {
  const review = market.reviews.find(({ id }) => id === reviewId) ?? refuse('not_found')
  if (!review.open) refuse('invalid_state')
  decide(review, 'stands')
}

export function bust(market: Market, { tradeId, ground }: CommandOf<'bust'>): Stock {
  const trade = standingTrade(market, tradeId)
  const open = openReviewOf(trade)
  if (!open && !isInTime(trade)) refuse('too_late')
  const finding = open?.finding ?? findingOn(trade)
  const excused = ground === 'mutual_consent' || ground === 'system_malfunction'
  if (finding === 'within_guidelines' && !excused) refuse('not_erroneous')
  decide(open ?? openReview(trade, finding), 'busted')
  undo(trade, trade.qty)
  trade.busted = true
  trade.eligible = false
  market.outcomes.push(outcome.busted(trade.id))
  return trade.stock
}

function undo(trade: Trade, qty: number): void {
  for (const order of [trade.buy, trade.sell]) {
    if (!order) continue
    order.filled -= qty
    order.busted += qty
  }
}

export function correct(market: Market, command: CommandOf<'correct'>): Stock {
  const trade = standingTrade(market, command.tradeId)
  const { price = trade.price, qty = trade.qty } = command
  if ([trade.buy, trade.sell].some((order) => order && !reaches(order.bookSide, order.limit, price))) {
    refuse('invalid_price')
  }
  if (qty < 1 || qty > trade.qty) refuse('invalid_qty')
  undo(trade, trade.qty - qty)
  trade.price = price
  trade.qty = qty
  market.outcomes.push(outcome.corrected(trade.id, qty, price))
  return trade.stock
}

export function declareEvent(market: Market, { symbols, from, to }: CommandOf<'declare_event'>): void {
  const stocks = symbols.map((symbol) => stockNamed(market, symbol))
  if (stocks.length < 5 || to - from > 5 * MINUTE) refuse('invalid_request')
  const percent = stocks.length >= 20 && inForce(market, 'erroneous_pilot') ? 30 : 10
  for (const trade of market.trades) {
    if (!stocks.includes(trade.stock) || trade.time < from || trade.time > to) continue
    if (trade.busted || trade.kind === 'routed' || openReviewOf(trade)) continue
    if (distance(trade, percent) >= 1) openReview(trade, 'qualifies')
  }
}

export function reviewLateBands(stock: Stock, { lower, upper }: Bands, since: Time): void {
  const { market } = stock
  if (since >= market.now || !inForce(market, 'luld') || !inForce(market, 'erroneous_pilot')) return
  for (const trade of market.trades) {
    if (trade.stock !== stock || trade.kind !== 'continuous' || trade.busted || !trade.regularHours) continue
    if (trade.time < since || (trade.price >= lower && trade.price <= upper)) continue
    if (!openReviewOf(trade)) openReview(trade, 'outside_bands')
  }
}
