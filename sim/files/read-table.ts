import { pipeline } from 'node:stream'
import { CsvError, Parser } from 'csv-parse'
import { InputError } from './input-error.js'
import { NumberStyle } from './number-style.js'
import type { Progress } from './read-bytes.js'
import { type Line, MAX_LINE_LENGTH, readLines } from './read-lines.js'
import { cellRules, findLayout, type TableFormat, type TableLayout, unpadded } from './table-layout.js'

/** The header must be among this many lines. */
const HEAD_LINES = 50

interface Table {
  readonly file: string
  readonly layout: TableLayout
  readonly numbers: NumberStyle
}

export class Row<C extends string> {
  constructor(
    private readonly table: Table,
    /** The line of the file on which the row begins. */
    readonly line: number,
    private readonly cells: readonly string[],
  ) {}

  /** Empty for an optional column that the file lacks. */
  text(column: C): string {
    return this.cells[this.table.layout.positions.get(column) ?? -1] ?? ''
  }

  /** The number as plain digits with a decimal point, so that the caller can read it exactly. */
  decimal(column: C): string {
    const text = this.text(column)
    if (text === '') this.fail(`${column} is empty`)
    const plain = this.table.numbers.plain(text)
    return typeof plain === 'string' ? plain : this.fail(`${column} "${text}" ${plain.fault}`)
  }

  integer(column: C): number {
    const plain = this.decimal(column)
    const value = Number(plain)
    if (/\.0*[1-9]/.test(plain)) this.fail(`${column} "${this.text(column)}" is not a whole number`)
    if (!Number.isSafeInteger(value)) this.fail(`${column} "${this.text(column)}" is too large`)
    return value
  }

  fail(detail: string): never {
    throw new InputError(this.table.file, this.line, detail)
  }
}

/** The rows of a delimited file, in bounded memory. Titles, empty rows and repeats of the header are left out. */
export async function* readTable<C extends string>(
  file: string,
  format: TableFormat<C>,
  onProgress?: Progress,
): AsyncGenerator<Row<C>> {
  const batches = readLines(file, onProgress)
  try {
    const head = await readHead(batches)
    const layout = findLayout(file, head.slice(0, HEAD_LINES), format)
    const table = { file, layout, numbers: new NumberStyle(layout.delimiter) }
    for await (const { line, cells } of records(file, layout, head, batches)) {
      if (cells.every((cell) => cell === '') || layout.header?.every((name, at) => name === cells[at])) continue
      const row = new Row<C>(table, line, cells)
      if (cells.length < layout.width || cells.slice(layout.width).some(Boolean)) {
        const found =
          cells.length === 1 ? `"${cells[0]?.slice(0, 40)}" is one column` : `this row has ${cells.length} columns`
        row.fail(`${found}, but line ${layout.firstLine} has ${layout.width}`)
      }
      yield row
    }
  } finally {
    await batches.return(undefined)
  }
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

async function* records(file: string, layout: TableLayout, head: Line[], rest: AsyncIterable<Line[]>) {
  const joined = (lines: readonly Line[]) => lines.map((line) => `${unpadded(line, layout.delimiter)}\n`).join('')
  async function* body() {
    yield joined(head.slice(layout.firstLine - 1))
    for await (const lines of rest) yield joined(lines)
  }
  const parser = new Parser({ ...cellRules(layout.delimiter), max_record_size: 4 * MAX_LINE_LENGTH })
  // A fault in any stage destroys the parser, and so surfaces in the loop below.
  const parsed: AsyncIterable<string[]> = pipeline(body, parser, () => undefined)
  // The parser can number its records, but takes twice as long when it does.
  let line = layout.firstLine
  try {
    for await (const cells of parsed) {
      yield { line, cells: cells.map((cell) => cell.trim()) }
      line += 1 + innerLineEnds(cells)
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    const opened = layout.firstLine + parser.info.records
    throw new InputError(file, Math.max(line, opened), 'a quotation mark opens a cell here, and nothing closes it')
  }
}

function innerLineEnds(cells: readonly string[]): number {
  return cells.reduce((count, cell) => (cell.includes('\n') ? count + cell.split('\n').length - 1 : count), 0)
}
