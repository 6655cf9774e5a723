import type { Price, Time } from '../units.js'

export type Finding = 'qualifies' | 'within_guidelines' | 'outside_bands'

export const GROUNDS = ['clearly_erroneous', 'mutual_consent', 'system_malfunction'] as const
export type Ground = (typeof GROUNDS)[number]

export interface Review {
  readonly id: number
  readonly tradeId: number
  readonly symbol: string
  /** The members on the trade, who may read the review. */
  readonly parties: readonly string[]
  readonly origin: 'member' | 'operator' | 'event' | 'late_bands'
  /** The member or operator who asked. */
  readonly requestedBy: string | null
  readonly openedAt: Time
  readonly finding: Finding
  readonly price: Price
  readonly referencePrice: Price
  /** How far the price is from the reference, and how far qualifies, in hundredths of a percent. The distance is rounded down. */
  readonly distanceBps: number
  readonly guidelineBps: number
  /** The bands that the trade lies outside, with that finding. */
  readonly lowerBand: Price
  readonly upperBand: Price
  readonly status: 'open' | 'busted' | 'stands'
  readonly ground: Ground | null
  readonly decidedBy: string | null
  readonly decidedAt: Time
}

/** One event in many symbols, whose trades share a guideline. */
export interface MultiSymbolEvent {
  readonly id: number
  readonly symbols: readonly string[]
  readonly from: Time
  readonly to: Time
}
