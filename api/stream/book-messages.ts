import { type BookLevel, type BookView, formatPrice, formatTime, type Time } from '../../engine/index.js'
import { bookChecksum } from '../wire/index.js'
import type { Frame } from './frames.js'

export const EMPTY_BOOK: BookView = { bids: [], asks: [] }

export interface BookHead {
  readonly type: 'snapshot' | 'update'
  readonly symbol: string
  readonly seq: number
  readonly time: Time
}

/** `book` is the book afterwards, at least as deep as the checksum. Nearly every order makes one, so it is written out. */
export function bookFrame(head: BookHead, shown: BookView, book: BookView): Frame {
  return assemble(head, levelsText(shown.bids), levelsText(shown.asks), book)
}

/** The same as `bookFrame` of a whole book, made in pieces with a `pause` before each. */
export async function deepBookFrame(head: BookHead, book: BookView, pieceLevels: number, pause: () => Promise<void>) {
  const sideText = async (levels: readonly BookLevel[]) => {
    const pieces: string[] = []
    for (let from = 0; from < levels.length; from += pieceLevels) {
      await pause()
      pieces.push(levelsText(levels.slice(from, from + pieceLevels)))
    }
    return pieces.join()
  }
  return assemble(head, await sideText(book.bids), await sideText(book.asks), book)
}

function assemble({ type, symbol, seq, time }: BookHead, bids: string, asks: string, book: BookView): Frame {
  const head = `"channel":"book","type":"${type}","seq":${seq},"time":"${formatTime(time)}"`
  return `{${head},"symbol":${JSON.stringify(symbol)},"bids":[${bids}],"asks":[${asks}],"checksum":${bookChecksum(book)}}`
}

function levelsText(levels: readonly BookLevel[]): string {
  return levels.map(([price, qty]) => `["${formatPrice(price)}",${qty}]`).join()
}
