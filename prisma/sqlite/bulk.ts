import type { Connection, SqlValue } from './connection.js'

/** SQL that is given an expression for each cell of a row, and the table, named `row`, that the rows come from. */
export type BulkStatement = (cells: readonly string[], rows: string) => string

// Few enough that a statement's rows stay in the processor's cache.
const ROWS_PER_STATEMENT = 400
// Below this, a statement made to measure would cost more to prepare than it saves.
const MIN_ROWS_TO_SHARE = 32

export function insertInto(table: string, columns: readonly string[], onConflict = ''): BulkStatement {
  // Without a WHERE, SQLite would read the ON of ON CONFLICT as the start of a join.
  return (cells, rows) =>
    `INSERT INTO "${table}" ("${columns.join('", "')}") SELECT ${cells} FROM ${rows} WHERE true ${onConflict}`
}

/**
 * Runs a statement over a row of cells for each item, and resolves with the number of rows changed. The rows travel
 * as one JSON parameter, so no value is ever part of the SQL. A cell that is an array or an object is stored as JSON.
 */
export async function runInBulk<Item>(
  connection: Connection,
  statement: BulkStatement,
  items: readonly Item[],
  cellsOf: (item: Item) => readonly unknown[],
): Promise<number> {
  let changed = 0
  for (let from = 0; from < items.length; from += ROWS_PER_STATEMENT) {
    const { cells, values } = parameters(items.slice(from, from + ROWS_PER_STATEMENT).map(cellsOf))
    changed += await connection.run(statement(cells, `jsonb_each(?${values.length}) AS row`), values)
  }
  return changed
}

/** Most of SQLite's time goes on taking cells out of the JSON, so one that all the rows share is bound by itself. */
function parameters(rows: readonly (readonly unknown[])[]): { cells: string[]; values: SqlValue[] } {
  const values: SqlValue[] = []
  const varying: number[] = []
  const cells = (rows[0] ?? []).map((cell, column) => {
    const shared = rows.length >= MIN_ROWS_TO_SHARE && isScalar(cell) && rows.every((row) => row[column] === cell)
    if (shared) return `?${values.push(typeof cell === 'boolean' ? Number(cell) : cell)}`
    return `(row.value ->> '$[${varying.push(column) - 1}]')`
  })
  values.push(JSON.stringify(rows.map((row) => varying.map((column) => row[column]))))
  return { cells, values }
}

function isScalar(cell: unknown): cell is string | number | boolean | null {
  return cell === null || typeof cell === 'string' || typeof cell === 'number' || typeof cell === 'boolean'
}
