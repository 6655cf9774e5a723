// Limit Up-Limit Down: the reference price, what a moving band does to the book, and limit states.
import { arriveAgain } from '../book/arrival.js'
import type { BookSide } from '../book/book-side.js'
import { capAt, isBeyond } from '../book/direction.js'
import { returnToTaker, voidDelivery } from '../delivery/deliveries.js'
import { byRank, type Order } from '../orders/order.js'
import { VENUE_ONLY } from '../orders/vocabulary.js'
import { readQuote } from '../protection/quote.js'
import { slideOf } from '../protection/sliding.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import type { Listing } from '../symbols/listing.js'
import { NEVER, NO_PRICE, type Price, SECOND, type Time } from '../units.js'
import type { LimitState } from './halt.js'
import { type Bands, bandsDue, isInLimitState, nextBandPeriodAt, tracksReference } from './price-bands.js'

const REFERENCE_MIN_AGE = 30 * SECOND
export const LIMIT_STATE_LIFE = 15 * SECOND

/** Updates the reference, reprices, then tests for a limit state. True if the book has to settle again. */
export function followBands(market: Market, listing: Listing): boolean {
  const { today } = listing
  if (!listing.info.listed && today.tapeUpper === NO_PRICE) return false
  if (listing.info.listed) updateReference(market, listing)
  if (moveBands(market, listing)) return true

  const state = limitStateOf(listing)
  if (state === today.limitState) return false
  if (!isInLimitState(listing)) {
    record(market, { type: 'limit_state', symbol: listing.symbol, state })
    return false
  }
  record(market, { type: 'limit_state', symbol: listing.symbol, state: state === 'straddle' ? state : 'none' })
  if (tracksReference(market, listing) && market.isTrading(listing)) {
    const mean = listing.sales.mean(today.meanFrom, market.now)
    if (mean !== NO_PRICE) setReference(market, listing, mean, today.meanFrom)
  }
  return true
}

/** After an opening or a reopening, only the trades from then on count toward the mean. */
export function startReference(market: Market, listing: Listing, price: Price): void {
  if (price !== NO_PRICE && tracksReference(market, listing)) setReference(market, listing, price, market.now)
}

function updateReference(market: Market, listing: Listing): void {
  const { today } = listing
  if (!tracksReference(market, listing)) {
    if (today.reference !== NO_PRICE && !today.closed) setReference(market, listing, NO_PRICE, 0)
    return
  }
  if (listing.standing.haltState || isInLimitState(listing)) return
  if (today.reference === NO_PRICE) return startReference(market, listing, listing.lastSale)
  if (market.now - today.referenceAt < REFERENCE_MIN_AGE) return
  const mean = listing.sales.mean(today.meanFrom, market.now)
  if (mean !== NO_PRICE && Math.abs(mean - today.reference) * 100 >= today.reference) {
    setReference(market, listing, mean, today.meanFrom)
  }
}

function setReference(market: Market, { symbol }: Listing, price: Price, meanFrom: Time): void {
  record(market, { type: 'reference', symbol, price, meanFrom })
}

/** When the reference or the bands can next change with no trade. */
export function bandsDueAt(market: Market, listing: Listing): Time {
  const { session, now } = market
  if (!session || !tracksReference(market, listing)) return NEVER
  const period = nextBandPeriodAt(session, now, market.rules.inForce)
  if (listing.standing.haltState || isInLimitState(listing)) return period
  const { meanFrom, referenceAt } = listing.today
  const meanChangesAt = listing.sales.meanChangesAt(meanFrom, now)
  const oldEnoughAt = referenceAt + REFERENCE_MIN_AGE
  return Math.min(period, meanChangesAt !== NEVER && oldEnoughAt > now ? oldEnoughAt : meanChangesAt)
}

/** Puts the bands that are due in force. True if their prices changed. */
function moveBands(market: Market, listing: Listing): boolean {
  const { lower, upper } = listing.today
  const moved = publishBands(market, listing)
  if (moved && market.isTrading(listing)) repriceToBands(market, listing, { lower, upper })
  return moved
}

export function publishBands(market: Market, listing: Listing): boolean {
  const { today, symbol } = listing
  const { reference, lower, upper } = bandsDue(market, listing)
  const moved = lower !== today.lower || upper !== today.upper
  if (moved || reference !== today.bandReference) record(market, { type: 'bands', symbol, reference, lower, upper })
  return moved
}

/** Deliveries outside the bands are void, and displayed orders whose working price changes arrive again, oldest first. */
export function repriceToBands(market: Market, listing: Listing, before: Pick<Bands, 'lower' | 'upper'>): void {
  const { lower, upper } = listing.today
  const voided = [...listing.deliveries].filter(({ price }) => upper !== NO_PRICE && (price < lower || price > upper))
  readQuote(market, listing)
  for (const delivery of voided) voidDelivery(market, delivery)
  const orders = [
    ...repriced(market, listing, listing.bids, before.upper),
    ...repriced(market, listing, listing.asks, before.lower),
  ]
  arriveAgain(market, orders.sort(byRank), 'band_moved')
  listing.bids.slidFor = listing.asks.slidFor = -1
  for (const delivery of voided) returnToTaker(market, delivery)
}

function repriced(market: Market, listing: Listing, side: BookSide, bandBefore: Price): Order[] {
  const band = listing.band(side.buy)
  const orders: Order[] = []
  for (let level = side.displayed.best; level && band !== NO_PRICE; level = level.behind) {
    if (!isBeyond(side.buy, level.price, band)) break
    level.list(market.orders, orders)
  }
  for (const row of side.heldBack) {
    const order = market.orders.at(row)
    const isListed = capAt(side.buy, order.price, band) !== order.price
    if (!isListed && followsBand(market, order, band, bandBefore)) orders.push(order)
  }
  return orders
}

/** After a halt, a slid order may have to move whatever the band does. That is sliding, and keeps its time. */
function followsBand(market: Market, order: Order, band: Price, bandBefore: Price): boolean {
  if (!order.has(VENUE_ONLY)) return capAt(order.isBuy, order.limitPrice, band) !== order.working
  const { working } = slideOf(market, order, band)
  return working !== order.working && working !== slideOf(market, order, bandBefore).working
}

function limitStateOf({ today: { lower, upper }, quote, standing }: Listing): LimitState {
  if (upper === NO_PRICE || standing.haltState) return 'none'
  if (!quote.isCrossed && quote.offer === lower) return 'limit_down'
  if (!quote.isCrossed && quote.bid === upper) return 'limit_up'
  return (quote.bid !== NO_PRICE && quote.bid < lower) || quote.offer > upper ? 'straddle' : 'none'
}
