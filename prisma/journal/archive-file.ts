// An archive file's sections are a JSON head that lists its blocks, then the blocks. A block is whole batches, each as
// its length (32 bits), its `lastSeq` (a double) and its body, compressed together with Brotli.
import { promisify } from 'node:util'
import { brotliCompress, brotliDecompress, constants, crc32 } from 'node:zlib'
import type { Batch } from './journal.js'
import { type FileKind, opening, SECTION_HEADER_BYTES, SectionReader, section } from './sections.js'
import { codeOf, DamageError, NewerFormatError, reasonOf, StorageError } from './storage-error.js'

export const ARCHIVE_FILE: FileKind = { name: 'an archive', magic: 'CURBARCH', format: 1 }

/** A read from the middle of an archive unpacks at most this much for nothing. */
const BLOCK_BYTES = 512 * 1024
const BATCH_HEADER_BYTES = 12
/** It has to keep up with a venue at full speed, on a fraction of a core. */
const QUALITY = 1

const compress = promisify(brotliCompress)
const decompress = promisify(brotliDecompress)

/** What the journal remembers of an archive, also after its file is deleted. */
export interface Archive {
  /** The positions of its first and last batch. */
  readonly first: number
  readonly last: number
  readonly lastSeq: number
  /** The size of the batches, and of the file. */
  readonly batchBytes: number
  readonly fileBytes: number
  /** Of the head, which holds those of the blocks: no other file can pass for this one. */
  readonly checksum: number
}

interface Block {
  readonly last: number
  readonly lastSeq: number
  readonly bytes: number
  readonly packedBytes: number
  readonly checksum: number
}

interface Head {
  readonly first: number
  readonly blocks: readonly Block[]
}

/** Compresses consecutive batches, off the event loop. There must be at least one. */
export async function packArchive(batches: AsyncIterable<Batch>): Promise<{ archive: Archive; pieces: Uint8Array[] }> {
  const blocks: Block[] = []
  const sections: Uint8Array[] = []
  let count = 0
  for await (const { plain, last, batches: held } of inBlocks(batches)) {
    const params = { [constants.BROTLI_PARAM_QUALITY]: QUALITY, [constants.BROTLI_PARAM_SIZE_HINT]: plain.length }
    const packed = await compress(plain, { params, chunkSize: BLOCK_BYTES / 2 })
    const { position, lastSeq } = last
    blocks.push({ last: position, lastSeq, bytes: plain.length, packedBytes: packed.length, checksum: crc32(packed) })
    sections.push(...section(packed))
    count += held
  }
  const end = blocks.at(-1)
  if (!end) throw new Error('An archive needs at least one batch')
  const first = end.last - count + 1
  const head = Buffer.from(JSON.stringify({ first, blocks } satisfies Head))
  const pieces = [opening(ARCHIVE_FILE), ...section(head), ...sections]
  const batchBytes = blocks.reduce((sum, { bytes }) => sum + bytes, 0) - count * BATCH_HEADER_BYTES
  const fileBytes = pieces.reduce((sum, { length }) => sum + length, 0)
  return {
    archive: { first, last: end.last, lastSeq: end.lastSeq, batchBytes, fileBytes, checksum: crc32(head) },
    pieces,
  }
}

async function* inBlocks(batches: AsyncIterable<Batch>) {
  let held: Batch[] = []
  let bytes = 0
  for await (const batch of batches) {
    held.push(batch)
    bytes += BATCH_HEADER_BYTES + batch.body.length
    if (bytes < BLOCK_BYTES) continue
    yield { plain: joinBatches(held, bytes), last: batch, batches: held.length }
    held = []
    bytes = 0
  }
  const last = held.at(-1)
  if (last) yield { plain: joinBatches(held, bytes), last, batches: held.length }
}

function joinBatches(batches: readonly Batch[], bytes: number): Buffer {
  const plain = Buffer.allocUnsafe(bytes)
  let at = 0
  for (const { lastSeq, body } of batches) {
    at = plain.writeDoubleLE(lastSeq, plain.writeUInt32LE(body.length, at))
    plain.set(body, at)
    at += body.length
  }
  return plain
}

function* splitBatches(plain: Buffer, first: number): Iterable<Batch> {
  for (let at = 0, position = first; at < plain.length; position++) {
    const end = at + BATCH_HEADER_BYTES + plain.readUInt32LE(at)
    yield { position, lastSeq: plain.readDoubleLE(at + 4), body: plain.subarray(at + BATCH_HEADER_BYTES, end) }
    at = end
  }
}

/** A place in the journal: the first batch that is later than both. */
export interface After {
  readonly position: number
  readonly seq?: number
}

/** The archive's batches from a place on. Damage is named by the first batch that it makes unreadable. */
export async function* readArchive(file: string, archive: Archive, after: After): AsyncIterable<Batch> {
  const { position: afterPosition, seq = -1 } = after
  let first = archive.first
  let reader: SectionReader | undefined
  try {
    reader = await SectionReader.open(file, ARCHIVE_FILE)
    for (const block of (await readHead(reader, archive)).blocks) {
      if (block.last <= afterPosition || block.lastSeq <= seq) reader.offset += SECTION_HEADER_BYTES + block.packedBytes
      else {
        for (const batch of splitBatches(await readBlock(reader, block), first)) {
          if (batch.position > afterPosition && batch.lastSeq > seq) yield batch
        }
      }
      first = block.last + 1
    }
  } catch (error) {
    const how = faultOf(error)
    if (how === undefined) throw error
    throw new DamageError(`The archive ${file}`, Math.max(first, afterPosition + 1), how)
  } finally {
    await reader?.close()
  }
}

/** Only the journal knows whether a file that is not there should be. */
function faultOf(error: unknown): string | undefined {
  if (error instanceof NewerFormatError || codeOf(error) === 'ENOENT') return undefined
  if (error instanceof StorageError) return error.message
  return error instanceof Error && 'syscall' in error ? `it cannot be read (${reasonOf(error)})` : undefined
}

async function readHead(reader: SectionReader, { checksum, lastSeq }: Archive): Promise<Head> {
  const bytes = await reader.section()
  const head: Head | undefined = crc32(bytes) === checksum ? JSON.parse(bytes.toString()) : undefined
  if (head && head.blocks.at(-1)?.lastSeq === lastSeq) return head
  throw new StorageError('it holds other batches than the journal moved there')
}

async function readBlock(reader: SectionReader, { checksum, bytes }: Block): Promise<Buffer> {
  const packed = await reader.section()
  if (crc32(packed) !== checksum) throw new StorageError('a block is out of its place')
  const options = { maxOutputLength: bytes, chunkSize: Math.max(bytes + 1, constants.Z_MIN_CHUNK) }
  return decompress(packed, options).catch(() => Promise.reject(new StorageError('a block cannot be unpacked')))
}
