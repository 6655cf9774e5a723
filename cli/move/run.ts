import { createHash } from 'node:crypto'
import { JournalView } from '../../api/cluster/journal-view.js'
import { Replica, readOnly } from '../../api/cluster/replica.js'
import { recover } from '../../api/sequencer/recovery.js'
import { stateHash } from '../../api/sequencer/state-hash.js'
import type { VenueState } from '../../api/sequencer/venue-state.js'
import { DataFolder } from '../../prisma/journal/data-folder.js'
import { type FolderReader, readFolder, requireVenue } from '../../prisma/journal/folder-reader.js'
import type { Journal } from '../../prisma/journal/journal.js'
import { ledgerPosition } from '../../prisma/journal/ledger-position.js'
import { messageOf, StorageError } from '../../prisma/journal/storage-error.js'
import { type NatsAddress, parseNatsAddress } from '../../prisma/nats/address.js'
import type { Broker } from '../../prisma/nats/broker.js'
import { type ClusterStores, openClusterStores } from '../../prisma/nats/cluster-stores.js'
import { JournalWriter } from '../../prisma/nats/journal-writer.js'
import { StreamJournal } from '../../prisma/nats/stream-journal.js'
import { checkAccess } from '../cluster/access.js'
import { UsageError } from '../usage-error.js'
import { movedAway, readMoved, writeMoved } from './moved.js'

const PROGRESS_MS = 5_000
const NAME = 'curbstone move'

export interface MoveResult {
  readonly data: string
  readonly journal: string
  readonly position: number
  readonly state_hash: string
  /** An earlier move had finished, and nothing was done. */
  readonly repeated: boolean
}

type Progress = (message: string) => void

/**
 * At no moment can both places start: nodes wait for the stream's last fence, and that is written only after the
 * folder is marked. Until the mark the folder may still be served, and a later move goes on from where this one ended.
 */
export async function move(data: string, journal: string, progress: Progress): Promise<MoveResult> {
  const address = parseNatsAddress(journal)
  const lock = await DataFolder.open(await requireVenue(data))
  try {
    const folder = await readFolder(data)
    try {
      return await moveFolder(folder, address, progress)
    } finally {
      await folder.close()
    }
  } finally {
    await lock.close()
  }
}

async function moveFolder(folder: FolderReader, address: NatsAddress, progress: Progress): Promise<MoveResult> {
  const state = await wholeState(folder, progress)
  const { position } = folder.journal
  const result = { data: folder.path, journal: address.shown, position, state_hash: stateHash(state) }
  const check = (broker: Broker) => checkAccess(broker, state.engine.views.market().production)
  const stores = await openClusterStores(address, { name: NAME, create: true, log: progress, check })
  try {
    if (await hasArrived(folder, stores)) return { ...result, repeated: true }
    await copyBatches(folder, stores.journal, progress)
    await stores.snapshots.save(state.snapshot(position))
    progress('Reading it back…')
    await checkCopy(folder, stores, result.state_hash, progress)
    await writeMoved(folder.path, { journal: address.shown, journal_id: await stores.journal.id() })
    await JournalWriter.fence(stores.journal, { name: NAME })
    return { ...result, repeated: false }
  } catch (error) {
    if (error instanceof UsageError || error instanceof StorageError) throw error
    throw new StorageError(`The move has not finished (${messageOf(error)}); nothing is lost, so run it again`)
  } finally {
    await stores.broker.close()
  }
}

async function wholeState({ path, journal, snapshots }: FolderReader, progress: Progress): Promise<VenueState> {
  const deleted = await journal.deletedThrough()
  if (deleted > 0) {
    throw new UsageError(
      `The archives of ${path} through batch ${deleted} were deleted, and a cluster builds its ledger from the whole journal; copy them back first`,
    )
  }
  const recorded = await ledgerPosition(path)
  if (recorded > journal.position) {
    throw new StorageError(
      `The journal ends at batch ${journal.position}, but the ledger holds batch ${recorded}; restore the data folder from a backup, or move ledger.sqlite away to go on without the lost batches`,
    )
  }
  if (journal.position === 0) throw new UsageError(`The data folder ${path} holds no venue; name one with --data`)
  const view = new JournalView(journal, () => journal.position)
  const { state, difference } = await recover(view, readOnly(snapshots, await snapshots.positions()), progress)
  if (difference === undefined) return state
  throw new UsageError(`This release decides differently from the journal: ${difference}; serve ${path} once first`)
}

/** Refuses a cluster that has another history, and a folder that has gone to another cluster. */
async function hasArrived({ path }: FolderReader, { journal, broker }: ClusterStores): Promise<boolean> {
  const moved = await readMoved(path)
  if (moved && (journal.sequence === 0 || moved.journal_id !== (await journal.id()))) {
    throw new UsageError(movedAway(path, moved))
  }
  if (journal.mark.isMoving || journal.position === 0) return false
  if (moved) return true
  throw new UsageError(
    `The cluster at ${broker.address.shown} has a venue already; move to one where no node has run, or name another venue in the path of --journal`,
  )
}

async function copyBatches(folder: FolderReader, journal: StreamJournal, progress: Progress): Promise<void> {
  const from = journal.position
  if (from > folder.journal.position || (await digestOf(journal, from)) !== (await digestOf(folder.journal, from))) {
    throw new UsageError(
      'The cluster holds the unfinished move of another data folder; finish that one, or name another venue in the path of --journal',
    )
  }
  const writer = await JournalWriter.fence(journal, { name: NAME, isMoving: true })
  let toldAtMs = Number.NEGATIVE_INFINITY
  for await (const batch of folder.journal.read(from)) {
    await writer.append(batch)
    if (performance.now() - toldAtMs < PROGRESS_MS) continue
    toldAtMs = performance.now()
    progress(`Copying batch ${batch.position} of ${folder.journal.position}…`)
  }
}

/** Reads the cluster as a new node would, with nothing in memory. */
async function checkCopy(folder: FolderReader, stores: ClusterStores, hash: string, progress: Progress) {
  const journal = await StreamJournal.open(stores.journal.stream)
  const { position } = folder.journal
  const copy = new JournalView(journal, () => journal.position)
  const isSame =
    journal.position === position &&
    (await digestOf(copy, position)) === (await digestOf(folder.journal, position)) &&
    (await Replica.build({ journal, snapshots: stores.snapshots }, progress)).audit().hash === hash
  if (isSame) return
  throw new StorageError(`The cluster does not hold what ${folder.path} does; the folder is still the venue's home`)
}

async function digestOf(journal: Pick<Journal, 'read'>, through: number): Promise<string> {
  const digest = createHash('sha256')
  for await (const { position, lastSeq, body } of journal.read(0)) {
    if (position > through) break
    digest.update(`${position} ${lastSeq} ${body.length} `).update(body)
  }
  return digest.digest('hex')
}
