import { DOLLAR, type Price, type Shares } from '../../units.js'
import type { Market, Stock } from '../rules/market.js'
import { LOWEST_PRICE, roundDown, tickSize } from '../rules/ticks.js'
import type { Dice } from './dice.js'

export const VENUES = ['NYSE', 'ARCA', 'BATS']
export const OPERATOR = 'system'
/** Members have the ports 1 to 3, in this order. */
export const MEMBERS = ['A', 'B', 'C']
export const TAPE_PORT = 4

/**
 * Those who send an episode's commands. They look at the model to know what there is to cancel or answer.
 * Each episode has its own tastes: features that are rare in most episodes crowd together in a few.
 */
export class Crowd {
  private readonly tastes = new Map<string, number>()
  private readonly fairPrices = new Map<Stock, Price>()

  constructor(
    readonly dice: Dice,
    readonly market: Market,
  ) {}

  taste(feature: string): number {
    const taste = this.tastes.get(feature) ?? this.dice.pick([0, 0.3, 1, 1, 3])
    this.tastes.set(feature, taste)
    return taste
  }

  wants(feature: string, usualChance: number): boolean {
    return this.dice.chance(usualChance * this.taste(feature))
  }

  /** Most of the flow is in the first symbol, so that its orders meet. */
  stock(): Stock {
    const { stocks } = this.market
    return this.dice.pick(this.dice.chance(0.6) ? stocks.slice(0, 1) : stocks)
  }

  symbolOf(stock: Stock): string {
    return this.dice.chance(0.002) ? 'NONE' : stock.symbol
  }

  port(): number {
    return this.dice.between(1, MEMBERS.length)
  }

  /** The member's own port, nearly always. */
  portOf(member: string): number {
    return this.dice.chance(0.02) ? this.port() : MEMBERS.indexOf(member) + 1
  }

  fairPrice(stock: Stock): Price {
    return this.fairPrices.get(stock) ?? (stock.previousClose || 20 * DOLLAR)
  }

  /** The price that the crowd believes in takes a step, goes to a band, or jumps. */
  changeMind(stock: Stock): void {
    const { dice } = this
    let price = this.priceNear(stock, 2)
    if (stock.bands && this.wants('bands', 0.2)) price = dice.pick([stock.bands.lower, stock.bands.upper])
    else if (this.wants('jumps', 0.15)) price = (price * dice.pick([85, 89, 94, 98, 102, 106, 112, 118])) / 100
    this.fairPrices.set(stock, Math.max(LOWEST_PRICE, roundDown(price)))
  }

  priceNear(stock: Stock, ticks: number, shift = 0): Price {
    const fair = this.fairPrice(stock)
    const steps = shift + this.dice.between(-ticks, ticks)
    return Math.max(LOWEST_PRICE, roundDown(fair + steps * tickSize(fair + steps)))
  }

  priceFar(stock: Stock): Price {
    return Math.max(LOWEST_PRICE, roundDown((this.fairPrice(stock) * this.dice.between(85, 115)) / 100))
  }

  qty(): Shares {
    const { dice } = this
    if (this.wants('odd lots', 0.2)) return dice.pick([1, 10, 30, 50, 70, 99, 120, 150, 250])
    return 100 * dice.pick([1, 1, 2, 2, 3, 4, 5, 10])
  }

  /** An answer about `qty` shares: all, none, a part, or too many. */
  answer(qty: Shares): Shares {
    return this.dice.weighted([
      [10, qty],
      [4, 0],
      [6, this.dice.between(0, qty)],
      [0.4, qty + 1],
    ])
  }
}
