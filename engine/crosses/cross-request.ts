// Reads and checks a cross, which becomes two orders.

import { formatClock, formatDay, timeAt } from '../calendar/dates.js'
import type { CrossRequest } from '../commands.js'
import type { Desk } from '../members/directory.js'
import { checkOpen, rejectHalted } from '../orders/admission.js'
import { checkAccount, checkAmount, checkModifiers, checkOneOf, checkShares, checkValue } from '../orders/checks.js'
import { deem } from '../orders/deeming.js'
import { clientOrderIdFor, type Draft } from '../orders/draft.js'
import { SHOWS_ALL } from '../orders/order.js'
import type { CrossTerms } from '../orders/order-state.js'
import {
  CROSS_WITH_YIELD,
  MIDPOINT_CROSS,
  SETTLEMENTS,
  type Settlement,
  SIDES,
  type Side,
} from '../orders/vocabulary.js'
import { midpoint } from '../prices.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { type Day, NO_PRICE } from '../units.js'

export interface CrossDraft {
  readonly buy: Draft
  readonly sell: Draft
  readonly cross: CrossTerms
}

export function draftCross(
  market: Market,
  listing: Listing,
  request: CrossRequest,
  sender: Desk,
  port: number,
): CrossDraft {
  checkOneOf(request.settlement, SETTLEMENTS, 'settlement')
  checkOneOf(request.sellSide, SIDES.slice(1), 'sell_side')
  checkOneOf(request.yieldSide, ['buy', 'sell'], 'yield_side')
  checkAccount(request.buyAccount, 'buy_account')
  checkAccount(request.sellAccount, 'sell_account')
  const asked = checkModifiers(request.modifiers ?? [])
  const settlement = request.settlement ?? (asked.includes('non_regular_way_cross') ? 'next_day' : 'regular')
  const deemed = deem('cross', settlement === 'regular' ? asked : [...asked, settlement])
  const id = market.orders.nextId
  const cross = {
    id,
    settlement,
    settlementDay: settlementDayOf(market, settlement, request),
    yieldSide: request.yieldSide ?? null,
  }
  const clientOrderId = clientOrderIdFor(market, sender, request.clientOrderId)
  const sideOf = (side: Side, member = sender.member.mpid, account: string | null = null): Draft => ({
    terms: {
      id: side === 'buy' ? id : id + 1,
      clientOrderId,
      member,
      port,
      connection: 0,
      symbol: listing.symbol,
      side,
      type: 'cross',
      timeInForce: deemed.timeInForce,
      expireAt: 0,
      peg: null,
      minQty: 0,
      stp: null,
      account,
      roundLot: listing.roundLot,
      createdAt: market.now,
      cross,
    },
    deemed,
    qty: request.qty,
    limitPrice: request.price ?? NO_PRICE,
    displayQty: SHOWS_ALL,
    modifiers: deemed.modifiers,
  })
  const sell = sideOf(request.sellSide ?? 'sell', request.sellMember, request.sellAccount)
  return { buy: sideOf('buy', request.buyMember, request.buyAccount), sell, cross }
}

function settlementDayOf(market: Market, settlement: Settlement, request: CrossRequest): Day {
  if (settlement === 'cash') return market.tradingDay
  if (settlement === 'next_day') return market.calendar.settlementDay(market.tradingDay, 1)
  return settlement === 'regular' ? market.settlementDay : (request.settlementDay ?? 0)
}

/** Checks all but the sides' members, in the order of rulebook section 3. */
export function checkCross(
  market: Market,
  { quote }: Listing,
  request: CrossRequest,
  { buy, cross }: CrossDraft,
): void {
  const { price, yieldSide, qty } = request
  market.terms.check(buy.deemed)
  const isMidpoint = (buy.modifiers & MIDPOINT_CROSS) !== 0
  if (isMidpoint && price !== undefined)
    reject('incompatible_terms', 'midpoint_cross cannot go with a price; leave one of them out', 'price')
  if (((buy.modifiers & CROSS_WITH_YIELD) !== 0) !== (yieldSide !== undefined)) {
    reject('incompatible_terms', 'cross_with_yield and yield_side go only together', 'yield_side')
  }
  checkSettlement(market, request, cross)
  if (price !== undefined) checkAmount(price, 'price')
  else if (!isMidpoint) reject('invalid_request', 'price is required, unless it is a midpoint_cross', 'price')
  checkShares(qty, 'qty')
  checkValue(qty, price ?? (quote.bid && quote.offer && midpoint(quote.bid, quote.offer)))
}

function checkSettlement(market: Market, request: CrossRequest, { settlement, settlementDay }: CrossTerms): void {
  if (settlement === 'regular' && request.modifiers?.includes('non_regular_way_cross')) {
    reject('incompatible_terms', 'non_regular_way_cross cannot go with settlement regular', 'settlement')
  }
  if (settlement !== 'sellers_option') {
    if (request.settlementDay === undefined) return
    reject(
      'incompatible_terms',
      `settlement_date cannot go with settlement ${settlement}; use sellers_option`,
      'settlement_date',
    )
  }
  const last = market.tradingDay + market.settings.sellers_option_max_days
  if (settlementDay > market.settlementDay && settlementDay <= last && market.calendar.isSettlementDay(settlementDay))
    return
  const range = `after ${formatDay(market.settlementDay)} and no later than ${formatDay(last)}`
  reject(
    'invalid_settlement',
    `sellers_option needs a settlement_date that is a settlement day ${range}`,
    'settlement_date',
  )
}

/** The sender's own, or that of a member that has named the sender as its broker. Whether others exist is not revealed. */
export function requireSideOwner(market: Market, sender: Desk, mpid: string, field: string): Desk {
  const owner = market.directory.findDesk(mpid)
  if (owner && (owner === sender || owner.member.brokers.includes(sender.member.mpid))) return owner
  return reject('not_eligible', `${mpid} has not named ${sender.member.mpid} as its broker`, field)
}

export function checkCrossTiming(market: Market, listing: Listing, { settlement }: CrossTerms): void {
  checkOpen(market)
  if (listing.standing.haltState) rejectHalted(listing)
  if (settlement !== 'cash') return
  const minute = market.settings.cash_cutoff_minute
  const cutoff = timeAt(market.day, Math.floor(minute / 60), minute % 60)
  if (market.now > cutoff) {
    reject(
      'cash_cutoff',
      `a cash cross must arrive by ${formatClock(cutoff)} New York time; use next_day`,
      'settlement',
    )
  }
}
