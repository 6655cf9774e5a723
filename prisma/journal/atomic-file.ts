import { mkdir, open, readdir, rename, rm } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { codeOf, reasonOf, StorageError } from './storage-error.js'

/** Small pieces are written together, since each write is a trip to another thread. */
const WRITE_BYTES = 2 * 1024 * 1024
/** The journal's next sync waits behind all that this file has yet to put on the disk. */
const SYNC_BYTES = 8 * 1024 * 1024

/** After a crash the file is whole or as it was before. Only its owner can read it. One writer to a folder at a time. */
export async function writeAtomically(file: string, content: string | Iterable<Uint8Array>): Promise<void> {
  // One name for all drafts, so that the next write clears away what a crash left.
  const draft = join(dirname(file), '.draft')
  try {
    await writeSynced(draft, typeof content === 'string' ? [Buffer.from(content)] : content)
    await rename(draft, file)
  } catch (error) {
    await rm(draft, { force: true })
    throw error
  }
  await syncFolder(dirname(file))
}

async function writeSynced(file: string, pieces: Iterable<Uint8Array>): Promise<void> {
  const handle = await open(file, 'w', 0o600)
  try {
    let unsynced = 0
    for (const { group, bytes } of inGroups(pieces)) {
      const { bytesWritten } = await handle.writev(group)
      // A write that a full disk cuts short reports no error; the next one does.
      if (bytesWritten < bytes) await handle.writeFile(Buffer.concat(group).subarray(bytesWritten))
      unsynced += bytes
      if (unsynced < SYNC_BYTES) continue
      await handle.datasync()
      unsynced = 0
    }
    await handle.sync()
  } finally {
    await handle.close()
  }
}

function* inGroups(pieces: Iterable<Uint8Array>): Iterable<{ group: Uint8Array[]; bytes: number }> {
  let group: Uint8Array[] = []
  let bytes = 0
  for (const piece of pieces) {
    group.push(piece)
    bytes += piece.length
    if (bytes < WRITE_BYTES) continue
    yield { group, bytes }
    group = []
    bytes = 0
  }
  if (bytes > 0) yield { group, bytes }
}

/** A new name is on disk only once its folder is. Windows cannot open a folder, and does not need to. */
export async function syncFolder(folder: string): Promise<void> {
  if (process.platform !== 'win32') await syncFile(folder, 'r')
}

export async function syncFile(file: string, flags = 'r+'): Promise<void> {
  const handle = await open(file, flags)
  try {
    await handle.sync()
  } finally {
    await handle.close()
  }
}

/** Makes a folder for its owner alone, in one that exists. */
export async function ensureFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true, mode: 0o700 })
  await syncFolder(dirname(folder))
}

/** None if there is no such folder. */
export function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((error) => {
    if (codeOf(error) === 'ENOENT') return []
    throw new StorageError(`The folder ${folder} cannot be read (${reasonOf(error)})`)
  })
}
