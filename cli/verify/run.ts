import { mkdtemp } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { BackupDamageError, checkBackup, isBackup } from '../../prisma/journal/backup-manifest.js'
import { type FolderReader, readFolder, requireVenue } from '../../prisma/journal/folder-reader.js'
import { SNAPSHOTS } from '../../prisma/journal/layout.js'
import { SnapshotFiles } from '../../prisma/journal/snapshot-files.js'
import { DamageError, reasonOf } from '../../prisma/journal/storage-error.js'
import { withDrafts } from '../backup/interruption.js'
import { readMoved } from '../move/moved.js'
import { UsageError } from '../usage-error.js'
import { compareLedger, openCopy } from './ledger.js'
import { type HashedSnapshot, loadSnapshots, replayAll } from './replay.js'
import { Report } from './report.js'
import { scanJournal } from './scan.js'

export interface VerifyOptions {
  readonly data: string
  readonly fromSnapshot?: boolean
  /** `false` leaves the ledger out. */
  readonly ledger?: boolean
}

type Progress = (message: string) => void

/** Checks a data folder or a backup, and writes nothing there. A failed check is in the report; bad input is thrown. */
export async function verify(options: VerifyOptions, progress: Progress = () => undefined): Promise<Report> {
  const report = new Report(await requireVenue(options.data))
  const moved = await readMoved(report.data)
  if (moved)
    report.notes.push(`the venue has moved to the cluster at ${moved.journal}, and this is what it left behind`)
  try {
    if (await isBackup(report.data)) await checkBackup(report.data)
    if (options.ledger === false) await check(options, report, progress)
    else await checkWithLedger(options, report, progress)
  } catch (error) {
    if (error instanceof BackupDamageError) report.fail('backup', null, error.message)
    else if (error instanceof DamageError) report.fail('journal', error.position, error.message)
    else throw error
  }
  return report
}

async function checkWithLedger(options: VerifyOptions, report: Report, progress: Progress): Promise<void> {
  const scratch = await mkdtemp(join(tmpdir(), 'curbstone-verify-')).catch((error) => {
    throw new UsageError(`${tmpdir()} cannot be written (${reasonOf(error)}); set TMPDIR, or use --no-ledger`)
  })
  await withDrafts(scratch, async () => {
    const stored = await openCopy(report.data, scratch, report)
    try {
      await check(options, report, progress, async ({ journal }) => {
        if (stored) {
          progress('Comparing the ledger…')
          await compareLedger(stored, journal, scratch, report)
        } else if (report.ledger.result === 'absent' && report.deletedThrough > 0) {
          const detail = `There is no ledger, and none can be rebuilt: the archives through batch ${report.deletedThrough} were deleted`
          report.fail('ledger', null, detail)
        }
      })
    } finally {
      await stored?.close()
    }
  })
}

/** The journal's end is fixed last, so that a running venue's ledger and snapshots are never ahead of it. */
async function check(
  options: VerifyOptions,
  report: Report,
  progress: Progress,
  ifWhole?: (folder: FolderReader) => Promise<void>,
): Promise<void> {
  const snapshots = await loadSnapshots(new SnapshotFiles(join(report.data, SNAPSHOTS)), report)
  const folder = await readFolder(report.data)
  try {
    if (await checkJournal(folder, snapshots, options, report, progress)) await ifWhole?.(folder)
  } finally {
    await folder.close()
  }
}

/** Resolves with whether every batch could be read. */
async function checkJournal(
  { journal }: FolderReader,
  snapshots: readonly HashedSnapshot[],
  { fromSnapshot = false }: VerifyOptions,
  report: Report,
  progress: Progress,
): Promise<boolean> {
  const { deleted } = await journal.absentArchives()
  report.position = journal.position
  report.archives = (await journal.archives()).length - deleted.length
  report.deletedThrough = deleted.at(-1)?.last ?? 0
  if (deleted.length > 0)
    report.notes.push(`an operator has deleted the archives through batch ${report.deletedThrough}`)
  progress(`Reading the journal, to batch ${journal.position}…`)
  const { restarts, isWhole } = await scanJournal(journal, report)
  for (const position of restarts) report.notes.push(`in batch ${position} the venue recovered from events alone`)
  progress('Replaying it…')
  await replayAll({ journal, restarts, report }, snapshots, fromSnapshot)
  return isWhole
}
