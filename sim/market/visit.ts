import {
  floorToTick,
  leavesQty,
  type MarketView,
  type OrderRequest,
  type OrderState,
  type Price,
  type Session,
  type Shares,
  SMALL_TICK,
  type SymbolView,
  type TapeMessage,
  tickAt,
} from '../../engine/index.js'
import type { Dice } from './dice.js'
import type { Firm, Firms } from './firms.js'
import type { Floor } from './floor.js'
import { clamp, type Stock } from './stock.js'

export type Direction = 'buy' | 'sell'
export const DIRECTIONS = ['buy', 'sell'] as const

/** More than any participant keeps in one symbol. */
const MAX_ORDERS = 200
/** Left to themselves, participants stay this far inside bands and collars. */
const MARGIN = 0.01

/** What all visits share. */
export interface Scene {
  readonly floor: Floor
  readonly firms: Firms
  readonly dice: Dice
  readonly market: MarketView
  readonly session: Session
  /** The dated rules in force and the order terms available. */
  readonly allowed: ReadonlySet<string>
  tape(messages: TapeMessage[]): void
}

/** One symbol at one moment, as each participant in turn sees it and acts on it. */
export class Visit {
  readonly symbol: string
  readonly dice: Dice
  /** The market makers' best prices, around the fair price. */
  readonly bid: Price
  readonly offer: Price

  constructor(
    readonly scene: Scene,
    readonly stock: Stock,
    readonly view: SymbolView,
    fair: number,
    /** After a gap, participants put up all their orders at once. */
    readonly isFirst: boolean,
  ) {
    this.symbol = stock.symbol
    this.dice = scene.dice
    const auction = view.state === 'quote_only' ? scene.floor.views.auction(stock.symbol) : undefined
    const [low, high] = auction ? [auction.collarLow, auction.collarHigh] : [view.lowerBand, view.upperBand]
    const margin = Math.min(low * MARGIN, (high - low) / 2)
    const middle = low > 0 ? clamp(fair, low + margin, high - margin) : fair
    const spread = stock.company.spreadTicks * tickAt(middle)
    this.bid = onTick(middle - spread / 2)
    this.offer = onTick(this.bid + stock.company.spreadTicks * tickAt(this.bid))
  }

  /** The price `spreads` behind the market makers' on a side, or through it if that is negative. */
  behind(side: Direction, spreads: number): Price {
    const distance = spreads * (this.offer - this.bid)
    return onTick(side === 'buy' ? this.bid - distance : this.offer + distance)
  }

  lots(least: number, most: number): Shares {
    return this.dice.between(least, most) * this.view.roundLot
  }

  orders({ mpid }: Firm): OrderState[] {
    return this.scene.floor.views.openOrders(mpid, { symbol: this.symbol, limit: MAX_ORDERS })
  }

  /** An order with a term that is not available today is left out. */
  submit({ port }: Firm, terms: Omit<OrderRequest, 'symbol'>): void {
    if (!termsOf(terms).every((term) => this.scene.allowed.has(term))) return
    this.scene.floor.apply({ type: 'submit', port, order: Object.assign({ symbol: this.symbol }, terms) })
  }

  cancel({ port }: Firm, { id }: OrderState): void {
    // The cancel before it may have set off a trade.
    const current = this.scene.floor.views.order(id)
    if (current && leavesQty(current) > 0) this.scene.floor.apply({ type: 'cancel', port, orderId: id })
  }

  cancelAll(firm: Firm): void {
    if (this.orders(firm).length > 0)
      this.scene.floor.apply({ type: 'cancel_all', port: firm.port, symbol: this.symbol })
  }
}

export function onTick(price: number): Price {
  return Math.max(SMALL_TICK, floorToTick(Math.round(price + tickAt(price) / 2)))
}

function termsOf(order: Omit<OrderRequest, 'symbol'>): string[] {
  const { type = 'limit', modifiers = [], timeInForce, peg, displayQty, stp } = order
  const terms: string[] = [type, ...modifiers]
  if (timeInForce) terms.push(timeInForce)
  if (peg) terms.push('peg', 'zero_display')
  if (displayQty !== undefined) terms.push(displayQty === 0 ? 'zero_display' : 'reserve')
  if (stp) terms.push('stp')
  return terms
}
