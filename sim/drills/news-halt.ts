import { MILLISECOND } from '../../engine/index.js'
import { NEWS_HALT } from '../market/simulated-market.js'
import { chooseSymbol, type Drill, firstChance, visitOf } from './drill.js'

const GOOD_NEWS = 0.02

export const newsHalt: Drill = {
  name: 'news_halt',
  description: 'A symbol is halted for news, and resumes higher: by auction if it is listed here',
  takes: ['symbol'],
  plan(stage) {
    const { market, views } = stage
    const quoteOnly = views.settings().halt_quote_only_ms * MILLISECOND
    const startAt = firstChance(views, ({ open, close }) => [open, close - NEWS_HALT - quoteOnly - 1])
    const symbol = chooseSymbol(stage, startAt)
    return {
      symbol,
      startAt,
      play() {
        const { stock, view } = visitOf(market, symbol)
        market.tape([{ type: 'halt', symbol, reason: 'news' }])
        for (const halt of views.symbol(symbol)?.halts ?? []) market.adoptHalt(halt)
        stock.revalue(GOOD_NEWS)
        market.trade(stock, false)
        const endsAt = startAt + NEWS_HALT
        const halted = { at: startAt, what: `${symbol} is halted for news` }
        if (!view.listed) return [halted, { at: endsAt, what: 'Its primary market resumes it, about 2% higher' }]
        market.agenda.plan(endsAt + quoteOnly, () => market.trade(stock, true))
        return [
          halted,
          { at: endsAt, what: 'The halt is lifted: it is quote-only, and the auction feed begins' },
          { at: endsAt + quoteOnly, what: 'The halt auction reopens it, about 2% higher' },
        ]
      },
    }
  },
}
