// What the readers of all recorded formats share.
import {
  Calendar,
  type Day,
  dayOf,
  FIRST_DAY,
  formatDay,
  LAST_DAY,
  type Session,
  type Time,
} from '../../engine/index.js'
import { InputError } from '../files/input-error.js'
import { readTable } from '../files/read-table.js'
import type { Row } from '../files/row.js'
import type { TableFormat } from '../files/table-layout.js'
import { type Place, type Reading, UNNAMED_SYMBOL } from './recording.js'

/** Each symbol costs one more reading of the file. */
const MAX_SYMBOLS = 50
const calendar = new Calendar()

/** A file's rows as `convert` reads them, less those of which it makes nothing. */
export async function* readRows<C extends string, T>(
  file: string,
  format: TableFormat<C>,
  { dateOrder, decimal, onProgress }: Reading,
  convert: (row: Row<C>) => T | undefined,
): AsyncGenerator<T[]> {
  const options = { dateOrder, decimal, onProgress: (bytes: number) => onProgress?.(file, bytes) }
  for await (const rows of readTable(file, format, options))
    yield rows.map(convert).filter((item) => item !== undefined)
}

export function sessionOn(day: Day): Session | undefined {
  return day >= FIRST_DAY && day <= LAST_DAY ? calendar.session(day) : undefined
}

/** Other markets keep longer hours. Their earlier orders are sent as we open, and their later ones just before we end. */
export function inOurHours({ time, file, line }: Place): Time {
  const session = sessionOn(dayOf(time))
  if (!session) throw new InputError(file, line, `${formatDay(dayOf(time))} is not a trading day`)
  return Math.min(Math.max(time, session.preOpen), session.end - 1)
}

/** One symbol's rows in a file. */
export interface Span {
  /** As the file has it, which may be not at all. */
  readonly written: string
  readonly symbol: string
  readonly start: Time
  end: Time
  rows: number
}

/** Reads a file through. `--symbol` picks one of several symbols, or renames the only one. */
export async function spansIn(
  file: string,
  batches: AsyncIterable<readonly { readonly symbol: string; readonly time: Time }[]>,
  { symbol: chosen, onNotice }: Reading,
): Promise<Span[]> {
  const spans = new Map<string, Span>()
  for await (const batch of batches) {
    for (const { symbol: written, time } of batch) {
      const symbol = chosen ?? (written || UNNAMED_SYMBOL)
      const span = spans.get(written) ?? { written, symbol, start: time, end: time, rows: 0 }
      if (span.rows++ === 0) spans.set(written, span)
      span.end = Math.max(span.end, time)
    }
  }
  if (spans.size === 0) throw new InputError(file, 0, 'has a header but no rows')
  if (spans.has('') && !chosen)
    onNotice?.(`${file} names no symbol, so it is ${UNNAMED_SYMBOL}; --symbol sets another.`)
  if (spans.size <= (chosen ? 1 : MAX_SYMBOLS)) return [...spans.values()]
  const picked = chosen && spans.get(chosen)
  if (picked) return [picked]
  const some = [...spans.keys()].slice(0, 5).join(', ')
  throw new InputError(file, 0, `has ${spans.size} symbols, such as ${some}; choose one of them with --symbol`)
}
