// Whether an order is accepted. Of several faults the first is reported, in the order of the functions here.

import { awaitsAuction, checkCutoff, joinsAuctions } from '../auctions/cutoffs.js'
import { dayOf, formatClock, formatDay } from '../calendar/dates.js'
import type { OrderRequest } from '../commands.js'
import type { Desk } from '../members/directory.js'
import { checkRisk, isWatched, type Risked } from '../members/risk.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { checkPrice, checkReserve, checkShares, checkValue } from './checks.js'
import type { Draft } from './draft.js'
import type { Size } from './order.js'
import type { OrderTerms } from './order-state.js'
import { DO_NOT_DISPLAY, type ModifierSet, ORDER_DELIVERY } from './vocabulary.js'

/** The terms that decide whether an order can arrive now. */
export type Timing = Pick<OrderTerms, 'type' | 'timeInForce' | 'peg' | 'minQty'>

export function admit(market: Market, listing: Listing, desk: Desk, request: OrderRequest, draft: Draft): void {
  checkTerms(market, listing, request, draft)
  checkSize(market, listing, request, draft)
  if (draft.modifiers & ORDER_DELIVERY && !desk.member.orderDelivery) {
    const detail = `${desk.member.mpid} is not eligible for order_delivery; an operator can allow it`
    reject('not_eligible', detail, 'modifiers')
  }
  checkMarketState(market, listing, draft.terms, draft)
}

/** `more` is what the request adds to the port's open orders, which for a quote may be nothing. */
export function checkRoom(market: Market, port: number, more: number): void {
  const most = market.settings.max_open_orders_per_port
  if (more <= 0 || market.orders.openCountOf(port) + more <= most) return
  reject('too_many_open_orders', `a port may have ${most} open orders; cancel some first`)
}

/** The last of the checks, for an order that takes no other's place. */
export function checkOrderRisk(market: Market, listing: Listing, desk: Desk, draft: Draft): void {
  checkRoom(market, draft.terms.port, 1)
  if (isWatched(desk)) checkRisk(market, desk, listing, [risked(draft)], [])
}

export function risked({ terms, qty, limitPrice }: Draft): Risked {
  return { buy: terms.side === 'buy', qty, leaves: qty, limitPrice }
}

function checkTerms(market: Market, listing: Listing, request: OrderRequest, { terms, deemed }: Draft): void {
  const { type, timeInForce } = terms
  market.terms.check(deemed)
  if (request.expireAt !== undefined && request.timeInForce !== 'gtd') {
    reject('incompatible_terms', `expire_at cannot go with time_in_force ${timeInForce}; use gtd`, 'expire_at')
  }
  const isAuctionOnly = timeInForce === 'opg' || timeInForce === 'cls'
  if (type === 'market') {
    if (request.limitPrice !== undefined) {
      reject('incompatible_terms', 'limit_price cannot go with a market order; leave one of them out', 'limit_price')
    }
    if (timeInForce !== 'ioc' && !isAuctionOnly && !(timeInForce === 'rho' && awaitsAuction(listing))) {
      reject(
        'market_order_not_ioc',
        'a market order needs time_in_force ioc, unless it is for an auction',
        'time_in_force',
      )
    }
  }
  if (isAuctionOnly && !listing.info.listed) {
    const detail = `${listing.symbol} is listed elsewhere and has no auctions here, so it takes no ${timeInForce} orders`
    reject('not_listed', detail, 'time_in_force')
  }
  if (timeInForce === 'gtd' && !(terms.expireAt > market.now && dayOf(terms.expireAt) === market.day)) {
    const now = `${formatClock(market.now)} on ${formatDay(market.day)} in New York`
    reject('invalid_expiry', `a gtd order needs an expire_at that is later today; it is now ${now}`, 'expire_at')
  }
}

function checkSize(market: Market, listing: Listing, request: OrderRequest, draft: Draft): void {
  if (request.limitPrice !== undefined) checkPrice(request.limitPrice, 'limit_price')
  else if (draft.terms.type === 'limit' && !request.peg) {
    reject('invalid_request', 'limit_price is required for a limit order that is not pegged', 'limit_price')
  }
  checkShares(draft.qty, 'qty')
  checkValue(draft.qty, draft.limitPrice)
  if (request.displayQty) checkReserve(request.displayQty, draft.qty, listing.roundLot)
  if (request.minQty !== undefined) checkShares(request.minQty, 'min_qty', 1, draft.qty)
  checkHiddenSize(market, draft.qty, draft.modifiers)
}

export function checkHiddenSize(market: Market, qty: number, modifiers: ModifierSet): void {
  const least = market.settings.do_not_display_min_qty
  if (modifiers & DO_NOT_DISPLAY && qty < least) {
    reject('invalid_qty', `do_not_display needs at least ${least} shares; for fewer, use display_qty 0`, 'qty')
  }
}

export function checkMarketState(market: Market, listing: Listing, terms: Timing, size: Size): void {
  checkOpen(market)
  const { modifiers } = size
  const { timeInForce } = terms
  if (timeInForce === 'rho' && listing.today.closed) {
    reject('market_closed', 'regular hours are over for today, so an rho order cannot be accepted', 'time_in_force')
  }
  const takesAnyPrice = terms.type === 'market' ? timeInForce === 'ioc' : terms.peg === 'market' && !size.limitPrice
  if (takesAnyPrice && market.phase !== 'regular') {
    reject('market_closed', 'an order without a limit is accepted only in regular hours; give it a limit_price')
  }
  if (listing.standing.haltState && !(listing.info.listed && joinsAuctions(terms, modifiers))) rejectHalted(listing)
  if (takesAnyPrice && !acceptsMarketOrders(market, listing)) {
    const detail = `the primary market has not opened ${listing.symbol} yet; use a limit order, or wait for its first trade`
    reject('primary_not_open', detail)
  }
  if (listing.info.listed) checkCutoff(market, listing, terms, modifiers)
}

export function checkOpen(market: Market): void {
  if (market.phase !== 'closed') return
  const beforeToday = market.session && market.now < market.session.preOpen
  const day = beforeToday ? market.day : market.calendar.nextTradingDay(market.day)
  reject('market_closed', `the market is closed; it opens at 08:00 New York time on ${formatDay(day)}`)
}

export function rejectHalted({ symbol, info, standing }: Listing): never {
  const advice = info.listed ? 'only orders that can take part in its auction are accepted' : 'wait until it resumes'
  return reject('halted', `${symbol} is halted (${standing.haltReason}); ${advice}`)
}

/** Market orders wait for the primary market's first trade, or for two senior officers (SR-CHX-2013-10). */
function acceptsMarketOrders(market: Market, { info, standing, today }: Listing): boolean {
  return info.listed || standing.primaryOpenDay === market.day || today.approvals.length >= 2
}
