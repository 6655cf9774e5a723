// The price of an auction (modeled on BATS Rule 11.23).
import { farthest } from '../book/direction.js'
import { ceilToTick, floorToTick, midpoint, SMALL_TICK, tickAbove, tickBelow } from '../prices.js'
import { guidelinePercent } from '../reviews/guidelines.js'
import type { RulesInForce } from '../rules/dated-rules.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE, type Price, type Shares } from '../units.js'
import type { Interest, Sides } from './interest.js'

export interface PriceRange {
  readonly low: Price
  readonly high: Price
}

/** With the bid and offer that it came from. */
export interface TieBreaker extends PriceRange {
  readonly price: Price
}

export interface Cross {
  readonly price: Price
  readonly qty: Shares
}

export const NO_COLLAR: PriceRange = { low: farthest(false), high: farthest(true) }
const NO_CROSS: Cross = { price: NO_PRICE, qty: 0 }

export function finalLastSale(market: Market, { sales, standing }: Listing): Price {
  return sales.finalPrice(standing.haltState ? standing.haltedAt : market.now) || standing.previousClose
}

export function tieBreaker(market: Market, listing: Listing): TieBreaker {
  const { quote, standing } = listing
  const between = (low: Price, high: Price) => ({ price: midpoint(low, high), low, high })
  const at = (price: Price) => between(price, price)
  if (standing.awaitingIpo) return at(listing.info.issuePrice)
  // Around the last sale, the collar could keep a paused symbol paused all day.
  if (standing.reopening?.pausedAt) return at(standing.reopening.pausedAt)
  if (quote.ownBid && quote.ownOffer) return between(quote.ownBid, quote.ownOffer)
  if (quote.bid && quote.offer && hasLimitOrder(market, listing)) return between(quote.bid, quote.offer)
  return at(finalLastSale(market, listing))
}

function hasLimitOrder(market: Market, { bids, asks, waiting }: Listing): boolean {
  return !bids.isEmpty || !asks.isEmpty || waiting.list(market.orders).some(({ type }) => type === 'limit')
}

/** The prices that an auction may print at, rounded inward to ticks (SR-BATS-2012-046). */
export function collar(listing: Listing, tie: TieBreaker, rules: RulesInForce): PriceRange {
  if (tie.price === NO_PRICE || (listing.standing.awaitingIpo && !listing.info.etp)) return NO_COLLAR
  const margin = Math.floor((tie.price * (rules.guideline_collars ? guidelinePercent(tie.price) : 10)) / 100)
  const { low, high } = rules.guideline_collars ? { low: tie.price, high: tie.price } : tie
  return { low: ceilToTick(Math.max(low - margin, SMALL_TICK)), high: floorToTick(high + margin) }
}

/** The prices inside the collar that match the most shares form a range; the price is the one nearest the tie-breaker. */
export function findCross({ buys, sells }: Sides, within: PriceRange, tie: Price): Cross {
  let { low, high } = within
  let qty = 0
  let bought = 0
  let sold = 0
  // Pairing off in priority ends at the last buy and sell that still meet, and their limits bound the range.
  for (let b = 0, s = 0, buy = buys[0], sell = sells[0]; buy && sell; buy = buys[b], sell = sells[s]) {
    if (Math.min(buy.limit, within.high) < Math.max(sell.limit, within.low)) break
    high = Math.min(buy.limit, within.high)
    low = Math.max(sell.limit, within.low)
    qty = Math.min(bought + buy.qty, sold + sell.qty)
    if (bought + buy.qty === qty) bought += buys[b++]?.qty ?? 0
    if (sold + sell.qty === qty) sold += sells[s++]?.qty ?? 0
  }
  const price = tie === NO_PRICE ? middleOf(low, high) : Math.min(Math.max(tie, low), high)
  return qty === 0 || price === NO_PRICE ? NO_CROSS : { price, qty }
}

/** For a symbol that has never had a price. Market orders alone cannot make one. */
function middleOf(low: Price, high: Price): Price {
  if (low === NO_COLLAR.low) return high === NO_COLLAR.high ? NO_PRICE : high
  return high === NO_COLLAR.high ? low : midpoint(low, high)
}

export interface Reference {
  readonly price: Price
  readonly buyQty: Shares
  readonly sellQty: Shares
}

/** The price in a range that pairs the most shares, then leaves the least imbalance, then is nearest the tie-breaker. */
export function findReference({ buys, sells }: Sides, { low, high }: PriceRange, tie: Price): Reference {
  let best: Reference = { price: NO_PRICE, buyQty: 0, sellQty: 0 }
  if (low === NO_PRICE) return best
  // The shares on each side only change at a limit, so the best price is one of these.
  const prices = new Set([low, high, tie])
  for (const { limit } of [...buys, ...sells]) {
    if (limit >= low && limit <= high) prices.add(limit).add(tickAbove(limit)).add(tickBelow(limit))
  }
  let buyQty = totalOf(buys)
  let sellQty = 0
  let b = buys.length - 1
  let s = 0
  for (const price of [...prices].filter((each) => each >= low && each <= high).sort((x, y) => x - y)) {
    for (let buy = buys[b]; buy && buy.limit < price; buy = buys[--b]) buyQty -= buy.qty
    for (let sell = sells[s]; sell && sell.limit <= price; sell = sells[++s]) sellQty += sell.qty
    const morePaired = Math.min(buyQty, sellQty) - Math.min(best.buyQty, best.sellQty)
    const lessImbalance = Math.abs(best.buyQty - best.sellQty) - Math.abs(buyQty - sellQty)
    const nearer = Math.abs(best.price - tie) - Math.abs(price - tie)
    if (best.price === NO_PRICE || (morePaired || lessImbalance || nearer) > 0) best = { price, buyQty, sellQty }
  }
  return best
}

export function totalOf(side: readonly Interest[]): Shares {
  return side.reduce((total, { qty }) => total + qty, 0)
}
