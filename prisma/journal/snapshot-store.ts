import type { Snapshot } from '../../engine/index.js'

export interface FeedSnapshot {
  readonly commands: number
  readonly floor: number
  /** By channel, then by symbol. */
  readonly seqs: Readonly<Record<string, readonly (readonly [symbol: string, seq: number])[]>>
}

/** All that the journal's batches up to `position` lead to. */
export interface VenueSnapshot {
  readonly position: number
  readonly engine: Snapshot
  /** Receipt records as the journal has them, oldest first for each owner. */
  readonly receipts: readonly string[]
  readonly feeds: FeedSnapshot
}

export interface SnapshotStore {
  /** Newest first. */
  positions(): Promise<number[]>
  /** Fails if the snapshot is damaged, and with a `NewerFormatError` if a later release wrote it. */
  load(position: number): Promise<VenueSnapshot>
  /** Stores all of it or nothing, then drops all but the newest two. */
  save(snapshot: VenueSnapshot): Promise<void>
  discard(position: number): Promise<void>
}
