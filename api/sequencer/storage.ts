import type { DataFolder } from '../../prisma/journal/data-folder.js'
import type { Journal } from '../../prisma/journal/journal.js'
import { SnapshotFiles } from '../../prisma/journal/snapshot-files.js'
import type { SnapshotStore } from '../../prisma/journal/snapshot-store.js'
import { SqliteJournal } from '../../prisma/journal/sqlite-journal.js'
import { type Ledger, LedgerError } from '../../prisma/ledger/ledger.js'
import { openLedger } from '../../prisma/ledger/open-ledger.js'
import type { Log } from './log.js'

/** Where a venue keeps things. The venue closes the journal and the ledger. */
export interface Storage {
  readonly journal: Journal
  readonly snapshots: SnapshotStore
  /** Called once the journal has been recovered. The ledger is not ahead of it. */
  openLedger(): Promise<Ledger>
}

export async function folderStorage(folder: DataFolder, log: Log): Promise<Storage> {
  const journal = await SqliteJournal.open(await folder.journalFile())
  if (journal.droppedBytes > 0) {
    log(`Batch ${journal.position + 1} was only partly written, and never acknowledged; it has been dropped.`)
  }
  return {
    journal,
    snapshots: new SnapshotFiles(folder.snapshots),
    openLedger: () => usableLedger(folder, journal, log),
  }
}

/** The ledger holds nothing that the journal does not, so one that is no good is thrown away. */
async function usableLedger(folder: DataFolder, journal: Journal, log: Log): Promise<Ledger> {
  let fault: string
  try {
    const ledger = await openLedger(await folder.ledgerFile())
    if (ledger.position <= journal.position) return ledger
    fault = `it is at batch ${ledger.position}, and the journal ends at ${journal.position}`
    await ledger.close()
  } catch (error) {
    if (!(error instanceof LedgerError && error.needsRebuild)) throw error
    fault = error.message
  }
  log(`The ledger cannot be used (${fault}); rebuilding it from the journal.`)
  await folder.removeLedger()
  return openLedger(await folder.ledgerFile())
}
