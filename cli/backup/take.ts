import { lstat, mkdtemp, readdir, realpath, rename, rm, rmdir, stat } from 'node:fs/promises'
import { basename, dirname, join, resolve, sep } from 'node:path'
import { ArchiveFolder } from '../../prisma/journal/archive-folder.js'
import { namesIn, syncFile, syncFolder } from '../../prisma/journal/atomic-file.js'
import { type BackupFile, describeFile, type Manifest, writeManifest } from '../../prisma/journal/backup-manifest.js'
import { makeFolder } from '../../prisma/journal/data-folder.js'
import { refuseDamagedLog } from '../../prisma/journal/folder-check.js'
import { explained, isCorrupt, readFolder, requireVenue } from '../../prisma/journal/folder-reader.js'
import type { JournalReader } from '../../prisma/journal/journal-reader.js'
import { ARCHIVES, CREDENTIALS, JOURNAL, LEDGER, SNAPSHOTS } from '../../prisma/journal/layout.js'
import { copyLedger } from '../../prisma/journal/ledger-copy.js'
import { ledgerPosition } from '../../prisma/journal/ledger-position.js'
import { withReadOnly } from '../../prisma/journal/read-only-database.js'
import { SnapshotFiles } from '../../prisma/journal/snapshot-files.js'
import { codeOf, DamageError, messageOf, reasonOf, StorageError } from '../../prisma/journal/storage-error.js'
import { readMoved } from '../move/moved.js'
import { UsageError } from '../usage-error.js'
import { withDrafts } from './interruption.js'
import { copyPrivately } from './private-copy.js'

export interface BackupOptions {
  readonly data: string
  readonly withCredentials?: boolean
}

type Notice = (message: string) => void

/** Writes a backup under another name, reads all of it back, and only then renames it. The data folder is only read. */
export async function takeBackup(name: string, options: BackupOptions, notice: Notice = () => undefined) {
  const data = await requireVenue(options.data)
  await refuseMoved(data)
  const backup = resolve(name)
  let draft = backup
  try {
    const target = await checkTarget(backup, data)
    await makeFolder(dirname(target))
    draft = await mkdtemp(`${target}.partial-`)
    return await withDrafts(draft, async () => {
      const manifest = await fill(draft, data, options, notice)
      await rmdir(target).catch(unlessAbsent)
      await rename(draft, target)
      await syncFolder(dirname(target))
      return { backup, data, manifest }
    })
  } catch (error) {
    if (error instanceof UsageError) throw error
    if (error instanceof StorageError) {
      // Damage is found in the copy, but lies in the data folder.
      const cause = error.message.replace(draft, error instanceof DamageError ? data : backup)
      throw new StorageError(`No backup was made. ${cause}`)
    }
    throw new StorageError(`The backup ${backup} cannot be written (${reasonOf(error)}); nothing was left there`)
  }
}

/** A schedule that outlives a move would go on copying a venue that has long been elsewhere. */
async function refuseMoved(data: string): Promise<void> {
  const moved = await readMoved(data)
  if (!moved) return
  throw new UsageError(
    `The venue of the data folder ${data} has moved to the cluster at ${moved.journal}; back it up with curbstone cluster copy`,
  )
}

/** Resolves with the name that the draft will take, beyond any link. */
async function checkTarget(backup: string, data: string): Promise<string> {
  const target = await realName(backup)
  if (`${target}${sep}`.startsWith(`${await realpath(data)}${sep}`)) {
    throw new UsageError(`${backup} is in the data folder, and would be lost with it; name a folder outside it`)
  }
  const found = await lstat(target).catch(() => undefined)
  if (found && (!found.isDirectory() || (await readdir(target)).length > 0)) {
    throw new UsageError(`${backup} exists already, and a backup replaces nothing; name a new folder`)
  }
  // The draft would fill the disk beneath it, and could not be renamed.
  if (found && found.dev !== (await stat(dirname(target))).dev) {
    throw new UsageError(`${backup} is the root of a volume; name a new folder in it`)
  }
  return target
}

/** Follows the links in as much of a path as exists. */
async function realName(path: string): Promise<string> {
  const parent = dirname(path)
  return realpath(path).catch(async () => (parent === path ? path : join(await realName(parent), basename(path))))
}

