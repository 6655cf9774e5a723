import { CENT, DOLLAR, type Money, type Price } from './units.js'

/** The tick below $1, and so the lowest price there is. */
export const SMALL_TICK: Price = 100

export function tickAt(price: Price): Price {
  return price < DOLLAR ? SMALL_TICK : CENT
}

export function isOnTick(price: Price): boolean {
  return Number.isInteger(price / tickAt(price))
}

export function floorToTick(price: Price): Price {
  return price - (price % tickAt(price))
}

export function ceilToTick(price: Price): Price {
  return isOnTick(price) ? price : tickAbove(price)
}

export function tickAbove(price: Price): Price {
  return floorToTick(price) + tickAt(price)
}

/** The next lower valid price, or no price when there is none. */
export function tickBelow(price: Price): Price {
  return floorToTick(price - 1)
}

export function midpoint(bid: Price, offer: Price): Price {
  return Math.floor((bid + offer) / 2)
}

/** `numerator / denominator`, rounded half up to a multiple of `step`. Exact at any size. */
export function divideHalfUp(numerator: bigint, denominator: bigint, step: number): number {
  const unit = denominator * BigInt(step)
  return Number((2n * numerator + unit) / (2n * unit)) * step
}

/** A decimal with at least two places and no other trailing zero: `134.50`, `134.505`, `-0.20`. */
export function formatPrice(amount: Money): string {
  if (amount < 0) return `-${formatPrice(-amount)}`
  const micros = amount % DOLLAR
  const digits = String(micros + DOLLAR)
  let end = 7
  while (end > 3 && digits.charCodeAt(end - 1) === 48) end--
  return `${(amount - micros) / DOLLAR}.${digits.slice(1, end)}`
}
