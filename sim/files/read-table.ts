import { splitCells } from './cells.js'
import { type DateOrder, DateStyle } from './date-style.js'
import { InputError } from './input-error.js'
import { NumberStyle } from './number-style.js'
import type { FileOptions } from './read-bytes.js'
import { type Line, MAX_LINE_LENGTH, readLines } from './read-lines.js'
import { Row, type Table } from './row.js'
import { findLayout, nearestFormat, type TableFormat } from './table-layout.js'

/** The header must be among this many lines. */
const HEAD_LINES = 50
/** Rows with a doubtful date or number wait for a later row to settle it, but no more than this many. */
const MAX_WAITING_ROWS = 50_000
const MAX_LINES_IN_A_CELL = 100

/** What the user says of a file that leaves it open: the flags `--date-order` and `--decimal`. */
export interface Spelling {
  readonly dateOrder?: DateOrder
  readonly decimal?: 'point' | 'comma'
}

export interface TableOptions extends Spelling, FileOptions {
  /** Takes the fault of a row with too few or too many columns, which is otherwise thrown. */
  readonly onBadRow?: (error: InputError) => void
}

/** The rows of a delimited file, a batch at a time. Titles, empty rows and repeats of the header are left out. */
export async function* readTable<C extends string>(
  file: string,
  format: TableFormat<C>,
  options: TableOptions = {},
): AsyncGenerator<Row<C>[]> {
  const batches = readLines(file, options)
  try {
    const head = await readHead(batches)
    const layout = findLayout(file, head.slice(0, HEAD_LINES), format)
    const numbers = new NumberStyle(layout.delimiter, options.decimal && (options.decimal === 'point' ? '.' : ','))
    const reader = new RowReader({ file, layout, numbers, dates: new DateStyle(options.dateOrder) }, format, options)
    yield reader.take(head.slice(layout.firstLine - 1))
    for await (const lines of batches) yield reader.take(lines)
    yield reader.end()
  } finally {
    await batches.return(undefined)
  }
}

/** The first of these formats that the file's first lines fit. `expected` names them all, for a file that fits none. */
export async function recognize<F extends TableFormat<string>>(
  file: string,
  formats: readonly F[],
  expected: string,
): Promise<F> {
  const batches = readLines(file)
  const head = (await readHead(batches).finally(() => batches.return(undefined))).slice(0, HEAD_LINES)
  const format = nearestFormat(head, formats)
  if (format) return format
  const first = head.find(({ text }) => text.trim() !== '')
  throw new InputError(file, first?.number ?? 0, first ? `this is not the header or a row of ${expected}` : 'is empty')
}

async function readHead(batches: AsyncGenerator<Line[]>): Promise<Line[]> {
  let head: Line[] = []
  while (head.length < HEAD_LINES) {
    const batch = await batches.next()
    if (batch.done) break
    head = head.concat(batch.value)
  }
  return head
}

class RowReader<C extends string> {
  private waiting: Row<C>[] = []
  private studying = true
  private readonly doubts = { dates: false, numbers: false }
  /** A record whose quoted cell goes on in the next line. */
  private open: Line | undefined

  constructor(
    private readonly table: Table,
    private readonly format: TableFormat<C>,
    private readonly options: TableOptions,
  ) {}

  take(lines: readonly Line[]): Row<C>[] {
    for (const line of lines) this.takeLine(line)
    const { dates, numbers } = this.table
    const inDoubt = (this.doubts.dates && !dates.isSettled) || (this.doubts.numbers && !numbers.isSettled)
    this.studying &&= this.waiting.length === 0 || (inDoubt && this.waiting.length < MAX_WAITING_ROWS)
    return this.studying ? [] : this.waiting.splice(0)
  }

  end(): Row<C>[] {
    if (this.open) throw this.unclosed(this.open)
    return this.waiting.splice(0)
  }

  private takeLine(line: Line): void {
    const record = this.open ? { number: this.open.number, text: `${this.open.text}\n${line.text}` } : line
    const cells = splitCells(record.text, this.table.layout.delimiter)
    this.open = cells ? undefined : record
    if (cells) this.takeRecord(record.number, cells)
    else if (line.number - record.number > MAX_LINES_IN_A_CELL || record.text.length > MAX_LINE_LENGTH) {
      throw this.unclosed(record)
    }
  }

  private takeRecord(line: number, cells: string[]): void {
    const { file, layout } = this.table
    if (cells.every((cell) => cell === '') || layout.header?.every((name, at) => name === cells[at])) return
    if (this.format.isTrailer?.(cells)) return
    if (cells.length < layout.leastWidth || cells.findLastIndex(Boolean) >= layout.width) {
      const found =
        cells.length === 1 ? `"${cells[0]?.slice(0, 40)}" is one column` : `this row has ${cells.length} columns`
      const error = new InputError(file, line, `${found}, but line ${layout.firstLine} has ${layout.width}`)
      if (!this.options.onBadRow) throw error
      return this.options.onBadRow(error)
    }
    if (this.studying) this.study(cells)
    this.waiting.push(new Row(this.table, line, cells))
  }

  private study(cells: readonly string[]): void {
    const { dates, numbers, layout } = this.table
    for (const cell of cells) if (numbers.study(cell)) this.doubts.numbers = true
    for (const position of layout.positions.values()) if (dates.study(cells[position] ?? '')) this.doubts.dates = true
  }

  private unclosed({ number }: Line): InputError {
    return new InputError(this.table.file, number, 'a quotation mark opens a cell here, and nothing closes it')
  }
}
