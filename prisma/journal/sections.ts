// Snapshots and archives begin with eight letters, their format and its complement. Sections follow: each is its
// length, its CRC-32 and its bytes. Numbers are unsigned, 32 bits, little-endian.
import { open } from 'node:fs/promises'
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
const SECTIONS_A_READ = 64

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

/** Bytes that can be read at any offset. `read` fills the buffers in order, and resolves with how many bytes it read. */
interface Source {
  readonly size: number
  read(into: Uint8Array[], offset: number): Promise<number>
  close(): Promise<void>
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
      const reader = new SectionReader({
        size: (await handle.stat()).size,
        read: async (into, offset) => (await handle.readv(into, offset)).bytesRead,
        close: () => handle.close(),
      })
      return await reader.pastOpening(file, kind)
    } catch (error) {
      await handle.close()
      throw error
    }
  }

  /** The same for a file that is in memory. */
  static over(bytes: Uint8Array, name: string, kind: FileKind): Promise<SectionReader> {
    const read = async (into: Uint8Array[], offset: number) => {
      let at = offset
      for (const buffer of into) {
        buffer.set(bytes.subarray(at, at + buffer.length))
        at += buffer.length
      }
      return at - offset
    }
    return new SectionReader({ size: bytes.length, read, close: async () => undefined }).pastOpening(name, kind)
  }

  async section(): Promise<Buffer> {
    const header = await this.take(SECTION_HEADER_BYTES)
    return checked(header, await this.take(header.readUInt32LE(0)))
  }

  /**
   * Sections of known lengths. Each gets memory of its own, so that it is aligned for any typed array. All the reads
   * begin at once and go straight into that memory, so its page faults are on other threads.
   */
  async sections(lengths: readonly number[]): Promise<Buffer[]> {
    const reads: Promise<Buffer[]>[] = []
    for (let from = 0; from < lengths.length; from += SECTIONS_A_READ) {
      reads.push(this.someSections(lengths.slice(from, from + SECTIONS_A_READ)))
    }
    try {
      return (await Promise.all(reads)).flat()
    } finally {
      await Promise.allSettled(reads)
    }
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

  private async someSections(lengths: readonly number[]): Promise<Buffer[]> {
    const offset = this.pass(lengths.reduce((sum, length) => sum + SECTION_HEADER_BYTES + length, 0))
    const pairs = lengths.map((length) => [Buffer.alloc(SECTION_HEADER_BYTES), Buffer.allocUnsafeSlow(length)] as const)
    await this.fill(pairs.flat(), offset)
    return pairs.map(([header, bytes]) => checked(header, bytes))
  }

  private async take(length: number): Promise<Buffer> {
    const offset = this.pass(length)
    const bytes = Buffer.allocUnsafeSlow(length)
    await this.fill([bytes], offset)
    return bytes
  }

  /** Moves on by so many bytes, which must be there, and returns where they begin. */
  private pass(length: number): number {
    if (length > this.source.size - this.offset) throw new StorageError('it is cut short')
    this.offset += length
    return this.offset - length
  }

  /** A read may stop short, anywhere. */
  private async fill(buffers: readonly Uint8Array[], offset: number): Promise<void> {
    const wanted = buffers.filter(({ length }) => length > 0)
    if (wanted.length === 0) return
    const bytesRead = await this.source.read(wanted, offset)
    if (bytesRead === 0) throw new StorageError('it is cut short')
    let filled = bytesRead
    const rest = wanted.map((buffer) => {
      const unfilled = buffer.subarray(Math.max(filled, 0))
      filled -= buffer.length
      return unfilled
    })
    await this.fill(rest, offset + bytesRead)
  }
}

function checked(header: Buffer, bytes: Buffer): Buffer {
  const isWhole = bytes.length === header.readUInt32LE(0) && crc32(bytes) === header.readUInt32LE(4)
  if (!isWhole) throw new StorageError('a checksum is wrong')
  return bytes
}

/** Refuses a file of a newer format. Any other fault is left for whoever needs the file. */
export async function refuseNewer(file: string, kind: FileKind): Promise<void> {
  try {
    await (await SectionReader.open(file, kind)).close()
  } catch (error) {
    if (error instanceof NewerFormatError) throw error
  }
}
