// Clearly erroneous trades: the venue states its finding, and an operator rules.
import { dayOf, formatClock, formatDay } from '../calendar/dates.js'
import type { CommandOf, ResultOf } from '../commands.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { requireListing } from '../symbols/idle.js'
import type { Listing } from '../symbols/listing.js'
import { EXTENDED_HOURS, type PastTrade, type Trade } from '../trades/trade.js'
import { MINUTE, NEVER, NO_PRICE, type Price, type Time } from '../units.js'
import { distanceBps, FEWEST_SYMBOLS_IN_EVENT, guidelineBps, isFartherThan } from './guidelines.js'
import type { Review } from './review.js'

interface AboutTrade {
  readonly tradeId: number
  readonly past?: PastTrade
}

interface Bands {
  readonly lower: Price
  readonly upper: Price
}

export function requireTrade(market: Market, { tradeId, past }: AboutTrade): Trade {
  const trade = market.trades.find(tradeId) ?? (past?.trade.id === tradeId ? past.trade : undefined)
  if (!trade) return reject('not_found', 'there is no trade with this id')
  if (tradeId < market.firstTradeOfRun)
    reject('too_late', 'that trade belongs to an earlier run, whose records do not change')
  return trade
}

export function checkReviewable(trade: Trade): void {
  if (trade.kind === 'routed') reject('invalid_state', `that is an away fill; only ${trade.venue} can review it`)
  if (trade.status === 'busted') reject('too_late', 'that trade is already busted')
}

export function openReviewOf(market: Market, trade: Trade): Review | undefined {
  return market.reviews.get(market.openReviewByTrade.get(trade.id) ?? 0)
}

/** A party has 30 minutes, or 60 if the trade is more than three times the guideline away. */
export function requestReview(market: Market, command: CommandOf<'request_review'>): ResultOf<'request_review'> {
  const { mpid } = market.directory.trader(command.port).member
  const found = market.trades.find(command.tradeId) ?? command.past?.trade
  if (found?.buy?.member !== mpid && found?.sell?.member !== mpid) reject('not_found', 'you have no trade with this id')
  const trade = requireTrade(market, command)
  checkReviewable(trade)
  const open = openReviewOf(market, trade)
  if (open) return { reviewId: open.id }
  const review = newReview(market, trade, 'member', mpid)
  const minutes = isFartherThan(trade, 3 * review.guidelineBps) ? 60 : 30
  if (market.now > trade.time + minutes * MINUTE) {
    reject(
      'too_late',
      `a review of this trade had to be asked for within ${minutes} minutes; an operator can still open one`,
    )
  }
  record(market, { type: 'review', review })
  return { reviewId: review.id }
}

export function openReview(market: Market, command: CommandOf<'open_review'>): ResultOf<'open_review'> {
  const trade = requireTrade(market, command)
  const review = reviewForOperator(market, trade, command.by)
  if (!market.reviews.has(review.id)) record(market, { type: 'review', review })
  return { reviewId: review.id }
}

/** The trade's open review, or the one that an operator would open now. It is not recorded. */
export function reviewForOperator(market: Market, trade: Trade, by: string): Review {
  checkReviewable(trade)
  const open = openReviewOf(market, trade)
  if (open) return open
  checkBeforeNextOpen(market, trade.time)
  return newReview(market, trade, 'operator', by)
}

export function letStand(market: Market, { reviewId, by }: CommandOf<'let_stand'>): void {
  const review = market.reviews.get(reviewId)
  if (review?.status !== 'open') {
    if (reviewId >= 1 && reviewId <= market.counters.review) reject('too_late', 'that review is no longer open')
    reject('not_found', 'there is no review with this id')
  }
  record(market, { type: 'review', review: { ...review, status: 'stands', decidedBy: by, decidedAt: market.now } })
}

