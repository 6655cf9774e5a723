// Rulebook 14.2 and 14.3, from the engine's events and its views before them.
import type { Event } from '../../events.js'
import type { OrderEvent } from '../../orders/order-event.js'
import { leavesQty } from '../../orders/order-state.js'
import { ANY_ISO, BENCHMARK, CONTINGENT, NO_LOCKED_EXECUTION, ORDER_DELIVERY } from '../../orders/vocabulary.js'
import type { AwayQuote } from '../../symbols/symbol.js'
import type { Trade } from '../../trades/trade.js'
import type { Price } from '../../units.js'
import { ensure } from './findings.js'
import type { Reading } from './reading.js'
import type { ShareAudit } from './share-audit.js'

/** A symbol as it stands in the middle of a command. */
interface Scene {
  halted: boolean
  lower: Price
  upper: Price
  away: readonly AwayQuote[]
}

export class TradeAudit {
  private readonly selfHelp = new Set<string>()
  private scenes = new Map<string, Scene>()
  private before: Reading = new Map()
  /** The trade that answered a delivery was tested when its shares were held. */
  private answeredTradeId = 0

  constructor(private readonly shares: ShareAudit) {}

  check(before: Reading, events: readonly Event[]): void {
    this.before = before
    this.scenes = new Map()
    for (const event of events) {
      if (event.type === 'order') this.checkStep(event)
      else if (event.type === 'trade') this.checkTrade(event.trade)
      else this.follow(event)
    }
  }

  private scene(symbol: string): Scene {
    const { view, away = [] } = this.before.get(symbol) ?? {}
    const scene = this.scenes.get(symbol) ?? {
      halted: view ? view.haltReason !== null : false,
      lower: view?.lowerBand ?? 0,
      upper: view?.upperBand ?? 0,
      away,
    }
    this.scenes.set(symbol, scene)
    return scene
  }

  private follow(event: Event): void {
    if (event.type === 'self_help') this.selfHelp[event.declared ? 'add' : 'delete'](event.venue)
    else if (event.type === 'bands') Object.assign(this.scene(event.symbol), { lower: event.lower, upper: event.upper })
    else if (event.type === 'symbol_state') {
      const scene = this.scene(event.symbol)
      if (!scene.halted) scene.away = []
      scene.halted = event.haltReason !== null
    } else if (event.type === 'day') for (const symbol of this.before.keys()) this.scene(symbol).away = []
    else if (event.type === 'away_quote') {
      const scene = this.scene(event.symbol)
      scene.away = [...scene.away.filter(({ venue }) => venue !== event.quote.venue), event.quote]
    } else if (event.type === 'route') {
      const { symbol, venue, side, qty } = event.route
      const scene = this.scene(symbol)
      const size = side === 'buy' ? 'offerQty' : 'bidQty'
      ensure(!scene.halted, 'a route left during a halt', event)
      scene.away = scene.away.map((quote) => (quote.venue === venue ? { ...quote, [size]: quote[size] - qty } : quote))
    }
  }

  private checkTrade(trade: Trade): void {
    if (trade.kind !== 'continuous' && trade.kind !== 'cross') return
    const { halted, lower, upper } = this.scene(trade.symbol)
    ensure(!halted, 'a trade happened during a halt', trade)
    const inBands = upper === 0 || (trade.price >= lower && trade.price <= upper)
    ensure(inBands || trade.settlement !== 'regular', 'a trade is outside the bands', trade)
    const maker = [trade.buy, trade.sell].find((side) => side?.liquidity === 'added')
    if (maker && this.shares.accountOf(maker.orderId).latest.modifiers & ORDER_DELIVERY) this.answeredTradeId = trade.id
  }

  private checkStep(step: OrderEvent): void {
    const fill = step.step === 'filled' ? step.fill : null
    const holds = step.step === 'held' || step.step === 'delivery'
    if (!fill && !holds) return
    const { side, minQty } = this.shares.accountOf(step.orderId).terms
    const worse = (price: Price, than: Price) => than !== 0 && (side === 'buy' ? price > than : price < than)
    ensure(!worse(step.price, step.limitPrice), "a trade is outside an order's limit", step)
    const takes = step.step === 'held' || fill?.liquidity === 'removed'
    const makes = step.step === 'delivery' || fill?.liquidity === 'added'
    if (!(takes || makes) || fill?.tradeId === this.answeredTradeId) return
    const crossed = step.offer !== 0 && step.bid > step.offer
    if (takes && !crossed && !(step.modifiers & (ANY_ISO | BENCHMARK | CONTINGENT))) {
      const through = this.awayPrices(step.symbol, side === 'buy').some((away) => worse(step.price, away))
      ensure(!through, 'a taker traded through an away quote', step)
    }
    if (step.displayQty !== 0) return
    ensure(!crossed, 'a zero-display order traded in a crossed market', step)
    const locked = step.bid !== 0 && step.bid === step.offer
    ensure(
      !(locked && step.modifiers & NO_LOCKED_EXECUTION),
      'an order traded in a locked market against its terms',
      step,
    )
    // The shares that come back to a taker are a pass of their own, whose size no event gives.
    const allItHad = leavesQty(step) === step.heldQty || (takes && this.shares.accountOf(step.orderId).hadReturn)
    ensure(step.shares >= minQty || allItHad, "a trade is below an order's minimum", step)
  }

  private awayPrices(symbol: string, offers: boolean): Price[] {
    const { away, lower, upper } = this.scene(symbol)
    const heeded = away.filter(({ venue }) => !this.selfHelp.has(venue))
    if (offers) return heeded.filter(({ offer, offerQty }) => offerQty > 0 && offer >= lower).map(({ offer }) => offer)
    return heeded.filter(({ bid, bidQty }) => bidQty > 0 && (upper === 0 || bid <= upper)).map(({ bid }) => bid)
  }
}
