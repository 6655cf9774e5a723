import type { Liquidity } from '../trades/trade.js'
import type { Day, Money, Time } from '../units.js'

export interface InvoiceLine {
  /** A liquidity is the month's fills of that kind, net of that month's busts and corrections. */
  readonly kind: Liquidity | 'adjustment' | 'order_entry_port' | 'bulk_quoting_port' | 'clearing_drop' | 'credit'
  /** Shares, or ports. */
  readonly qty: number
  /** The exact sum, and the same rounded half up (away from zero) to the cent. */
  readonly exact: Money
  readonly amount: Money
  readonly portIds: readonly number[]
  /** On the `adjustment` line: the trades of closed months that were busted or corrected in this one. */
  readonly tradeIds: readonly number[]
  readonly waived: boolean
  /** Why a credit was given. */
  readonly reason: string | null
}

export interface Invoice {
  readonly runId: number
  readonly member: string
  /** The first day of its month. */
  readonly month: Day
  /** 0 while it is open. */
  readonly closedAt: Time
  readonly lines: readonly InvoiceLine[]
  readonly total: Money
}
