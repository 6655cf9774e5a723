import type { Batch, Journal } from '../../prisma/journal/journal.js'
import { decodeRecords } from '../../prisma/journal/record-codec.js'
import type { SnapshotStore } from '../../prisma/journal/snapshot-store.js'
import {
  DamageError,
  DeletedHistoryError,
  messageOf,
  NewerFormatError,
  StorageError,
} from '../../prisma/journal/storage-error.js'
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

/** A state that the journal's batches up to `from` lead to. */
export interface StartingPoint {
  readonly from: number
  readonly state: VenueState
  /** The same state once more, since a replay that meets a difference spoils the one that it has. */
  again(): Promise<VenueState>
}

type Batches = Pick<Journal, 'read'>

/** The last good snapshot, and a replay of what follows it. Where the engine disagrees with the record, the record stands. */
export async function recover(journal: Journal, snapshots: SnapshotStore, log: Log): Promise<Recovered> {
  const { start, damaged } = await lastGoodSnapshot(journal, snapshots, log)
  const recovered = await replayFrom(start, journal).catch((error) => {
    if (!(error instanceof DeletedHistoryError)) throw error
    throw new StorageError(
      `${error.message}, and no snapshot of that batch or a later one can be used; put back the snapshots or those archives, or restore a backup`,
    )
  })
  // Left in place, a damaged snapshot would count as one of the two that are kept.
  for (const position of damaged) await snapshots.discard(position)
  return recovered
}

/** Replays the journal to its end. It writes nothing. */
export async function replayFrom(start: StartingPoint, journal: Batches): Promise<Recovered> {
  const { from } = start
  let { state } = start
  let absorbBefore = 0
  let difference: string | undefined
  for (;;) {
    const lastSeq = state.engine.views.lastSeq()
    const pass = await rebuild(state, journal, from, absorbBefore)
    if (pass.difference === undefined) return { state, from, records: pass.records, bytes: pass.bytes, difference }
    // An earlier start may have met this difference already. Its `restart` is in the journal, and the book after it is good.
    absorbBefore = await restartAfter(journal, from, lastSeq, pass.records)
    if (absorbBefore === Number.POSITIVE_INFINITY) difference = pass.difference
    state = await start.again()
  }
}

async function lastGoodSnapshot(journal: Journal, snapshots: SnapshotStore, log: Log) {
  const damaged: number[] = []
  for (const from of await snapshots.positions()) {
    // A snapshot is written only after its batch is durable.
    if (from > journal.position) {
      throw new StorageError(
        `The journal ends at batch ${journal.position}, but there is a snapshot of batch ${from}; restore the journal from a backup, or delete that snapshot to go on without the lost batches`,
      )
    }
    const again = async () => new VenueState(await snapshots.load(from))
    try {
      return { start: { from, state: await again(), again }, damaged }
    } catch (error) {
      if (error instanceof NewerFormatError) throw error
      log(`The snapshot of batch ${from} cannot be used (${messageOf(error)}); recovering from an earlier point.`)
      // One that could not be read just now, as for want of memory, may be good, and the last way to a deleted history.
      if (error instanceof StorageError) damaged.push(from)
    }
  }
  return { start: { from: 0, state: new VenueState(), again: async () => new VenueState() }, damaged }
}

/** Takes the events of the first `absorbBefore` records as they are, and replays the others until one differs. */
async function rebuild(state: VenueState, journal: Batches, from: number, absorbBefore: number) {
  let records = 0
  let bytes = 0
  for await (const batch of journal.read(from)) {
    bytes += batch.body.length
    const { records: taken, difference } = decoding(batch, () =>
      replayBatch(state, batch, { absorbFirst: absorbBefore - records }),
    )
    records += taken
    if (difference) return { records, bytes, difference }
  }
  return { records, bytes, difference: undefined }
}

/**
 * The index of the first `restart` record after `index`, or infinity. The events up to there are about to be taken on
 * trust, so they must follow one another: a batch or a snapshot of another venue is damage, not a newer release.
 */
async function restartAfter(journal: Batches, from: number, lastSeq: number, index: number): Promise<number> {
  let records = 0
  let seq = lastSeq
  for await (const batch of journal.read(from)) {
    for (const record of decoding(batch, () => decodeRecords(batch.body))) {
      if (records++ > index && 'command' in record && record.command.type === 'restart') return records - 1
      if ('events' in record) seq = seqAfter(seq, record.events, batch.position)
    }
  }
  return Number.POSITIVE_INFINITY
}

/** The `seq` of the last of a command's events, which must count on from `seq`. */
export function seqAfter(seq: number, events: readonly { readonly seq: number }[], position: number): number {
  for (const [index, event] of events.entries()) {
    if (event.seq === seq + index + 1) continue
    throw new DamageError('The journal', position, `event ${event.seq} stands where ${seq + index + 1} belongs`)
  }
  return seq + events.length
}

/** Names the batch if `work` cannot make sense of its bytes. */
export function decoding<T>({ position }: Batch, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (error instanceof StorageError) throw error
    throw new DamageError('The journal', position, `its records cannot be read (${messageOf(error)})`)
  }
}
