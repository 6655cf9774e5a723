import { type Cell, isShared, isSlice, MIN_ROWS_TO_SHARE, type Row } from '../ledger/bulk-rows.js'
import { copySlice } from '../ledger/packed-bytes.js'
import type { Connection, SqlValue } from './connection.js'

/** SQL that is given an expression for each cell of a row, and the table, named `row`, that the rows come from. */
export type BulkStatement = (cells: readonly string[], rows: string) => string

// Each statement costs two switches of thread, and all of its rows are in memory twice.
const ROWS_PER_STATEMENT = 4_000
const LARGE = 2 ** 31

/**
 * Runs a statement over rows, and resolves with the number of rows changed. The rows travel as one JSON parameter,
 * so no value is ever part of the SQL.
 */
export async function runInBulk(
  connection: Connection,
  statement: BulkStatement,
  rows: readonly Row[],
): Promise<number> {
  let changed = 0
  for (let from = 0; from < rows.length; from += ROWS_PER_STATEMENT) {
    const parameters = new Parameters(rows.slice(from, from + ROWS_PER_STATEMENT))
    const { cells, values } = parameters
    changed += await connection.run(statement(cells, `jsonb_each(?${values.length}) AS row`), values)
  }
  return changed
}

/** Most of SQLite's time goes on taking cells out of the JSON, so as little as can be goes into it. */
class Parameters {
  readonly values: SqlValue[] = []
  readonly cells: string[]
  /** The columns that the JSON holds, and what is taken off their numbers. Of a slice it holds the length. */
  private readonly varying: { readonly column: number; readonly base: number }[] = []

  constructor(private readonly rows: readonly Row[]) {
    this.cells = (rows[0] ?? []).map((cell, column) => this.expressionFor(cell, column))
    this.values.push(JSON.stringify(rows.map((row) => this.varyingCells(row))))
  }

  private expressionFor(first: Cell, column: number): string {
    const { rows } = this
    if (isSlice(first)) return this.bytesFor(column)
    if (isShared(rows, column)) return this.bound(typeof first === 'boolean' ? Number(first) : first)
    if (typeof first !== 'number' || rows.length < MIN_ROWS_TO_SHARE) return this.taken(column)
    if (rows.every((row, place) => row[column] === first + place)) return `(${this.bound(first)} + row.key)`
    // A time has sixteen digits, and both writing and reading them is slow.
    return first < LARGE ? this.taken(column) : `(${this.bound(first)} + ${this.taken(column, first)})`
  }

  /** JSON cannot carry bytes, so a column's are a parameter of their own, in which each row has the same room. */
  private bytesFor(column: number): string {
    const slices = this.rows.map((row) => row[column]).filter(isSlice)
    const room = slices.reduce((most, { start, end }) => Math.max(most, end - start), 0)
    const bytes = Buffer.allocUnsafe(room * slices.length)
    const filled = slices.reduce((sum, slice, place) => sum + copySlice(slice, bytes, place * room), 0)
    const stride = this.bound(room)
    const length = filled === bytes.length ? stride : this.taken(column)
    return `substr(${this.bound(bytes)}, row.key * ${stride} + 1, ${length})`
  }

  private bound(value: SqlValue): string {
    return `?${this.values.push(value)}`
  }

  private taken(column: number, base = 0): string {
    return `(row.value ->> '$[${this.varying.push({ column, base }) - 1}]')`
  }

  private varyingCells(row: Row): unknown[] {
    return this.varying.map(({ column, base }) => {
      const cell = row[column]
      if (typeof cell === 'number') return cell - base
      return isSlice(cell) ? cell.end - cell.start : cell
    })
  }
}
