import { CENT, DOLLAR, NO_PRICE, type Price } from '../../units.js'
import type { BookSide } from './market.js'

export const LOWEST_PRICE: Price = CENT / 100

export function tickSize(price: Price): Price {
  return price >= DOLLAR ? CENT : LOWEST_PRICE
}

export function onTick(price: Price): boolean {
  return price > 0 && price % tickSize(price) === 0
}

export function roundDown(price: number): Price {
  return Math.floor(price / tickSize(price)) * tickSize(price)
}

export function roundUp(price: number): Price {
  return Math.ceil(price / tickSize(price)) * tickSize(price)
}

export function roundHalfUp(amount: number, step: number): number {
  return Math.floor(amount / step + 0.5) * step
}

export function oneTickAbove(price: Price): Price {
  return roundUp(price + 1)
}

/** Lower for a buy, higher for a sell. */
export function oneTickBack(side: BookSide, price: Price): Price {
  return side === 'buy' ? roundDown(price - 1) : oneTickAbove(price)
}

export function middle(low: Price, high: Price): Price {
  return Math.floor((low + high) / 2)
}

export function opposite(side: BookSide): BookSide {
  return side === 'buy' ? 'sell' : 'buy'
}

/** Whether `price` is the more aggressive of the two: higher for a buy, lower for a sell. */
export function beats(side: BookSide, price: Price, other: Price): boolean {
  return side === 'buy' ? price > other : price < other
}

/** Whether an order with this limit accepts the price. Without a limit it accepts any. */
export function reaches(side: BookSide, limit: Price, price: Price): boolean {
  return limit === NO_PRICE || !beats(side, price, limit)
}

/** The more aggressive of two prices, either of which may be missing. */
export function bestOf(side: BookSide, a: Price, b: Price): Price {
  if (a === NO_PRICE || b === NO_PRICE) return a || b
  return beats(side, a, b) ? a : b
}

/** The less aggressive of two prices, either of which may be missing. */
export function worstOf(side: BookSide, a: Price, b: Price): Price {
  return bestOf(opposite(side), a, b)
}

export function sum<T>(items: readonly T[], amount: (item: T) => number): number {
  return items.reduce((total, item) => total + amount(item), 0)
}
