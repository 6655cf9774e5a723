// One message of the journal's stream. Numbers are little-endian.
//
//   0  CRC-32 of all that follows   4  format   5  flags   6  the part's index (16 bits)   8  the CRC-32 before
//   12 sequence   18 term   24 position   30 lastSeq (48 bits each)   36 the part, perhaps deflated, or a fence's JSON
import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib'
import { NewerFormatError, StorageError } from '../journal/storage-error.js'
import type { Stored } from './stream.js'

export const ENTRY_FORMAT = 1
const HEAD_BYTES = 36
const FLAGS = { isFence: 1, isLast: 2, isMoving: 4, isAudited: 8 } as const
const DEFLATED = 16
/** Orders deflate to a third, which saves the servers more work than it costs, unless there are few. */
const MIN_DEFLATED_BYTES = 4 * 1024

export interface Draft {
  /** Where its writer meant it to go. An entry that is anywhere else counts for nothing. */
  readonly sequence: number
  /** The sequence of its writer's fence. */
  readonly term: number
  /** The checksum of the last entry before it that counts, so that no reader can join two histories. */
  readonly previous: number
  /** Of the last whole batch, this entry included. They never fall, so the stream can be searched by them. */
  readonly position: number
  readonly lastSeq: number
  /** The first entry of each writer. */
  readonly isFence: boolean
  readonly index: number
  readonly isLast: boolean
  /** Written by a move that had yet to finish. */
  readonly isMoving: boolean
  /** Asks every node for its state hash after this batch. */
  readonly isAudited: boolean
  readonly body: Uint8Array
}

export interface Entry extends Draft {
  readonly checksum: number
}

export function encodeEntry(draft: Draft): Buffer {
  const deflated = draft.body.length < MIN_DEFLATED_BYTES ? undefined : deflateRawSync(draft.body, { level: 1 })
  const body = deflated && deflated.length < draft.body.length ? deflated : draft.body
  const bytes = Buffer.allocUnsafe(HEAD_BYTES + body.length)
  const flag = (name: keyof typeof FLAGS) => (draft[name] ? FLAGS[name] : 0)
  bytes.writeUInt8(ENTRY_FORMAT, 4)
  const flags = flag('isFence') | flag('isLast') | flag('isMoving') | flag('isAudited')
  bytes.writeUInt8(body === deflated ? flags | DEFLATED : flags, 5)
  bytes.writeUInt16LE(draft.index, 6)
  bytes.writeUInt32LE(draft.previous, 8)
  bytes.writeUIntLE(draft.sequence, 12, 6)
  bytes.writeUIntLE(draft.term, 18, 6)
  bytes.writeUIntLE(draft.position, 24, 6)
  bytes.writeUIntLE(draft.lastSeq, 30, 6)
  bytes.set(body, HEAD_BYTES)
  bytes.writeUInt32LE(crc32(bytes.subarray(4)), 0)
  return bytes
}

/** Gives nothing for an entry that is not where it was meant to go. */
export function decodeEntry({ sequence, bytes, body }: Stored, stream: string): Entry | undefined {
  if (bytes.length < HEAD_BYTES || bytes.readUInt32LE(0) !== crc32(bytes.subarray(4))) {
    throw brokenStream(stream, `message ${sequence} is damaged, or not Curbstone's`)
  }
  const format = bytes.readUInt8(4)
  if (format > ENTRY_FORMAT) throw new NewerFormatError(`The stream ${stream}`, format, ENTRY_FORMAT)
  if (bytes.readUIntLE(12, 6) !== sequence) return undefined
  const flags = bytes.readUInt8(5)
  const rest = bytes.subarray(HEAD_BYTES)
  return {
    checksum: bytes.readUInt32LE(0),
    isFence: (flags & FLAGS.isFence) !== 0,
    isLast: (flags & FLAGS.isLast) !== 0,
    isMoving: (flags & FLAGS.isMoving) !== 0,
    isAudited: (flags & FLAGS.isAudited) !== 0,
    index: bytes.readUInt16LE(6),
    previous: bytes.readUInt32LE(8),
    sequence,
    term: bytes.readUIntLE(18, 6),
    position: bytes.readUIntLE(24, 6),
    lastSeq: bytes.readUIntLE(30, 6),
    body: body ?? ((flags & DEFLATED) === 0 ? rest : inflateRawSync(rest)),
  }
}

export function brokenStream(stream: string, fault: string): StorageError {
  return new StorageError(
    `The stream ${stream} cannot be used: ${fault}; repair the NATS replica that serves it, or restore a backup`,
  )
}