/** The journal is copied after the ledger and the snapshots, so that neither is ahead of it, and before its archives. */
async function fill(
  draft: string,
  data: string,
  { withCredentials }: BackupOptions,
  notice: Notice,
): Promise<Manifest> {
  await refuseDamagedLog(join(data, JOURNAL))
  const ledger = await copyLedger(join(data, LEDGER), join(draft, LEDGER))
  if (typeof ledger === 'object') notice(`The ledger is damaged (${ledger.damage}), and is left out.`)
  const snapshots = await copySnapshots(draft, data, notice)
  const created_at = new Date().toISOString()
  await withReadOnly(join(data, JOURNAL), (database) => database.copyTo(join(draft, JOURNAL))).catch((error) => {
    throw isCorrupt(error) ? explained(error, join(data, JOURNAL)) : error
  })
  const copy = await readFolder(draft)
  try {
    await copyArchives(copy.journal, data)
    const last_seq = await readBack(copy.journal, snapshots, data, notice)
    if (withCredentials) await copyIfThere(join(data, CREDENTIALS), join(draft, CREDENTIALS))
    const manifest = { created_at, position: copy.journal.position, last_seq, files: await seal(draft) }
    await writeManifest(draft, manifest)
    return manifest
  } finally {
    await copy.close()
  }
}

/** Resolves with the positions of the good ones, newest first. */
async function copySnapshots(draft: string, data: string, notice: Notice): Promise<number[]> {
  const [from, to] = [new SnapshotFiles(join(data, SNAPSHOTS)), new SnapshotFiles(join(draft, SNAPSHOTS))]
  // A running venue may delete the older one at any moment.
  for (const position of await from.positions()) {
    await copyIfThere(from.fileOf(position), to.fileOf(position))
  }
  for (const position of await to.positions()) {
    await to.load(position).catch((error) => {
      notice(`The snapshot of batch ${position} is damaged (${messageOf(error)}), and is left out.`)
      return rm(to.fileOf(position))
    })
  }
  return to.positions()
}

async function copyArchives(journal: JournalReader, data: string): Promise<void> {
  const [from, to] = [new ArchiveFolder(join(data, ARCHIVES)), journal.archiveFolder]
  for (const archive of await journal.archives()) {
    await copyIfThere(from.fileOf(archive), to.fileOf(archive))
  }
  const givenUp = await from.givenUpThrough()
  if (givenUp > 0) await to.giveUpThrough(givenUp)
}

/** Checks that a venue could start on the copy, and resolves with the `seq` of its last event. */
async function readBack(
  journal: JournalReader,
  [newest = 0]: readonly number[],
  data: string,
  notice: Notice,
): Promise<number> {
  const deletedThrough = await journal.deletedThrough()
  const ledger = await ledgerPosition(dirname(journal.file))
  const hasLedger = (await readdir(dirname(journal.file))).includes(LEDGER)
  const reached = Math.max(newest, ledger)
  if (reached > journal.position) {
    throw new StorageError(
      `The journal ends at batch ${journal.position}, but a snapshot or the ledger holds batch ${reached}`,
    )
  }
  if (newest < deletedThrough) {
    throw new StorageError(
      `The archives through batch ${deletedThrough} were deleted, and no later snapshot can be used`,
    )
  }
  if (ledger < deletedThrough) {
    if (hasLedger && (await ledgerPosition(data)) >= deletedThrough) {
      throw new StorageError('Archives that its ledger needs were deleted while it was taken; take it again')
    }
    notice(`A venue restored from this backup will have no ledger: it needs archives that were deleted.`)
  }
  let lastSeq = 0
  for await (const batch of journal.read(deletedThrough)) lastSeq = batch.lastSeq
  return lastSeq
}

/** Syncs every file, and lists it with its checksum. */
async function seal(draft: string): Promise<BackupFile[]> {
  const names = (await readdir(draft)).filter((name) => name !== SNAPSHOTS && name !== ARCHIVES)
  for (const folder of [SNAPSHOTS, ARCHIVES]) {
    names.push(...(await namesIn(join(draft, folder))).map((name) => `${folder}/${name}`))
    await syncFolder(join(draft, folder)).catch(unlessAbsent)
  }
  const files: BackupFile[] = []
  for (const name of names.sort()) {
    await syncFile(join(draft, name))
    files.push(await describeFile(draft, name))
  }
  return files
}

async function copyIfThere(file: string, copy: string): Promise<void> {
  try {
    await copyPrivately(file, copy)
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return
    // The error of a copy does not say which end is at fault.
    await describeFile(dirname(file), basename(file)).catch((fault) => {
      throw new StorageError(`${file} cannot be read (${reasonOf(fault)})`)
    })
    throw error
  }
}

function unlessAbsent(error: unknown): void {
  if (codeOf(error) !== 'ENOENT') throw error
}
