// The geometry of the auction's curves, in prices and shares. It is only drawn, so floats do.
import type { Schemas } from '../../venue/api.js'

export type Corner = readonly [price: number, shares: number]
export interface Span {
  readonly low: number
  readonly high: number
}

/** The collar and the prices that the auction could print at. Without a collar, all the limits. */
export function priceSpan({ points }: Schemas['AuctionCurves'], auction: Schemas['Auction']): Span {
  const { collar_low, collar_high, indicative_price, tie_breaker } = auction
  const limits = collar_low ? [] : [points[0]?.price, points.at(-1)?.price]
  const prices = [collar_low, collar_high, indicative_price, tie_breaker, ...limits].flatMap((price) =>
    price ? [Number(price)] : [],
  )
  const [low, high] = [Math.min(...prices), Math.max(...prices)]
  const margin = (high - low || high / 10) * 0.1
  return { low: Math.max(low - margin, 0), high: high + margin }
}

/** Demand holds up to each limit and falls beyond it. Supply rises at each limit. */
export function cornersOf(
  curves: Schemas['AuctionCurves'],
  { low, high }: Span,
): { demand: Corner[]; supply: Corner[] } {
  const demand: Corner[] = []
  const supply: Corner[] = []
  const { points } = curves
  for (let index = 0; index <= points.length; index++) {
    const [below, above] = [points[index - 1], points[index]]
    const from = Math.max(below ? Number(below.price) : low, low)
    const to = Math.min(above ? Number(above.price) : high, high)
    if (from > to) continue
    const buying = above?.buy_qty ?? curves.market_buy_qty
    const selling = below?.sell_qty ?? curves.market_sell_qty
    demand.push([from, buying], [to, buying])
    supply.push([from, selling], [to, selling])
  }
  return { demand, supply }
}

/** Round numbers in a span, `about` so many. */
export function ticksOf({ low, high }: Span, about: number): number[] {
  const rough = (high - low) / about
  const power = 10 ** Math.floor(Math.log10(rough))
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10)
  const first = Math.ceil(low / step)
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toFixed(6)),
  )
}
