import { DOLLAR, MAX_PRICE, NO_PRICE, type Price, type Shares, type Time } from '../../../engine/index.js'
import type { Row } from '../../files/row.js'
import type { TableFormat } from '../../files/table-layout.js'
import type { Book, Level, Place, Reading, Side } from '../recording.js'
import { inOurHours, readRows } from '../source.js'

const ACTIONS = ['A', 'C', 'M', 'R', 'T', 'F', 'N'] as const
const SIDES: Readonly<Record<string, Side | null>> = { B: 'buy', A: 'sell', N: null, '': null }
const UNDEFINED_PRICE = /^(|nan|9223372036854775807)$/i

interface Stamp {
  readonly symbol: string
  readonly sequence: number
  /** As it was recorded, whatever our hours. */
  readonly eventTime: Time
}

export interface OrderRow extends Stamp, Place {
  /** Add, cancel, modify, clear the book, trade, fill, or none. */
  readonly action: (typeof ACTIONS)[number]
  /** Of a trade, the incoming order's. */
  readonly side: Side | null
  /** Kept as text, since it can be above 2^53. */
  readonly id: string
  readonly price: Price
  readonly qty: Shares
}

export interface BookRow extends Stamp, Book {
  readonly depth: number
}

const STAMP = { ts_event: [], sequence: [], symbol: ['raw_symbol'], instrument_id: [] }
type StampColumn = keyof typeof STAMP
type OrderColumn = StampColumn | 'action' | 'side' | 'price' | 'size' | 'order_id'

export const MBO_FILE: TableFormat<OrderColumn> = {
  name: 'a Databento MBO file',
  columns: { ...STAMP, action: [], side: [], price: [], size: [], order_id: [] },
  fallbacks: { ts_event: ['ts_recv'] },
  optional: ['sequence', 'symbol', 'instrument_id'],
}

const levelsOf = (side: string) =>
  Array.from({ length: 10 }, (_, at) => [`${side}_px_0${at}`, `${side}_sz_0${at}`, `${side}_ct_0${at}`] as const)
const [BIDS, ASKS] = [levelsOf('bid'), levelsOf('ask')]
const LEVEL_COLUMNS = [...BIDS, ...ASKS].flat()

export const MBP_FILE: TableFormat<string> = {
  name: 'a Databento MBP file',
  columns: { ...STAMP, ...Object.fromEntries(LEVEL_COLUMNS.map((column) => [column, []])) },
  fallbacks: { ts_event: ['ts_recv'] },
  optional: ['symbol', 'instrument_id', ...LEVEL_COLUMNS.filter((column) => !/(px|sz)_00/.test(column))],
}

export function readOrderRows(file: string, reading: Reading): AsyncGenerator<OrderRow[]> {
  return readRows(file, MBO_FILE, reading, (row) => {
    const written = row.text('action').toUpperCase()
    const action = ACTIONS.find((known) => known === written)
    const side = SIDES[row.text('side').toUpperCase()]
    if (!action) return row.fail(`action "${written}" is not one of Databento's: ${ACTIONS.join(', ')}`)
    if (side === undefined) return row.fail(`side "${row.text('side')}" is not B, A or N`)
    const [price, qty] = [priceIn(row, 'price'), row.integer('size')]
    if ((action === 'A' || action === 'M') && (!side || price === NO_PRICE || qty < 1)) {
      row.fail(`the action ${action} needs a side, a price and a size`)
    }
    const { line } = row
    const eventTime = row.time('ts_event', 'utc')
    const time = inOurHours({ time: eventTime, file, line })
    const sequence = row.has('sequence') ? row.integer('sequence') : line
    const id = row.decimal('order_id').replace(/\.0*$/, '')
    return { symbol: symbolIn(row), sequence, eventTime, time, file, line, action, side, id, price, qty }
  })
}

export function readBookRows(file: string, reading: Reading): AsyncGenerator<BookRow[]> {
  return readRows(file, MBP_FILE, reading, (row) => ({
    symbol: symbolIn(row),
    sequence: row.integer('sequence'),
    eventTime: row.time('ts_event', 'utc'),
    depth: BIDS.filter(([price]) => row.has(price)).length,
    bids: sideIn(row, BIDS),
    asks: sideIn(row, ASKS),
  }))
}

function sideIn(row: Row<string>, columns: typeof BIDS): Level[] {
  const levels: Level[] = []
  for (const [priceColumn, size, count] of columns) {
    const price = priceIn(row, priceColumn)
    if (price === NO_PRICE) break
    levels.push(row.has(count) ? [price, row.integer(size), row.integer(count)] : [price, row.integer(size)])
  }
  return levels
}

function symbolIn(row: Row<StampColumn>): string {
  return (row.text('symbol') || row.text('instrument_id')).toUpperCase().replaceAll(' ', '.')
}

/** Unless it is asked for `pretty_px`, Databento writes billionths of a dollar. No price in dollars is that high. */
function priceIn<C extends string>(row: Row<C>, column: C): Price {
  if (UNDEFINED_PRICE.test(row.text(column))) return NO_PRICE
  const plain = row.decimal(column)
  return /^\d+$/.test(plain) && Number(plain) * DOLLAR > MAX_PRICE
    ? Math.round(Number(plain) / 1000)
    : row.dollars(column)
}
