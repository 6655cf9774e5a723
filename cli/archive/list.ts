import { formatTime, type Time } from '../../engine/index.js'
import type { Archive } from '../../prisma/journal/archive-file.js'
import { type FolderReader, readFolder } from '../../prisma/journal/folder-reader.js'
import type { JournalReader } from '../../prisma/journal/journal-reader.js'
import { ledgerPosition } from '../../prisma/journal/ledger-position.js'
import { decodeEvents } from '../../prisma/journal/record-codec.js'
import { StorageError } from '../../prisma/journal/storage-error.js'
import { counted, sized } from '../backup/figures.js'

export interface Listed extends Archive {
  readonly file: string
  readonly isMissing: boolean
  /** On the venue's clock, the time of its last command. Unknown if the file cannot be read. */
  readonly until: Time | undefined
}

/** The archives that no operator has deleted, oldest first. */
export interface Stock {
  readonly path: string
  readonly archives: readonly Listed[]
  readonly deletedThrough: number
  /** The last batch that the ledger has. */
  readonly ledger: number
  /** The batches after this position are needed, for this reason. */
  readonly needed: { readonly after: number; readonly why: string }
}

export async function takeStock(data: string): Promise<Stock> {
  const folder = await readFolder(data)
  try {
    const { journal, path } = folder
    const { deleted, missing } = await journal.absentArchives()
    const [gone, lost] = [deleted, missing].map((list) => new Set(list.map(({ last }) => last)))
    const archives: Listed[] = []
    for (const archive of await journal.archives()) {
      if (gone?.has(archive.last)) continue
      const file = journal.archiveFolder.fileOf(archive)
      const isMissing = lost?.has(archive.last) === true
      archives.push({ ...archive, file, isMissing, until: await lastTimeIn(journal, archive) })
    }
    const deletedThrough = deleted.at(-1)?.last ?? 0
    const ledger = await ledgerPosition(path)
    return { path, archives, deletedThrough, ledger, needed: await neededOf(folder, deletedThrough, ledger) }
  } finally {
    await folder.close()
  }
}

async function lastTimeIn(journal: JournalReader, { first, last }: Archive): Promise<Time | undefined> {
  try {
    // A batch may hold nothing but receipts.
    for (let position = last; position >= first; position--) {
      for await (const { body } of journal.read(position - 1)) {
        const record = decodeEvents(body).at(-1)
        if (record) return record.events.at(-1)?.time ?? record.time
        break
      }
    }
  } catch (error) {
    if (!(error instanceof StorageError)) throw error
  }
  return undefined
}

/** Recovery falls back on the older snapshot if the newer is damaged, so it needs all that follows the older. */
async function neededOf({ snapshots }: FolderReader, deletedThrough: number, ledger: number): Promise<Stock['needed']> {
  let oldest = 0
  for (const position of await snapshots.positions()) {
    if (await snapshots.load(position).catch(() => undefined)) oldest = position
  }
  // A ledger that lacks deleted batches can never use the later ones.
  if (ledger < oldest && ledger >= deletedThrough) return { after: ledger, why: 'the ledger has not taken them in yet' }
  const why = oldest === 0 ? 'there is no good snapshot yet' : 'recovery replays them from the oldest snapshot'
  return { after: oldest, why }
}

function stateOf({ isMissing, last }: Listed, { needed }: Stock): 'missing' | 'needed' | 'deletable' {
  if (isMissing) return 'missing'
  return last > needed.after ? 'needed' : 'deletable'
}

export function listJson(stock: Stock): string {
  const data = stock.archives.map((archive) => ({
    file: archive.file,
    first: archive.first,
    last: archive.last,
    last_seq: archive.lastSeq,
    until: archive.until === undefined ? null : formatTime(archive.until),
    bytes: archive.fileBytes,
    journal_bytes: archive.batchBytes,
    state: stateOf(archive, stock),
  }))
  return JSON.stringify({ data, deleted_through: stock.deletedThrough, needed_after: stock.needed.after })
}

export function listText(stock: Stock): string {
  const { archives, deletedThrough, needed } = stock
  const deleted = deletedThrough > 0 ? [`The archives through batch ${deletedThrough} were deleted.`] : []
  if (archives.length === 0) return [...deleted, `${stock.path} has no archives.`].join('\n')
  const line = (batches: string, seq: string, until: string, size: string, state: string) =>
    `${batches.padEnd(24)}${seq.padEnd(14)}${until.padEnd(29)}${size.padStart(10)}  ${state}`
  const lines = archives.map((archive) => {
    const { first, last, lastSeq, until, fileBytes } = archive
    const time = until === undefined ? 'unreadable' : formatTime(until)
    return line(`${first} to ${last}`, String(lastSeq), time, sized(fileBytes), stateOf(archive, stock))
  })
  return [
    line('batches', 'last event', 'until', 'size', 'state'),
    ...lines,
    `${counted(archives.length, 'archive')}, ${sized(bytesOf(archives))}. The batches after ${needed.after} are needed: ${needed.why}.`,
    ...deleted,
  ].join('\n')
}

export function bytesOf(archives: readonly Listed[]): number {
  return archives.reduce((sum, { fileBytes, isMissing }) => sum + (isMissing ? 0 : fileBytes), 0)
}
