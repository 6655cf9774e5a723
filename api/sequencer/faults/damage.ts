// What is done to a data folder while no venue runs on it.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Dice } from '../../../engine/model/flow/dice.js'
import { MAX_PARTS, rowId } from '../../../prisma/journal/journal-tables.js'
import { Connection } from '../../../prisma/sqlite/connection.js'

const LEDGER_FILES = ['ledger.sqlite', 'ledger.sqlite-wal', 'ledger.sqlite-shm']

export interface DamagedRecord {
  readonly position: number
  /** Whether its batch lacks its last part, and so was never acknowledged. */
  readonly isTorn: boolean
  /** As an operator would, from a backup. */
  restore(): Promise<void>
}

/** Spoils the journal's last part, or any part that no snapshot covers and no archive has a copy of. */
export async function damageRecord(
  folder: string,
  dice: Dice,
  which: 'last' | 'any',
): Promise<DamagedRecord | undefined> {
  const from = which === 'last' ? 0 : rowId(Number.parseInt(snapshotsIn(folder).at(-1) ?? '0', 10) + 1)
  const rows = await inJournal(folder, (journal) =>
    journal.all<{ id: number; is_last: number; body: Buffer }>(
      'SELECT id, is_last, body FROM parts WHERE id >= ? AND id >= (SELECT ifnull(max(last), 0) + 1 FROM archives) * ? ORDER BY id',
      [from, MAX_PARTS],
    ),
  )
  const row = which === 'last' ? rows.at(-1) : dice.among(rows)
  if (!row) return undefined
  const write = async (body: Uint8Array) => {
    await inJournal(folder, (journal) => journal.run('UPDATE parts SET body = ? WHERE id = ?', [body, row.id]))
  }
  await write(spoiled(row.body, dice))
  const isTorn = !rows.some(({ id, is_last }) => id >= row.id && is_last === 1)
  return { position: Math.floor(row.id / MAX_PARTS), isTorn, restore: () => write(row.body) }
}

/** Spoils the newest snapshot, and sometimes all. Says whether there was one. */
export function damageSnapshots(folder: string, dice: Dice): boolean {
  const names = snapshotsIn(folder).slice(dice.chance(0.7) ? -1 : 0)
  for (const name of names) {
    const file = join(folder, 'snapshots', name)
    writeFileSync(file, spoiled(readFileSync(file), dice))
  }
  return names.length > 0
}

export function deleteLedger(folder: string): void {
  for (const name of LEDGER_FILES) rmSync(join(folder, name), { force: true })
}

export function overwriteLedger(folder: string): void {
  // A ledger in a folder that never had a journal is rightly refused.
  if (!existsSync(join(folder, 'ledger.sqlite'))) return
  deleteLedger(folder)
  writeFileSync(join(folder, 'ledger.sqlite'), 'This is no database. '.repeat(500))
}

/** Returns what takes the ledger back to now, as a power cut can: its commits do not wait for the disk. */
export function rememberLedger(folder: string): () => void {
  const kept = LEDGER_FILES.map((name) => join(folder, name))
    .filter((file) => existsSync(file))
    .map((file) => ({ file, bytes: readFileSync(file) }))
  return () => {
    deleteLedger(folder)
    for (const { file, bytes } of kept) writeFileSync(file, bytes)
  }
}

function snapshotsIn(folder: string): string[] {
  const snapshots = join(folder, 'snapshots')
  const names = existsSync(snapshots) ? readdirSync(snapshots) : []
  return names.filter((name) => name.endsWith('.snapshot')).sort()
}

/** With one bit changed, or cut short. */
function spoiled(bytes: Buffer, dice: Dice): Buffer {
  const at = dice.between(0, bytes.length - 1)
  if (bytes.length === 0) return Buffer.from('?')
  if (dice.chance(0.3)) return bytes.subarray(0, at)
  const copy = Buffer.from(bytes)
  copy.writeUInt8(copy.readUInt8(at) ^ (1 << dice.between(0, 7)), at)
  return copy
}

async function inJournal<T>(folder: string, work: (journal: Connection) => Promise<T>): Promise<T> {
  const journal = await Connection.open(join(folder, 'journal.sqlite'), { synchronous: 'NORMAL' })
  try {
    return await work(journal)
  } finally {
    await journal.close()
  }
}
