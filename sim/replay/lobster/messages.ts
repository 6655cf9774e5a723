import {
  type Day,
  MAX_PRICE,
  MAX_QTY,
  NO_PRICE,
  type Price,
  SECOND,
  type Shares,
  timeAt,
} from '../../../engine/index.js'
import type { Row } from '../../files/row.js'
import type { TableFormat } from '../../files/table-layout.js'
import type { Place, Reading } from '../recording.js'
import { inOurHours, readRows } from '../source.js'

/** `other` is an auction's cross or a halt: like a hidden execution, it leaves the visible book alone. */
const TYPES = ['add', 'partial_cancel', 'delete', 'execution', 'hidden_execution', 'other', 'other'] as const
/** LOBSTER's prices are ten-thousandths of a dollar. */
const PRICE_UNIT = 100
const DAY_NANOSECONDS = 86_400e9

export interface Message extends Place {
  /** Since midnight in New York. */
  readonly nanoseconds: number
  readonly type: (typeof TYPES)[number]
  readonly id: number
  readonly qty: Shares
  readonly price: Price
  /** Of an execution, the resting order's. */
  readonly side: 'buy' | 'sell'
}

type Column = 'time' | 'type' | 'order_id' | 'size' | 'price' | 'direction'

export const MESSAGE_FILE: TableFormat<Column> = {
  name: 'a LOBSTER message file',
  columns: {
    time: ['timestamp', 'seconds', 'sec'],
    type: ['event_type', 'event', 'message_type'],
    order_id: ['id', 'order'],
    size: ['qty', 'quantity', 'shares', 'volume'],
    price: [],
    direction: ['side', 'trade_direction'],
  },
  // Newer files have a seventh column. A row with one bad cell is still a row, so that the error can name the cell.
  isData: (cells) => cells.length <= 7 && cells.filter((cell) => /^[-+\u2212]?\d/.test(cell)).length >= 5,
}

export function readMessages(file: string, day: Day, reading: Reading): AsyncGenerator<Message[]> {
  let latest = 0
  return readRows(file, MESSAGE_FILE, reading, (row) => {
    const message = messageOf(row, day)
    if (message.nanoseconds < latest) {
      row.fail(`time ${row.text('time')} is before the row above; a file holds one day, in the order it happened`)
    }
    latest = message.nanoseconds
    return message
  })
}

function messageOf(row: Row<Column>, day: Day): Message {
  const type = TYPES[row.integer('type') - 1] ?? row.fail(`type ${row.text('type')} is not one of LOBSTER's, 1 to 7`)
  const isVisible = type !== 'other' && type !== 'hidden_execution'
  const direction = row.integer('direction')
  const nanoseconds = nanosecondsOf(row)
  const microseconds = Math.floor(nanoseconds / 1000)
  const time = timeAt(day, 0, 0, Math.floor(microseconds / SECOND)) + (microseconds % SECOND)
  const { file } = row.table
  const message = {
    time: inOurHours({ time, file, line: row.line }),
    file,
    line: row.line,
    nanoseconds,
    type,
    id: row.integer('order_id'),
    qty: row.integer('size'),
    price: isVisible ? priceIn(row, 'price') : NO_PRICE,
    side: direction === 1 ? 'buy' : 'sell',
  } as const
  if (!isVisible) return message
  if (Math.abs(direction) !== 1) row.fail(`direction ${direction} is neither 1 (buy) nor -1 (sell)`)
  if (message.id < 0) row.fail(`order_id ${message.id} is negative`)
  if (message.qty < 1 || message.qty > MAX_QTY) row.fail(`size ${message.qty} is not from 1 to ${MAX_QTY}`)
  return message
}

export function priceIn<C extends string>(row: Row<C>, column: C): Price {
  // Even `20.00` is refused: read as LOBSTER's units, it would be a fifth of a cent.
  const plain = row.decimal(column)
  const units = Number(plain)
  if (!Number.isInteger(units) || (plain.includes('.') && Math.abs(units) < 10_000)) {
    row.fail(`${column} ${row.text(column)} looks like dollars; LOBSTER writes dollars times 10,000`)
  }
  const price = units * PRICE_UNIT
  return price > 0 && price <= MAX_PRICE ? price : row.fail(`${column} ${row.text(column)} is out of range`)
}

function nanosecondsOf(row: Row<Column>): number {
  const nanoseconds = Math.round(Number(row.decimal('time')) * 1e9)
  if (nanoseconds >= 0 && nanoseconds < DAY_NANOSECONDS) return nanoseconds
  return row.fail(`time ${row.text('time')} is not seconds after midnight`)
}
