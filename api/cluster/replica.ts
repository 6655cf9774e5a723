import type { Batch } from '../../prisma/journal/journal.js'
import type { SnapshotStore } from '../../prisma/journal/snapshot-store.js'
import type { ClusterStores } from '../../prisma/nats/cluster-stores.js'
import type { Log } from '../sequencer/log.js'
import { type Recovered, recover } from '../sequencer/recovery.js'
import { replayBatch } from '../sequencer/replay.js'
import { stateHash } from '../sequencer/state-hash.js'
import type { AppliedCommand, Observer } from '../sequencer/venue.js'
import type { VenueState } from '../sequencer/venue-state.js'
import { JournalView } from './journal-view.js'
import type { Audit } from './messages.js'

/** A follower's copy of the venue's state. It holds durable batches only. */
export class Replica implements Recovered {
  readonly state: VenueState
  readonly from: number
  records: number
  bytes: number
  /** How this release decides a record otherwise. The state then has every order and trade, but no book. */
  readonly difference: string | undefined
  /** Why the state is of no more use. */
  spoiled: string | undefined

  private constructor(
    recovered: Recovered,
    public position: number,
  ) {
    this.state = recovered.state
    this.from = recovered.from
    this.records = recovered.records
    this.bytes = recovered.bytes
    this.difference = recovered.difference
  }

  /** From the newest snapshot and the journal after it. */
  static async build({ journal, snapshots }: Pick<ClusterStores, 'journal' | 'snapshots'>, log: Log): Promise<Replica> {
    // In this order, since the leader goes on writing both; and twice, since the first may join an earlier reading.
    const positions = await snapshots.positions()
    await journal.readOn()
    await journal.readOn()
    const { position } = journal
    const view = new JournalView(journal, () => position)
    return new Replica(await recover(view, readOnly(snapshots, positions), log), position)
  }

  /** Applies the next batch, and tells `audience` of it. */
  apply(batch: Batch, audience: Observer): void {
    const { views } = this.state.engine
    const tellings: (() => void)[] = []
    const applied = (command: AppliedCommand) => {
      const tell = audience.applied(command, views)
      if (tell) tellings.push(tell)
    }
    const absorbFirst = this.difference === undefined ? 0 : Number.POSITIVE_INFINITY
    this.spoiled = `batch ${batch.position} could not be applied`
    const { records, difference } = replayBatch(this.state, batch, { absorbFirst, applied })
    this.spoiled = difference
    if (difference !== undefined) return
    this.position = batch.position
    this.records += records
    this.bytes += batch.body.length
    for (const tell of tellings) tell()
  }

  audit(): Audit {
    return { position: this.position, hash: stateHash(this.state) }
  }
}

/** A snapshot that this node cannot download may be good, and others may need it. */
export function readOnly(snapshots: Pick<SnapshotStore, 'load'>, positions: number[]): SnapshotStore {
  return {
    positions: async () => positions,
    load: (position) => snapshots.load(position),
    save: () => Promise.reject(new Error('Only the leader writes snapshots')),
    discard: async () => undefined,
  }
}
