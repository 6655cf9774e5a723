// What nodes say to each other, as JSON. A release may add a field or a call, and never changes one.
import type { Time } from '../../engine/index.js'
import type { PassedAnswer, PassedRequest } from '../routes/http/passing-on.js'

/** The subject of one term's leader, so that no call meant for it can be carried out by a later one. */
export function leaderSubject(term: number): string {
  return `leader.${term}`
}

export const STATUS_SUBJECT = 'status'

export interface Audit {
  readonly position: number
  readonly hash: string
}

export interface NodeStatus {
  readonly node: string
  readonly release: string
  readonly role: string
  /** Why it is not ready. */
  readonly trouble: string | null
  readonly position: number
  readonly ledgerPosition: number
  readonly audit: Audit | null
}

/** A follower's calls are numbered within its visit. One that comes after a later one is not carried out. */
interface InTurn {
  readonly visit: number
  readonly number: number
}

/** The text of a socket's request, with the follower's number for a connection that cancels on disconnect. */
export type Trade = readonly [connection: number | null, request: string]

interface Calls {
  join: [{ readonly node: string }, { readonly visit: number }]
  /** The follower's connections that are still open, of those that have sent a trade. */
  roll_call: [InTurn & { readonly connections: readonly number[] }, { readonly time: Time }]
  trade: [InTurn & { readonly keyHash: string; readonly trades: readonly Trade[] }, { readonly answers: string[] }]
  http: [{ readonly request: PassedRequest }, { readonly answer: PassedAnswer }]
  barrier: [object, object]
  audit: [object, { readonly audited: number }]
}

export type CallType = keyof Calls
export type CallOf<T extends CallType> = Calls[T][0]
export type ResultOf<T extends CallType> = Calls[T][1]
export type Call = { [T in CallType]: { readonly type: T } & CallOf<T> }[CallType]

/** `position` is a durable batch that holds all that the result tells of. A refused call has done nothing. */
export type Reply<T extends CallType> =
  | { readonly position: number; readonly result: ResultOf<T> }
  | { readonly refusal: string; readonly isStranger?: boolean }

export function toBytes(message: object): Buffer {
  return Buffer.from(JSON.stringify(message))
}
