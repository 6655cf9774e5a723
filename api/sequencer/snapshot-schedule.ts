import type { Time } from '../../engine/index.js'
import type { Batch } from '../../prisma/journal/journal.js'
import type { SnapshotStore, VenueSnapshot } from '../../prisma/journal/snapshot-store.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
import type { Log } from './log.js'
import type { VenueState } from './venue-state.js'

/** A snapshot is taken when the journal has grown by either since the last. */
export interface SnapshotInterval {
  readonly records: number
  readonly bytes: number
  /** Receipts make a snapshot dear, so each that the last one held puts the next off by this many records. */
  readonly recordsPerReceipt?: number
  /** A large state stretches the interval, so that snapshots write no more than this for each record. */
  readonly mostBytesPerRecord?: number
}

/** A shorter interval makes recovery quicker, and trading slower: each snapshot writes all of today's orders. */
export const SNAPSHOT_INTERVAL: SnapshotInterval = {
  records: 100_000,
  bytes: 128 * 1024 * 1024,
  recordsPerReceipt: 1,
  mostBytesPerRecord: 1_536,
}

/** Takes a snapshot as a batch is sealed, and writes it once that batch is durable. A failure costs only recovery time. */
export class SnapshotSchedule {
  private records = 0
  private bytes = 0
  private putOff = 0
  private taken: VenueSnapshot | undefined
  private saving: Promise<void> | undefined

  constructor(
    private readonly store: SnapshotStore,
    private readonly state: VenueState,
    private savedPosition: number,
    private readonly interval: SnapshotInterval,
    private readonly log: Log,
  ) {}

  /** Counts batches that are in the journal and in no snapshot. */
  count(records: number, bytes: number): void {
    this.records += records
    this.bytes += bytes
  }

  /**
   * A read or a refusal may have moved the engine's time past `journaledTime`. The snapshot then waits for a later batch:
   * a cluster's next leader goes on from the journal's time, and a state that is past it could not replay that.
   */
  sealed(batch: Batch, records: number, journaledTime: Time): void {
    this.count(records, batch.body.length)
    const isDue = this.records >= this.interval.records + this.putOff || this.bytes >= this.interval.bytes
    if (isDue && !this.saving && this.state.engine.now === journaledTime) this.take(batch.position)
  }

  /** Call it when a batch is durable, and before the next is sealed. */
  save(): void {
    const snapshot = this.taken
    if (!snapshot) return
    this.taken = undefined
    this.saving = this.write(snapshot)
  }

  /** For a venue that is at rest, with all its batches durable. */
  async saveNow(position: number): Promise<void> {
    await this.settled()
    if (position === this.savedPosition) return
    this.take(position)
    this.save()
    await this.settled()
  }

  async settled(): Promise<void> {
    await this.saving
  }

  private take(position: number): void {
    this.records = 0
    this.bytes = 0
    try {
      this.taken = this.state.snapshot(position)
      const { records, recordsPerReceipt = 0, mostBytesPerRecord = Number.POSITIVE_INFINITY } = this.interval
      const bytes = this.taken.engine.pages.reduce((sum, { length }) => sum + length, 0)
      this.putOff = this.taken.receipts.length * recordsPerReceipt + Math.max(0, bytes / mostBytesPerRecord - records)
    } catch (error) {
      this.report(error)
    }
  }

  private async write(snapshot: VenueSnapshot): Promise<void> {
    await this.store.save(snapshot).then(
      () => (this.savedPosition = snapshot.position),
      (error) => this.report(error),
    )
    this.saving = undefined
  }

  private report(error: unknown): void {
    this.log(
      `A snapshot could not be saved (${messageOf(error)}). Nothing is lost, but the next start will be slower.`,
      { level: 'error' },
    )
  }
}
