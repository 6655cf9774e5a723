// An auction's print against its feed, and against a search of every tick. Neither uses the model.
import type { AuctionView } from '../../auctions/auction.js'
import type { Event, EventOf } from '../../events.js'
import { leavesQty, type OrderState } from '../../orders/order-state.js'
import { LATE_LIMIT, ORDER_DELIVERY } from '../../orders/vocabulary.js'
import { CENT, DOLLAR, type Price, type Shares, type Time } from '../../units.js'
import type { QueueEntry, Views } from '../../views.js'
import { ensure, ensureSame } from './findings.js'
import type { Reading, SymbolReading } from './reading.js'

export function readFeeds(views: Views): AuctionView[] {
  return views.symbolNames().flatMap((symbol) => views.auction(symbol) ?? [])
}

/** `feeds` and `before` were read at most a microsecond earlier. Returns the number of auctions checked. */
export function checkAuctions(
  feeds: readonly AuctionView[],
  before: Reading,
  events: readonly Event[],
  edges: readonly Time[],
): number {
  let checked = 0
  for (const [at, event] of events.entries()) {
    if (event.type !== 'auction') continue
    // A time-out or an expiry of the same instant comes first, and changes the book.
    if (events.slice(0, at).some((earlier) => earlier.type === 'order' && earlier.symbol === event.symbol)) continue
    const feed = feeds.find(({ symbol }) => symbol === event.symbol)
    const symbol = before.get(event.symbol)
    ensure(feed !== undefined && symbol !== undefined, 'an auction had no feed', event)
    // An operator who runs it before the open or the close makes it another auction than the one announced for then.
    if (edges.some((edge) => event.time < edge && edge <= feed.scheduledAt)) continue
    const print = [event.auctionType, event.qty, event.qty === 0 ? 0 : event.price]
    ensureSame("the auction feed's match and the print", [feed.auctionType, feed.matchQty, feed.matchPrice], print)
    searchEveryTick(event, feed, symbol)
    checked++
  }
  return checked
}

/**
 * The orders that take part at their plain limits. A late order's or a restricted short sale's price is in no view,
 * so those are left out: the search then finds fewer shares, never more.
 */
function plainOrders(entries: readonly QueueEntry[], auction: EventOf<'auction'>, symbol: SymbolReading): OrderState[] {
  const takesPart = ({ order, place }: QueueEntry) => {
    if (order.peg || order.minQty > 0 || order.modifiers & (ORDER_DELIVERY | LATE_LIMIT)) return false
    if (order.side === 'sell_short' && symbol.view.shortSaleRestricted) return false
    if (order.timeInForce === 'cls') return auction.auctionType === 'close'
    if (order.timeInForce === 'opg') return auction.auctionType === 'open'
    return order.timeInForce !== 'rho' || place !== 'waiting'
  }
  return entries.filter(takesPart).map(({ order }) => order)
}

function sharesAt(orders: readonly OrderState[], price: Price): Shares {
  let shares = 0
  for (const order of orders) {
    const willing =
      order.limitPrice === 0 || (order.side === 'buy' ? price <= order.limitPrice : price >= order.limitPrice)
    if (willing) shares += leavesQty(order) - order.heldQty
  }
  return shares
}

function searchEveryTick(auction: EventOf<'auction'>, feed: AuctionView, symbol: SymbolReading): void {
  const bids = plainOrders(symbol.queue.bids, auction, symbol)
  const offers = plainOrders(symbol.queue.asks, auction, symbol)
  const limits = [...bids, ...offers].map((order) => order.limitPrice).filter((limit) => limit !== 0)
  const [low, high] = feed.collarHigh ? [feed.collarLow, feed.collarHigh] : [Math.min(...limits), Math.max(...limits)]
  const inCollar = auction.qty === 0 || !feed.collarHigh || (auction.price >= low && auction.price <= high)
  ensure(inCollar, 'an auction printed outside its collar', feed)
  // In a symbol that has never had a price, market orders that match each other leave every price as good as another.
  const [marketBuys, marketSells] = [sharesAt(bids, Number.POSITIVE_INFINITY), sharesAt(offers, 0)]
  const most = feed.tieBreaker === 0 && auction.qty === 0 ? Math.min(marketBuys, marketSells) : auction.qty
  if (bids.length === 0 || offers.length === 0) return
  for (let price = low; price <= high; price += price < DOLLAR ? CENT / 100 : CENT) {
    const matched = Math.min(sharesAt(bids, price), sharesAt(offers, price))
    ensure(matched <= most, 'another price inside the collar matches more shares', price)
  }
}
