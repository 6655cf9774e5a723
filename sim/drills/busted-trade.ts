import { formatClock, formatPrice, type Trade } from '../../engine/index.js'
import { isSimulated } from '../market/firms.js'
import { insist, refuse } from '../market/floor.js'
import type { Drill, Stage } from './drill.js'

/** Bounds the time for which the search holds the venue. */
const MOST_TRADES_SEARCHED = 200_000

export const bustedTrade: Drill = {
  name: 'busted_trade',
  description: 'The latest trade of the member named is busted; without a member, the latest between simulated firms',
  takes: ['symbol', 'member'],
  plan(stage) {
    const { market, request, operator } = stage
    const where = request.symbol === undefined ? '' : ` in ${request.symbol}`
    const trade =
      latestTrade(stage) ??
      refuse(
        request.member === undefined
          ? `the simulated firms have no trade to bust${where} today; let the clock run while the market is open`
          : `${request.member} has no trade to bust${where} on this venue today; make one first`,
      )
    return {
      symbol: trade.symbol,
      startAt: market.now,
      play() {
        insist(market.floor.apply({ type: 'bust', ...operator, tradeId: trade.id, ground: 'system_malfunction' }))
        const terms = `${trade.qty} ${trade.symbol} at ${formatPrice(trade.price)}, made at ${formatClock(trade.time)}`
        return [
          {
            at: market.now,
            what: `Trade ${trade.id} (${terms}) is busted, on the trades, orders and clearing channels`,
          },
        ]
      },
    }
  },
}

function latestTrade({ views, request: { member, symbol }, latestTradeId }: Stage): Trade | undefined {
  const latest = latestTradeId()
  for (let id = latest; id > latest - MOST_TRADES_SEARCHED; id--) {
    const trade = views.trade(id)
    if (!trade) return undefined
    // An away fill has one side, and is not ours to bust.
    if (!trade.buy || !trade.sell || trade.status === 'busted' || (symbol ?? trade.symbol) !== trade.symbol) continue
    const parties = [trade.buy.member, trade.sell.member]
    if (member === undefined ? parties.every(isSimulated) : parties.includes(member)) return trade
  }
  return undefined
}
