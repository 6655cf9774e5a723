import type { DataFolder } from '../../prisma/journal/data-folder.js'
import type { Journal } from '../../prisma/journal/journal.js'
import { SnapshotFiles } from '../../prisma/journal/snapshot-files.js'
import type { SnapshotStore } from '../../prisma/journal/snapshot-store.js'
import { type JournalOptions, SqliteJournal } from '../../prisma/journal/sqlite-journal.js'
import { StorageError } from '../../prisma/journal/storage-error.js'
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

export interface FolderOptions extends Omit<JournalOptions, 'log'> {
  readonly openLedger?: (file: string) => Promise<Ledger>
  /** Called while other threads read a snapshot. */
  readonly whileReading?: () => void
}

export async function folderStorage(
  folder: DataFolder,
  log: Log,
  { openLedger: open = openLedger, whileReading, partBytes, segmentBytes }: FolderOptions = {},
): Promise<Storage & { readonly journal: SqliteJournal }> {
  const journal = await SqliteJournal.open(await folder.journalFile(), { partBytes, segmentBytes, log })
  try {
    if (journal.droppedBytes > 0) {
      log(`Batch ${journal.position + 1} was only partly written, and never acknowledged; it has been dropped.`)
    }
    await checkArchives(journal, log)
  } catch (error) {
    await journal.close()
    throw error
  }
  return {
    journal,
    snapshots: new SnapshotFiles(folder.snapshots, whileReading),
    async openLedger() {
      const deletedThrough = await journal.deletedThrough()
      const ledger = await usableLedger(folder, journal.position, deletedThrough > 0, open, log)
      if (ledger.position < deletedThrough) log(cannotRebuild(ledger.position, deletedThrough), { level: 'error' })
      return ledger
    },
  }
}

/** A start seldom reads an archive, so this is the operator's first chance to hear of a missing one. */
async function checkArchives(journal: SqliteJournal, log: Log): Promise<void> {
  const { archiveFolder, position } = journal
  const latest = (await archiveFolder.spans()).at(-1)?.last ?? 0
  if (latest > position) {
    throw new StorageError(
      `The journal ends at batch ${position}, but its archives go on to batch ${latest}; restore the data folder from a backup`,
    )
  }
  const [missing, ...others] = (await journal.absentArchives()).missing
  if (!missing) return
  log(
    `The archive ${archiveFolder.fileOf(missing)} is missing${others.length > 0 ? `, and ${others.length} more` : ''}. Put it back from a backup, or give it up with curbstone archive delete.`,
  )
}

/** The ledger holds nothing that a whole journal does not, so one that is no good is thrown away. */
async function usableLedger(
  folder: DataFolder,
  journalEnd: number,
  isIrreplaceable: boolean,
  open: (file: string) => Promise<Ledger>,
  log: Log,
): Promise<Ledger> {
  let fault: string
  try {
    const ledger = await open(await folder.ledgerFile())
    if (ledger.position <= journalEnd) return ledger
    await ledger.close()
    // It takes in only what is durable, so it is the witness of a loss.
    throw new StorageError(
      `The journal ends at batch ${journalEnd}, but the ledger holds batch ${ledger.position}; restore the data folder from a backup, or move ledger.sqlite away to go on without the lost batches`,
    )
  } catch (error) {
    if (!(error instanceof LedgerError && error.needsRebuild)) throw error
    fault = error.message
  }
  if (isIrreplaceable) {
    log(`The ledger cannot be used (${fault}); it has been set aside as ${await folder.setLedgerAside()}.`)
  } else {
    log(`The ledger cannot be used (${fault}); rebuilding it from the journal.`)
    await folder.removeLedger()
  }
  return open(await folder.ledgerFile())
}

function cannotRebuild(position: number, deletedThrough: number): string {
  return `The ledger cannot be rebuilt: it needs batches ${position + 1} to ${deletedThrough}, whose archives an operator has deleted. Trading goes on, and reads of the past get 503. Copy those archives back, or stop the venue and copy in the ledger of a later backup.`
}
