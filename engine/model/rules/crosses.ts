// Rulebook section 8.
import { timeAt } from '../../calendar/dates.js'
import type { CommandOf, CrossRequest } from '../../commands.js'
import type { Modifier, Settlement } from '../../orders/vocabulary.js'
import { type Day, DOLLAR, MINUTE, NO_PRICE, type Price, type Shares } from '../../units.js'
import { regularSettlementDay, tradingDay } from './dated-rules.js'
import { accept, checkQty } from './entry.js'
import { type BookSide, type Market, memberOn, type Order, refuse, type Stock, stockNamed } from './market.js'
import { byTime } from './priority.js'
import { awayQuotes, bestAway, bestShownPrice, displayed, protectedQuote } from './quotes.js'
import { execute } from './sales.js'
import { cancelShares, free, useSlice } from './shares.js'
import { failsPriceTest } from './short-sales.js'
import { routeAt } from './sweep.js'
import { deemCross } from './terms.js'
import { beats, middle, opposite, reaches, sum } from './ticks.js'

interface Cross extends Readonly<Record<BookSide, Order>> {
  readonly stock: Stock
  readonly qty: Shares
  readonly price: Price
  readonly regularWay: boolean
  readonly settlementDay: Day
  readonly yieldSide: BookSide | undefined
}

/** What a cross must clear before it trades: the orders and away quotes of one side, at its price or better. */
interface Clearing {
  readonly side: BookSide
  readonly orders: readonly Order[]
  readonly away: readonly { readonly price: Price; readonly qty: Shares }[]
}

const SIDES = ['buy', 'sell'] as const
const NOTHING: Clearing = { side: 'buy', orders: [], away: [] }

export function cross(market: Market, { port, cross: request }: CommandOf<'cross'>): Stock {
  const sender = memberOn(market, port).mpid
  const stock = stockNamed(market, request.symbol)
  const { terms, settlement } = deemCross(stock, request)
  const settlementDay = settlementDayOf(market, settlement, request)
  if (!terms.modifiers.has('midpoint_cross') && request.price === undefined) refuse('invalid_request')
  checkQty(request.qty)
  const { buyMember = sender, sellMember = sender } = request
  for (const mpid of [buyMember, sellMember]) {
    const brokers = market.members.find((member) => member.mpid === mpid)?.brokers
    if (mpid !== sender && !brokers?.includes(sender)) refuse('not_eligible')
  }
  if (market.phase === 'closed') refuse('market_closed')
  if (stock.stoppage) refuse('halted')
  const cashCutoff = timeAt(market.day, 0) + market.settings.cash_cutoff_minute * MINUTE
  if (settlement === 'cash' && market.now > cashCutoff) refuse('cash_cutoff')
  run({
    stock,
    buy: accept(stock, buyMember, 'buy', terms),
    sell: accept(stock, sellMember, request.sellSide ?? 'sell', terms),
    qty: request.qty,
    price: terms.limit || midpointOf(stock),
    regularWay: settlement === 'regular',
    settlementDay,
    yieldSide: request.yieldSide,
  })
  return stock
}

function settlementDayOf(market: Market, settlement: Settlement, { settlementDay: day }: CrossRequest): Day {
  const regular = regularSettlementDay(market)
  if (settlement !== 'sellers_option') {
    if (day !== undefined) refuse('incompatible_terms')
    if (settlement === 'regular') return regular
    return settlement === 'cash' ? market.day : market.calendar.settlementDay(market.day, 1)
  }
  const inRange =
    day !== undefined && day > regular && day <= tradingDay(market) + market.settings.sellers_option_max_days
  return inRange && market.calendar.isSettlementDay(day) ? day : refuse('invalid_settlement')
}

function midpointOf(stock: Stock): Price {
  const { buy, sell, state } = protectedQuote(stock)
  return buy && sell && state !== 'crossed' ? middle(buy, sell) : NO_PRICE
}

