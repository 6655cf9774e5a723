import {
  Calendar,
  type Event,
  type EventOf,
  formatPrice,
  type Halt,
  type HaltReason,
  NO_PRICE,
  type OrderEvent,
  type Price,
  type Shares,
  type Trade,
  type TradeSide,
} from '../../engine/index.js'

/** What a venue did in answer to one line, in words that hold no date and no id of its own. */
export interface Moment {
  readonly file: string
  readonly line: number
  /** The step or the instruction. */
  readonly input: string
  /** What happened to orders and to trading. */
  readonly outcomes: readonly string[]
  /** What differs without changing a trade: bands, restrictions, settlement and fees. */
  readonly details: readonly string[]
}

/** In one symbol. These are its trades as they were made; a bust does not undo them. */
export interface Prices {
  readonly first: Price
  high: Price
  low: Price
  last: Price
}

/** Volume and fees are net of busts and corrections. */
export interface Totals {
  trades: number
  volume: Shares
  halts: number
  refused: number
  /** Millionths of a dollar. */
  fees: bigint
  readonly prices: Map<string, Prices>
}

const calendar = new Calendar()
const at = (qty: Shares, price: Price) => `${qty} @${formatPrice(price)}`

/** Puts an engine's events into words, and adds them up. */
export class Chronicle {
  readonly totals: Totals = { trades: 0, volume: 0, halts: 0, refused: 0, fees: 0n, prices: new Map() }
  /** Today's client order ids. */
  private readonly names = new Map<number, string>()
  /** A limit state's pause is no `halt` event, and shows only in its symbol's state. */
  private readonly paused = new Map<string, HaltReason>()
  private readonly halts = new Map<number, Halt>()
  private outcomes: string[] = []
  private details: string[] = []

  take(events: readonly Event[]): void {
    for (const event of events) {
      if (event.type === 'order' && event.terms) this.names.set(event.orderId, event.terms.clientOrderId)
      const [outcome, detail] = [this.outcomeOf(event), detailOf(event)]
      if (outcome) this.outcomes.push(outcome)
      if (detail) this.details.push(detail)
      this.count(event)
    }
  }

  refuse(code: string): void {
    this.totals.refused++
    this.outcomes.push(`rejected ${code}`)
  }

  /** Ends a line. */
  moment(file: string, line: number, input: string): Moment {
    const { outcomes, details } = this
    this.outcomes = []
    this.details = []
    return { file, line, input, outcomes, details }
  }

  private outcomeOf(event: Event): string | undefined {
    switch (event.type) {
      case 'order':
        return this.orderOutcome(event)
      case 'trade': {
        const { kind, qty, price, buy, sell, venue } = event.trade
        if (kind === 'routed') return `away_fill ${this.nameOf(buy ?? sell)} ${at(qty, price)} ${venue}`
        return `trade ${at(qty, price)} buy=${this.nameOf(buy)} sell=${this.nameOf(sell)}`
      }
      case 'auction':
        return event.qty > 0 ? `auction ${event.symbol} ${event.auctionType} ${at(event.qty, event.price)}` : undefined
      case 'delivery':
        return `delivery ${this.nameOf(event.delivery)} ${at(event.delivery.qty, event.delivery.price)}`
      case 'route':
        return `route ${this.nameOf(event.route)} ${at(event.route.qty, event.route.price)} ${event.route.venue}`
      case 'bust':
        return `busted ${at(event.trade.qty, event.trade.price)}`
      case 'symbol_state':
        return this.pauseOutcome(event)
      case 'halt':
        this.halts.set(event.halt.id, event.halt)
        return `halt ${event.halt.symbol ?? 'market'} ${event.halt.reason}`
      case 'halt_lifted':
        this.halts.delete(event.halt.id)
        return `resume ${event.halt.symbol ?? 'market'} ${event.halt.reason}`
      default:
        return undefined
    }
  }

  private pauseOutcome({ symbol, haltReason }: EventOf<'symbol_state'>): string | undefined {
    const pause = this.paused.get(symbol)
    if (pause && haltReason !== pause) {
      this.paused.delete(symbol)
      return `resume ${symbol} ${pause}`
    }
    const isHalted = [...this.halts.values()].some((halt) => (halt.symbol ?? symbol) === symbol)
    if (pause || isHalted || haltReason !== 'luld_pause') return undefined
    this.paused.set(symbol, haltReason)
    this.totals.halts++
    return `halt ${symbol} ${haltReason}`
  }

  private orderOutcome(event: OrderEvent): string | undefined {
    const { step, workingPrice, limitPrice } = event
    if (step === 'canceled') return `canceled ${this.nameOf(event)} ${event.shares} ${event.cancelReason}`
    const isHeldBack = workingPrice !== NO_PRICE && workingPrice !== limitPrice
    const moves = step === 'repriced' || ((step === 'accepted' || step === 'rested') && isHeldBack)
    return moves ? `working ${this.nameOf(event)} @${formatPrice(workingPrice)}` : undefined
  }

  private nameOf(order: Pick<TradeSide, 'orderId'> | null): string {
    return this.names.get(order?.orderId ?? 0) ?? '?'
  }

  private count(event: Event): void {
    if (event.type === 'day') this.names.clear()
    else if (event.type === 'halt') this.totals.halts++
    else if (event.type === 'bust') this.weigh(event.trade, -1)
    else if (event.type === 'correction') {
      this.weigh(event.before, -1)
      this.weigh(event.trade, 1)
    } else if (event.type === 'trade') {
      this.weigh(event.trade, 1)
      if (event.trade.kind !== 'routed') this.price(event.trade)
    }
  }

  private weigh(trade: Trade, sign: 1 | -1): void {
    this.totals.fees += BigInt(sign * feesOf(trade))
    if (trade.kind === 'routed') return
    this.totals.trades += sign
    this.totals.volume += sign * trade.qty
  }

  private price({ symbol, price }: Trade): void {
    const prices = this.totals.prices.get(symbol) ?? { first: price, high: price, low: price, last: price }
    prices.high = Math.max(prices.high, price)
    prices.low = Math.min(prices.low, price)
    prices.last = price
    this.totals.prices.set(symbol, prices)
  }
}

function detailOf(event: Event): string | undefined {
  switch (event.type) {
    case 'trade':
      return `settles T+${settlementDays(event.trade)}, fees ${formatPrice(feesOf(event.trade))}`
    case 'bands':
      if (event.upper === NO_PRICE) return `bands ${event.symbol} end`
      return `bands ${event.symbol} ${formatPrice(event.lower)} ${formatPrice(event.upper)}`
    case 'limit_state':
      return `limit_state ${event.symbol} ${event.state}`
    case 'short_sale_restriction':
      return `short_sale_restricted ${event.symbol}`
    case 'breaker':
      return `breaker ${event.index} level ${event.level}`
    case 'review':
      return `review ${event.review.status}`
    default:
      return undefined
  }
}

function feesOf({ buy, sell }: Trade): number {
  return (buy?.fee ?? 0) + (sell?.fee ?? 0)
}

function settlementDays({ day, settlementDay }: Trade): number {
  let count = 0
  for (let next = day + 1; next <= settlementDay; next++) if (calendar.isSettlementDay(next)) count++
  return count
}
