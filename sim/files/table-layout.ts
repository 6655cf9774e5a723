import { LONGEST_VALUE, splitCells } from './cells.js'
import { InputError } from './input-error.js'
import type { Line } from './read-lines.js'

/** What a reader expects of a table. */
export interface TableFormat<C extends string> {
  /** For messages: `a LOBSTER message file`. */
  readonly name: string
  /** Each column with the other names that a header may give it. Letter case, spaces and punctuation do not count. */
  readonly columns: Readonly<Record<C, readonly string[]>>
  /** Names that are taken, best first, only when the header has none of those above. */
  readonly fallbacks?: Readonly<Partial<Record<NoInfer<C>, readonly string[]>>>
  readonly optional?: readonly NoInfer<C>[]
  /** Given when the header may be left out: tells whether these cells are data, in the order of `columns`. */
  readonly isData?: (cells: readonly string[]) => boolean
  /** Tells a line that ends the file, such as the time at which it was made. */
  readonly isTrailer?: (cells: readonly string[]) => boolean
}

/** How one file lays the table out. */
export interface TableLayout {
  readonly delimiter: string
  /** The line of the header or, without one, of the first row. */
  readonly firstLine: number
  readonly header: readonly string[] | undefined
  readonly width: number
  /** A row may stop short of the last columns, if none of them is read. */
  readonly leastWidth: number
  readonly positions: ReadonlyMap<string, number>
}

type AnyFormat = TableFormat<string>

/** One of the first lines, split at one of the delimiters. */
interface Candidate {
  readonly line: Line
  readonly delimiter: string
  readonly cells: readonly string[]
}

interface Header extends Candidate {
  readonly found: ReadonlyMap<string, readonly number[]>
  readonly missing: readonly string[]
}

const DELIMITERS = [',', ';', '\t', '|', ' ']

/** Finds the header or the first row among the first lines of a file, and with it the delimiter. */
export function findLayout(file: string, head: readonly Line[], format: AnyFormat): TableLayout {
  const candidates = candidatesIn(head)
  const header = bestHeader(candidates, format)
  const headerLine = header?.missing.length === 0 ? header.line.number : Number.POSITIVE_INFINITY
  const first = candidates.find(({ line, cells }) => line.number < headerLine && format.isData?.(cells))
  if (first) return withoutHeader(file, head, first, format)
  if (header?.missing.length !== 0) throw notThisTable(file, header, format)
  const positions = headerPositions(file, header)
  const { delimiter, cells } = header
  const leastWidth = Math.max(...positions.values()) + 1
  return { delimiter, firstLine: headerLine, header: cells, width: widthOf(header, candidates), leastWidth, positions }
}

/** Last columns without a name count only if every row fills them. In one row alone, they would be a cell that split. */
function widthOf({ line, delimiter, cells }: Header, candidates: readonly Candidate[]): number {
  const rows = candidates.filter((row) => row.delimiter === delimiter && row.line.number > line.number)
  const filled = rows.map((row) => row.cells.length).filter((length) => length > 0)
  return Math.max(cells.length, Math.min(splitCells(line.text, delimiter)?.length ?? 0, ...filled))
}

/** A whole header counts before rows without one, and those before a header that has most of a format's columns. */
export function nearestFormat<F extends AnyFormat>(head: readonly Line[], formats: readonly F[]): F | undefined {
  const candidates = candidatesIn(head)
  const tried = formats.map((format) => {
    const missing = bestHeader(candidates, format)?.missing.length ?? Number.POSITIVE_INFINITY
    return { format, lack: missing / required(format).length }
  })
  const [nearest] = tried.sort((a, b) => a.lack - b.lack)
  if (nearest && nearest.lack < 0.3) return nearest.format
  const headless = formats.find(({ isData }) => candidates.some(({ cells }) => isData?.(cells)))
  return headless ?? (nearest && nearest.lack < 0.5 ? nearest.format : undefined)
}

function candidatesIn(head: readonly Line[]): Candidate[] {
  const written = head.filter(({ text }) => text.trim() !== '')
  return written.flatMap((line) =>
    DELIMITERS.map((delimiter) => ({ line, delimiter, cells: cellsOf(line, delimiter) })),
  )
}

