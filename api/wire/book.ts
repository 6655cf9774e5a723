import CRC32 from 'crc-32'
import { type BookLevel, type BookView, formatPrice } from '../../engine/index.js'
import type { Wire } from './schema.js'

/** How many levels of each side the checksum covers. */
export const CHECKSUM_DEPTH = 10

export function levelsToWire(levels: readonly BookLevel[]): Wire<'BookLevel'>[] {
  return levels.map(([price, qty]) => [formatPrice(price), qty])
}

export function bookChecksum(book: BookView): number {
  const best = [...book.bids.slice(0, CHECKSUM_DEPTH), ...book.asks.slice(0, CHECKSUM_DEPTH)]
  return CRC32.bstr(best.map(([price, qty]) => `${formatPrice(price)}:${qty}`).join(',')) >>> 0
}

/** `book` must be at least as deep as the checksum, whatever `depth` is shown. */
export function bookToWire(symbol: string, seq: number, book: BookView, depth?: number): Wire<'Book'> {
  return {
    symbol,
    seq,
    bids: levelsToWire(book.bids.slice(0, depth)),
    asks: levelsToWire(book.asks.slice(0, depth)),
    checksum: bookChecksum(book),
  }
}
