import type { Time } from '../units.js'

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
  readonly createdAt: Time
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
  readonly enabled: boolean
  readonly createdAt: Time
}

/** Whoever holds a key or token. */
export type Principal =
  { readonly kind: 'port'; readonly port: Port } | { readonly kind: 'operator'; readonly operator: Operator }
