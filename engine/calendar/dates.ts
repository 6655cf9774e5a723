import { Temporal } from 'temporal-polyfill'
import { type Day, HOUR, MINUTE, SECOND, type Time, whole } from '../units.js'

const NEW_YORK = 'America/New_York'
const DAY_MS = 86_400_000
const DAY_LENGTH = 24 * HOUR
/** How far New York is behind UTC in winter. It is never further. */
const STANDARD_OFFSET = 5 * HOUR

export interface CalendarDate {
  year: number
  /** 1 is January. */
  month: number
  day: number
  /** 0 is Sunday. */
  weekday: number
}

export function dayFromDate(year: number, month: number, dayOfMonth: number): Day {
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  return whole(new Date(0).setUTCFullYear(year, month - 1, dayOfMonth) / DAY_MS)
}

export const FIRST_DAY: Day = dayFromDate(1998, 1, 1)
export const LAST_DAY: Day = dayFromDate(2199, 12, 31)

export function dateOf(day: Day): CalendarDate {
  const date = new Date(day * DAY_MS)
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    weekday: date.getUTCDay(),
  }
}

function lookUpWallTime(day: Day, hour: number, minute: number, second: number): Time {
  const { year, month, day: dayOfMonth } = dateOf(day)
  const wall = new Temporal.PlainDateTime(year, month, dayOfMonth).add({
    hours: hour,
    minutes: minute,
    seconds: second,
  })
  return wall.toZonedDateTime(NEW_YORK).epochMilliseconds * 1000
}

const midnights = new Map<Day, Time>()

function midnight(day: Day): Time {
  const known = midnights.get(day)
  if (known !== undefined) return known
  const time = lookUpWallTime(day, 0, 0, 0)
  // Only the calendar's own days are kept, which bounds the cache.
  if (day >= FIRST_DAY && day <= LAST_DAY) midnights.set(day, time)
  return time
}

function clocksChangeOn(day: Day): boolean {
  return midnight(day + 1) - midnight(day) !== DAY_LENGTH
}

// Nearly every question is about the same day as the one before it.
const latest = { day: 0, from: 0, until: 0 }

/** The date in New York at an instant. */
export function dayOf(time: Time): Day {
  if (time >= latest.from && time < latest.until) return latest.day
  const inWinter = wholeUnits(time - STANDARD_OFFSET, DAY_LENGTH)
  const day = time >= midnight(inWinter + 1) ? inWinter + 1 : inWinter
  latest.day = day
  latest.from = midnight(day)
  latest.until = midnight(day + 1)
  return day
}

/** The instant of a New York wall time. A time that the clocks skip is taken an hour on; one they repeat, the first time. */
export function timeAt(day: Day, hour: number, minute = 0, second = 0): Time {
  if (clocksChangeOn(day)) return lookUpWallTime(day, hour, minute, second)
  return midnight(day) + hour * HOUR + minute * MINUTE + second * SECOND
}

/** Rounds down by remainder, since a quotient of 16 digits could round up into the next unit. */
function wholeUnits(time: Time, unit: number): number {
  const rest = time % unit
  return whole((time - rest) / unit - (rest < 0 ? 1 : 0))
}

export function formatDay(day: Day): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10)
}

const latestSecond = { from: 0, until: 0, text: '' }

/** RFC 3339 in UTC, always with six decimals. */
export function formatTime(time: Time): string {
  if (!(time >= latestSecond.from && time < latestSecond.until)) {
    const seconds = wholeUnits(time, SECOND)
    latestSecond.text = new Date(seconds * 1000).toISOString().slice(0, 20)
    latestSecond.from = seconds * SECOND
    latestSecond.until = latestSecond.from + SECOND
  }
  return `${latestSecond.text}${String(time - latestSecond.from).padStart(6, '0')}Z`
}

/** HH:MM:SS in New York. */
export function formatClock(time: Time): string {
  const instant = Temporal.Instant.fromEpochMilliseconds(wholeUnits(time, SECOND) * 1000)
  return instant.toZonedDateTimeISO(NEW_YORK).toPlainTime().toString()
}

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/
const RFC_3339 = /^(.{10})[Tt ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d+))?(?:[Zz]|([+-])([01]\d|2[0-3]):([0-5]\d))$/
const WALL_TIME = /^(.{10})[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,6}))?)?$/

/** Reads exactly YYYY-MM-DD, and only a date that exists. */
export function parseDay(text: string): Day | undefined {
  const match = DATE.exec(text)
  if (!match) return undefined
  const day = dayFromDate(Number(match[1]), Number(match[2]), Number(match[3]))
  const date = dateOf(day)
  return date.month === Number(match[2]) && date.day === Number(match[3]) ? day : undefined
}

function microseconds(decimals: string): number {
  return Number(decimals.slice(0, 6).padEnd(6, '0'))
}

/** Reads RFC 3339 with any offset. Decimals after the sixth are dropped. */
export function parseTime(text: string): Time | undefined {
  const [, date = '', hour, minute, second, decimals = '', sign, offsetHours = 0, offsetMinutes = 0] =
    RFC_3339.exec(text) ?? []
  const day = parseDay(date)
  if (day === undefined) return undefined
  const offset = (sign === '-' ? -1 : 1) * (Number(offsetHours) * HOUR + Number(offsetMinutes) * MINUTE)
  const sinceMidnight = Number(hour) * HOUR + Number(minute) * MINUTE + Number(second) * SECOND + microseconds(decimals)
  const time = day * DAY_LENGTH + (sinceMidnight - offset)
  return Number.isSafeInteger(time) ? time : undefined
}

/** Reads `2013-06-03 10:00[:00[.ffffff]]` as New York wall time. A time that the clocks skip is refused. */
export function parseNewYorkTime(text: string): Time | undefined {
  const [, date = '', hour, minute, second = '00', decimals = ''] = WALL_TIME.exec(text) ?? []
  const day = parseDay(date)
  if (day === undefined) return undefined
  const time = timeAt(day, Number(hour), Number(minute), Number(second)) + microseconds(decimals)
  if (!Number.isSafeInteger(time)) return undefined
  return !clocksChangeOn(day) || formatClock(time) === `${hour}:${minute}:${second}` ? time : undefined
}
