import type { OrderState } from '../orders/order-state.js'
import type { Settlement, Side } from '../orders/vocabulary.js'
import type { Day, Money, Price, Shares, Time } from '../units.js'

// Trades are stored with positions in these lists, so a list may only grow at its end.
export const TRADE_KINDS = ['continuous', 'cross', 'routed', 'open', 'close', 'ipo', 'halt'] as const
export const LIQUIDITIES = ['added', 'removed', 'auction', 'cross', 'routed'] as const
export const TRADE_STATUSES = ['active', 'busted', 'corrected'] as const
export const CONDITIONS = [
  'extended_hours',
  'odd_lot',
  'iso',
  'benchmark',
  'qualified_contingent_trade',
  'cross_with_size',
] as const

/** The last four are auctions. A `routed` trade is an away fill: it has one side, and is not public. */
export type TradeKind = (typeof TRADE_KINDS)[number]
export type Liquidity = (typeof LIQUIDITIES)[number]
export type TradeStatus = (typeof TRADE_STATUSES)[number]
export type Condition = (typeof CONDITIONS)[number]

/** One bit for each condition, by its position in `CONDITIONS`. */
export type ConditionSet = number

export function conditionBit(condition: Condition): ConditionSet {
  return 1 << CONDITIONS.indexOf(condition)
}

/** The `venue` of every trade made here. */
export const OUR_VENUE = 'CURB'

export interface TradeSide {
  readonly orderId: number
  readonly member: string
  readonly side: Side
  readonly account: string | null
  readonly clearingFirm: string
  readonly liquidity: Liquidity
  readonly fee: Money
}

export interface Trade {
  readonly id: number
  /** The public print that shows it: its own id or, in an auction, the id of that auction's first trade. */
  readonly printId: number
  readonly symbol: string
  readonly kind: TradeKind
  readonly venue: string
  readonly price: Price
  readonly qty: Shares
  readonly time: Time
  readonly day: Day
  readonly conditions: ConditionSet
  readonly settlement: Settlement
  readonly settlementDay: Day
  /** The last sale before the command, timer or auction that caused it. */
  readonly referencePrice: Price
  readonly status: TradeStatus
  /** How often it has been corrected or busted. */
  readonly correctionNumber: number
  readonly buy: TradeSide | null
  readonly sell: TradeSide | null
}

/** A trade as one of its orders sees it. */
export interface Fill {
  readonly tradeId: number
  readonly price: Price
  readonly qty: Shares
  readonly liquidity: Liquidity
  readonly venue: string
  readonly fee: Money
}

/** The engine keeps today's trades only, so a command about an older one brings it along, as it stands now. */
export interface PastTrade {
  readonly trade: Trade
  readonly orders: readonly OrderState[]
}

export const EXTENDED_HOURS = conditionBit('extended_hours')
const SETS_NO_PRICE = conditionBit('benchmark') | conditionBit('qualified_contingent_trade')

/** Whether a trade counts for the last sale, the bands and the official prices. */
export function isEligible(trade: Trade): boolean {
  if (trade.kind === 'routed' || trade.status === 'busted') return false
  return trade.settlement === 'regular' && (trade.conditions & SETS_NO_PRICE) === 0
}

export function isAuction(kind: TradeKind): boolean {
  return kind !== 'continuous' && kind !== 'cross' && kind !== 'routed'
}

export function liquidityOf(kind: TradeKind, takes: boolean): Liquidity {
  if (kind === 'continuous') return takes ? 'removed' : 'added'
  return kind === 'cross' || kind === 'routed' ? kind : 'auction'
}

/** Everything that a public print says about how a trade was made, such as `opening_auction` or `cash`. */
export function conditionNames(trade: Pick<Trade, 'kind' | 'conditions' | 'settlement'>): string[] {
  const names: string[] = CONDITIONS.filter((_, position) => trade.conditions & (1 << position))
  const kind = KIND_CONDITIONS[trade.kind]
  if (kind) names.push(kind)
  if (trade.settlement !== 'regular') names.push(trade.settlement)
  return names
}

const KIND_CONDITIONS: Partial<Record<TradeKind, string>> = {
  cross: 'cross',
  open: 'opening_auction',
  close: 'closing_auction',
  ipo: 'ipo_auction',
  halt: 'halt_auction',
}

export function fillOf(trade: Trade, side: TradeSide): Fill {
  return {
    tradeId: trade.id,
    price: trade.price,
    qty: trade.qty,
    liquidity: side.liquidity,
    venue: trade.venue,
    fee: side.fee,
  }
}
