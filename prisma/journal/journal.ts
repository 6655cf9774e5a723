import type { Command, Event, Time } from '../../engine/index.js'

/** The first answer to a request that carried an idempotency key. */
export interface Receipt {
  readonly owner: string
  readonly key: string
  readonly digest: string
  readonly answer: unknown
}

/** A command with what it caused, or a receipt. */
export type JournalRecord =
  { readonly time: Time; readonly command: Command; readonly events: readonly Event[] } | { readonly receipt: Receipt }

/** One append: the records of one group commit. */
export interface Batch {
  /** Counts batches from 1, without gaps. */
  readonly position: number
  /** The `seq` of the latest event up to the end of this batch. */
  readonly lastSeq: number
  /** The records, as `record-codec.ts` writes them. */
  readonly body: Uint8Array
}

export interface Journal {
  /** The position of the last whole batch; 0 when there is none. */
  readonly position: number
  /** Resolves once the batch is durable. It fails, having written nothing, unless the batch is the next one. */
  append(batch: Batch): Promise<void>
  /** The whole batches after a position, a bounded number in memory at a time. */
  read(afterPosition: number): AsyncIterable<Batch>
  /** The position from which `read` reaches every event after `seq`. */
  positionBefore(seq: number): Promise<number>
  close(): Promise<void>
}
