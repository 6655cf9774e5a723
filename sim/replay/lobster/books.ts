import type { Row } from '../../files/row.js'
import type { TableFormat } from '../../files/table-layout.js'
import type { Book, Level, Reading } from '../recording.js'
import { readRows } from '../source.js'
import { priceIn } from './messages.js'

/** LOBSTER's deepest files. */
const MAX_LEVELS = 200
/** An empty level has the price 9999999999, with a minus if it is a bid, and no shares. */
const LEVELS = Array.from({ length: MAX_LEVELS }, (_, at) => ({
  ask: { price: `ask_price_${at + 1}`, size: `ask_size_${at + 1}` },
  bid: { price: `bid_price_${at + 1}`, size: `bid_size_${at + 1}` },
}))

const WORDS: Readonly<Record<string, readonly string[]>> = {
  ask: ['ask', 'offer', 'sell'],
  bid: ['bid', 'buy'],
  price: ['price', 'px', 'p', ''],
  size: ['size', 'volume', 'vol', 'qty', 'quantity', 'sz', 'v'],
}

/** LOBSTER writes no header, so those who add one name the columns as they please. */
function namesFor(column: string): string[] {
  const [side = '', what = '', level = ''] = column.split('_')
  const pairs = (WORDS[side] ?? []).flatMap((one) => (WORDS[what] ?? []).map((other) => [one, other]))
  return pairs.flatMap(([one, other]) => [
    `${one}${other}${level}`,
    `${one}${level}${other}`,
    ...(level === '1' ? [`${one}${other}`, `best${one}${other}`] : []),
  ])
}

const COLUMNS = LEVELS.flatMap(({ ask, bid }) => [ask.price, ask.size, bid.price, bid.size])

export const BOOK_FILE: TableFormat<string> = {
  name: 'a LOBSTER book file',
  columns: Object.fromEntries(COLUMNS.map((column) => [column, namesFor(column)])),
  optional: COLUMNS.slice(4),
  isData: (cells) =>
    cells.length >= 4 && cells.length % 4 === 0 && cells.every((cell) => /^[-+\u2212]?\d[^-:/]*$/.test(cell)),
}

export interface BookRow extends Book {
  /** How many levels the file has room for. */
  readonly depth: number
}

export function readBooks(file: string, reading: Reading): AsyncGenerator<BookRow[]> {
  let levels: typeof LEVELS | undefined
  return readRows(file, BOOK_FILE, reading, (row) => {
    levels ??= LEVELS.filter(({ ask }) => row.has(ask.price))
    const [bids, asks] = [sideOf(row, levels, 'bid'), sideOf(row, levels, 'ask')]
    if ((bids[0]?.[0] ?? 0) > (asks[0]?.[0] ?? Number.POSITIVE_INFINITY) && row.line === row.table.layout.firstLine) {
      row.fail('the bid is above the ask; without a header, the columns are ask price, ask size, bid price, bid size')
    }
    return { bids, asks, depth: levels.length }
  })
}

function sideOf(row: Row<string>, levels: typeof LEVELS, side: 'bid' | 'ask'): Level[] {
  const found: Level[] = []
  for (const { [side]: columns } of levels) {
    const qty = row.integer(columns.size)
    if (qty < 0) row.fail(`${columns.size} ${qty} is negative`)
    if (qty > 0) found.push([priceIn(row, columns.price), qty])
  }
  return found
}