function run(cross: Cross): void {
  const { stock, buy, sell, price, settlementDay } = cross
  const clearing = cross.regularWay ? clearingFor(cross) : NOTHING
  if (clearing) {
    clear(cross[opposite(clearing.side)], clearing)
    const qty = Math.min(free(buy), free(sell))
    const setsNoPrice = !cross.regularWay || has(cross, 'benchmark') || has(cross, 'qualified_contingent_trade')
    if (qty > 0) execute(stock, { kind: 'cross', qty, price, orders: [buy, sell], setsNoPrice, settlementDay })
  }
  for (const order of [buy, sell]) cancelShares(order, free(order), clearing ? 'ioc' : 'cross_blocked')
}

function has(cross: Cross, modifier: Modifier): boolean {
  return cross.buy.modifiers.has(modifier)
}

function hasSize(cross: Cross, ordersAtPrice: readonly Order[]): boolean {
  if (has(cross, 'iso') || has(cross, 'cross_with_yield')) return false
  const large = cross.qty >= 5_000 && cross.qty * cross.price >= 100_000 * DOLLAR
  return large && ordersAtPrice.every((order) => cross.qty > order.shown)
}

/** What stands in the way of a cross on one side. */
function obstacles(cross: Cross, side: BookSide): Clearing {
  const { stock, price } = cross
  const ignoresAway =
    has(cross, 'iso') ||
    has(cross, 'benchmark') ||
    has(cross, 'qualified_contingent_trade') ||
    protectedQuote(stock).state === 'crossed'
  const throughAway = !ignoresAway && bestAway(stock, side) !== NO_PRICE && beats(side, bestAway(stock, side), price)
  const away = throughAway ? awayQuotes(stock, side).map((quote) => quote[side]) : []
  const orders = displayed(stock, side).filter((order) => reaches(side, order.shownPrice, price))
  return { side, orders: orders.sort(byTime), away: away.filter((quote) => beats(side, quote.price, price)) }
}

/** Nothing when the cross is blocked. */
function clearingFor(cross: Cross): Clearing | undefined {
  const { stock, price } = cross
  if (price === NO_PRICE || failsPriceTest(cross.sell, price, protectedQuote(stock).buy)) return undefined
  if (stock.bands && (price < stock.bands.lower || price > stock.bands.upper)) return undefined
  const [first, second] = SIDES.map((side) => obstacles(cross, side)).filter((side) => sharesOf(side) > 0)
  if (!first) return NOTHING
  if (second) return undefined
  const touches = bestShownPrice(stock, first.side) === price && first.away.length === 0
  if (touches && (has(cross, 'midpoint_cross') || hasSize(cross, first.orders))) return NOTHING
  const yields = touches && cross.yieldSide === first.side
  const satisfies = has(cross, 'cross_with_satisfy') && sharesOf(first) <= cross.qty
  const reached = first.orders.filter((_, at) => sum(first.orders.slice(0, at), (ahead) => ahead.shown) < cross.qty)
  const mustAsk = reached.some((order) => order.modifiers.has('order_delivery'))
  return (yields || satisfies) && !mustAsk ? { ...first, orders: reached } : undefined
}

function sharesOf({ orders, away }: Clearing): Shares {
  return sum(orders, (order) => order.shown) + sum(away, (quote) => quote.qty)
}

/** From the best price on: first our displayed orders, then the away quotes. */
function clear(taker: Order, { side, orders, away }: Clearing): void {
  const prices = new Set([...orders.map((order) => order.shownPrice), ...away.map((quote) => quote.price)])
  for (const price of [...prices].sort((a, b) => (beats(side, a, b) ? -1 : 1))) {
    for (const maker of orders.filter((order) => order.shownPrice === price)) {
      const qty = Math.min(free(taker), maker.shown)
      if (qty === 0) continue
      execute(taker.stock, {
        kind: 'continuous',
        qty,
        price: maker.displayedWorkingPrice,
        orders: [taker, maker],
        taker,
      })
      useSlice(maker, qty)
    }
    if (away.some((quote) => quote.price === price)) routeAt(taker, free(taker), price)
  }
}
