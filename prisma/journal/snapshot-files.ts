// A snapshot file's sections are a JSON head, the engine's pages, then the receipts, one to a line.
import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import { ensureFolder, namesIn, writeAtomically } from './atomic-file.js'
import { type FileKind, opening, SectionReader, section } from './sections.js'
import type { FeedSnapshot, SnapshotStore, VenueSnapshot } from './snapshot-store.js'
import { StorageError } from './storage-error.js'

export const SNAPSHOT_FORMAT = 1
export const SNAPSHOT_FILE: FileKind = { name: 'a snapshot', magic: 'CURBSNAP', format: SNAPSHOT_FORMAT }

const KEPT = 2
const RECEIPTS_PER_SECTION = 1_000
const FILE_NAME = /^(\d{12})\.snapshot$/

interface Head {
  readonly position: number
  readonly state: unknown
  readonly feeds: FeedSnapshot
  /** The length of each. */
  readonly pages: readonly number[]
  readonly receipts: number
}

export class SnapshotFiles implements SnapshotStore {
  /** `whileReading` is called while other threads read a snapshot's pages. */
  constructor(
    private readonly folder: string,
    private readonly whileReading?: () => void,
  ) {}

  async positions(): Promise<number[]> {
    return (await namesIn(this.folder))
      .flatMap((name) => FILE_NAME.exec(name)?.[1] ?? [])
      .map(Number)
      .sort((a, b) => b - a)
  }

  async load(position: number): Promise<VenueSnapshot> {
    const reader = await SectionReader.open(this.fileOf(position), SNAPSHOT_FILE)
    try {
      const snapshot = await readSnapshot(reader, this.whileReading)
      if (snapshot.position !== position) throw new StorageError(`it holds batch ${snapshot.position}`)
      return snapshot
    } finally {
      await reader.close()
    }
  }

  async save(snapshot: VenueSnapshot): Promise<void> {
    await ensureFolder(this.folder)
    await writeAtomically(this.fileOf(snapshot.position), piecesOf(snapshot))
    for (const position of (await this.positions()).slice(KEPT)) await this.discard(position)
  }

  discard(position: number): Promise<void> {
    return rm(this.fileOf(position), { force: true })
  }

  fileOf(position: number): string {
    return join(this.folder, `${String(position).padStart(12, '0')}.snapshot`)
  }
}

/** Made one at a time between writes, so that the event loop is never held for the whole snapshot. */
export function* piecesOf({ position, engine, receipts, feeds }: VenueSnapshot): Iterable<Uint8Array> {
  const pages = engine.pages.map(({ length }) => length)
  const head: Head = { position, state: engine.state, feeds, pages, receipts: receipts.length }
  yield opening(SNAPSHOT_FILE)
  yield* section(Buffer.from(JSON.stringify(head)))
  for (const page of engine.pages) yield* section(page)
  for (let from = 0; from < receipts.length; from += RECEIPTS_PER_SECTION) {
    yield* section(Buffer.from(receipts.slice(from, from + RECEIPTS_PER_SECTION).join('\n')))
  }
}

/** Reads what `piecesOf` made, for a store that keeps no files. */
export async function snapshotFrom(bytes: Uint8Array, name: string): Promise<VenueSnapshot> {
  return readSnapshot(await SectionReader.over(bytes, name, SNAPSHOT_FILE))
}

async function readSnapshot(reader: SectionReader, meanwhile?: () => void): Promise<VenueSnapshot> {
  const head: Head = JSON.parse((await reader.section()).toString())
  const reading = reader.sections(head.pages)
  // In a turn of its own, so that a failure of it is never taken for damage to the snapshot.
  if (meanwhile) setImmediate(meanwhile)
  const pages = (await reading).map(({ buffer }) => new Uint8Array(buffer))
  const receipts: string[] = []
  while (receipts.length < head.receipts) receipts.push(...(await reader.section()).toString().split('\n'))
  return { position: head.position, engine: { state: head.state, pages }, receipts, feeds: head.feeds }
}
