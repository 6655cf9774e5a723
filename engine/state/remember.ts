import { rememberBooks } from '../clearing/books.js'
import { beginDay, beginRun, enterPhase, readCalendar } from '../day/day-state.js'
import type { Event, EventOf } from '../events.js'
import { billPort } from '../fees/bill.js'
import { followCalendar } from '../halts/short-sales.js'
import { rememberStep } from '../orders/steps.js'
import { activate } from '../symbols/idle.js'
import type { Listing } from '../symbols/listing.js'
import { rememberAboutSymbol, rememberSymbol } from '../symbols/symbol-state.js'
import { rememberRestatement, rememberTrade } from '../trades/execution.js'
import { rememberBackOffice } from './back-office.js'
import type { Market } from './market.js'

/** What each event does to the state. It decides nothing. */
export function remember(market: Market, event: Event): void {
  switch (event.type) {
    case 'order':
      return rememberStep(market, event)
    case 'trade':
      rememberBooks(market, event)
      return rememberTrade(market, listingOf(market, event.trade.symbol), event.trade)
    case 'bust':
      rememberBooks(market, event)
      return rememberRestatement(market, event.trade, event.trade.qty)
    case 'correction':
      rememberBooks(market, event)
      return rememberRestatement(market, event.trade, event.before.qty - event.trade.qty)
    case 'run':
      return beginRun(market, event)
    case 'day':
      return beginDay(market, event.day)
    case 'phase':
      return enterPhase(market, event.phase)
    case 'closure':
    case 'rule':
    case 'term':
    case 'fee':
      return rememberDated(market, event)
    case 'member':
      return market.directory.putMember(event.member)
    case 'port':
      market.directory.putPort(event.port)
      return billPort(market, event.port)
    case 'operator':
      return market.directory.putOperator(event.operator)
    case 'symbol':
      return rememberSymbol(market, event)
    case 'delivery':
    case 'delivery_closed':
    case 'route':
    case 'route_closed':
      return rememberHold(market, event)
    case 'halt':
    case 'halt_lifted':
      return rememberHalt(market, event)
    case 'review':
    case 'multi_symbol_event':
      return rememberReview(market, event)
    case 'clock':
    case 'settings':
    case 'self_help':
    case 'index':
    case 'index_close':
    case 'breaker':
      return rememberMarketWide(market, event)
    case 'invoice':
    case 'credit':
    case 'draft':
    case 'notice':
      return rememberBackOffice(market, event)
    case 'audit':
    case 'restart':
      return
    default:
      return rememberAboutSymbol(market, listingOf(market, event.symbol), event)
  }
}

/** The symbol that an event is about, which is active from then on. */
export function listingOf(market: Market, symbol: string): Listing {
  const listing = market.listingBySymbol.get(symbol)
  if (!listing) throw new RangeError(`an event names the unknown symbol ${symbol}`)
  activate(market, listing)
  return listing
}

function rememberDated(market: Market, event: EventOf<'closure' | 'rule' | 'term' | 'fee'>): void {
  if (event.type === 'rule') market.rules.setDates(event.id, event.from, event.until)
  else if (event.type === 'term') market.terms.set(event.term, event.enabled, event.from)
  else if (event.type === 'fee') {
    market.counters.fee = event.row.id
    market.fees = [...market.fees, event.row]
  } else if (event.closure) market.calendar.closures.set(event.day, event.closure)
  else market.calendar.closures.delete(event.day)
  if (event.type === 'closure') followCalendar(market)
  readCalendar(market)
}

function rememberHold(market: Market, event: EventOf<'delivery' | 'delivery_closed' | 'route' | 'route_closed'>): void {
  if (event.type === 'delivery') {
    market.counters.delivery = event.delivery.id
    market.deliveries.set(event.delivery.id, event.delivery)
    listingOf(market, event.delivery.symbol).deliveries.add(event.delivery)
  } else if (event.type === 'delivery_closed') {
    const delivery = market.deliveries.get(event.delivery.id) ?? event.delivery
    market.deliveries.delete(delivery.id)
    listingOf(market, delivery.symbol).deliveries.delete(delivery)
  } else if (event.type === 'route') {
    const { route } = event
    const listing = listingOf(market, route.symbol)
    market.counters.route = route.id
    market.counters.routeSeq = event.routeSeq
    market.routes.set(route.id, route)
    listing.routes.add(route)
    // That much of the quote counts as gone until the venue quotes again.
    listing.today.away = listing.today.away.map((away) => {
      if (away.venue !== route.venue) return away
      const left = (route.side === 'buy' ? away.offerQty : away.bidQty) - route.qty
      const price = left > 0 ? route.price : 0
      const { venue, bid, bidQty, offer, offerQty, time } = away
      return route.side === 'buy'
        ? { venue, bid, bidQty, offer: price, offerQty: left, time }
        : { venue, bid: price, bidQty: left, offer, offerQty, time }
    })
  } else {
    const route = market.routes.get(event.route.id) ?? event.route
    market.counters.routeSeq = event.routeSeq
    market.routes.delete(route.id)
    listingOf(market, route.symbol).routes.delete(route)
  }
}

function rememberHalt(market: Market, { type, halt }: EventOf<'halt' | 'halt_lifted'>): void {
  const standing = halt.symbol === null ? undefined : listingOf(market, halt.symbol).standing
  const others = (standing?.halts ?? market.marketHalts).filter(({ id }) => id !== halt.id)
  if (type === 'halt') {
    market.counters.halt = halt.id
    market.halts.set(halt.id, halt)
    others.push(halt)
  } else market.halts.delete(halt.id)
  if (standing) standing.halts = others
  else market.marketHalts = others
}

function rememberReview(market: Market, event: EventOf<'review' | 'multi_symbol_event'>): void {
  if (event.type === 'multi_symbol_event') {
    market.counters.multiSymbolEvent = event.event.id
    market.multiSymbolEvents = [...market.multiSymbolEvents, event.event]
    return
  }
  const { review } = event
  market.counters.review = Math.max(market.counters.review, review.id)
  market.reviews.set(review.id, review)
  if (review.status === 'open') market.openReviewByTrade.set(review.tradeId, review.id)
  else market.openReviewByTrade.delete(review.tradeId)
}

function rememberMarketWide(
  market: Market,
  event: EventOf<'clock' | 'settings' | 'self_help' | 'index' | 'index_close' | 'breaker'>,
): void {
  if (event.type === 'clock') market.clock = event.rate
  else if (event.type === 'settings') market.settings = event.settings
  else if (event.type === 'index') market.indexes[event.index].value = event.value
  else if (event.type === 'index_close') market.indexCloses[event.index].set(event.day, event.value)
  else if (event.type === 'breaker') market.indexes[event.index].level = event.level
  else if (event.declared) market.selfHelp.add(event.venue)
  else market.selfHelp.delete(event.venue)
}
