// Snapshots and archives begin with eight letters, their format and its complement. Sections follow: each is its
// length, its CRC-32 and its bytes. Numbers are unsigned, 32 bits, little-endian.
import { type FileHandle, open } from 'node:fs/promises'
import { crc32 } from 'node:zlib'
import { NewerFormatError, StorageError } from './storage-error.js'

export interface FileKind {
  /** With its article. */
  readonly name: string
  readonly magic: string
  readonly format: number
}

export const SECTION_HEADER_BYTES = 8
/** A snapshot has thousands of sections, and each read is a trip to another thread. */
const READ_AHEAD_BYTES = 1024 * 1024

export function opening({ magic, format }: FileKind): Uint8Array {
  return Buffer.concat([Buffer.from(magic), words(format, ~format >>> 0)])
}

export function section(bytes: Uint8Array): Uint8Array[] {
  return [words(bytes.length, crc32(bytes)), bytes]
}

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length)
  for (const [index, value] of values.entries()) bytes.writeUInt32LE(value, 4 * index)
  return bytes
}

/** Bytes that can be read at any offset. `read` resolves with how many it has put in `into`. */
interface Source {
  readonly size: number
  read(into: Uint8Array, offset: number): Promise<number>
  close(): Promise<void>
}

function readingAhead(handle: FileHandle, size: number): Source {
  const readInto = async (into: Uint8Array, offset: number) =>
    (await handle.read(into, 0, into.length, offset)).bytesRead
  let ahead: Buffer | undefined
  let [from, to] = [0, 0]
  return {
    size,
    async read(into, offset) {
      // The opening is all that a check of the format reads.
      if (offset === 0) return readInto(into, offset)
      ahead ??= Buffer.allocUnsafeSlow(Math.min(size, READ_AHEAD_BYTES))
      if (offset < from || offset >= to) [from, to] = [offset, offset + (await readInto(ahead, offset))]
      return ahead.copy(into, 0, offset - from, to - from)
    },
    close: () => handle.close(),
  }
}

/** Its errors say how the file is damaged, and leave it to the caller to name the file and the cure. */
export class SectionReader {
  /** Where the next section begins. */
  offset = 0

  private constructor(private readonly source: Source) {}

  /** Reads the opening, and refuses a newer format. */
  static async open(file: string, kind: FileKind): Promise<SectionReader> {
    const handle = await open(file)
    try {
      return await new SectionReader(readingAhead(handle, (await handle.stat()).size)).pastOpening(file, kind)
    } catch (error) {
      await handle.close()
      throw error
    }
  }

  /** The same for a file that is in memory. */
  static over(bytes: Uint8Array, name: string, kind: FileKind): Promise<SectionReader> {
    const read = async (into: Uint8Array, offset: number) => {
      into.set(bytes.subarray(offset, offset + into.length))
      return into.length
    }
    return new SectionReader({ size: bytes.length, read, close: async () => undefined }).pastOpening(name, kind)
  }

  /** The bytes get memory of their own, so that a page is aligned for any typed array. */
  async section(): Promise<Buffer> {
    const header = await this.take(SECTION_HEADER_BYTES)
    const bytes = await this.take(header.readUInt32LE(0))
    if (crc32(bytes) !== header.readUInt32LE(4)) throw new StorageError('a checksum is wrong')
    return bytes
  }

  close(): Promise<void> {
    return this.source.close()
  }

  private async pastOpening(file: string, { name, magic, format: known }: FileKind): Promise<this> {
    const bytes = await this.take(magic.length + 8)
    if (bytes.toString('latin1', 0, magic.length) !== magic) throw new StorageError(`it is not ${name}`)
    const format = bytes.readUInt32LE(magic.length)
    if (bytes.readInt32LE(magic.length + 4) !== ~format) throw new StorageError('its format number is damaged')
    if (format > known) throw new NewerFormatError(file, format, known)
    return this
  }

  private async take(length: number): Promise<Buffer> {
    if (length > this.source.size - this.offset) throw new StorageError('it is cut short')
    const bytes = Buffer.allocUnsafeSlow(length)
    for (let filled = 0; filled < length; ) {
      const bytesRead = await this.source.read(bytes.subarray(filled), this.offset + filled)
      if (bytesRead === 0) throw new StorageError('it is cut short')
      filled += bytesRead
    }
    this.offset += length
    return bytes
  }
}

/** Refuses a file of a newer format. Any other fault is left for whoever needs the file. */
export async function refuseNewer(file: string, kind: FileKind): Promise<void> {
  try {
    await (await SectionReader.open(file, kind)).close()
  } catch (error) {
    if (error instanceof NewerFormatError) throw error
  }
}
