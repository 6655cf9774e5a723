import { contract } from '../../api/wire/contract.js'
import { importFromWire } from '../../api/wire/index.js'
import { Engine, FIRST_DAY, type ImportRows, type IndexName, Rejection, timeAt } from '../../engine/index.js'
import { InputError } from '../files/input-error.js'
import { MEGABYTE } from '../files/read-bytes.js'
import { readTable, type Spelling } from '../files/read-table.js'
import type { Row } from '../files/row.js'
import { type Fields, type ImportKind, KINDS } from './kinds.js'

/** As many as one request takes. */
export const MAX_ROWS = 50_000
export const MAX_IMPORT_BYTES = 64 * MEGABYTE

export interface ImportReading extends Spelling {
  readonly index?: IndexName
}

export interface ImportFile {
  readonly file: string
  /** In the API's field names, each with the line that it comes from. */
  readonly rows: { readonly line: number; readonly fields: Fields }[]
  /** One for each row that cannot be used, by line. */
  readonly faults: InputError[]
  /** The header's columns that mean nothing to us. */
  unread: readonly string[]
  /** Rows that say only that there is no value. */
  blank: number
  /** The lines whose name was longer than a venue keeps. */
  readonly shortened: number[]
}

/** Reads every row, and tries each as a venue would. A fault of the whole file is thrown. */
export async function readImport(kind: ImportKind, file: string, reading: ImportReading = {}): Promise<ImportFile> {
  const { format, fieldsOf, keyOf } = KINDS[kind]
  const read: ImportFile = { file, rows: [], faults: [], unread: [], blank: 0, shortened: [] }
  const firstLines = new Map<string, number>()
  const trial = new Trial(kind)
  function note(fault: InputError): void {
    if (read.faults.push(fault) > MAX_ROWS) throw tooLong(file)
  }
  function take(row: Row<string>): void {
    const written = fieldsOf(row, reading.index)
    if (!written) return void read.blank++
    const fields = withShortName(written)
    if (fields !== written) read.shortened.push(row.line)
    const key = keyOf?.(fields)
    if (key !== undefined && firstLines.has(key))
      row.fail(`${key} is on line ${firstLines.get(key)} too; keep one of them`)
    if (key !== undefined) firstLines.set(key, row.line)
    trial.take(fields)
    if (read.rows.push({ line: row.line, fields }) > MAX_ROWS) throw tooLong(file)
  }
  for await (const rows of readTable(file, format, { ...reading, onBadRow: note, maxBytes: MAX_IMPORT_BYTES })) {
    if (rows[0]) read.unread = unreadColumns(rows[0])
    for (const row of rows) {
      try {
        take(row)
      } catch (fault) {
        if (fault instanceof Rejection) note(new InputError(file, row.line, withoutPosition(fault.detail)))
        else if (fault instanceof InputError && fault.line > 0) note(fault)
        else throw fault
      }
    }
  }
  if (read.rows.length + read.faults.length === 0) throw new InputError(file, 0, 'has a header but no rows')
  read.faults.sort((a, b) => a.line - b.line)
  return read
}

/** A venue names a row by its place in the request, which means nothing to the file's owner. */
export function withoutPosition(detail: string): string {
  return detail.replace(/^rows\[\d+\]: |\. None of the rows was taken$/g, '')
}

/** A fund's full name can run to a paragraph. That is no reason to refuse a whole directory. */
function withShortName(fields: Fields): Fields {
  const { name } = fields
  const most = Number(Reflect.get(contract().schemas.Name ?? {}, 'maxLength'))
  return typeof name === 'string' && name.length > most ? { ...fields, name: `${name.slice(0, most - 1)}…` } : fields
}

function unreadColumns({ table: { layout } }: Row<string>): string[] {
  const read = new Set(layout.positions.values())
  return layout.header?.filter((name, at) => name !== '' && !read.has(at)) ?? []
}

function tooLong(file: string): InputError {
  return new InputError(file, 0, `has more than the ${MAX_ROWS} rows that one import takes; split it`)
}

/** An engine of our own, since a venue names only the first row that it refuses. */
class Trial {
  private readonly engine = new Engine()

  constructor(private readonly kind: ImportKind) {
    // On the calendar's first day, no fee's dates are in the past.
    this.engine.apply({ type: 'found', production: false, clock: 0 }, timeAt(FIRST_DAY, 0))
  }

  take(fields: Fields): void {
    const rows = importFromWire({ kind: this.kind, rows: [fields] })
    this.admitFirms(rows)
    const outcome = this.engine.apply({ type: 'import', by: 'system', ...rows })
    if (!outcome.ok) throw outcome.rejection
  }

  /** Only the real venue knows whether a clearing firm or a broker is already its member. */
  private admitFirms({ kind, rows }: ImportRows): void {
    if (kind !== 'members') return
    for (const { clearingFirm, brokers = [] } of rows) {
      for (const mpid of [clearingFirm ?? [], brokers].flat())
        this.engine.apply({ type: 'add_member', by: 'system', mpid })
    }
  }
}
