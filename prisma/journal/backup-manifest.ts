// A backup is a folder with the files of a data folder, and `backup.json`, which lists each with its SHA-256.
import { createHash } from 'node:crypto'
import { open, readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { writeAtomically } from './atomic-file.js'
import { JOURNAL, MANIFEST } from './layout.js'
import { codeOf, NewerFormatError, reasonOf, StorageError } from './storage-error.js'

export const BACKUP_FORMAT = 1

const MAX_MANIFEST_BYTES = 64 * 1024 * 1024
const READ_BYTES = 1024 * 1024
/** A restore writes to these names, so none may lead out of the folder. */
const FILE_NAME =
  /^(journal\.sqlite|ledger\.sqlite|credentials\.json|snapshots\/\d+\.snapshot|archives\/\d+(-\d+\.archive|\.deleted))$/

export interface BackupFile {
  /** With forward slashes. */
  readonly name: string
  readonly bytes: number
  readonly sha256: string
}

export interface Manifest {
  readonly created_at: string
  /** The journal's last batch, and its last event. */
  readonly position: number
  readonly last_seq: number
  readonly files: readonly BackupFile[]
}

export class BackupDamageError extends StorageError {
  constructor(folder: string, how: string) {
    super(`The backup ${folder} is damaged: ${how}; use another backup, or another copy of this one`)
  }
}

export async function isBackup(folder: string): Promise<boolean> {
  return (await stat(join(folder, MANIFEST)).catch(() => undefined)) !== undefined
}

export async function describeFile(folder: string, name: string): Promise<BackupFile> {
  const hash = createHash('sha256')
  const buffer = Buffer.allocUnsafe(READ_BYTES)
  const handle = await open(join(folder, name))
  try {
    for (let bytes = 0; ; ) {
      const { bytesRead } = await handle.read(buffer)
      if (bytesRead === 0) return { name, bytes, sha256: hash.digest('hex') }
      hash.update(buffer.subarray(0, bytesRead))
      bytes += bytesRead
    }
  } finally {
    await handle.close()
  }
}

export function writeManifest(folder: string, manifest: Manifest): Promise<void> {
  const stored = { format: BACKUP_FORMAT, ...manifest, sha256: digestOf(manifest) }
  return writeAtomically(join(folder, MANIFEST), `${JSON.stringify(stored, null, 2)}\n`)
}

/** Resolves with the manifest, once every file that it lists has been found whole. */
export async function checkBackup(folder: string): Promise<Manifest> {
  const manifest = await readManifest(folder)
  const fault = await firstFault(folder, manifest)
  if (fault !== undefined) throw new BackupDamageError(folder, fault)
  return manifest
}

export async function firstFault(folder: string, { files }: Manifest): Promise<string | undefined> {
  for (const { name, bytes, sha256 } of files) {
    const found = await describeFile(folder, name).catch((error) => {
      if (codeOf(error) === 'ENOENT') return undefined
      throw new StorageError(`${join(folder, name)} cannot be read (${reasonOf(error)})`)
    })
    if (!found) return `${name} is missing`
    if (found.bytes !== bytes) return `${name} has ${found.bytes} bytes, not ${bytes}`
    if (found.sha256 !== sha256) return `the checksum of ${name} is wrong`
  }
  return undefined
}

async function readManifest(folder: string): Promise<Manifest> {
  const file = join(folder, MANIFEST)
  const stored = parse(await manifestText(folder))
  if (!isObject(stored)) throw new BackupDamageError(folder, `${MANIFEST} is not a JSON object`)
  if (!isCount(stored.format)) throw new BackupDamageError(folder, `${MANIFEST} has no format number`)
  if (stored.format > BACKUP_FORMAT) throw new NewerFormatError(file, stored.format, BACKUP_FORMAT)
  const { created_at, position, last_seq, files } = stored
  if (typeof created_at === 'string' && isCount(position) && isCount(last_seq) && isFileList(files)) {
    const manifest = { created_at, position, last_seq, files }
    if (stored.format === BACKUP_FORMAT && stored.sha256 === digestOf(manifest)) return manifest
  }
  throw new BackupDamageError(folder, `${MANIFEST} is not as it was written`)
}

async function manifestText(folder: string): Promise<string> {
  const file = join(folder, MANIFEST)
  try {
    if ((await stat(file)).size > MAX_MANIFEST_BYTES) return ''
    const bytes = await readFile(file)
    // An editor or a shell on Windows may have saved it again. The decoder drops a byte-order mark.
    const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)]
    return new TextDecoder(encoding).decode(bytes)
  } catch (error) {
    const isAbsent = codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR'
    if (!isAbsent) throw new StorageError(`${file} cannot be read (${reasonOf(error)})`)
    const why = (await stat(folder).catch(() => undefined)) ? `it has no ${MANIFEST}` : 'there is no such folder'
    throw new StorageError(`${folder} is not a backup: ${why}; name a folder that curbstone backup made`)
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** Of the values and not their text, so that spacing and line ends may change. */
function digestOf({ created_at, position, last_seq, files }: Manifest): string {
  const values = [created_at, position, last_seq, files.map(({ name, bytes, sha256 }) => [name, bytes, sha256])]
  return createHash('sha256').update(JSON.stringify(values)).digest('hex')
}

function isFileList(value: unknown): value is BackupFile[] {
  return Array.isArray(value) && value.every(isFile) && value.some(({ name }) => name === JOURNAL)
}

function isFile(value: unknown): value is BackupFile {
  if (!isObject(value)) return false
  const { name, bytes, sha256 } = value
  return typeof name === 'string' && FILE_NAME.test(name) && isCount(bytes) && typeof sha256 === 'string'
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

function isCount(value: unknown): value is number {
  return typeof value === 'number' && Number.isSafeInteger(value) && value >= 0
}
