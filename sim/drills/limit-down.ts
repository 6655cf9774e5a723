import {
  dayOf,
  formatDay,
  formatPrice,
  MILLISECOND,
  MINUTE,
  SECOND,
  SMALL_TICK,
  type Time,
  type Views,
} from '../../engine/index.js'
import { refuse } from '../market/floor.js'
import { chooseSymbol, type Drill, firstChance, hold, needsListing, visitOf } from './drill.js'

const LIMIT_STATE = 15 * SECOND
const SELL_QTY = 500_000

export const limitDown: Drill = {
  name: 'limit_down',
  description: 'A seller pins a symbol to its lower band for 15 seconds; it pauses, and reopens by auction',
  takes: ['symbol'],
  plan(stage) {
    const { market, views } = stage
    requireBands(views, market.now)
    const startAt = firstChance(views, ({ open, close }) => {
      const isPhase2 = inForce(views, 'luld_phase_2', open)
      // In the last 10 minutes a pause would last until the close.
      const lastMinutes = inForce(views, 'luld_to_close', open) ? 11 : isPhase2 ? 16 : 31
      return [isPhase2 ? open : open + 15 * MINUTE, close - lastMinutes * MINUTE]
    })
    requireBands(views, startAt)
    const hasBands = (tier: number) => tier === 1 || inForce(views, 'luld_phase_2', startAt)
    const symbol = chooseSymbol(
      stage,
      startAt,
      (view) =>
        needsListing(view) ?? (hasBands(view.tier) ? undefined : 'is Tier 2, which has no bands before luld_phase_2'),
    )
    return {
      symbol,
      startAt,
      play() {
        const visit = visitOf(market, symbol)
        const { stock, view } = visit
        market.withdraw(symbol)
        // With the lowest limit there is, it works at the band wherever that moves.
        visit.submit(market.firms.taker, {
          side: 'sell',
          qty: SELL_QTY,
          limitPrice: SMALL_TICK,
          modifiers: ['do_not_route'],
        })
        const { limitState, lowerBand = 0 } = views.symbol(symbol) ?? {}
        if (limitState !== 'limit_down') {
          market.trade(stock, true)
          refuse(`the bids in ${symbol} held against ${SELL_QTY} shares; cancel them, or use another symbol`, 'symbol')
        }
        stock.revalue(lowerBand / view.lastPrice - 1 + 0.01)
        const pausedAt = startAt + LIMIT_STATE
        const reopensAt = pausedAt + views.settings().halt_quote_only_ms * MILLISECOND
        hold(market, stock, pausedAt)
        market.agenda.plan(reopensAt, () => market.trade(stock, true))
        return [
          {
            at: startAt,
            what: `${SELL_QTY} ${symbol} are offered at the lower band of ${formatPrice(lowerBand)}: limit down`,
          },
          { at: pausedAt, what: 'Unless somebody has bought them all, it pauses, and is quote-only' },
          { at: reopensAt, what: 'The halt auction reopens it near the band, with new bands' },
        ]
      },
    }
  },
}

function inForce(views: Views, rule: string, time: Time): boolean {
  const day = dayOf(time)
  return views.rules().some(({ id, from, until }) => id === rule && from <= day && day <= (until ?? day))
}

function requireBands(views: Views, time: Time): void {
  if (inForce(views, 'luld', time)) return
  refuse(
    `there are no price bands on ${formatDay(dayOf(time))}; reset to a date on which the rule luld is in force, or move its dates`,
  )
}
