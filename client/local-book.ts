import CRC32 from 'crc-32'
import type { Messages } from './messages.js'

export type Level = readonly [price: string, qty: number]

const CHECKSUM_DEPTH = 10

/** A symbol's displayed book, kept from the `book` channel and checked after every message. */
export class LocalBook {
  /** Best first. */
  bids: readonly Level[] = []
  asks: readonly Level[] = []
  seq = 0
  /** False while the connection is down or the book has failed a check: the levels are then not to be traded on. */
  isLive = false

  constructor(readonly symbol: string) {}

  /** Takes a message. It is not live afterwards if one was missed or the checksum is wrong, until the next snapshot. */
  apply({ type, seq, bids, asks, checksum }: Messages['book']): void {
    const isSnapshot = type === 'snapshot'
    this.isLive = isSnapshot || (this.isLive && seq === this.seq + 1)
    if (!this.isLive) return
    this.seq = seq
    this.bids = merge(isSnapshot ? [] : this.bids, bids, -1)
    this.asks = merge(isSnapshot ? [] : this.asks, asks, 1)
    const best = [...this.bids.slice(0, CHECKSUM_DEPTH), ...this.asks.slice(0, CHECKSUM_DEPTH)]
    this.isLive = CRC32.bstr(best.map((level) => level.join(':')).join(',')) >>> 0 === checksum
  }
}

function merge(levels: readonly Level[], changes: Messages['book']['bids'], direction: 1 | -1): readonly Level[] {
  if (changes.length === 0) return levels
  const merged = [...levels]
  for (const change of changes) {
    const level: Level = [String(change[0]), Number(change[1])]
    const position = positionOf(merged, Number(level[0]) * direction, direction)
    merged.splice(position, merged[position]?.[0] === level[0] ? 1 : 0, ...(level[1] > 0 ? [level] : []))
  }
  return merged
}

/** Prices have at most 13 digits, so as numbers they keep their order. */
function positionOf(levels: readonly Level[], rank: number, direction: 1 | -1): number {
  let low = 0
  let high = levels.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (Number(levels[middle]?.[0]) * direction < rank) low = middle + 1
    else high = middle
  }
  return low
}
