import { createHash } from 'node:crypto'
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Connection, type SqlValue } from '../sqlite/connection.js'
import type { Batch, Journal } from './journal.js'

let root: string | undefined
let count = 0

/** A path that nothing has yet, in a folder that is removed when the process ends. */
export function newPath(): string {
  if (!root) {
    const made = mkdtempSync(join(tmpdir(), 'curbstone-folders-'))
    process.once('exit', () => rmSync(made, { recursive: true, force: true }))
    root = made
  }
  return join(root, `folder ${++count}`)
}

/** Every name under a folder, with a digest of each file. Reading a file drops this process's SQLite locks on it. */
export function fingerprint(folder: string): Record<string, string> {
  const digestOf = (path: string) =>
    statSync(path).isDirectory() ? 'folder' : createHash('sha256').update(readFileSync(path)).digest('hex')
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  return Object.fromEntries(names.map((name) => [name, digestOf(join(folder, name))]))
}

/** Changes one byte; a negative place counts from the end. */
export function flipByte(file: string, place: number): void {
  const bytes = readFileSync(file)
  const at = place < 0 ? bytes.length + place : place
  writeFileSync(file, bytes.fill(bytes.readUInt8(at) ^ 0x41, at, at + 1))
}

/** Makes a snapshot or an archive claim another format. */
export function setFormat(file: string, format: number): void {
  const bytes = readFileSync(file)
  bytes.writeInt32LE(~format, bytes.writeUInt32LE(format, 8))
  writeFileSync(file, bytes)
}

export async function sql<Row>(file: string, statement: string, values: readonly SqlValue[] = []): Promise<Row[]> {
  const connection = await Connection.open(file, { synchronous: 'NORMAL' })
  try {
    return await connection.all<Row>(statement, values)
  } finally {
    await connection.close()
  }
}

export async function batchesOf(journal: Pick<Journal, 'read'>, after = 0): Promise<Batch[]> {
  const batches: Batch[] = []
  for await (const batch of journal.read(after)) batches.push(batch)
  return batches
}
