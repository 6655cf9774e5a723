// Rulebook section 9: who takes part in an auction, at what price, and in what order.
import type { AuctionType } from '../../auctions/auction.js'
import { MILLISECOND, NO_PRICE, type Price, type Shares, type Time } from '../../units.js'
import type { BookSide, Market, Order, Stock } from './market.js'
import { byTime } from './priority.js'
import { protectedQuote } from './quotes.js'
import { free } from './shares.js'
import { isTested } from './short-sales.js'
import { beats, oneTickAbove, worstOf } from './ticks.js'

export interface Entry {
  readonly order: Order
  readonly kind: 'shown' | 'auction' | 'zero_display' | 'reserve'
  /** No price for a market order. */
  readonly limit: Price
  qty: Shares
}

export type AuctionBook = Readonly<Record<BookSide, Entry[]>>

export function canTakePart(order: Pick<Order, 'peg' | 'minQty' | 'modifiers' | 'timeInForce'>): boolean {
  if (order.peg || order.minQty > 0 || order.modifiers.has('order_delivery')) return false
  return order.timeInForce !== 'ioc' && order.timeInForce !== 'fok'
}

export function isPastCutoff(market: Market, auction: 'open' | 'close'): boolean {
  const lead = auction === 'open' ? market.settings.open_cutoff_ms : market.settings.close_cutoff_ms
  return market.session !== undefined && market.now >= market.session[auction] - lead * MILLISECOND
}

/** Whether an auction at that time would be the symbol's first from 09:30. */
export function isOpening({ market, opened, closed }: Stock, at: Time): boolean {
  return market.session !== undefined && at >= market.session.open && !opened && !closed
}

function takesPart(order: Order, type: AuctionType, at: Time): boolean {
  const { stock, timeInForce } = order
  if (free(order) === 0 || !canTakePart(order)) return false
  if (timeInForce === 'cls') return type === 'close'
  return timeInForce === 'opg' || (timeInForce === 'rho' && !stock.opened) ? isOpening(stock, at) : true
}

function auctionLimit(order: Order, bid: Price): Price {
  const limit = worstOf(order.bookSide, order.limit, order.late?.bestQuote ?? NO_PRICE)
  if (!isTested(order) || bid === NO_PRICE) return limit
  const aboveBid = oneTickAbove(bid)
  return Math.max(limit, order.place === 'displayed' ? Math.min(order.shownPrice, aboveBid) : aboveBid)
}

function entriesOf(order: Order, bid: Price): Entry[] {
  const limit = auctionLimit(order, bid)
  if (order.place === 'waiting') return [{ order, kind: 'auction', limit, qty: free(order) }]
  if (order.place === 'zero_display') return [{ order, kind: 'zero_display', limit, qty: free(order) }]
  const slice: Entry = { order, kind: 'shown', limit, qty: order.shown }
  const reserve: Entry = { order, kind: 'reserve', limit, qty: free(order) - order.shown }
  return reserve.qty > 0 ? [slice, reserve] : [slice]
}

const RANK = { shown: 1, auction: 1, zero_display: 2, reserve: 3 }

function byAllocation(a: Entry, b: Entry): number {
  if (a.limit === b.limit) return RANK[a.kind] - RANK[b.kind] || byTime(a.order, b.order)
  if (a.limit === NO_PRICE || b.limit === NO_PRICE) return a.limit === NO_PRICE ? -1 : 1
  return beats(a.order.bookSide, a.limit, b.limit) ? -1 : 1
}

export function auctionBook(stock: Stock, type: AuctionType, at: Time): AuctionBook {
  const bid = stock.stoppage?.bid ?? protectedQuote(stock).buy
  const entries = stock.orders.filter((order) => takesPart(order, type, at)).flatMap((order) => entriesOf(order, bid))
  const side = (bookSide: BookSide) => entries.filter(({ order }) => order.bookSide === bookSide).sort(byAllocation)
  return { buy: side('buy'), sell: side('sell') }
}
