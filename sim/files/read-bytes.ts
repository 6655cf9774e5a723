import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { InputError } from './input-error.js'

/** Enough for every signature, and to tell UTF-16 without a byte-order mark. */
const HEAD_BYTES = 64

export const MEGABYTE = 1024 * 1024
/** For a file that is never held in memory whole. A whole market's quotes of a day are below it. */
export const MAX_FILE_BYTES = 256 * 1024 * MEGABYTE
/** Market data packs to between a fifth and a hundredth. Only one line said over and over comes near this. */
export const MAX_EXPANSION = 500
/** A small file may expand as it likes. */
export const ANY_EXPANSION_BYTES = 16 * MEGABYTE

const GZIP = Buffer.from('1f8b', 'hex')
const DBN_ADVICE = "is in Databento's binary encoding; download it as CSV"
const PACKED: readonly (readonly [signature: string, advice: string])[] = [
  ['504b0304', 'is a ZIP archive or an Excel workbook; unpack it, or save the sheet as CSV'],
  ['d0cf11e0', 'is an Excel workbook; save the sheet as CSV'],
  ['377abcaf', 'is a 7z archive; unpack it first'],
  ['28b52ffd', 'is compressed with zstd; unpack it first, or use gzip'],
  ['44424e01', DBN_ADVICE],
  ['44424e02', DBN_ADVICE],
  ['44424e03', DBN_ADVICE],
  ['fd377a58', 'is compressed with xz; unpack it first, or use gzip'],
]

const SYSTEM_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'is a folder; name a file',
  EACCES: 'may not be read by this user',
  Z_BUF_ERROR: 'the gzip data is cut short; copy or download the file again',
  Z_DATA_ERROR: 'the gzip data is damaged; copy or download the file again',
}

export interface FileOptions {
  readonly onProgress?: (bytesOnDisk: number) => void
  /** On disk, and also once unpacked. */
  readonly maxBytes?: number
}

/** A file's bytes, unpacked if they are gzip whatever the file's name. The first piece holds at least its head. */
export async function* readBytes(file: string, options: FileOptions = {}): AsyncGenerator<Buffer> {
  const { onProgress, maxBytes = MAX_FILE_BYTES } = options
  const { size } = await stat(file).catch((error: unknown) => Promise.reject(asInputError(file, error)))
  if (size > maxBytes) throw tooLarge(file, maxBytes)
  const stream = createReadStream(file)
  let unpacked = 0
  try {
    let { head, all } = await peek(stream)
    if (head.subarray(0, 2).equals(GZIP)) {
      // A fault in any stage destroys the last one, and so surfaces in the loop below.
      ;({ head, all } = await peek(pipeline(all, createGunzip(), () => undefined)))
    }
    const packed = PACKED.find(([signature]) => head.toString('hex', 0, 4) === signature)
    if (packed) throw new InputError(file, 0, packed[1])
    for await (const bytes of all) {
      unpacked += bytes.length
      if (unpacked > maxBytes) throw tooLarge(file, maxBytes)
      if (unpacked > Math.max(ANY_EXPANSION_BYTES, MAX_EXPANSION * stream.bytesRead)) throw tooPacked(file)
      onProgress?.(stream.bytesRead)
      yield bytes
    }
  } catch (error) {
    throw asInputError(file, error)
  } finally {
    stream.destroy()
  }
}

/** Says in plain words why the system could not read a file. Any other error is returned as it is. */
export function asInputError(file: string, error: unknown): unknown {
  if (!(error instanceof Error && 'errno' in error && 'code' in error)) return error
  return new InputError(file, 0, SYSTEM_FAULTS[String(error.code)] ?? error.message)
}

function tooLarge(file: string, maxBytes: number): InputError {
  const megabytes = maxBytes / MEGABYTE
  const most = megabytes >= 1024 ? `${megabytes / 1024} GB` : `${megabytes} MB`
  return new InputError(file, 0, `holds more than the ${most} that a file of its kind may; split it`)
}

function tooPacked(file: string): InputError {
  return new InputError(
    file,
    0,
    `unpacks to over ${MAX_EXPANSION} times its size; if it is the right file, gunzip it first`,
  )
}

async function peek(source: AsyncIterable<Buffer>): Promise<{ head: Buffer; all: AsyncIterable<Buffer> }> {
  const pieces = source[Symbol.asyncIterator]()
  let head = Buffer.alloc(0)
  while (head.length < HEAD_BYTES) {
    const piece = await pieces.next()
    if (piece.done) break
    head = Buffer.concat([head, piece.value])
  }
  async function* all() {
    yield head
    yield* { [Symbol.asyncIterator]: () => pieces }
  }
  return { head, all: all() }
}
