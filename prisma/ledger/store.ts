import type { Batch } from '../journal/journal.js'
import type { FileReads } from './reads.js'

/** The ledger in one database, in the thread that opened it. */
export interface Store {
  /** As it was last seen. */
  readonly position: number
  /** As `Ledger.apply`. */
  apply(batches: readonly Batch[]): Promise<void>
  /**
   * All the queries of one read see the same position, so a trade never comes with its orders from before a bust.
   * The read fails if that position is before `atLeast`.
   */
  read<T>(work: (reads: FileReads) => Promise<T>, atLeast?: number): Promise<T>
  close(): Promise<void>
}

/** A database can go back, as when it is restored from a backup, and would then deny what has been told. */
export function requirePosition(position: number, atLeast: number): void {
  if (position < atLeast) throw new Error(`it has gone back to batch ${position} from ${atLeast}, and is catching up`)
}