/** Opens a review of each trade that qualifies under the event's guideline, and states the open ones afresh. */
export function declareEvent(market: Market, command: CommandOf<'declare_event'>): ResultOf<'declare_event'> {
  const { from, to, by } = command
  const symbols = [...new Set(command.symbols)]
  for (const symbol of symbols) requireListing(market, symbol, 'symbols')
  if (symbols.length < FEWEST_SYMBOLS_IN_EVENT) {
    reject(
      'invalid_request',
      `an event needs at least ${FEWEST_SYMBOLS_IN_EVENT} symbols; review fewer one by one`,
      'symbols',
    )
  }
  if (to < from || to - from > 5 * MINUTE) reject('invalid_dates', 'to must be at most five minutes after from', 'to')
  if (from > market.now) reject('invalid_dates', 'from cannot be in the future', 'from')
  checkBeforeNextOpen(market, to)

  const event = { id: market.counters.multiSymbolEvent + 1, symbols, from, to }
  record(market, { type: 'multi_symbol_event', event })
  const past = (command.past ?? [])
    .map(({ trade }) => trade)
    .filter(({ id }) => id >= market.firstTradeOfRun && !market.trades.has(id))
  const reviewIds: number[] = []
  for (const trade of [...past, ...market.trades.between(from, to)]) {
    if (trade.kind === 'routed' || trade.status === 'busted' || !covers(event, trade)) continue
    const open = openReviewOf(market, trade)
    const review = open ? restated(market, open, trade) : newReview(market, trade, 'event', by)
    if (!open && review.finding !== 'qualifies') continue
    record(market, { type: 'review', review })
    reviewIds.push(review.id)
  }
  return { eventId: event.id, reviewIds }
}

/** Bands that reach us late: our continuous trades outside them since they took effect can be nullified. */
export function reviewOutsideBands(market: Market, listing: Listing, bands: Bands, since: Time): void {
  const { luld, erroneous_pilot } = market.rules.inForce
  if (!luld || !erroneous_pilot) return
  for (const id of listing.sales.tradeIds(since, market.now)) {
    const trade = market.trades.find(id)
    if (trade?.kind !== 'continuous' || trade.conditions & EXTENDED_HOURS) continue
    if (trade.price >= bands.lower && trade.price <= bands.upper) continue
    const review = openReviewOf(market, trade) ?? newReview(market, trade, 'late_bands', null)
    if (review.finding === 'outside_bands') continue
    record(market, {
      type: 'review',
      review: { ...review, finding: 'outside_bands', lowerBand: bands.lower, upperBand: bands.upper },
    })
  }
}

/** An open review, with the figures of the trade as it stands now. */
export function restated(market: Market, review: Review, trade: Trade): Review {
  const figures = figuresFor(market, trade)
  const isOutside = review.upperBand !== NO_PRICE && (trade.price < review.lowerBand || trade.price > review.upperBand)
  return { ...review, ...figures, finding: isOutside ? 'outside_bands' : figures.finding }
}

function newReview(market: Market, trade: Trade, origin: Review['origin'], requestedBy: string | null): Review {
  return {
    id: market.counters.review + 1,
    tradeId: trade.id,
    symbol: trade.symbol,
    parties: [...new Set([trade.buy, trade.sell].flatMap((side) => side?.member ?? []))],
    origin,
    requestedBy,
    openedAt: market.now,
    ...figuresFor(market, trade),
    lowerBand: NO_PRICE,
    upperBand: NO_PRICE,
    status: 'open',
    ground: null,
    decidedBy: null,
    decidedAt: 0,
  }
}

function figuresFor(
  market: Market,
  trade: Trade,
): Pick<Review, 'finding' | 'price' | 'referencePrice' | 'distanceBps' | 'guidelineBps'> {
  const sizes = market.multiSymbolEvents.filter((event) => covers(event, trade)).map(({ symbols }) => symbols.length)
  const { info } = requireListing(market, trade.symbol)
  const guideline = guidelineBps(trade, info, Math.max(0, ...sizes), market.rules.inForceOn(trade.day))
  const distance = distanceBps(trade)
  const { price, referencePrice } = trade
  const finding = distance >= guideline ? 'qualifies' : 'within_guidelines'
  return { finding, price, referencePrice, distanceBps: distance, guidelineBps: guideline }
}

function covers(event: { symbols: readonly string[]; from: Time; to: Time }, trade: Trade): boolean {
  return trade.time >= event.from && trade.time <= event.to && event.symbols.includes(trade.symbol)
}

function checkBeforeNextOpen({ calendar, now }: Market, time: Time): void {
  const day = dayOf(time)
  const today = calendar.session(day)
  const next = today && time < today.open ? today : calendar.session(calendar.nextTradingDay(day))
  const deadline = next?.open ?? NEVER
  if (now < deadline) return
  reject(
    'too_late',
    `a review had to be opened before the next open, at ${formatClock(deadline)} on ${formatDay(dayOf(deadline))}`,
  )
}
