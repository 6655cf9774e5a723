import { createHash } from 'node:crypto'
import type { VenueState } from './venue-state.js'

/**
 * A SHA-256, in hex, of all that the journal decides: the engine, the receipts and the feed numbers. It is the same for
 * any two states that one journal leads to under one release, live, replayed or restored. It reads the whole state.
 * A start that had to take records by their events alone is the exception, until midnight: its done orders' rows depend on the snapshot that it began from.
 */
export function stateHash({ engine, receipts, feeds }: VenueState): string {
  const hash = createHash('sha256')
  // The length keeps the end of one part from passing for the start of the next.
  const add = (part: string | Uint8Array) => hash.update(`${Buffer.byteLength(part)}:`).update(part)
  for (const part of engine.digestParts()) add(part)
  // The order in which owners first appear does not survive a snapshot, and decides nothing.
  for (const receipt of receipts.snapshot().sort()) add(receipt)
  add(JSON.stringify(feeds.snapshot()))
  return hash.digest('hex')
}
