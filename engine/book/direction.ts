// Every rule is written for a buy and mirrors for a sell. These are the mirror.
import { tickAbove, tickBelow } from '../prices.js'
import { MAX_PRICE, NO_PRICE, type Price } from '../units.js'

/** Whether `price` is more aggressive than `other`: higher for a buy, lower for a sell. */
export function isBeyond(buy: boolean, price: Price, other: Price): boolean {
  return buy ? price > other : price < other
}

/** `price`, held back to `cap` if there is one. */
export function capAt(buy: boolean, price: Price, cap: Price): Price {
  return cap !== NO_PRICE && isBeyond(buy, price, cap) ? cap : price
}

/** The more aggressive of two prices, either of which may be missing. */
export function bestOf(buy: boolean, price: Price, other: Price): Price {
  return price === NO_PRICE || (other !== NO_PRICE && isBeyond(buy, other, price)) ? other : price
}

/** The limit of an order that has none. */
export function farthest(buy: boolean): Price {
  return buy ? MAX_PRICE * 2 : 1
}

/** One tick less aggressive, or no price when there is none. */
export function tickBehind(buy: boolean, price: Price): Price {
  return buy ? tickBelow(price) : tickAbove(price)
}
