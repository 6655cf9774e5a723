import { createHash } from 'node:crypto'
import type { Engine } from '../../engine/index.js'
import type { VenueState } from './venue-state.js'

/**
 * A SHA-256, in hex, of all that the journal decides: the engine, the receipts and the feed numbers. It is the same for
 * any two states that one journal leads to under one release, live, replayed or restored. It reads the whole state.
 */
export function stateHash({ engine, receipts, feeds }: VenueState): string {
  const hash = createHash('sha256')
  // The length keeps the end of one part from passing for the start of the next.
  const add = (part: string | Uint8Array) => hash.update(`${Buffer.byteLength(part)}:`).update(part)
  for (const part of engineParts(engine)) add(part)
  // The order in which owners first appear does not survive a snapshot, and decides nothing.
  for (const receipt of receipts.snapshot().sort()) add(receipt)
  add(JSON.stringify(feeds.snapshot()))
  return hash.digest('hex')
}

/** A live engine's time moves on between journaled commands, so it is left out. */
function engineParts(engine: Engine): (string | Uint8Array)[] {
  const { state, pages } = engine.snapshot()
  return [JSON.stringify(state, (name, value) => (name === 'now' ? undefined : value)), ...pages]
}
