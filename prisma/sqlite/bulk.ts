import type { Cell, Row } from '../ledger/bulk-rows.js'
import type { Connection, SqlValue } from './connection.js'

/** SQL that is given an expression for each cell of a row, and the table, named `row`, that the rows come from. */
export type BulkStatement = (cells: readonly string[], rows: string) => string

// Few enough that a statement's rows stay in the processor's cache.
const ROWS_PER_STATEMENT = 400
// Below this, a statement made to measure would cost more to prepare than it saves.
const MIN_ROWS_TO_SHARE = 32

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
    const { cells, values } = parameters(rows.slice(from, from + ROWS_PER_STATEMENT))
    changed += await connection.run(statement(cells, `jsonb_each(?${values.length}) AS row`), values)
  }
  return changed
}

/** Most of SQLite's time goes on taking cells out of the JSON, so one that all the rows share is bound by itself. */
function parameters(rows: readonly Row[]): { cells: string[]; values: SqlValue[] } {
  const values: SqlValue[] = []
  const varying: Cell[][] = rows.map(() => [])
  let count = 0
  const next = () => `(row.value ->> '$[${count++}]')`
  const cells = (rows[0] ?? []).map((cell, column) => {
    if (cell instanceof Uint8Array) {
      const parts = rows.map((row) => row[column]).filter((part) => part instanceof Uint8Array)
      let start = 1
      parts.forEach(({ length }, place) => {
        varying[place]?.push(start, length)
        start += length
      })
      return `substr(?${values.push(Buffer.concat(parts))}, ${next()}, ${next()})`
    }
    const shared = rows.length >= MIN_ROWS_TO_SHARE && rows.every((row) => row[column] === cell)
    if (shared) return `?${values.push(typeof cell === 'boolean' ? Number(cell) : cell)}`
    rows.forEach((row, place) => {
      varying[place]?.push(row[column] ?? null)
    })
    return next()
  })
  values.push(JSON.stringify(varying))
  return { cells, values }
}
