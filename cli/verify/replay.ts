// The journal is replayed in stretches, from one snapshot to the next, so that one fault does not hide the rest.
import { replayFrom } from '../../api/sequencer/recovery.js'
import { stateHash } from '../../api/sequencer/state-hash.js'
import { VenueState } from '../../api/sequencer/venue-state.js'
import type { Batch, Journal } from '../../prisma/journal/journal.js'
import type { SnapshotFiles } from '../../prisma/journal/snapshot-files.js'
import type { VenueSnapshot } from '../../prisma/journal/snapshot-store.js'
import { codeOf, DamageError, messageOf, NewerFormatError } from '../../prisma/journal/storage-error.js'
import type { Report } from './report.js'

export interface HashedSnapshot {
  readonly snapshot: VenueSnapshot
  readonly hash: string
}

interface Replay {
  readonly journal: Pick<Journal, 'read' | 'position'>
  readonly restarts: readonly number[]
  readonly report: Report
}

/** Oldest first. They are held in memory, since a running venue deletes each as it writes the next but one. */
export async function loadSnapshots(store: SnapshotFiles, report: Report): Promise<HashedSnapshot[]> {
  const loaded: HashedSnapshot[] = []
  for (const position of (await store.positions()).reverse()) {
    try {
      const snapshot = await store.load(position)
      loaded.push({ snapshot, hash: stateHash(stateOf(snapshot)) })
      report.snapshots.set(position, 'unused')
    } catch (error) {
      if (error instanceof NewerFormatError) throw error
      if (codeOf(error) === 'ENOENT') continue
      report.snapshots.set(position, 'damaged')
      report.fail('snapshot', position, `The snapshot ${store.fileOf(position)} is damaged: ${messageOf(error)}`)
    }
  }
  return loaded
}

export async function replayAll(replay: Replay, loaded: readonly HashedSnapshot[], fromSnapshot: boolean) {
  const { journal, report } = replay
  const usable = loaded.filter(({ snapshot: { position } }) => {
    if (position <= journal.position) return position >= report.deletedThrough
    const detail = `The journal ends at batch ${journal.position}, but there is a snapshot of batch ${position}: acknowledged batches are missing`
    report.fail('journal', journal.position + 1, detail)
    return false
  })
  let base = fromSnapshot || report.deletedThrough > 0 ? usable.shift()?.snapshot : undefined
  if (!base && report.deletedThrough > 0) {
    const detail = `The archives through batch ${report.deletedThrough} were deleted, and no snapshot of that batch or a later one can be used`
    return report.fail('replay', report.deletedThrough, detail)
  }
  report.replayedFrom = base?.position ?? 0
  if (base) report.snapshots.set(base.position, 'trusted')
  for (const next of usable) base = await replayToSnapshot(replay, base, next)
  const state = await replayStretch(replay, base, journal.position)
  report.stateHash = state ? stateHash(state) : null
}

/** Resolves with what the next stretch begins from. */
async function replayToSnapshot(replay: Replay, base: VenueSnapshot | undefined, { snapshot, hash }: HashedSnapshot) {
  const { report, restarts } = replay
  const { position } = snapshot
  const state = await replayStretch(replay, base, position)
  // What a `restart` leaves of closed orders depends on where the recovery from events had begun.
  const hasRestart = restarts.some((at) => at > (base?.position ?? 0) && at <= position)
  const matches = state !== undefined && stateHash(state) === hash
  if (matches || !state || hasRestart) {
    report.snapshots.set(position, matches ? 'matches' : 'trusted')
    return snapshot
  }
  report.snapshots.set(position, 'differs')
  report.fail('snapshot', position, `The snapshot of batch ${position} is not the state that the journal leads to`)
  return state.snapshot(position)
}

/** Resolves with the state at `to`, unless damage or a difference is in the way. */
async function replayStretch({ journal, restarts, report }: Replay, base: VenueSnapshot | undefined, to: number) {
  const from = base?.position ?? 0
  const again = async () => stateOf(base)
  try {
    const { state, difference } = await replayFrom({ from, state: stateOf(base), again }, upTo(journal, to))
    if (difference === undefined) return state
    const restart = restarts.find((at) => at > to)
    const detail = `release decides differently from the journal: ${difference}`
    if (restart === undefined) report.fail('replay', batchIn(difference), `This ${detail}`)
    else report.notes.push(`this ${detail}; the restart in batch ${restart} has let the record stand`)
  } catch (error) {
    if (!(error instanceof DamageError)) throw error
    const isKnown = report.failures.some(({ check, position }) => check === 'journal' && position === error.position)
    if (!isKnown) report.fail('journal', error.position, error.message)
  }
  return undefined
}

function batchIn(difference: string): number | null {
  return Number(/ in batch (\d+)/.exec(difference)?.[1]) || null
}

/** A restored engine may take the snapshot's memory for its own. */
function stateOf(snapshot: VenueSnapshot | undefined): VenueState {
  return new VenueState(snapshot && structuredClone(snapshot))
}

export function upTo(journal: Pick<Journal, 'read'>, last: number): Pick<Journal, 'read'> {
  return {
    async *read(afterPosition: number): AsyncIterable<Batch> {
      if (afterPosition >= last) return
      for await (const batch of journal.read(afterPosition)) {
        yield batch
        if (batch.position === last) return
      }
    },
  }
}
