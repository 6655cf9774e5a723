import { MINUTE, SECOND } from '../../engine/index.js'
import { AWAY_VENUES, awayQuote } from '../market/participants/away-venues.js'
import { postForDelivery } from '../market/participants/delivery-firm.js'
import { type SimulatedMarket, SLOW_ANSWER } from '../market/simulated-market.js'
import type { Stock } from '../market/stock.js'
import { DIRECTIONS, type Direction } from '../market/visit.js'
import { chooseSymbol, type Drill, firstChance, hold, requireTerm, visitOf } from './drill.js'

const LENGTH = MINUTE
const REPOST_INTERVAL = SECOND
/** One in so many reposts is followed by an order of ours, so that the feeds show it even if the user sends none. */
const REPOSTS_PER_TAKER = 10
const SHOWN_QTY = 5_000

export const slowDelivery: Drill = {
  name: 'slow_delivery',
  description: 'For a minute the best prices are Order Delivery orders whose owner answers late, or not at all',
  takes: ['symbol'],
  plan(stage) {
    const { market, views } = stage
    requireTerm(views, 'order_delivery')
    const startAt = firstChance(views, ({ preOpen, end }) => [preOpen, end - LENGTH - 1])
    const symbol = chooseSymbol(stage, startAt)
    return {
      symbol,
      startAt,
      play() {
        const visit = visitOf(market, symbol)
        const { stock } = visit
        market.withdraw(symbol)
        market.tape(
          AWAY_VENUES.map((venue) => awayQuote(visit, venue, visit.behind('buy', 8), visit.behind('sell', 8))),
        )
        stock.slowUntil = startAt + LENGTH
        hold(market, stock, stock.slowUntil)
        repost(market, stock)
        for (let count = 1; count * REPOST_INTERVAL < LENGTH; count++) {
          const taker =
            count % REPOSTS_PER_TAKER === REPOSTS_PER_TAKER / 2
              ? DIRECTIONS[Math.floor(count / REPOSTS_PER_TAKER) % 2]
              : undefined
          market.agenda.plan(startAt + count * REPOST_INTERVAL, () => repost(market, stock, taker))
        }
        const timeoutMs = views.settings().delivery_timeout_ms
        const answers = `It answers one delivery after ${Math.floor(timeoutMs * SLOW_ANSWER)} ms, and lets the next time out after ${timeoutMs} ms`
        return [
          { at: startAt, what: `${market.firms.deliverer.mpid} has the best bid and offer in ${symbol}. ${answers}` },
          { at: stock.slowUntil, what: 'It answers at once again, and the market makers are back' },
        ]
      },
    }
  },
}

/** A time-out cancels the whole order. */
function repost(market: SimulatedMarket, stock: Stock, taking?: Direction): void {
  const visit = market.visit(stock)
  if (visit?.view.state !== 'trading') return
  const orders = visit.orders(market.firms.deliverer)
  for (const side of DIRECTIONS)
    if (!orders.some((order) => order.side === side)) postForDelivery(visit, side, SHOWN_QTY)
  if (!taking) return
  visit.submit(market.firms.taker, {
    side: taking,
    qty: visit.view.roundLot,
    limitPrice: visit.behind(taking, -8),
    timeInForce: 'ioc',
  })
}
