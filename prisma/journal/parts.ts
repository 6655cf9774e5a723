import { crc32 } from 'node:zlib'
import type { Batch } from './journal.js'

/** Small enough for one message of a replicated log. */
export const MAX_PART_BYTES = 512 * 1024

/** A piece of a batch, as it is stored. A batch counts only with its last part. */
export interface Part {
  readonly position: number
  /** From 0. */
  readonly index: number
  readonly isLast: boolean
  readonly lastSeq: number
  readonly body: Uint8Array
  readonly checksum: number
}

export function partsOf({ position, lastSeq, body }: Batch, partBytes = MAX_PART_BYTES): Part[] {
  const count = Math.max(1, Math.ceil(body.length / partBytes))
  const parts: Part[] = []
  for (let index = 0; index < count; index++) {
    const piece = body.subarray(index * partBytes, (index + 1) * partBytes)
    const part = { position, index, isLast: index === count - 1, lastSeq, body: piece, checksum: 0 }
    part.checksum = checksumOf(part)
    parts.push(part)
  }
  return parts
}

export function isIntact(part: Part): boolean {
  return part.body instanceof Uint8Array && part.checksum === checksumOf(part)
}

function checksumOf({ position, index, isLast, lastSeq, body }: Part): number {
  const ofHeader = crc32(`${position} ${index} ${isLast} ${lastSeq}`)
  return body.length === 0 ? ofHeader : crc32(body, ofHeader)
}
