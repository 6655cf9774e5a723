// An auction's supply and demand, as its uncross counts them.
import type { Price, Shares } from '../units.js'
import { isAtMarket, type Sides } from './interest.js'
import { totalOf } from './price.js'

/** The shares that are willing to buy and to sell at a price, market orders included. */
export interface CurvePoint {
  readonly price: Price
  readonly buyQty: Shares
  readonly sellQty: Shares
}

export interface Curves {
  /** One for each limit price, lowest first. */
  readonly points: readonly CurvePoint[]
  readonly marketBuyQty: Shares
  readonly marketSellQty: Shares
}

export function curvesOf({ buys, sells }: Sides): Curves {
  const limits = new Set([...buys, ...sells].filter((interest) => !isAtMarket(interest)).map(({ limit }) => limit))
  const points: CurvePoint[] = []
  let buyQty = totalOf(buys)
  let sellQty = 0
  let b = buys.length - 1
  let s = 0
  for (const price of [...limits].sort((x, y) => x - y)) {
    for (let buy = buys[b]; buy && buy.limit < price; buy = buys[--b]) buyQty -= buy.qty
    for (let sell = sells[s]; sell && sell.limit <= price; sell = sells[++s]) sellQty += sell.qty
    points.push({ price, buyQty, sellQty })
  }
  return { points, marketBuyQty: totalOf(buys.filter(isAtMarket)), marketSellQty: totalOf(sells.filter(isAtMarket)) }
}
