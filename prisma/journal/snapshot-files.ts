// A snapshot file is `CURBSNAP`, the format and its complement, and sections: a JSON head, the engine's pages, then
// the receipts. Each section is its length, its CRC-32 and its bytes. Numbers are unsigned, 32 bits, little-endian.
import { type FileHandle, mkdir, open, readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import { writeAtomically } from './atomic-file.js'
import { joinLines, splitLines } from './record-codec.js'
import type { FeedSnapshot, SnapshotStore, VenueSnapshot } from './snapshot-store.js'
import { codeOf, NewerFormatError, StorageError } from './storage-error.js'

export const SNAPSHOT_FORMAT = 1

const MAGIC = 'CURBSNAP'
const KEPT = 2
const RECEIPTS_PER_SECTION = 1_000
const FILE_NAME = /^(\d+)\.snapshot$/

interface Head {
  readonly position: number
  readonly state: unknown
  readonly feeds: FeedSnapshot
  readonly pages: number
  readonly receipts: number
}

export class SnapshotFiles implements SnapshotStore {
  constructor(private readonly folder: string) {}

  async positions(): Promise<number[]> {
    const names = await readdir(this.folder).catch((error) => (codeOf(error) === 'ENOENT' ? [] : Promise.reject(error)))
    return names
      .flatMap((name) => FILE_NAME.exec(name)?.[1] ?? [])
      .map(Number)
      .sort((a, b) => b - a)
  }

  async load(position: number): Promise<VenueSnapshot> {
    const file = this.fileOf(position)
    const handle = await open(file)
    try {
      const snapshot = await readSnapshot(new SectionReader(handle, (await handle.stat()).size), file)
      if (snapshot.position !== position) throw new StorageError(`it holds batch ${snapshot.position}`)
      return snapshot
    } finally {
      await handle.close()
    }
  }

  async save(snapshot: VenueSnapshot): Promise<void> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 })
    await writeAtomically(this.fileOf(snapshot.position), piecesOf(snapshot))
    for (const position of (await this.positions()).slice(KEPT)) await this.discard(position)
  }

  discard(position: number): Promise<void> {
    return rm(this.fileOf(position), { force: true })
  }

  private fileOf(position: number): string {
    return join(this.folder, `${String(position).padStart(12, '0')}.snapshot`)
  }
}

/** Made one at a time between writes, so that the event loop is never held for the whole snapshot. */
function* piecesOf({ position, engine, receipts, feeds }: VenueSnapshot): Iterable<Uint8Array> {
  const head: Head = { position, state: engine.state, feeds, pages: engine.pages.length, receipts: receipts.length }
  yield Buffer.concat([Buffer.from(MAGIC), words(SNAPSHOT_FORMAT, ~SNAPSHOT_FORMAT >>> 0)])
  yield* section(Buffer.from(JSON.stringify(head)))
  for (const page of engine.pages) yield* section(page)
  for (let from = 0; from < receipts.length; from += RECEIPTS_PER_SECTION) {
    yield* section(joinLines(receipts.slice(from, from + RECEIPTS_PER_SECTION)))
  }
}

function section(bytes: Uint8Array): Uint8Array[] {
  return [words(bytes.length, crc32(bytes)), bytes]
}

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length)
  for (const [index, value] of values.entries()) bytes.writeUInt32LE(value, 4 * index)
  return bytes
}

async function readSnapshot(reader: SectionReader, file: string): Promise<VenueSnapshot> {
  if ((await reader.take(MAGIC.length)).toString() !== MAGIC) throw new StorageError('it is not a snapshot')
  const format = (await reader.take(4)).readUInt32LE()
  if ((await reader.take(4)).readInt32LE() !== ~format) throw new StorageError('its format number is damaged')
  if (format > SNAPSHOT_FORMAT) throw new NewerFormatError(file, format, SNAPSHOT_FORMAT)
  const head: Head = JSON.parse((await reader.section()).toString())
  const pages: Uint8Array[] = []
  while (pages.length < head.pages) pages.push(new Uint8Array((await reader.section()).buffer))
  const receipts: string[] = []
  while (receipts.length < head.receipts) receipts.push(...splitLines(await reader.section()))
  return { position: head.position, engine: { state: head.state, pages }, receipts, feeds: head.feeds }
}

class SectionReader {
  constructor(
    private readonly handle: FileHandle,
    private bytesLeft: number,
  ) {}

  async section(): Promise<Buffer> {
    const header = await this.take(8)
    const bytes = await this.take(header.readUInt32LE(0))
    if (crc32(bytes) !== header.readUInt32LE(4)) throw new StorageError('a checksum is wrong')
    return bytes
  }

  /** The bytes get memory of their own, so that a page is aligned for any typed array. */
  async take(length: number): Promise<Buffer> {
    if (length > this.bytesLeft) throw new StorageError('it is cut short')
    this.bytesLeft -= length
    const bytes = Buffer.alloc(length)
    for (let filled = 0; filled < length; ) {
      const { bytesRead } = await this.handle.read(bytes, filled, length - filled)
      if (bytesRead === 0) throw new StorageError('it is cut short')
      filled += bytesRead
    }
    return bytes
  }
}
