// Rulebook section 2: what falls due, and in what order. There is no timer queue: every instant is found by looking.
import { timeAt } from '../../calendar/dates.js'
import type { Time } from '../../units.js'
import { conclude, concludeAll } from './aftermath.js'
import { priceAuction } from './auction-price.js'
import { bandMoments, isInLimitState, LIMIT_STATE_LIFE } from './bands.js'
import { liftHalt, pause, quoteOnlyFrom, reconsider, stocksUnder } from './halts.js'
import { closeDelivery } from './held-shares.js'
import type { Market, Stock } from './market.js'
import { endQuoteOnly, windowFrom } from './quote-only.js'
import { cancelOrder } from './shares.js'
import { close, endDay, open, passMidnight, phaseByClock } from './trading-day.js'

/** The next moment at which anything can happen by itself. */
export function nextMoment(market: Market): Time {
  const { session } = market
  let next = timeAt(market.day + 1, 0)
  const consider = (time: Time) => {
    if (time > market.now && time < next) next = time
  }
  if (session) [session.preOpen, session.open, session.close, session.end].forEach(consider)
  for (const delivery of market.deliveries) consider(delivery.expiresAt)
  for (const halt of market.halts) [quoteOnlyFrom(market, halt), halt.endsAt].forEach(consider)
  for (const stock of market.stocks) {
    for (const order of stock.orders) consider(order.expireAt)
    if (stock.reopening) [windowFrom(stock, stock.reopening), stock.reopening.scheduledAt].forEach(consider)
    bandMoments(stock).forEach(consider)
  }
  return next
}

export function advance(market: Market, time: Time): void {
  if (time <= market.now) return
  for (let moment = nextMoment(market); moment <= time; moment = nextMoment(market)) {
    market.now = moment
    runWhatIsDue(market)
  }
  market.now = time
}

function runWhatIsDue(market: Market): void {
  if (market.now === timeAt(market.day + 1, 0)) passMidnight(market)
  timeOutDeliveries(market)
  expireOrders(market)
  changePhase(market)
  endHalts(market)
  market.stocks.forEach(holdAuctionDue)
  concludeAll(market)
  for (const stock of market.stocks) {
    const lasted = isInLimitState(stock) && market.now >= stock.limitStateSince + LIMIT_STATE_LIFE
    if (lasted && stock.listed && market.session) pause(stock, market.session.close)
  }
  market.stocks.forEach(noteIndicativePrice)
}

function timeOutDeliveries(market: Market): void {
  for (const delivery of [...market.deliveries]) {
    if (delivery.expiresAt > market.now || !market.deliveries.includes(delivery)) continue
    closeDelivery(delivery, 0, 'delivery_timeout')
    conclude(delivery.maker.stock)
  }
}

/** An order that lasts to the day's end expires with all the others. */
function expireOrders(market: Market): void {
  if (market.now === market.session?.end) return
  const due = market.orders.filter((order) => order.expireAt === market.now)
  for (const order of due) cancelOrder(order, 'expired')
  for (const stock of market.stocks) if (due.some((order) => order.stock === stock)) conclude(stock)
}

function changePhase(market: Market): void {
  const before = market.phase
  market.phase = phaseByClock(market)
  if (market.phase === 'closed' && before !== 'closed') endDay(market)
}

function endHalts(market: Market): void {
  for (const halt of market.halts) {
    if (halt.endsAt === market.now) liftHalt(market, halt)
    else if (quoteOnlyFrom(market, halt) === market.now) reconsider(stocksUnder(market, halt))
  }
}

function holdAuctionDue(stock: Stock): void {
  const { now, session } = stock.market
  if (now === session?.close) close(stock)
  else if (now === stock.reopening?.scheduledAt) endQuoteOnly(stock, stock.reopening)
  else if (now === session?.open) open(stock)
}

function noteIndicativePrice(stock: Stock): void {
  const { reopening } = stock
  if (!reopening || stock.market.now !== windowFrom(stock, reopening)) return
  reopening.earlierPrice = priceAuction(stock, reopening.type, reopening.scheduledAt).indicativePrice
}
