// Who takes part in an auction, at what limit, and in which order.
import { farthest } from '../book/direction.js'
import { workingPrice } from '../book/working-price.js'
import { shortSaleBid } from '../halts/short-sales.js'
import type { Order } from '../orders/order.js'
import { tickAbove } from '../prices.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE, type Price, type Shares } from '../units.js'
import { joinsAuctions } from './cutoffs.js'

/** The groups at one limit. */
const [FIRST, ZERO_DISPLAY, RESERVE] = [1, 2, 3]

/** Shares that are willing to trade up to a limit. A resting reserve order makes two of these. */
export interface Interest {
  readonly order: Order
  readonly qty: Shares
  readonly limit: Price
  readonly group: number
  readonly rank: number
  /** Whether the shares are shown in the continuous book, and whether the order is an auction order. */
  readonly isShown: boolean
  readonly isWaiting: boolean
}

/** Each side in order of allocation. */
export interface Sides {
  readonly buys: readonly Interest[]
  readonly sells: readonly Interest[]
}

export interface Occasion {
  /** Whether it is the first auction from 09:30, and whether it is the closing one. */
  readonly opens: boolean
  readonly closes: boolean
}

export function interestIn(market: Market, listing: Listing, occasion: Occasion): Sides {
  const { orders } = market
  const buys: Interest[] = []
  const sells: Interest[] = []
  for (const order of listing.waiting.list(orders, listing.asks.list(orders, listing.bids.list(orders)))) {
    const { isWaiting, free, shown, rank } = order
    if (!joinsAuctions(order, order.modifiers) || (isWaiting && !isCalled(listing, order, occasion))) continue
    const side = order.isBuy ? buys : sells
    const limit = auctionLimit(market, order)
    const isShown = shown > 0
    const group = !isWaiting && order.isZeroDisplay ? ZERO_DISPLAY : FIRST
    side.push({ order, qty: isShown ? shown : free, limit, group, rank, isShown, isWaiting })
    if (isShown && free > shown)
      side.push({ order, qty: free - shown, limit, group: RESERVE, rank, isShown: false, isWaiting })
  }
  buys.sort((a, b) => b.limit - a.limit || a.group - b.group || a.rank - b.rank)
  sells.sort((a, b) => a.limit - b.limit || a.group - b.group || a.rank - b.rank)
  return { buys, sells }
}

export function isAtMarket(interest: Interest): boolean {
  return interest.limit === farthest(interest.order.isBuy)
}

function isCalled({ today }: Listing, { timeInForce }: Order, { opens, closes }: Occasion): boolean {
  if (timeInForce === 'cls') return closes
  return timeInForce === 'opg' || (timeInForce === 'rho' && !today.opened) ? opens : true
}

/** A restricted short sale stays a tick above the bid, unless it was displayed lower while that was allowed. */
function auctionLimit(market: Market, order: Order): Price {
  const { place } = order
  const limit = place === 'waiting_late' ? workingPrice(market, order) : order.limit
  const bid = shortSaleBid(market, order)
  if (bid === NO_PRICE) return limit
  return Math.max(limit, place === 'displayed' ? Math.min(order.price, tickAbove(bid)) : tickAbove(bid))
}
