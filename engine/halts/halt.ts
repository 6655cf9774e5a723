import type { Price, Time } from '../units.js'

export const HALT_REASONS = ['news', 'regulatory', 'operational', 'circuit_breaker', 'luld_pause', 'ipo'] as const
export type HaltReason = (typeof HALT_REASONS)[number]

export const INDEXES = ['sp500', 'djia'] as const
export type IndexName = (typeof INDEXES)[number]

export interface Halt {
  readonly id: number
  /** `null` for the whole market. */
  readonly symbol: string | null
  readonly reason: HaltReason
  /** `venue` when a rule started it. */
  readonly source: 'operator' | 'tape' | 'venue'
  readonly startedAt: Time
  /** 0 unless it ends by itself. */
  readonly endsAt: Time
  readonly breaker: { readonly index: IndexName; readonly level: number } | null
}

export type LimitState = 'none' | 'limit_up' | 'limit_down' | 'straddle'

/** The index values at which levels 1, 2 and 3 are reached. */
export type BreakerLevels = readonly [Price, Price, Price]
