// Rulebook section 9: running an auction, and what follows it.
import type { AuctionType } from '../../auctions/auction.js'
import type { Price } from '../../units.js'
import { arriveAgain } from './arrival.js'
import { type AuctionBook, isOpening } from './auction-book.js'
import { priceAuction } from './auction-price.js'
import { moveBands, reprice, startReference } from './bands.js'
import type { Stock } from './market.js'
import { outcome } from './outcomes.js'
import { byTime } from './priority.js'
import { isTrading, stateOf } from './quotes.js'
import { execute, finalLastSale, lastSale } from './sales.js'
import { cancelOrder, free, refresh } from './shares.js'

export function endStoppage(stock: Stock): void {
  stock.stoppage = null
  stock.reopening = null
  stock.awaitsIpo = false
  stock.salesBeforeReopening = stock.sales.length
  stock.market.outcomes.push(outcome.state(stock.symbol, stateOf(stock), null))
}

/** Returns the official price. */
export function holdAuction(stock: Stock, type: AuctionType): Price {
  const { book, match } = priceAuction(stock, type)
  const entries = [...book.buy, ...book.sell]
  const officialPrice = match.price || finalLastSale(stock)
  const pausedAt = stock.reopening?.pausedAt
  if (stock.stoppage) endStoppage(stock)
  if (stock.orders.some((order) => free(order) > 0)) {
    stock.market.outcomes.push(outcome.auction(stock.symbol, type, match.qty, officialPrice))
  }
  pairOff(stock, type, book, match.price, match.qty)
  for (const { order, kind } of entries) if (kind === 'shown') refresh(order)
  for (const order of stock.orders) {
    const auctionOnly = order.timeInForce === 'opg' || order.timeInForce === 'cls' || order.type === 'market'
    if (auctionOnly && entries.some((entry) => entry.order === order)) cancelOrder(order, 'auction_remainder')
  }
  if (isOpening(stock, stock.market.now)) {
    stock.opened = true
    stock.officialOpen = officialPrice
  }
  if (type !== 'close') startReference(stock, match.price || pausedAt || lastSale(stock))
  return officialPrice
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

/** After an auction, a halt, the open or the close: the bands are set, and waiting orders arrive in time order. */
export function resumeTrading(stock: Stock): void {
  const before = stock.bands
  moveBands(stock)
  if (!isTrading(stock)) return
  reprice(stock, before)
  const released = stock.orders.filter((order) => {
    if (order.place !== 'waiting' || order.timeInForce === 'opg' || order.timeInForce === 'cls') return false
    return free(order) > 0 && (stock.opened || order.timeInForce !== 'rho')
  })
  for (const order of released.sort(byTime)) {
    order.late = null
    arriveAgain(order)
  }
}