function cellsOf(line: Line, delimiter: string): string[] {
  const cells = splitCells(line.text, delimiter) ?? []
  return cells.slice(0, cells.findLastIndex(Boolean) + 1)
}

/** A title can hold a column's name too, so the line that names the most columns is the header. */
function bestHeader(candidates: readonly Candidate[], format: AnyFormat): Header | undefined {
  const needed = required(format)
  const find = columnFinder(format)
  const headers = candidates.map((candidate) => {
    const found = find(candidate.cells)
    return { ...candidate, found, missing: needed.filter((column) => !found.has(column)) }
  })
  const isProse = ({ delimiter }: Header) => Number(delimiter === ' ')
  return headers.sort(
    (a, b) =>
      a.missing.length - b.missing.length ||
      isProse(a) - isProse(b) ||
      b.found.size - a.found.size ||
      b.cells.length - a.cells.length,
  )[0]
}

function withoutHeader(file: string, head: readonly Line[], first: Candidate, format: AnyFormat): TableLayout {
  const { line, delimiter, cells } = first
  const columns = Object.keys(format.columns)
  // With no header to mark the start, a damaged first row or a strange header must not pass for a title.
  const doubtful = head.find((above) => above.number < line.number && !isTitle(above, delimiter, columns.length))
  if (doubtful) throw notThisTable(file, bestHeader(candidatesIn([doubtful]), format), format)
  const positions = new Map(columns.slice(0, cells.length).map((column, at) => [column, at]))
  const width = cells.length
  return { delimiter, firstLine: line.number, header: undefined, width, leastWidth: positions.size, positions }
}

function isTitle(line: Line, delimiter: string, columnCount: number): boolean {
  const cells = cellsOf(line, delimiter).filter(Boolean)
  if (!/\p{L}/u.test(line.text)) return !/\d/.test(line.text)
  const numbers = cells.filter((cell) => /^[-+]?[\d.,]+$/.test(cell))
  return numbers.length * 2 < cells.length && (delimiter === ' ' || cells.length < columnCount)
}

export function plainName(name: string): string {
  // No column's name is long, and the pattern would take seconds over a line of brackets.
  return name
    .slice(0, LONGEST_VALUE)
    .toLowerCase()
    .replace(/\(.*\)|[^a-z0-9]/g, '')
}

function required({ columns, optional }: AnyFormat): string[] {
  const spared = new Set(optional)
  return Object.keys(columns).filter((column) => !spared.has(column))
}

/** Gives the positions at which a header's cells name each column. */
function columnFinder({ columns, fallbacks = {} }: AnyFormat): (cells: readonly string[]) => Map<string, number[]> {
  const byName = new Map(
    Object.entries(columns).flatMap(([column, aliases]) =>
      [column, ...aliases].map((name) => [plainName(name), column]),
    ),
  )
  return (cells) => {
    const names = cells.map(plainName)
    const found = new Map<string, number[]>()
    for (const [position, name] of names.entries()) {
      const column = byName.get(name)
      if (column) found.set(column, [...(found.get(column) ?? []), position])
    }
    for (const [column, others = []] of Object.entries(fallbacks)) {
      const position = others.map((name) => names.indexOf(plainName(name))).find((at) => at >= 0)
      if (position !== undefined && !found.has(column)) found.set(column, [position])
    }
    return found
  }
}

function headerPositions(file: string, { line, found }: Header): Map<string, number> {
  const positions = new Map<string, number>()
  for (const [column, [position = 0, another]] of found) {
    if (another !== undefined) {
      const detail = `columns ${position + 1} and ${another + 1} could both be ${column}; rename or remove one`
      throw new InputError(file, line.number, detail)
    }
    positions.set(column, position)
  }
  return positions
}

function notThisTable(file: string, nearest: Header | undefined, format: AnyFormat): InputError {
  if (!nearest) return new InputError(file, 0, `is empty, so it is not ${format.name}`)
  const detail =
    nearest.found.size > 0
      ? `the header has no column for ${nearest.missing.join(', ')}; ${format.name} needs`
      : `this is not ${format.isData ? 'a row or ' : ''}the header of ${format.name}, which needs`
  return new InputError(file, nearest.line.number, `${detail} ${required(format).join(', ')}`)
}
