import { formatPrice, MILLISECOND, SECOND } from '../../engine/index.js'
import { onTick } from '../market/visit.js'
import { chooseSymbol, type Drill, firstChance, needsListing, requireTerm, visitOf } from './drill.js'

/** Time for the user's own auction orders, if the clock has to move. */
const BEFORE_CUTOFF = 30 * SECOND
const BUY_QTY = 100_000
const SELL_QTY = 10_000
/** Sellers come in only as the price rises. All of it is inside the narrowest collar. */
const PREMIUMS = [0, 0.005, 0.01, 0.015, 0.02]

export const openingImbalance: Drill = {
  name: 'opening_imbalance',
  description: 'Far more shares to buy than to sell in an opening auction, which prints above the market',
  takes: ['symbol'],
  plan(stage) {
    const { market, views } = stage
    requireTerm(views, 'opg')
    const frozenFor = views.settings().open_cutoff_ms * MILLISECOND
    const isPreMarket = views.market().phase === 'pre_market'
    const startAt = firstChance(views, ({ preOpen, open }) => [
      isPreMarket && preOpen <= market.now ? preOpen : open - frozenFor - BEFORE_CUTOFF,
      open - frozenFor - 1,
    ])
    const symbol = chooseSymbol(stage, startAt, needsListing)
    return {
      symbol,
      startAt,
      play() {
        const visit = visitOf(market, symbol)
        const { auctioneer } = market.firms
        const { open } = visit.scene.session
        const limits = PREMIUMS.map((premium) => onTick(visit.offer * (1 + premium)))
        visit.submit(auctioneer, { side: 'buy', type: 'market', qty: BUY_QTY, timeInForce: 'opg' })
        for (const limitPrice of limits)
          visit.submit(auctioneer, { side: 'sell', qty: SELL_QTY, limitPrice, timeInForce: 'opg' })
        visit.stock.drillUntil = open
        market.agenda.plan(open, () => {
          visit.stock.revalue(0.015)
          market.trade(visit.stock, true)
        })
        const sellers = `${SELL_QTY * limits.length} to sell at up to ${formatPrice(Math.max(...limits))}`
        return [
          { at: startAt, what: `${symbol} has ${BUY_QTY} shares to buy at any price on the open, and ${sellers}` },
          { at: open - frozenFor, what: 'The auction feed shows the imbalance; only late_limit orders can still join' },
          { at: open, what: 'The opening auction prints above the market, and what is left to buy is canceled' },
        ]
      },
    }
  },
}
