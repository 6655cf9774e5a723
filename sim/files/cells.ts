import { CsvError, parse } from 'csv-parse/sync'

/** No number or date is longer. The patterns that read them would take seconds over a cell as long as a line. */
export const LONGEST_VALUE = 100

const WHOLLY_QUOTED = /^"[^"]*"$/

/** A record's cells, trimmed, or nothing while a quoted cell is still open. */
export function splitCells(record: string, delimiter: string): string[] | undefined {
  const text = delimiter === ' ' ? record.trim().replace(/ +/g, ' ') : record
  const cells = text.split(delimiter).map((cell) => cell.trim())
  // The parser takes ten times as long as a split, so it gets only the records that need it.
  if (!text.includes('"')) return cells
  if (cells.every((cell) => !cell.includes('"') || WHOLLY_QUOTED.test(cell))) {
    return cells.map((cell) => (cell.startsWith('"') ? cell.slice(1, -1).trim() : cell))
  }
  try {
    const unpadded = delimiter === ' ' ? text : text.replace(/(?<=[^",;\t|]") +(?=[,;\t|]|$)/g, '')
    const rules = { delimiter, record_delimiter: '\0', relax_quotes: true, ltrim: delimiter.trim() !== '' }
    return parse(unpadded, rules)[0]?.map((cell) => cell.trim())
  } catch (error) {
    if (error instanceof CsvError) return undefined
    throw error
  }
}
