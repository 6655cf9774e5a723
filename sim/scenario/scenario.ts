import type { Time } from '../../engine/index.js'

export type Json = null | boolean | number | string | readonly Json[] | Fields
/** Part or all of a request body, in the API's names and types. */
export type Fields = { readonly [field: string]: Json }

/** A story as it was read. Its times are instants, its members MPIDs and its values JSON, so it runs the same anywhere. */
export interface Scenario {
  readonly file: string
  readonly line: number
  readonly title: string
  readonly start: Time
  readonly steps: readonly Step[]
}

export interface Step {
  readonly line: number
  readonly text: string
  /** The members that this step is the first to name. */
  readonly newMembers: readonly string[]
  readonly action: Action | Check
  /** Spelled as `outcomes.ts` spells them, so that they compare as text. */
  readonly outcomes: readonly string[]
}

/** `order` is a client order id, `trade` counts the scenario's trades from 1, and a `null` symbol is the whole market. */
export type Action =
  | { readonly verb: 'symbol' | 'event' | 'settings' | 'closure' | 'tape' | 'fee'; readonly body: Fields }
  | { readonly verb: 'update_symbol'; readonly symbol: string; readonly body: Fields }
  | { readonly verb: 'member' | 'limits' | 'order' | 'cross'; readonly member: string; readonly body: Fields }
  | { readonly verb: 'kill'; readonly member: string; readonly killed: boolean }
  | { readonly verb: 'cancel'; readonly order: string }
  | { readonly verb: 'cancel_all'; readonly member: string; readonly symbol: string | null }
  | { readonly verb: 'replace' | 'respond' | 'routed' | 'resolve'; readonly order: string; readonly body: Fields }
  | { readonly verb: 'clock'; readonly to: Time }
  | { readonly verb: 'halt'; readonly body: Fields }
  | { readonly verb: 'resume'; readonly symbol: string | null; readonly reason: string | null }
  | { readonly verb: 'ipo' | 'extend' | 'uncross'; readonly symbol: string }
  | { readonly verb: 'rule' | 'term'; readonly name: string; readonly body: Fields }
  | { readonly verb: 'self_help'; readonly venue: string; readonly declared: boolean }
  | { readonly verb: 'remove_closure'; readonly date: string }
  | { readonly verb: 'approve'; readonly symbol: string; readonly officer: string }
  | { readonly verb: 'review'; readonly trade: number; readonly member: string | null }
  | { readonly verb: 'stand'; readonly trade: number }
  | { readonly verb: 'bust' | 'correct'; readonly trade: number; readonly body: Fields }

export type Subject =
  | { readonly kind: 'order' | 'symbol' | 'auction' | 'rule' | 'term'; readonly name: string }
  | { readonly kind: 'trade' | 'review'; readonly trade: number }
  | { readonly kind: 'market' }

export interface Expectation {
  /** A dot reaches into an object: `buy.fee`. */
  readonly field: string
  /** As it was written. */
  readonly text: string
  readonly value: Json
}

export type Check =
  | { readonly verb: 'check'; readonly subject: Subject; readonly expected: readonly Expectation[] }
  /** `book` is spelled as `outcomes.ts` spells a book. */
  | { readonly verb: 'check_book'; readonly symbol: string; readonly book: string }
