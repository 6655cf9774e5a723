import { mkdir, readdir, rmdir } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { JournalView } from '../../api/cluster/journal-view.js'
import { Replica } from '../../api/cluster/replica.js'
import { folderStorage } from '../../api/sequencer/storage.js'
import { syncFolder } from '../../prisma/journal/atomic-file.js'
import { DataFolder } from '../../prisma/journal/data-folder.js'
import { RESTORING } from '../../prisma/journal/layout.js'
import { parseNatsAddress } from '../../prisma/nats/address.js'
import { type ClusterStores, openClusterStores } from '../../prisma/nats/cluster-stores.js'
import { UsageError } from '../usage-error.js'

export interface CopyResult {
  readonly data: string
  readonly position: number
  /** `null` if this release decides differently from the journal. */
  readonly state_hash: string | null
}

type Progress = (message: string) => void

/** Makes a data folder of a cluster's journal as it stands now. The cluster goes on trading, and nothing is written to it. */
export async function copyCluster(journal: string, data: string, progress: Progress): Promise<CopyResult> {
  const address = parseNatsAddress(journal)
  if ((await readdir(data).catch(() => [])).length > 0) {
    throw new UsageError(
      `The folder ${resolve(data)} is not empty, and a copy replaces nothing; choose a new one with --data`,
    )
  }
  const stores = await openClusterStores(address, { name: 'curbstone cluster', create: false, log: progress })
  try {
    const replica = await Replica.build(stores, progress)
    if (replica.position === 0 || stores.journal.mark.isMoving) {
      throw new UsageError(`There is no venue at ${address.shown} yet; start a node, or finish the move`)
    }
    const folder = await DataFolder.open(data)
    await fill(folder, stores, replica, progress).finally(() => folder.close())
    const hash = replica.difference === undefined ? replica.audit().hash : null
    return { data: folder.path, position: replica.position, state_hash: hash }
  } finally {
    await stores.broker.close()
  }
}

/** It bears the mark of an unfinished restore until it is whole, so that no server starts on a part. */
async function fill(folder: DataFolder, stores: ClusterStores, replica: Replica, progress: Progress): Promise<void> {
  const { position, state, difference } = replica
  await mkdir(join(folder.path, RESTORING))
  await syncFolder(folder.path)
  const { journal, snapshots } = await folderStorage(folder, progress)
  try {
    progress(`Copying ${position} batches…`)
    for await (const batch of new JournalView(stores.journal, () => position).read(0)) await journal.append(batch)
    if (difference === undefined) await snapshots.save(state.snapshot(position))
  } finally {
    await journal.close()
  }
  await rmdir(join(folder.path, RESTORING))
  await syncFolder(folder.path)
}
