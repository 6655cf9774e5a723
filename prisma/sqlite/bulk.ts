import { type Cell, isShared, isSlice, MIN_ROWS_TO_SHARE, type Row } from '../ledger/bulk-rows.js'
import { copySlice, type Slice } from '../ledger/packed-bytes.js'
import type { Connection, SqlValue } from './connection.js'

/** SQL that is given an expression for each cell of a row, and the table, named `row`, that the rows come from. */
export type BulkStatement = (cells: readonly string[], rows: string) => string

// Few enough that a statement's rows stay in the processor's cache.
const ROWS_PER_STATEMENT = 1_000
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
  /** The columns of the JSON. */
  private readonly varying: (readonly (Cell | undefined)[])[] = []

  constructor(private readonly rows: readonly Row[]) {
    this.cells = (rows[0] ?? []).map((cell, column) => this.expressionFor(cell, column))
    this.values.push(JSON.stringify(rows.map((_, place) => this.varying.map((cells) => cells[place]))))
  }

  private expressionFor(first: Cell, column: number): string {
    const { rows } = this
    if (!isSlice(first) && isShared(rows, column)) return this.bound(typeof first === 'boolean' ? Number(first) : first)
    const cells = rows.map((row) => row[column])
    if (isSlice(first)) return this.bytesFor(cells.filter(isSlice))
    if (typeof first !== 'number' || rows.length < MIN_ROWS_TO_SHARE) return this.taken(cells)
    if (cells.every((cell, place) => cell === first + place)) return `(${this.bound(first)} + row.key)`
    // A time has sixteen digits, and both writing and reading them is slow.
    if (first < LARGE || !cells.every((cell) => typeof cell === 'number')) return this.taken(cells)
    return `(${this.bound(first)} + ${this.taken(cells.map((cell) => cell - first))})`
  }

  /** JSON cannot carry bytes, so a column's bytes go end to end in a parameter of their own. */
  private bytesFor(slices: readonly Slice[]): string {
    const lengths = slices.map(({ start, end }) => end - start)
    const bytes = Buffer.allocUnsafe(lengths.reduce((sum, length) => sum + length))
    let at = 0
    const firsts = slices.map((slice) => {
      const first = at + 1
      at += copySlice(slice, bytes, at)
      return first
    })
    return `substr(${this.bound(bytes)}, ${this.taken(firsts)}, ${this.taken(lengths)})`
  }

  private bound(value: SqlValue): string {
    return `?${this.values.push(value)}`
  }

  private taken(cells: readonly (Cell | undefined)[]): string {
    return `(row.value ->> '$[${this.varying.push(cells) - 1}]')`
  }
}
