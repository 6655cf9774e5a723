// Rulebook section 2: what falls due, and in what order. There is no timer queue: every instant is found by looking.
import { timeAt } from '../../calendar/dates.js'
import { MILLISECOND, type Time } from '../../units.js'
import { conclude, concludeAll } from './aftermath.js'
import { priceAuction } from './auction-price.js'
import { bandMoments, isInLimitState, LIMIT_STATE_LIFE } from './bands.js'
import { beginQuoteOnly, endQuoteOnly, liftHalt, pause } from './halts.js'
import { closeDelivery } from './held-shares.js'
import type { Halt, Market, Reopening, Stock } from './market.js'
import { haltsOn } from './quotes.js'
import { cancelOrder } from './shares.js'
import { changePhase, passMidnight, phaseByClock } from './trading-day.js'

function quoteOnlyFrom(market: Market, halt: Halt): Time {
  return halt.endsAt - market.settings.halt_quote_only_ms * MILLISECOND
}

function windowFrom(market: Market, reopening: Reopening): Time {
  return reopening.scheduledAt - market.settings.extension_window_ms * MILLISECOND
}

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
    if (stock.reopening) [windowFrom(market, stock.reopening), stock.reopening.scheduledAt].forEach(consider)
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
  endHalts(market)
  if (phaseByClock(market) !== market.phase) changePhase(market, phaseByClock(market))
  market.stocks.forEach(watchReopening)
  concludeAll(market)
  for (const stock of market.stocks) {
    const lasted = isInLimitState(stock) && market.now >= stock.limitStateSince + LIMIT_STATE_LIFE
    if (lasted && stock.listed && market.session) pause(stock, market.session.close)
  }
}

function timeOutDeliveries(market: Market): void {
  for (const delivery of [...market.deliveries]) {
    if (delivery.expiresAt > market.now || !market.deliveries.includes(delivery)) continue
    closeDelivery(delivery, 0, 'delivery_timeout')
    conclude(delivery.maker.stock)
  }
}

function expireOrders(market: Market): void {
  const due = market.orders.filter((order) => order.expireAt === market.now)
  for (const order of due) cancelOrder(order, 'expired')
  for (const stock of new Set(due.map((order) => order.stock))) conclude(stock)
}

function endHalts(market: Market): void {
  for (const halt of market.halts) {
    if (halt.endsAt === market.now) liftHalt(market, halt)
    if (quoteOnlyFrom(market, halt) !== market.now) continue
    for (const stock of market.stocks) {
      if (stock.listed && haltsOn(stock).length === 1) beginQuoteOnly(stock, halt.reason, halt.endsAt)
    }
  }
}

function watchReopening(stock: Stock): void {
  const { reopening, market } = stock
  if (!reopening) return
  if (market.now === reopening.scheduledAt) endQuoteOnly(stock, reopening)
  else if (market.now === windowFrom(market, reopening)) {
    reopening.earlierPrice = priceAuction(stock, reopening.type).indicativePrice
  }
}
