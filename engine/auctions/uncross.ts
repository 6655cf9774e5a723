// All four auctions are this one uncross.
import { restock } from '../book/placement.js'
import { refreshReserve } from '../book/refresh.js'
import { endHaltState, endReopening } from '../halts/halts.js'
import { startReference } from '../halts/limit-states.js'
import { cancelOrder } from '../orders/cancel.js'
import type { Order } from '../orders/order.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import type { Listing } from '../symbols/listing.js'
import { execute, matchOf, recordFill } from '../trades/execution.js'
import type { Price } from '../units.js'
import type { Call } from './call.js'
import type { Interest } from './interest.js'
import { finalLastSale } from './price.js'

/** Runs an auction, and returns its official price. The caller sends the symbol back to work. */
export function uncross(market: Market, listing: Listing, call: Call): Price {
  const { symbol, standing } = listing
  const { price, qty } = call.cross
  const official = price || finalLastSale(market, listing)
  const pausedAt = standing.reopening?.pausedAt
  endReopening(market, listing)
  if (standing.haltState) endHaltState(market, listing)
  if (listing.hasOrders) {
    const printId = qty > 0 ? market.trades.nextId : 0
    record(market, { type: 'auction', symbol, auctionType: call.type, price: official, qty, printId })
    allocate(market, listing, call, printId)
    cancelRemainders(market, call)
  }
  if (call.opens) record(market, { type: 'session', symbol, edge: 'open', price: official })
  if (call.type !== 'close') startReference(market, listing, price || pausedAt || listing.lastSale)
  return official
}

/** The two sides are paired off in priority, one trade a pair. Reserve orders refresh when all is done. */
function allocate(market: Market, listing: Listing, { type, sides, cross }: Call, printId: number): void {
  const { buys, sells } = sides
  const reserves: Order[] = []
  let done = 0
  let bought = 0
  let sold = 0
  for (
    let b = 0, s = 0, buy = buys[0], sell = sells[0];
    buy && sell && done < cross.qty;
    buy = buys[b], sell = sells[s]
  ) {
    const qty = Math.min(bought + buy.qty, sold + sell.qty) - done
    const match = matchOf(type, buy.order, sell.order, cross.price, qty)
    match.printId = printId
    const trade = execute(market, listing, match)
    restock(market, buy.order, buy.isShown ? qty : 0)
    restock(market, sell.order, sell.isShown ? qty : 0)
    recordFill(market, buy.order, trade, 'auction')
    recordFill(market, sell.order, trade, 'auction')
    if (buy.isShown && buy.order.isReserve) reserves.push(buy.order)
    if (sell.isShown && sell.order.isReserve) reserves.push(sell.order)
    done += qty
    if (bought + buy.qty === done) bought += buys[b++]?.qty ?? 0
    if (sold + sell.qty === done) sold += sells[s++]?.qty ?? 0
  }
  for (const order of reserves) refreshReserve(market, order)
}

function cancelRemainders(market: Market, { sides }: Call): void {
  const isLeftOver = ({ order, isWaiting }: Interest) =>
    isWaiting &&
    order.leaves > 0 &&
    (order.timeInForce === 'opg' || order.timeInForce === 'cls' || order.type === 'market')
  const leftOver = [...sides.buys.filter(isLeftOver), ...sides.sells.filter(isLeftOver)]
  for (const { order } of leftOver.sort((a, b) => a.order.row - b.order.row)) {
    cancelOrder(market, order, 'auction_remainder', 'auction_remainder')
  }
}
