import { formatPrice, MILLISECOND } from '../../engine/index.js'
import { NEW_ISSUES } from '../market/companies.js'
import { insist, refuse } from '../market/floor.js'
import { type Drill, firstChance } from './drill.js'

const FIRST_DAY_PREMIUM = 0.2

export const ipo: Drill = {
  name: 'ipo',
  description: 'A new symbol is listed, takes orders through a quote-only period, and opens above its issue price',
  takes: [],
  plan({ market, views, operator }) {
    const company =
      NEW_ISSUES.find(({ info }) => !views.symbol(info.symbol)) ??
      refuse(`all ${NEW_ISSUES.length} of the simulator's new issues are listed; a reset with fresh removes them`)
    const { symbol, name } = company.info
    const settings = views.settings()
    const quoteOnly = settings.ipo_quote_only_ms * MILLISECOND
    const startAt = firstChance(views, ({ open, close }) => [
      open,
      close - quoteOnly - settings.close_cutoff_ms * MILLISECOND,
    ])
    return {
      symbol,
      startAt,
      play() {
        insist(market.floor.apply({ type: 'add_symbol', ...operator, ...company.info }))
        insist(market.floor.apply({ type: 'start_ipo', ...operator, symbol }))
        const stock = market.addStock(company)
        stock.revalue(FIRST_DAY_PREMIUM)
        market.trade(stock, true)
        market.agenda.plan(startAt + quoteOnly, () => market.trade(stock, true))
        return [
          { at: startAt, what: `${name} (${symbol}) is offered at ${formatPrice(company.price)}, and is quote-only` },
          { at: startAt + quoteOnly, what: 'The IPO auction prints about 20% higher, and continuous trading begins' },
        ]
      },
    }
  },
}
