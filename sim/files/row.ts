import { type Day, DOLLAR, MAX_PRICE, type Price, type Time } from '../../engine/index.js'
import type { DateStyle, Zone } from './date-style.js'
import { type Fault, InputError } from './input-error.js'
import type { NumberStyle } from './number-style.js'
import type { TableLayout } from './table-layout.js'

export interface Table {
  readonly file: string
  readonly layout: TableLayout
  readonly numbers: NumberStyle
  readonly dates: DateStyle
}

/** A row of a table. A cell that is not what it is asked to be is an `InputError` that names the line and the value. */
export class Row<C extends string> {
  constructor(
    readonly table: Table,
    /** The line of the file on which the row begins. */
    readonly line: number,
    readonly cells: readonly string[],
  ) {}

  has(column: C): boolean {
    return this.table.layout.positions.has(column)
  }

  /** Empty for an optional column that the file lacks. */
  text(column: C): string {
    const position = this.table.layout.positions.get(column)
    return position === undefined ? '' : (this.cells[position] ?? '')
  }

  /** The number as plain digits with a decimal point, so that the caller can read it exactly. */
  decimal(column: C): string {
    return this.sound(column, this.table.numbers.plain(this.filled(column)))
  }

  integer(column: C): number {
    const plain = this.decimal(column)
    const value = Number(plain)
    if (/\.0*[1-9]/.test(plain)) this.fail(`${column} "${this.text(column)}" is not a whole number`)
    if (!Number.isSafeInteger(value)) this.fail(`${column} "${this.text(column)}" is too large`)
    return value
  }

  /** A recorded price in dollars, from 0. Programs save floats, so noise beyond the sixth decimal is rounded away. */
  dollars(column: C): Price {
    const price = Math.round(Number(this.decimal(column)) * DOLLAR)
    return price >= 0 && price <= MAX_PRICE ? price : this.fail(`${column} "${this.text(column)}" is out of range`)
  }

  boolean(column: C): boolean {
    const text = this.text(column)
    if (/^(y|yes|t|true|1|x)$/i.test(text)) return true
    return /^(n|no|f|false|0)$/i.test(text) ? false : this.fail(`${column} "${text}" is neither yes nor no`)
  }

  day(column: C): Day {
    return this.sound(column, this.table.dates.day(this.filled(column)))
  }

  /** `dateColumn` is for files that keep the date apart from the time of day. */
  time(column: C, zone: Zone, dateColumn?: C): Time {
    const text = this.filled(column)
    const apart = dateColumn !== undefined && this.has(dateColumn) && /^\d\d?:/.test(text)
    const whole = apart ? `${this.filled(dateColumn)} ${text}` : text
    return this.sound(column, this.table.dates.time(whole, zone), whole)
  }

  fail(detail: string): never {
    throw new InputError(this.table.file, this.line, detail)
  }

  private filled(column: C): string {
    return this.text(column) || this.fail(`${column} is empty`)
  }

  private sound<T extends string | number>(column: C, value: T | Fault, text?: string): T {
    return typeof value === 'object' ? this.fail(`${column} "${text ?? this.text(column)}" ${value.fault}`) : value
  }
}
