// After a crash the latest batches are only in SQLite's write-ahead log. SQLite takes the first frame that fails its
// checksum for the log's end, and drops the rest without a word. SQLite's wal.c describes the layout.
import { readFile } from 'node:fs/promises'
import { codeOf } from './storage-error.js'

const HEADER_BYTES = 32
const FRAME_HEADER_BYTES = 24
const BIG_ENDIAN_MAGIC = 0x377f0683

/**
 * Resolves with the length of the log's good beginning, if a finished write lies after it. A crash can tear only the
 * last write, since each is synced before the next begins.
 */
export async function goodBytesOfDamagedLog(database: string): Promise<number | undefined> {
  const look = async () => damageIn(await readFile(`${database}-wal`).catch(() => Buffer.alloc(0)))
  const found = await look()
  // A running server may write between the reads of two frames, but not at the same place twice.
  return found !== undefined && found === (await look()) ? found : undefined
}

/** Whether SQLite would find a finished write in the database's log. */
export async function logHasWrite(database: string): Promise<boolean> {
  const bytes = await readFile(`${database}-wal`).catch((error) =>
    codeOf(error) === 'ENOENT' ? Buffer.alloc(0) : Promise.reject(error),
  )
  if (bytes.length < HEADER_BYTES) return false
  const log = new Log(bytes)
  if (!log.hasHeader()) return false
  for (let at = HEADER_BYTES; log.isOurs(at) && log.follows(at); at += log.frameBytes) {
    if (log.endsWrite(at)) return true
  }
  return false
}

function damageIn(bytes: Buffer): number | undefined {
  if (bytes.length < HEADER_BYTES) return undefined
  const log = new Log(bytes)
  let at = HEADER_BYTES
  const hasHeader = log.hasHeader()
  while (hasHeader && log.isOurs(at) && log.follows(at)) at += log.frameBytes
  const good = hasHeader ? at : 0
  // Frames of an earlier round of the log have other salts. With the header spoiled, the first frame tells ours.
  for (; log.has(at + log.frameBytes); at += log.frameBytes) {
    const next = at + log.frameBytes
    const isOurs = hasHeader ? log.isOurs(next) : log.saltOf(next) === log.saltOf(HEADER_BYTES)
    if (isOurs && log.endsWrite(at) && log.follows(next) && !log.repeats(next)) return good
  }
  return undefined
}

class Log {
  readonly frameBytes: number
  private readonly view: DataView
  private readonly isLittleEndian: boolean

  constructor(private readonly bytes: Buffer) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    this.isLittleEndian = bytes.readUInt32BE(0) !== BIG_ENDIAN_MAGIC
    const pageBytes = bytes.readUInt32BE(8)
    this.frameBytes =
      FRAME_HEADER_BYTES + (pageBytes >= 512 && Number.isInteger(Math.log2(pageBytes)) ? pageBytes : 4_096)
  }

  hasHeader(): boolean {
    return this.sumsUp(undefined, [[0, 24]], 24)
  }

  has(frame: number): boolean {
    return frame + this.frameBytes <= this.bytes.length
  }

  saltOf(frame: number): bigint {
    return this.bytes.readBigUInt64BE(frame + 8)
  }

  isOurs(frame: number): boolean {
    return this.has(frame) && this.saltOf(frame) === this.bytes.readBigUInt64BE(16)
  }

  endsWrite(frame: number): boolean {
    return this.bytes.readUInt32BE(frame + 4) !== 0
  }

  /** On some disks SQLite pads a write to a whole sector with copies of its last frame. */
  repeats(frame: number): boolean {
    const page = (at: number) => this.bytes.subarray(at + FRAME_HEADER_BYTES, at + this.frameBytes)
    return page(frame).equals(page(frame - this.frameBytes))
  }

  /** Whether the frame's checksum goes on from the one stored before it. */
  follows(frame: number): boolean {
    const before = frame === HEADER_BYTES ? 24 : frame - this.frameBytes + 16
    const covered = [
      [frame, frame + 8],
      [frame + FRAME_HEADER_BYTES, frame + this.frameBytes],
    ] as const
    return this.sumsUp(before, covered, frame + 16)
  }

  /** `seed` and `stored` are the places of two checksums. */
  sumsUp(seed: number | undefined, covered: readonly (readonly [from: number, to: number])[], stored: number): boolean {
    const { view, isLittleEndian } = this
    let [first, second] = seed === undefined ? [0, 0] : [view.getInt32(seed), view.getInt32(seed + 4)]
    for (const [from, to] of covered) {
      for (let at = from; at < to; at += 8) {
        first = (first + view.getInt32(at, isLittleEndian) + second) | 0
        second = (second + view.getInt32(at + 4, isLittleEndian) + first) | 0
      }
    }
    return first === view.getInt32(stored) && second === view.getInt32(stored + 4)
  }
}
