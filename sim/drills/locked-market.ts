import { formatPrice, SECOND } from '../../engine/index.js'
import { lockAway } from '../market/participants/away-venues.js'
import { chooseSymbol, type Drill, firstChance, hold, visitOf } from './drill.js'

const LENGTH = 30 * SECOND

function badMarket(state: 'locked' | 'crossed', description: string): Drill {
  return {
    name: `${state}_market`,
    description,
    takes: ['symbol'],
    plan(stage) {
      const { market, views } = stage
      const startAt = firstChance(views, ({ preOpen, end }) => [preOpen, end - LENGTH - 1])
      const symbol = chooseSymbol(stage, startAt)
      return {
        symbol,
        startAt,
        play() {
          const { stock } = visitOf(market, symbol)
          stock.heldUntil = 0
          market.trade(stock, true)
          lockAway(visitOf(market, symbol), state === 'crossed')
          hold(market, stock, startAt + LENGTH)
          const { protectedBid = 0, protectedOffer = 0 } = views.quote(symbol) ?? {}
          const prices = `${formatPrice(protectedBid)} bid, ${formatPrice(protectedOffer)} offered`
          return [
            { at: startAt, what: `Two away venues leave ${symbol} ${state}: ${prices}` },
            { at: startAt + LENGTH, what: 'They quote normally again' },
          ]
        },
      }
    },
  }
}

export const lockedMarket = badMarket('locked', 'For 30 seconds the protected bid equals the protected offer')
export const crossedMarket = badMarket('crossed', 'For 30 seconds the protected bid is above the protected offer')
