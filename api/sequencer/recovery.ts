import type { Journal } from '../../prisma/journal/journal.js'
import { decodeRecords } from '../../prisma/journal/record-codec.js'
import type { SnapshotStore } from '../../prisma/journal/snapshot-store.js'
import { messageOf, NewerFormatError, StorageError } from '../../prisma/journal/storage-error.js'
import type { Log } from './log.js'
import { replayBatch } from './replay.js'
import { VenueState } from './venue-state.js'

export interface Recovered {
  readonly state: VenueState
  /** The snapshot that it began from, or 0, and how much of the journal lay after it. */
  readonly from: number
  readonly records: number
  readonly bytes: number
  /** If it is set, the state was rebuilt from events alone, and a `restart` command must come next. */
  readonly difference: string | undefined
}

interface Difference {
  /** Among the records after the snapshot, from 0. */
  readonly index: number
  readonly description: string
}

/** The last good snapshot, and a replay of what follows it. Where the engine disagrees with the record, the record stands. */
export async function recover(journal: Journal, snapshots: SnapshotStore, log: Log): Promise<Recovered> {
  const start = await lastGoodSnapshot(journal, snapshots, log)
  const { from } = start
  let state = start.state
  let absorbBefore = 0
  let difference: Difference | undefined
  for (;;) {
    const pass = await rebuild(state, journal, from, absorbBefore)
    if (!pass.difference) {
      const lostBook = absorbBefore === Number.POSITIVE_INFINITY
      return {
        state,
        from,
        records: pass.records,
        bytes: pass.bytes,
        difference: lostBook ? difference?.description : undefined,
      }
    }
    difference = pass.difference
    // An earlier start may have met this difference already. Its `restart` is in the journal, and the book after it is good.
    absorbBefore = await restartAfter(journal, from, difference.index)
    state = new VenueState(from === 0 ? undefined : await snapshots.load(from))
  }
}

async function lastGoodSnapshot(journal: Journal, snapshots: SnapshotStore, log: Log) {
  const damaged: number[] = []
  let start: { state: VenueState; from: number } | undefined
  for (const position of await snapshots.positions()) {
    // A snapshot is written only after its batch is durable.
    if (position > journal.position) {
      throw new StorageError(
        `The journal ends at batch ${journal.position}, but there is a snapshot of batch ${position}; restore the journal from a backup, or delete that snapshot to go on without the lost batches`,
      )
    }
    try {
      start = { state: new VenueState(await snapshots.load(position)), from: position }
      break
    } catch (error) {
      if (error instanceof NewerFormatError) throw error
      log(`The snapshot of batch ${position} cannot be used (${messageOf(error)}); recovering from an earlier point.`)
      damaged.push(position)
    }
  }
  // Left in place, a damaged snapshot would count as one of the two that are kept.
  for (const position of damaged) await snapshots.discard(position)
  return start ?? { state: new VenueState(), from: 0 }
}

/** Takes the events of the first `absorbBefore` records as they are, and replays the others until one differs. */
async function rebuild(state: VenueState, journal: Journal, from: number, absorbBefore: number) {
  let records = 0
  let bytes = 0
  for await (const batch of journal.read(from)) {
    bytes += batch.body.length
    const { records: taken, difference } = replayBatch(state, batch, { absorbFirst: absorbBefore - records })
    records += taken
    if (difference) return { records, bytes, difference: { index: records, description: difference } }
  }
  return { records, bytes, difference: undefined }
}

/** The index of the first `restart` record after `index`, or infinity. */
async function restartAfter(journal: Journal, from: number, index: number): Promise<number> {
  let records = 0
  for await (const { body } of journal.read(from)) {
    for (const record of decodeRecords(body)) {
      if (records++ > index && 'command' in record && record.command.type === 'restart') return records - 1
    }
  }
  return Number.POSITIVE_INFINITY
}
