import {
  type Day,
  FIRST_DAY,
  formatDay,
  formatTime,
  HOUR,
  LAST_DAY,
  parseDay,
  parseTime,
  Rejection,
  SECOND,
  type Time,
} from '../../engine/index.js'

/** The calendar's last second in New York, which in winter is five hours behind UTC. */
export const LAST_TIME: Time = (LAST_DAY + 1) * 24 * HOUR + 5 * HOUR - SECOND

const DATE_LENGTH = 'YYYY-MM-DD'.length

export function timeToWire(time: Time): string | null {
  return time === 0 ? null : formatTime(time)
}

export function dayToWire(day: Day | null): string | null {
  return day === null ? null : formatDay(day)
}

/** Whether it is well formed. A year too far off to count in microseconds is a fault of range, not of form. */
export function isTime(text: string): boolean {
  if (parseTime(text) !== undefined) return true
  return (
    parseDay(text.slice(0, DATE_LENGTH)) !== undefined &&
    parseTime(`2000-01-01${text.slice(DATE_LENGTH)}`) !== undefined
  )
}

/** One end of a range to read, for which any time will do. It has passed `isTime`. */
export function boundFromWire(text: string | undefined): Time | undefined {
  if (text === undefined) return undefined
  const time = parseTime(text) ?? (text < '1970' ? 0 : LAST_TIME)
  return Math.min(Math.max(time, 1), LAST_TIME)
}

export function timeFromWire(text: string, field: string): Time {
  const time = parseTime(text)
  // The engine reads 0 as no time at all.
  if (time !== undefined && time > 0 && time <= LAST_TIME) return time
  const detail = `${field} must be after 1970-01-01T00:00:00Z and no later than ${formatDay(LAST_DAY)}`
  throw new Rejection('invalid_dates', detail, field)
}

export function optionalTimeFromWire(text: string | undefined, field: string): Time | undefined {
  return text === undefined ? undefined : timeFromWire(text, field)
}

export function dayFromWire(text: string, field: string): Day {
  const day = parseDay(text)
  if (day !== undefined) return day
  throw new Rejection('invalid_request', `${field} must be a date that exists, as YYYY-MM-DD`, field)
}

export function optionalDayFromWire(text: string | undefined, field: string): Day | undefined {
  return text === undefined ? undefined : dayFromWire(text, field)
}

export function nullableDayFromWire(text: string | null | undefined, field: string): Day | null | undefined {
  return text === null ? null : optionalDayFromWire(text, field)
}

/** The engine knows a month by its first day. */
export function monthFromWire(text: string, field: string): Day {
  return inCalendar(dayFromWire(`${text}-01`, field), field, monthToWire)
}

export function optionalMonthFromWire(text: string | undefined, field: string): Day | undefined {
  return text === undefined ? undefined : monthFromWire(text, field)
}

export function monthToWire(month: Day): string {
  return formatDay(month).slice(0, 'YYYY-MM'.length)
}

export function calendarDayFromWire(text: string, field: string): Day {
  return inCalendar(dayFromWire(text, field), field, formatDay)
}

function inCalendar(day: Day, field: string, format: (day: Day) => string): Day {
  if (day >= FIRST_DAY && day <= LAST_DAY) return day
  const detail = `${field} must be from ${format(FIRST_DAY)} to ${format(LAST_DAY)}, which the calendar covers`
  throw new Rejection('invalid_dates', detail, field)
}
