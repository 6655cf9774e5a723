import { parse } from 'csv-parse/sync'
import { InputError } from './input-error.js'
import type { Line } from './read-lines.js'

/** What a reader expects of a table. */
export interface TableFormat<C extends string> {
  /** For messages: `a LOBSTER message file`. */
  readonly name: string
  /** Each column with the other names that a header may give it. Letter case, spaces and punctuation do not count. */
  readonly columns: Readonly<Record<C, readonly string[]>>
  readonly optional?: readonly NoInfer<C>[]
  /** Given when the header may be left out: tells whether these cells are data, in the order of `columns`. */
  readonly isData?: (cells: readonly string[]) => boolean
}

/** How one file lays the table out. */
export interface TableLayout {
  readonly delimiter: string
  /** The line of the header or, without one, of the first row. */
  readonly firstLine: number
  readonly header: readonly string[] | undefined
  readonly width: number
  readonly positions: ReadonlyMap<string, number>
}

const DELIMITERS = [',', ';', '\t', '|', ' ']

export function cellRules(delimiter: string) {
  const ltrim = delimiter.trim() !== ''
  return { delimiter, record_delimiter: '\n', relax_quotes: true, relax_column_count: true, ltrim }
}

/** A line without the spaces that only align it: those after a quoted cell, and runs of them between columns. */
export function unpadded({ text }: Line, delimiter: string): string {
  if (delimiter === ' ') return text.trim().replace(/ +/g, ' ')
  return text.includes('" ') ? text.replace(/(?<=[^",;\t|]") +(?=[,;\t|]|$)/g, '') : text
}

/** Finds the header or the first row among the first lines of a file, and with it the delimiter. */
export function findLayout<C extends string>(file: string, head: readonly Line[], format: TableFormat<C>): TableLayout {
  const columns = Object.keys(format.columns)
  for (const [index, line] of head.entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = cellsOf(line, delimiter)
      const layout = { delimiter, firstLine: line.number, width: cells.length }
      if (missingColumns(cells, format).length === 0) {
        return { ...layout, header: cells, positions: headerPositions(file, line, cells, format) }
      }
      if (!format.isData?.(cells)) continue
      // With no header to mark the start, a damaged first row or a strange header must not pass for a title.
      const doubtful = head.slice(0, index).find((above) => !isTitle(above, delimiter, columns.length))
      if (doubtful) throw notThisTable(file, [doubtful], format)
      return { ...layout, header: undefined, positions: new Map(columns.map((column, at) => [column, at])) }
    }
  }
  throw notThisTable(file, head, format)
}

function cellsOf(line: Line, delimiter: string): string[] {
  const [cells = []] = parse(unpadded(line, delimiter), { ...cellRules(delimiter), skip_records_with_error: true })
  const trimmed = cells.map((cell) => cell.trim())
  return trimmed.slice(0, trimmed.findLastIndex(Boolean) + 1)
}

function isTitle(line: Line, delimiter: string, columnCount: number): boolean {
  const cells = cellsOf(line, delimiter).filter(Boolean)
  if (!/\p{L}/u.test(line.text)) return !/\d/.test(line.text)
  const numbers = cells.filter((cell) => /^[-+]?[\d.,]+$/.test(cell))
  return numbers.length * 2 < cells.length && (delimiter === ' ' || cells.length < columnCount)
}

function plainName(name: string): string {
  return name.toLowerCase().replace(/\(.*\)|[^a-z0-9]/g, '')
}

function positionsByColumn<C extends string>(cells: readonly string[], format: TableFormat<C>): [string, number[]][] {
  return Object.entries<readonly string[]>(format.columns).map(([column, aliases]) => {
    const names = [column, ...aliases].map(plainName)
    return [column, cells.flatMap((cell, position) => (names.includes(plainName(cell)) ? [position] : []))]
  })
}

function missingColumns<C extends string>(cells: readonly string[], format: TableFormat<C>): string[] {
  return positionsByColumn(cells, format)
    .filter(([column, positions]) => positions.length === 0 && !format.optional?.some((name) => name === column))
    .map(([column]) => column)
}

function headerPositions<C extends string>(file: string, line: Line, cells: string[], format: TableFormat<C>) {
  const found = new Map<string, number>()
  for (const [column, [position, another]] of positionsByColumn(cells, format)) {
    if (position === undefined) continue
    if (another !== undefined) {
      const detail = `columns ${position + 1} and ${another + 1} could both be ${column}; rename or remove one`
      throw new InputError(file, line.number, detail)
    }
    found.set(column, position)
  }
  return found
}

function notThisTable<C extends string>(file: string, lines: readonly Line[], format: TableFormat<C>): InputError {
  const written = lines.filter((line) => line.text.trim() !== '')
  const [nearest] = written
    .flatMap((line) => DELIMITERS.map((mark) => ({ line, missing: missingColumns(cellsOf(line, mark), format) })))
    .sort((a, b) => a.missing.length - b.missing.length)
  if (!nearest) return new InputError(file, 0, `is empty, so it is not ${format.name}`)
  const needed = missingColumns([], format)
  const detail =
    nearest.missing.length < needed.length
      ? `the header has no column for ${nearest.missing.join(', ')}`
      : `this is not ${format.isData ? 'a row or ' : ''}the header of ${format.name}`
  return new InputError(file, nearest.line.number, `${detail}; the columns are ${needed.join(', ')}`)
}
