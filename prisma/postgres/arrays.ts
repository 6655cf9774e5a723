// Arrays in PostgreSQL's binary form, which neither side has to format or parse.
import { type Cell, isSlice, type Row } from '../ledger/bulk-rows.js'
import { copySlice } from '../ledger/packed-bytes.js'
import { storedText } from './any-text.js'

const TYPE_IDS: Readonly<Record<string, number>> = { bool: 16, bytea: 17, int8: 20, text: 25, float8: 701 }
const HEADER_BYTES = 20
const LENGTH_BYTES = 4
const NULL_LENGTH = -1
const MAX_CHARACTER_BYTES = 3
const WORD = 2 ** 32

/** One column of the rows, as an array of a type such as `int8`. */
export function binaryArray(rows: readonly Row[], column: number, type: string): Buffer {
  const typeId = TYPE_IDS[type]
  if (typeId === undefined) throw new TypeError(`a column of type ${type} cannot be written in bulk`)
  let room = HEADER_BYTES
  for (const row of rows) room += LENGTH_BYTES + maxBytes(row[column])
  const bytes = Buffer.allocUnsafe(room)
  const view = new DataView(bytes.buffer, bytes.byteOffset, room)
  // One dimension, which may hold nulls, and is counted from 1.
  for (const [place, value] of [1, 1, typeId, rows.length, 1].entries()) view.setInt32(4 * place, value)
  let at = HEADER_BYTES
  for (const row of rows) {
    const cell = row[column] ?? null
    const start = at + LENGTH_BYTES
    let length = 8
    if (typeof cell !== 'number') length = cell === null ? NULL_LENGTH : writeCell(bytes, start, cell)
    else if (type === 'int8') writeInteger(view, start, cell)
    else view.setFloat64(start, cell)
    view.setInt32(at, length)
    at = start + Math.max(length, 0)
  }
  return bytes.subarray(0, at)
}

function maxBytes(cell: Cell | undefined): number {
  if (typeof cell === 'string') return cell.length * MAX_CHARACTER_BYTES
  return isSlice(cell) ? cell.end - cell.start : 8
}

function writeInteger(view: DataView, at: number, value: number): void {
  if (!Number.isSafeInteger(value)) throw new RangeError(`${value} is not an integer below 2^53`)
  const high = Math.floor(value / WORD)
  view.setInt32(at, high)
  view.setUint32(at + 4, value - high * WORD)
}

/** Returns its length. Most text is a few plain characters, which a loop copies faster than a call would. */
function writeCell(bytes: Buffer, at: number, cell: Exclude<Cell, number | null>): number {
  if (typeof cell === 'boolean') {
    bytes[at] = Number(cell)
    return 1
  }
  if (typeof cell !== 'string') return copySlice(cell, bytes, at)
  for (let place = 0; place < cell.length; place++) {
    const code = cell.charCodeAt(place)
    if (code < 32 || code > 126) return bytes.write(storedText(cell), at)
    bytes[at + place] = code
  }
  return cell.length
}

/** One statement may not change a row twice, so the second change of each row goes into a second round, and so on. */
export function withoutRepeatedKeys(rows: readonly Row[], keyColumns: readonly number[]): Row[][] {
  const rounds: Row[][] = []
  const seen = new Map<string, number>()
  for (const row of rows) {
    const key = JSON.stringify(keyColumns.map((column) => row[column]))
    const round = seen.get(key) ?? 0
    seen.set(key, round + 1)
    rounds[round] ??= []
    rounds[round].push(row)
  }
  return rounds
}
