import {
  type Day,
  dateOf,
  dayFromDate,
  formatDay,
  HOUR,
  MINUTE,
  SECOND,
  type Time,
  timeAt,
} from '../../engine/index.js'
import { LONGEST_VALUE } from './cells.js'
import type { Fault } from './input-error.js'

export type DateOrder = 'mdy' | 'dmy'
/** Of a time that names no offset. */
export type Zone = 'new_york' | 'utc'

const MONTHS = 'january february march april may june july august september october november december'.split(' ')
const YEAR_FIRST = /^(\d{4})([-/.]) ?(\d\d?)\2 ?(\d\d?)$|^(\d{4})(\d\d)(\d\d)$/
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)/
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th)?[-. /]*([a-z]{3,})[-., /]*(\d{4}|\d\d)$/i
const NAME_THEN_DAY = /^([a-z]{3,})[-. /]*(\d\d?)(?:st|nd|rd|th)?[-, /]+(\d{4}|\d\d)$/i
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* /i
const CLOCK = /[T ]+(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([AP]M)? ?(?:(Z|UTC)|([-+])(\d\d):?(\d\d)?)?$/i
const TOO_LONG: Fault = { fault: 'is too long for a date' }
const SPREADSHEET_DAY_0 = dayFromDate(1899, 12, 30)

/** How one table writes its dates. `1/2/2018` could be either of two days, so a row such as `1/29/2018` settles it. */
export class DateStyle {
  private latest: { readonly text: string; readonly day: Day } | undefined

  constructor(private order?: DateOrder) {}

  get isSettled(): boolean {
    return this.order !== undefined
  }

  /** Learns from a cell, and tells whether the cell is one that needs the order settled. */
  study(text: string): boolean {
    const [, first, , second] = YEAR_LAST.exec(text) ?? []
    if (first === undefined) return false
    if (Number(first) > 12 !== Number(second) > 12) this.order ??= Number(first) > 12 ? 'dmy' : 'mdy'
    return true
  }

  /** A time of day after the date is passed over. */
  day(text: string): Day | Fault {
    if (this.latest?.text === text) return this.latest.day
    if (text.length > LONGEST_VALUE) return TOO_LONG
    const day = this.spelledDay(text.replace(CLOCK, '').replace(WEEKDAY, '').replace(/,$/, ''))
    if (typeof day === 'number') this.latest = { text, day }
    return day
  }

  /** Digits beyond the microsecond are dropped. */
  time(text: string, zone: Zone): Time | Fault {
    if (text.length > LONGEST_VALUE) return TOO_LONG
    if (/^\d{18,19}$/.test(text)) return Number(text.slice(0, -3))
    const clock = CLOCK.exec(text)
    if (!clock) return { fault: 'is not a date and a time, such as 2018-01-02 09:30:00.125' }
    const day = this.day(text.slice(0, clock.index))
    if (typeof day !== 'number') return day
    const [, hours, minutes, seconds = '0', fraction = '', half, utc, sign, offsetHours, offsetMinutes = '0'] = clock
    const hour = half ? (Number(hours) % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : Number(hours)
    const [minute, second] = [Number(minutes), Number(seconds)]
    if (hour > 23 || minute > 59 || second > 59) return { fault: 'is not a time of day' }
    const micros = Number(fraction.slice(0, 6).padEnd(6, '0'))
    if (zone === 'new_york' && !utc && !sign) return timeAt(day, hour, minute, second) + micros
    const offset = sign ? Number(`${sign}1`) * (Number(offsetHours) * HOUR + Number(offsetMinutes) * MINUTE) : 0
    return (day * 24 + hour) * HOUR + minute * MINUTE + second * SECOND + micros - offset
  }

  private spelledDay(text: string): Day | Fault {
    const iso = YEAR_FIRST.exec(text)
    if (iso) return existing(iso[1] ?? iso[5], Number(iso[3] ?? iso[6]), Number(iso[4] ?? iso[7]))
    const numeric = YEAR_LAST.exec(text)
    if (numeric?.[0] === text) return this.yearLast(numeric)
    const dayFirst = DAY_THEN_NAME.exec(text)
    if (dayFirst) return existing(dayFirst[3], monthNamed(dayFirst[2]), Number(dayFirst[1]))
    const nameFirst = NAME_THEN_DAY.exec(text)
    if (nameFirst) return existing(nameFirst[3], monthNamed(nameFirst[1]), Number(nameFirst[2]))
    if (/^\d{5}$/.test(text)) return SPREADSHEET_DAY_0 + Number(text)
    return { fault: 'is not a date; write it as YYYY-MM-DD' }
  }

  private yearLast([, first, mark, second, year]: RegExpExecArray): Day | Fault {
    const mdy = existing(year, Number(first), Number(second))
    const dmy = existing(year, Number(second), Number(first))
    // Those who write dates with points put the day first.
    const order = this.order ?? (mark === '.' ? 'dmy' : undefined)
    if (order === undefined) {
      if (typeof mdy !== 'number') return dmy
      if (typeof dmy !== 'number' || dmy === mdy) return mdy
      const choices = `${formatDay(mdy)} or ${formatDay(dmy)}`
      return { fault: `could be ${choices}, and no row settles it; give --date-order mdy or --date-order dmy` }
    }
    const [read, other] = order === 'mdy' ? [mdy, dmy] : [dmy, mdy]
    if (typeof read === 'number' || typeof other !== 'number') return read
    return { fault: `is not a date with the ${order === 'mdy' ? 'month' : 'day'} first, as this file's are read` }
  }
}

function monthNamed(name = ''): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1
}

function existing(digits = '', month: number, dayOfMonth: number): Day | Fault {
  const written = Number(digits)
  if (digits.length === 2 && written >= 40 && written < 70) {
    return { fault: `could be in 19${digits} or 20${digits}; save the file with years of four digits` }
  }
  const year = digits.length === 2 ? written + (written < 40 ? 2000 : 1900) : written
  const day = dayFromDate(year, month, dayOfMonth)
  const date = dateOf(day)
  return date.month === month && date.day === dayOfMonth ? day : { fault: 'is not a date that exists' }
}
