// A cross names both sides at one price, and trades in full or not at all (SR-CHX-2013-10).

import { isBeyond } from '../book/direction.js'
import type { CommandOf, ResultOf } from '../commands.js'
import { settle } from '../day/settle.js'
import { shortSaleBid } from '../halts/short-sales.js'
import { checkRisk } from '../members/risk.js'
import { risked } from '../orders/admission.js'
import { cancelShares } from '../orders/cancel.js'
import { findRepeat } from '../orders/draft.js'
import type { Order } from '../orders/order.js'
import type { CrossBlock } from '../orders/order-event.js'
import type { CrossTerms } from '../orders/order-state.js'
import { accept, closeFirstRequests } from '../orders/submit.js'
import {
  BENCHMARK,
  CONTINGENT,
  CROSS_WITH_SATISFY,
  CROSS_WITH_YIELD,
  ISO,
  MIDPOINT_CROSS,
} from '../orders/vocabulary.js'
import { midpoint } from '../prices.js'
import type { Market } from '../state/market.js'
import { requireListing, wake } from '../symbols/idle.js'
import { execute, matchOf, recordFill } from '../trades/execution.js'
import { conditionBit } from '../trades/trade.js'
import { DOLLAR, NO_PRICE, type Price } from '../units.js'
import { checkCross, checkCrossTiming, draftCross, requireSideOwner } from './cross-request.js'
import { satisfy } from './satisfy.js'

const WITH_SIZE_QTY = 5_000
const WITH_SIZE_VALUE = 100_000 * DOLLAR

/** What one side of a cross finds on the other side of the market. */
type Obstacle = 'none' | 'at_our_best' | 'through_our_best' | 'through_away'

export function cross(market: Market, { port, cross: request }: CommandOf<'cross'>): ResultOf<'cross'> {
  const sender = market.directory.trader(port)
  const listing = requireListing(market, request.symbol)
  const draft = draftCross(market, listing, request, sender, port)
  const repeat = findRepeat(market, sender, draft.buy, draft.sell)
  if (repeat) return { orderId: repeat.id, repeated: true }
  checkCross(market, listing, request, draft)
  const buyer = requireSideOwner(market, sender, draft.buy.terms.member, 'buy_member')
  const seller = requireSideOwner(market, sender, draft.sell.terms.member, 'sell_member')
  checkCrossTiming(market, listing, draft.cross)
  for (const desk of new Set([sender, buyer, seller])) {
    const own = [draft.buy, draft.sell].filter(({ terms }) => terms.member === desk.member.mpid)
    checkRisk(market, desk, listing, own.map(risked), [])
  }

  wake(market, listing)
  const buy = accept(market, listing, draft.buy, buyer, sender)
  const sell = accept(market, listing, draft.sell, seller, sender)
  const block = work(market, buy, sell, draft.cross)
  if (block) for (const side of [buy, sell]) cancelShares(market, side, side.qty, 'cross_blocked', block)
  settle(market, listing)
  closeFirstRequests(market, buy.row)
  return { orderId: buy.id, repeated: false }
}

/** Trades the cross, or says what blocks it. */
function work(market: Market, buy: Order, sell: Order, terms: CrossTerms): CrossBlock | undefined {
  const { quote, today } = buy.listing
  if (terms.settlement !== 'regular') return crossRest(market, buy, sell, buy.limitPrice, false)
  const isMidpoint = buy.has(MIDPOINT_CROSS)
  if (isMidpoint && (!quote.bid || !quote.offer || quote.isCrossed)) return 'cross_no_midpoint'
  const price = isMidpoint ? midpoint(quote.bid, quote.offer) : buy.limitPrice
  if (today.upper !== NO_PRICE && (price < today.lower || price > today.upper)) return 'cross_outside_bands'
  if (price <= shortSaleBid(market, sell)) return 'cross_short_sale'

  const obstructed = [buy, sell].filter((side) => obstacleFor(side, price) !== 'none')
  const [taker] = obstructed
  if (!taker) return crossRest(market, buy, sell, price, false)
  const obstacle = obstacleFor(taker, price)
  const blocked = obstacle === 'through_away' ? 'cross_through_away' : 'cross_meets_book'
  if (obstructed.length > 1) return blocked
  if (obstacle === 'at_our_best' && (isMidpoint || hasSize(market, taker, price))) {
    return crossRest(market, buy, sell, price, !isMidpoint)
  }
  const yields = obstacle === 'at_our_best' && terms.yieldSide === (taker.isBuy ? 'sell' : 'buy')
  if (!yields && !buy.has(CROSS_WITH_SATISFY)) return blocked
  return satisfy(market, taker, price, yields) ?? crossRest(market, buy, sell, price, false)
}

/** Zero-display orders and slid working prices never block a cross, and away quotes do not while the market is crossed. */
function obstacleFor(side: Order, price: Price): Obstacle {
  const { listing, isBuy } = side
  const best = listing.side(!isBuy).displayed.best?.price
  const away =
    side.has(ISO | BENCHMARK | CONTINGENT) || listing.quote.isCrossed ? NO_PRICE : listing.quote.awayPrice(!isBuy)
  if (best !== undefined && isBeyond(isBuy, price, best)) return 'through_our_best'
  if (away !== NO_PRICE && isBeyond(isBuy, price, away)) return 'through_away'
  return price === best ? 'at_our_best' : 'none'
}

/** Cross With Size: large enough, and larger than any one order displayed at its price. */
function hasSize(market: Market, side: Order, price: Price): boolean {
  const { qty } = side
  if (side.has(ISO | CROSS_WITH_YIELD) || qty < WITH_SIZE_QTY || qty * price < WITH_SIZE_VALUE) return false
  const level = side.listing.side(!side.isBuy).displayed.get(price)
  return level.list(market.orders).every(({ shown }) => shown < qty)
}

/** Crosses what both sides still have, and cancels the surplus of the side that stood by. */
function crossRest(market: Market, buy: Order, sell: Order, price: Price, withSize: boolean): undefined {
  const qty = Math.min(buy.free, sell.free)
  if (qty > 0) {
    const conditions =
      (buy.has(ISO) ? conditionBit('iso') : 0) |
      (buy.has(BENCHMARK) ? conditionBit('benchmark') : 0) |
      (buy.has(CONTINGENT) ? conditionBit('qualified_contingent_trade') : 0) |
      (withSize ? conditionBit('cross_with_size') : 0)
    const trade = execute(market, buy.listing, matchOf('cross', buy, sell, price, qty, conditions))
    for (const side of [buy, sell]) recordFill(market, side, trade, withSize ? 'cross_with_size' : 'cross')
  }
  for (const side of [buy, sell]) if (side.free > 0) cancelShares(market, side, side.free, 'ioc', 'cross_surplus')
}
