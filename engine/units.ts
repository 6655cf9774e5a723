/** Millionths of a dollar (or of an index point). 0 means that there is no price. */
export type Price = number
/** Millionths of a dollar. A rebate is negative. */
export type Money = number
export type Shares = number
/** Microseconds since 1970-01-01 UTC. 0 means that there is no time. */
export type Time = number
/** A date in New York, as days since 1970-01-01. */
export type Day = number

export const NO_PRICE: Price = 0
export const DOLLAR: Price = 1_000_000
export const CENT: Price = 10_000

export const MILLISECOND = 1_000
export const SECOND = 1_000_000
export const MINUTE = 60 * SECOND
export const HOUR = 60 * MINUTE
export const NEVER: Time = Number.POSITIVE_INFINITY

// These three keep every price, quantity and order value below 2^53.
export const MAX_PRICE: Price = 1_000_000 * DOLLAR
export const MAX_QTY: Shares = 10_000_000
export const MAX_ORDER_VALUE: Money = 1_000_000_000 * DOLLAR

/**
 * The same whole number, as a small integer if it is one. V8 boxes whatever comes out of a `Float64Array` or a
 * division, and from then on every value of a field that it was put in.
 */
export function whole(value: number): number {
  return typeof value === 'number' && (value | 0) === value ? value | 0 : value
}
