import { bookTrade } from '../clearing/books.js'
import { restateClosingSale } from '../day/closes.js'
import { feeFor } from '../fees/schedule.js'
import { noteSale } from '../halts/short-sales.js'
import type { Order } from '../orders/order.js'
import type { Cause } from '../orders/order-event.js'
import { type OpenStep, recordStep } from '../orders/steps.js'
import type { Market } from '../state/market.js'
import { listingOf } from '../state/remember.js'
import type { Listing } from '../symbols/listing.js'
import { IN_AUCTION, IN_REGULAR_HOURS } from '../symbols/sales.js'
import { NO_PRICE, type Price, type Shares } from '../units.js'
import {
  type ConditionSet,
  conditionBit,
  EXTENDED_HOURS,
  fillOf,
  isAuction,
  isEligible,
  type Liquidity,
  liquidityOf,
  OUR_VENUE,
  type Trade,
  type TradeKind,
  type TradeSide,
} from './trade.js'

const ODD_LOT = conditionBit('odd_lot')

/** Two orders that meet, or one that was filled away. */
export interface Match {
  readonly kind: TradeKind
  readonly buy: Order | null
  readonly sell: Order | null
  readonly price: Price
  readonly qty: Shares
  /** In a continuous trade, which of the two took. */
  readonly buyerTakes: boolean
  readonly conditions: ConditionSet
  /** 0 for a trade that is its own print. */
  printId: number
  venue: string
}

export function matchOf(
  kind: TradeKind,
  first: Order,
  second: Order | null,
  price: Price,
  qty: Shares,
  conditions = 0,
): Match {
  const { isBuy } = first
  const buy = isBuy ? first : second
  const sell = isBuy ? second : first
  return { kind, buy, sell, price, qty, buyerTakes: isBuy, conditions, printId: 0, venue: OUR_VENUE }
}

/** Records a trade and adds it to both orders' fills. Their queues and their `filled` steps are the caller's. */
export function execute(market: Market, listing: Listing, match: Match): Trade {
  const { kind, buy, sell, price, qty } = match
  const id = market.trades.nextId
  const cross = kind === 'cross' && buy ? market.orders.crossOf(buy) : null
  // The closing auction counts as regular hours.
  const hours = market.phase === 'regular' || kind === 'close' ? 0 : EXTENDED_HOURS
  const trade: Trade = {
    id,
    printId: match.printId || id,
    symbol: listing.symbol,
    kind,
    venue: match.venue,
    price,
    qty,
    time: market.now,
    day: market.day,
    conditions: match.conditions | hours | (qty < listing.roundLot && !isAuction(kind) ? ODD_LOT : 0),
    settlement: cross ? cross.settlement : 'regular',
    settlementDay: cross ? cross.settlementDay : market.settlementDay,
    referencePrice: referencePrice(market, listing),
    status: 'active',
    correctionNumber: 0,
    buy: buy && sideOf(market, buy, liquidityOf(kind, match.buyerTakes), price, qty),
    sell: sell && sideOf(market, sell, liquidityOf(kind, !match.buyerTakes), price, qty),
  }
  const dropSeqs = bookTrade(market, trade, buy?.desk, sell?.desk)
  market.emit({ type: 'trade', trade, dropSeqs, seq: ++market.seq, time: market.now })
  rememberTrade(market, listing, trade)
  if (hours === 0 && isEligible(trade)) noteSale(market, listing, price)
  buy?.addFill(qty, price)
  sell?.addFill(qty, price)
  return trade
}

export function recordFill(market: Market, order: Order, trade: Trade, cause: Cause): OpenStep {
  const step = recordStep(market, order, 'filled', cause, trade.qty, trade.price)
  const side = order.isBuy ? trade.buy : trade.sell
  step.fill = side && fillOf(trade, side)
  return step
}

/** The last sale before this command, timer or auction, so that a whole sweep is judged against one price. */
export function referencePrice(market: Market, listing: Listing): Price {
  if (listing.referenceFor !== market.occasion) {
    listing.referenceFor = market.occasion
    listing.tradeReference = listing.lastSale
  }
  return listing.tradeReference
}

function sideOf(market: Market, order: Order, liquidity: Liquidity, price: Price, qty: Shares): TradeSide {
  const { mpid, clearingFirm } = order.desk.member
  const fee = feeFor(market.feesToday, liquidity, price, qty)
  return {
    orderId: order.id,
    member: mpid,
    side: order.side,
    account: order.rare.account,
    clearingFirm,
    liquidity,
    fee,
  }
}

export function rememberTrade(market: Market, listing: Listing, trade: Trade): void {
  market.trades.add(trade)
  if (trade.kind !== 'routed') listing.today.volume += trade.qty
  if (!isEligible(trade)) return
  const hours = trade.conditions & EXTENDED_HOURS ? 0 : IN_REGULAR_HOURS
  listing.sales.add(trade.time, trade.price, trade.id, hours | (isAuction(trade.kind) ? IN_AUCTION : 0))
}

/** Puts the day's volume and last sale right after a bust or a correction that took `lostQty` away. */
export function rememberRestatement(market: Market, trade: Trade, lostQty: Shares): void {
  if (!market.trades.has(trade.id)) return restateClosingSale(market, trade)
  market.trades.restate(trade)
  if (trade.kind === 'routed') return
  const listing = listingOf(market, trade.symbol)
  listing.today.volume -= lostQty
  listing.sales.restate(trade.id, trade.status === 'busted' ? NO_PRICE : trade.price)
}
