import type { Batch } from '../journal/journal.js'
import type { FileReads } from './reads.js'

export const READ_LIMIT_MS = 10_000
export const NO_ANSWER = `it gave no answer in ${READ_LIMIT_MS / 1_000} seconds`

export interface SharedLedgerOptions {
  /** Such as `postgres://USER:PASSWORD@HOST:5432/DATABASE`. */
  readonly url: string
  /** The same on all the nodes of a venue, and different for each journal. */
  readonly journalId: string
}

/** Where a ledger is kept. */
export type Place = { readonly file: string } | SharedLedgerOptions

export type ReadName = keyof FileReads

export type Call =
  | { readonly type: 'open' }
  | { readonly type: 'apply'; readonly batches: readonly Batch[] }
  | { readonly type: 'read'; readonly name: ReadName; readonly args: readonly unknown[]; readonly atLeast: number }
  | { readonly type: 'close' }

/** A call that failed may have learned the position too. */
export type Reply<Value> = { readonly position?: number } & (
  | { readonly value: Value }
  | { readonly failure: string; readonly needsRebuild?: boolean }
)

/** Whoever answers a ledger's calls, in this thread or another. A failure is a reply too. */
export interface Answerer {
  answer<Value>(call: Call): Promise<Reply<Value>>
}

export interface WorkerData {
  readonly place: Place
  /** Set to 1 once the connections are closed, for a main thread that is exiting and can take no message. */
  readonly closed: Int32Array
}
