import './market.css'
import { Page } from '../../kit/layout.js'
import { Attention } from './attention.js'
import { Board } from './board.js'
import { Breakers } from './breakers.js'
import { TradingDay } from './trading-day.js'

export function MarketPage() {
  return (
    <Page title="Market">
      <div className="market grow">
        <TradingDay />
        <Breakers />
        <Attention />
        <Board />
      </div>
    </Page>
  )
}
