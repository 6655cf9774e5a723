// Rulebook section 9: running an auction, and what follows it.
import type { AuctionType } from '../../auctions/auction.js'
import { NO_PRICE, type Price } from '../../units.js'
import { arrive } from './arrival.js'
import type { AuctionBook } from './auction-book.js'
import { priceAuction } from './auction-price.js'
import { moveBands, reprice, startReference } from './bands.js'
import type { Order, Stock } from './market.js'
import { outcome } from './outcomes.js'
import { byTime } from './priority.js'
import { execute, finalLastSale, lastSale } from './sales.js'
import { cancelOrder, free, leaveBook, refresh } from './shares.js'

export interface AuctionResult {
  /** No price when nothing matched. */
  readonly price: Price
  readonly officialPrice: Price
  /** The opening or reopening trade's position among the day's sales. */
  readonly firstSale: number
  readonly participants: readonly Order[]
}

export function holdAuction(stock: Stock, type: AuctionType): AuctionResult {
  const { book, match } = priceAuction(stock, type)
  const entered = new Set([...book.buy, ...book.sell].map(({ order }) => order))
  const participants = stock.orders.filter((order) => entered.has(order))
  const officialPrice = match.price || finalLastSale(stock)
  const firstSale = stock.sales.length
  if (participants.length > 0) stock.market.outcomes.push(outcome.auction(stock.symbol, type, match.qty, officialPrice))
  pairOff(stock, type, book, match.price, match.qty)
  for (const order of participants.toSorted(byTime)) refresh(order)
  return { price: match.price, officialPrice, firstSale, participants }
}

function pairOff(stock: Stock, kind: AuctionType, book: AuctionBook, price: Price, total: number): void {
  const printId = stock.market.last.trade + 1
  for (let left = total; left > 0; ) {
    const pair = [book.buy, book.sell].flatMap((side) => side.find((entry) => entry.qty > 0) ?? [])
    const qty = Math.min(left, ...pair.map((entry) => entry.qty))
    execute(stock, { kind, qty, price, printId, orders: pair.map((entry) => entry.order) })
    for (const entry of pair) {
      entry.qty -= qty
      if (entry.kind === 'shown') entry.order.shown -= qty
    }
    left -= qty
  }
}

export function cancelRemainders(orders: readonly Order[]): void {
  for (const order of orders.toSorted(byTime)) {
    const auctionOnly = order.timeInForce === 'opg' || order.timeInForce === 'cls' || order.type === 'market'
    if (auctionOnly && order.place === 'waiting') cancelOrder(order, 'auction_remainder')
  }
}

/** Continuous trading begins, or begins again, after an opening, halt or IPO auction. */
export function tradeAfter(stock: Stock, result: AuctionResult, pausedAt: Price = NO_PRICE): void {
  if (stock.market.phase === 'regular' && !stock.opened) {
    stock.opened = true
    stock.officialOpen = result.officialPrice
  }
  cancelRemainders(result.participants)
  startReference(stock, result.price || pausedAt || lastSale(stock), result.firstSale)
  resumeTrading(stock)
}

export function resumeTrading(stock: Stock): void {
  moveBands(stock)
  reprice(stock)
  const regular = stock.market.phase === 'regular'
  const released = stock.orders.filter((order) => {
    if (order.place !== 'waiting' || order.timeInForce === 'opg' || order.timeInForce === 'cls') return false
    return free(order) > 0 && (regular || order.timeInForce !== 'rho')
  })
  for (const order of released.sort(byTime)) {
    leaveBook(order)
    order.late = null
    arrive(order)
  }
}
