import { mkdir, readdir, rename, rm, rmdir } from 'node:fs/promises'
import { dirname, join, resolve, sep } from 'node:path'
import { syncFile, syncFolder } from '../../prisma/journal/atomic-file.js'
import { checkBackup, firstFault, type Manifest } from '../../prisma/journal/backup-manifest.js'
import { DataFolder } from '../../prisma/journal/data-folder.js'
import { refuseNewerFormats, refuseUnfinished } from '../../prisma/journal/folder-check.js'
import { LOCK, RESTORING, withLog } from '../../prisma/journal/layout.js'
import { codeOf, reasonOf, StorageError } from '../../prisma/journal/storage-error.js'
import { UsageError } from '../usage-error.js'
import { copyPrivately } from './private-copy.js'

/** A new file system has it, and a data folder may be the root of one. */
const LOST_AND_FOUND = 'lost+found'

/** Makes a data folder from a backup. Both are checked before anything is written. */
export async function restoreBackup(name: string, folderName: string) {
  const [backup, data] = [resolve(name), resolve(folderName)]
  if (`${data}${sep}`.startsWith(`${backup}${sep}`)) {
    throw new UsageError(`${data} is the backup, or lies in it; name a new folder outside it with --data`)
  }
  await requireEmpty(data, [])
  const manifest = await checkBackup(backup)
  await refuseNewerFormats(backup, await readdir(backup))
  const folder = await DataFolder.open(data)
  const drafts = join(data, RESTORING)
  try {
    // A server may have come and gone while the backup was checked.
    await requireEmpty(data, withLog(LOCK))
    await fill(data, drafts, backup, manifest)
  } catch (error) {
    await rm(drafts, { recursive: true, force: true })
    await folder.abandon()
    if (error instanceof StorageError || error instanceof UsageError) throw error
    throw new StorageError(`The data folder ${data} cannot be written (${reasonOf(error)}); nothing was left there`)
  }
  await folder.close()
  return { backup, data, manifest }
}

/** Takes no lock, which would leave files behind in a folder that is refused. */
async function requireEmpty(data: string, ours: readonly string[]): Promise<void> {
  const names = await readdir(data).catch((error): string[] => {
    if (codeOf(error) === 'ENOENT') return []
    const reason = codeOf(error) === 'ENOTDIR' ? 'it is a file, or part of its path is' : reasonOf(error)
    throw new UsageError(`The data folder ${data} cannot be written (${reason}); choose another with --data`)
  })
  refuseUnfinished(data, names)
  const others = names.filter((name) => name !== LOST_AND_FOUND && !ours.includes(name))
  if (others.length === 0) return
  const state = others.includes(`${LOCK}-shm`)
    ? 'is in use by a server, or was left by one that crashed'
    : 'is not empty'
  throw new UsageError(
    `The data folder ${data} ${state}, and a restore replaces nothing; choose a new one with --data, or stop the server and move this one away`,
  )
}

/** For as long as the folder of drafts is there, no server starts on what a crash may have left. */
async function fill(data: string, drafts: string, backup: string, manifest: Manifest): Promise<void> {
  await mkdir(drafts, { mode: 0o700 })
  await syncFolder(data)
  const folders = new Set<string>()
  for (const { name } of manifest.files) {
    await copyPrivately(join(backup, name), join(drafts, name))
    await syncFile(join(drafts, name))
    folders.add(dirname(join(drafts, name)))
  }
  for (const folder of folders) await syncFolder(folder)
  const fault = await firstFault(drafts, manifest)
  if (fault !== undefined) throw new StorageError(`The copy in ${data} went wrong (${fault}); nothing was left there`)
  for (const name of await readdir(drafts)) await rename(join(drafts, name), join(data, name))
  await syncFolder(data)
  await rmdir(drafts)
  await syncFolder(data)
}
