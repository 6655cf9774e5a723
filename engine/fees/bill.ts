// A member's open invoice is kept as running sums, so reading it costs the same after any number of trades.
import { dateOf, dayFromDate } from '../calendar/dates.js'
import type { DropCopy } from '../clearing/drop.js'
import type { Port } from '../members/member.js'
import type { Market } from '../state/market.js'
import type { Liquidity, Trade, TradeSide } from '../trades/trade.js'
import type { Day, Money, Shares } from '../units.js'
import { feesOn } from './schedule.js'

export interface Sum {
  qty: Shares
  exact: Money
}

export interface Bill {
  readonly fills: Record<Liquidity, Sum>
  readonly adjustments: Sum & { readonly tradeIds: number[] }
  /** The shares reported on the drop, whether or not the member turns out to have a port for it this month. */
  readonly reported: Sum
  /** The same for trades of closed months for which it did pay the drop fee. */
  readonly reportedLate: Sum
  /** The ports that were enabled on any day of the month. */
  readonly portIds: number[]
  readonly credits: { readonly amount: Money; readonly reason: string }[]
}

export function newBill(): Bill {
  const sum = () => ({ qty: 0, exact: 0 })
  const fills = { added: sum(), removed: sum(), routed: sum(), auction: sum(), cross: sum() }
  return {
    fills,
    adjustments: { ...sum(), tradeIds: [] },
    reported: sum(),
    reportedLate: sum(),
    portIds: [],
    credits: [],
  }
}

export function monthOf(day: Day): Day {
  const { year, month } = dateOf(day)
  return dayFromDate(year, month, 1)
}

export function beginBills(market: Market): void {
  for (const desk of market.directory.desks) desk.bill = newBill()
  for (const port of market.directory.ports) billPort(market, port)
}

export function billPort(market: Market, { id, member, enabled }: Port): void {
  const portIds = member === null ? undefined : market.directory.requireDesk(member).bill.portIds
  if (enabled && portIds && !portIds.includes(id)) portIds.push(id)
}

/** Charges a side of a trade or, with a `sign` of -1, takes that back. A closed month's goes on the open invoice. */
export function billSide(market: Market, bill: Bill, trade: Trade, side: TradeSide, sign: 1 | -1): void {
  const isLate = trade.day < market.month
  add(isLate ? bill.adjustments : bill.fills[side.liquidity], sign * trade.qty, sign * side.fee)
  if (isLate && !bill.adjustments.tradeIds.includes(trade.id)) bill.adjustments.tradeIds.push(trade.id)
}

/**
 * The drop's fee is for the shares reported, net of cancels, at the rate of the trade's date. A closed month's trade
 * counts only for those who paid for that month, so that no cancel refunds more or less than its `new` was charged.
 */
export function billCopy(market: Market, copy: DropCopy, before: Trade): void {
  const desk = market.directory.requireDesk(copy.recipient)
  const { day, qty } = copy.trade
  const shares = copy.action === 'correction' ? qty - before.qty : copy.action === 'new' ? qty : -qty
  const { amount } = (day === market.day ? market.feesToday : feesOn(market.fees, day)).clearing_drop
  if (day >= market.month) add(desk.bill.reported, shares, shares * amount)
  else if (desk.dropMonths.includes(monthOf(day))) add(desk.bill.reportedLate, shares, shares * amount)
}

export function add(sum: Sum, qty: Shares, exact: Money): void {
  sum.qty += qty
  sum.exact += exact
}
