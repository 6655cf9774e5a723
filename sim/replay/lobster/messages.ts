import { MAX_PRICE, MAX_QTY, type Price, type Shares } from '../../../engine/index.js'
import type { Progress } from '../../files/read-bytes.js'
import { type Row, readTable } from '../../files/read-table.js'
import type { TableFormat } from '../../files/table-layout.js'

/** `other` is an auction's cross or a halt: like a hidden execution, it leaves the visible book alone. */
const TYPES = ['add', 'partial_cancel', 'delete', 'execution', 'hidden_execution', 'other', 'other'] as const
/** LOBSTER's prices are ten-thousandths of a dollar. */
const PRICE_UNIT = 100
const DAY_NANOSECONDS = 86_400e9

export interface Message {
  readonly line: number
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

const MESSAGE_FILE: TableFormat<Column> = {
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

export async function* readMessages(file: string, onProgress?: Progress): AsyncGenerator<Message> {
  let latest = 0
  for await (const row of readTable(file, MESSAGE_FILE, onProgress)) {
    const message = messageOf(row)
    if (message.nanoseconds < latest) {
      row.fail(`time ${row.text('time')} is before the row above; a file holds one day, in the order it happened`)
    }
    latest = message.nanoseconds
    yield message
  }
}

function messageOf(row: Row<Column>): Message {
  const type = TYPES[row.integer('type') - 1] ?? row.fail(`type ${row.text('type')} is not one of LOBSTER's, 1 to 7`)
  const direction = row.integer('direction')
  const message = {
    line: row.line,
    nanoseconds: nanosecondsOf(row),
    type,
    id: row.integer('order_id'),
    qty: row.integer('size'),
    price: priceOf(row),
    side: direction === 1 ? 'buy' : 'sell',
  } as const
  if (type === 'other' || type === 'hidden_execution') return message
  if (Math.abs(direction) !== 1) row.fail(`direction ${direction} is neither 1 (buy) nor -1 (sell)`)
  if (message.id < 0) row.fail(`order_id ${message.id} is negative`)
  if (message.qty < 1 || message.qty > MAX_QTY) row.fail(`size ${message.qty} is not from 1 to ${MAX_QTY}`)
  if (message.price <= 0 || message.price > MAX_PRICE) row.fail(`price ${row.text('price')} is out of range`)
  return message
}

function priceOf(row: Row<Column>): Price {
  // Even `20.00` is refused: read as LOBSTER's units, it would be a fifth of a cent.
  const [whole = '', fraction] = row.decimal('price').split('.')
  if (fraction !== undefined && (/[1-9]/.test(fraction) || Math.abs(Number(whole)) < 10_000)) {
    row.fail(`price ${row.text('price')} looks like dollars; LOBSTER writes dollars times 10,000`)
  }
  return Number(whole) * PRICE_UNIT
}

function nanosecondsOf(row: Row<Column>): number {
  const nanoseconds = Math.round(Number(row.decimal('time')) * 1e9)
  if (nanoseconds >= 0 && nanoseconds < DAY_NANOSECONDS) return nanoseconds
  return row.fail(`time ${row.text('time')} is not seconds after midnight`)
}
