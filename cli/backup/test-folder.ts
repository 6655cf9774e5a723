// A real venue on a real data folder, with segments so small that a few dozen orders fill archives and snapshots.
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { type Founding, RunningVenue } from '../../api/sequencer/running-venue.js'
import { folderStorage } from '../../api/sequencer/storage.js'
import { retryKey, START, submit, testFounding } from '../../api/sequencer/test-venue.js'
import { TestWallClock } from '../../api/sequencer/test-wall-clock.js'
import { CENT, DOLLAR } from '../../engine/index.js'
import { DataFolder } from '../../prisma/journal/data-folder.js'
import type { JournalRecord } from '../../prisma/journal/journal.js'
import { rowId } from '../../prisma/journal/journal-tables.js'
import { JOURNAL } from '../../prisma/journal/layout.js'
import { partsOf } from '../../prisma/journal/parts.js'
import { decodeRecords, encodeRecords } from '../../prisma/journal/record-codec.js'
import { newPath, sql } from '../../prisma/journal/test-files.js'
import { type Ended, MAIN, spawnServer } from '../serve/test-process.js'

export interface FolderSettings {
  readonly segmentBytes?: number
  readonly snapshotRecords?: number
  readonly founding?: () => Founding
}

export async function openFolder(path = newPath(), settings: FolderSettings = {}) {
  const { segmentBytes = 4_000, snapshotRecords = 50, founding = testFounding } = settings
  const logged: string[] = []
  const log = (message: string) => logged.push(message)
  const folder = await DataFolder.open(path)
  try {
    const storage = await folderStorage(folder, log, { segmentBytes })
    const wall = new TestWallClock(START)
    const snapshotInterval = { records: snapshotRecords, bytes: Number.POSITIVE_INFINITY }
    const venue = await RunningVenue.open({ storage, log, wall, snapshotInterval, founding })
    const { journal } = storage
    return {
      path,
      venue,
      journal,
      wall,
      logged,
      /** Orders on both sides of $10 that partly trade. Each is a batch with its receipt, whose key is the batch before. */
      async trade(count: number): Promise<void> {
        for (let left = count; left > 0; left--) {
          const n = journal.position
          const terms = { qty: 100 + (n % 3) * 100, limitPrice: 10 * DOLLAR + (((n * 7) % 5) - 2) * CENT }
          await submit(venue, n % 2 ? 'buy' : 'sell', terms, retryKey(`key-${n}`))
          await journal.archived()
        }
      },
      close: () => venue.close().finally(() => folder.close()),
    }
  } catch (error) {
    await folder.close()
    throw error
  }
}

/** The folder of a venue that took some orders and was stopped. */
export async function stoppedFolder(orders: number, settings?: FolderSettings): Promise<string> {
  const { path, trade, close } = await openFolder(newPath(), settings)
  await trade(orders)
  await close()
  return path
}

export function copyOf(path: string): string {
  const copy = newPath()
  cpSync(path, copy, { recursive: true })
  return copy
}

/** Changes the records of a batch in the live file, with a good checksum: as another release might have written it. */
export async function rewriteBatch(path: string, position: number, change: (record: JournalRecord) => JournalRecord) {
  const [file, id] = [join(path, JOURNAL), rowId(position)]
  const [row] = await sql<{ last_seq: number; body: Uint8Array }>(file, 'SELECT * FROM parts WHERE id = ?', [id])
  if (!row) throw new Error(`Batch ${position} is not in the live file`)
  const body = encodeRecords(decodeRecords(row.body).map(change))
  for (const { checksum } of partsOf({ position, lastSeq: row.last_seq, body })) {
    await sql(file, 'UPDATE parts SET body = ?, checksum = ? WHERE id = ?', [body, checksum, id])
  }
}

/** As if the release that took this order had read its quantity otherwise. */
export function misread(record: JournalRecord): JournalRecord {
  if (!('command' in record) || record.command.type !== 'submit') return record
  const { time, command, events } = record
  return { time, events, command: { ...command, order: { ...command.order, qty: command.order.qty + 700 } } }
}

export function curbstone(...args: string[]): Promise<Ended> {
  return spawnServer([MAIN, ...args]).ended
}
