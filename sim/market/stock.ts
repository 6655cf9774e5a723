import { CENT, DOLLAR, type Price, type Time } from '../../engine/index.js'
import type { Company } from './companies.js'
import type { Dice } from './dice.js'
import { wander } from './wander.js'

/** How much of the way back to the company's usual price a new day goes. */
const DAILY_PULL = 0.01
/** How far one trade away from the fair price can move it, and how far all of them can in a day. */
const MAX_IMPACT = 0.002
const MAX_DEVIATION = 0.5

/** What the participants believe about one symbol. */
export class Stock {
  readonly symbol: string
  /** Until then the participants leave it as it stands, for a drill or a locked market. */
  heldUntil: Time = 0
  /** Until then it is not free for another drill. */
  drillUntil: Time = 0
  /** Until then its Order Delivery participant is slow. */
  slowUntil: Time = 0
  private anchor: number
  private deviation = 0
  private seenLast: Price

  /** It begins at the last sale, with the indexes `marketMove` away from their closes. */
  constructor(
    readonly company: Company,
    lastPrice: Price,
    marketMove: number,
    private updatedAt: Time,
  ) {
    this.symbol = company.info.symbol
    this.seenLast = lastPrice
    const price = clamp(lastPrice || company.price, company.price / 10, company.price * 10)
    this.anchor = (price + (company.price - price) * DAILY_PULL) / this.following(marketMove)
  }

  /** Moves on to `now`. Somebody who pays well above the fair price raises it. */
  fairPrice(now: Time, marketMove: number, lastPrice: Price, dice: Dice): number {
    const unmoved = this.anchor * this.following(marketMove)
    if (lastPrice !== this.seenLast) {
      this.seenLast = lastPrice
      const surprise = lastPrice / (unmoved * (1 + this.deviation)) - 1
      this.deviation += clamp(surprise / 4, -MAX_IMPACT, MAX_IMPACT)
    }
    const moved = wander(this.deviation, this.company.volatility, now - this.updatedAt, dice)
    this.deviation = clamp(moved, -MAX_DEVIATION, MAX_DEVIATION)
    this.updatedAt = now
    return Math.max(CENT, Math.min(unmoved * (1 + this.deviation), 10_000 * DOLLAR))
  }

  /** News that lasts: 0.02 is 2% up. */
  revalue(change: number): void {
    this.anchor *= 1 + change
  }

  private following(marketMove: number): number {
    return Math.max(0.1, 1 + this.company.beta * marketMove)
  }
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most)
}
