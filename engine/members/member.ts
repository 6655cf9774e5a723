import type { Money, Shares, Time } from '../units.js'

export interface Member {
  readonly mpid: string
  readonly name: string
  /** Another member's MPID, or its own. */
  readonly clearingFirm: string
  readonly orderDelivery: boolean
  readonly qipMarketMaker: boolean
  readonly affiliate: boolean
  /** The members that may send crosses in this member's name. */
  readonly brokers: readonly string[]
  /** `null` when it has none at all. */
  readonly limits: RiskLimits | null
  readonly killed: boolean
  readonly createdAt: Time
}

/** `null` is no limit. */
export interface RiskLimits {
  readonly maxOrderQty: Shares | null
  readonly maxOrderValue: Money | null
  readonly maxOpenValue: Money | null
  /** Open orders and today's fills together, buys and sells alike. */
  readonly maxDailyValue: Money | null
  /** How far a limit price may be through the last sale, in hundredths of a percent. */
  readonly maxDistanceBps: number | null
  readonly restrictedSymbols: readonly string[]
}

export const NO_LIMITS: RiskLimits = {
  maxOrderQty: null,
  maxOrderValue: null,
  maxOpenValue: null,
  maxDailyValue: null,
  maxDistanceBps: null,
  restrictedSymbols: [],
}

export const PORT_KINDS = ['order_entry', 'bulk_quoting', 'clearing_drop', 'market_data', 'tape'] as const
export type PortKind = (typeof PORT_KINDS)[number]

export interface Port {
  readonly id: number
  /** Only `tape` and `market_data` ports can be without one. */
  readonly member: string | null
  readonly kind: PortKind
  readonly name: string
  /** The engine never sees a key. */
  readonly keyHash: string
  /** Requests a second, which the server counts by the wall clock. 0 is no limit, and `null` the venue's default. */
  readonly rateLimit: number | null
  /** The timeout of its dead-man switch; 0 while that is off. */
  readonly deadManMs: number
  readonly enabled: boolean
  readonly createdAt: Time
}

export const ROLES = ['viewer', 'operator', 'senior_officer', 'admin'] as const
export type Role = (typeof ROLES)[number]

export interface Operator {
  readonly id: number
  /** Unique, whatever the letter case. Commands and the audit log name operators by it. */
  readonly name: string
  readonly role: Role
  /** `null` until an officer appointed in production has set their own credential. */
  readonly tokenHash: string | null
  /** The one-time code with which that officer sets it. */
  readonly enrollmentHash: string | null
  /** Who made an appointment as senior officer that a second person has yet to confirm. Until then the officer cannot sign in. */
  readonly appointedBy: string | null
  /** Its sign-ins to the console, oldest first. Each works as its token does, and ends with it. */
  readonly sessionHashes: readonly string[]
  readonly enabled: boolean
  readonly createdAt: Time
}

/** Whoever holds a key or token. */
export type Principal =
  { readonly kind: 'port'; readonly port: Port } | { readonly kind: 'operator'; readonly operator: Operator }
