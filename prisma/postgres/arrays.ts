import type { Cell, Row } from '../ledger/bulk-rows.js'

const NEEDS_ESCAPE = /["\\]/g

/** Each column of the rows, as PostgreSQL reads an array. */
export function arrayLiterals(rows: readonly Row[]): string[] {
  return (rows[0] ?? []).map((_, column) => `{${rows.map((row) => element(row[column] ?? null))}}`)
}

function element(cell: Cell): string | number | boolean {
  if (typeof cell === 'string') return `"${cell.replace(NEEDS_ESCAPE, '\\$&')}"`
  if (cell === null) return 'NULL'
  if (typeof cell !== 'object') return cell
  return `"\\\\x${Buffer.from(cell.buffer, cell.byteOffset, cell.length).toString('hex')}"`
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
