import {
  type Day,
  dayOf,
  FIRST_DAY,
  formatDay,
  HOUR,
  LAST_DAY,
  MILLISECOND,
  MINUTE,
  parseDay,
  parseNewYorkTime,
  parseTime,
  SECOND,
  type Time,
  timeAt,
} from '../../../engine/index.js'
import type { Words } from './words.js'

export const DATE_WORD = /^\d{4}-\d\d-\d\d$/
export const TIME_WORD = /^\d\d?:\d\d(:\d\d(\.\d+)?)?$/

const UNITS: Readonly<Record<string, number>> = { us: 1, ms: MILLISECOND, s: SECOND, m: MINUTE, h: HOUR, d: 24 * HOUR }
const DURATION_PART = /(?<!\d)(\d+)(?:\.(\d+))?(us|ms|s|m|h|d)/g

/** What a line's meaning depends on in the lines before it: the clock, and the members named so far. */
export class Story {
  now: Time = parseNewYorkTime('2013-06-03 10:00') ?? 0
  private readonly mpids = new Map<string, string>()
  private unannounced: string[] = []

  /** A name that is not an MPID stands for one: `maker` is MAKE, unless another member already is. */
  mpid(name: string): string {
    const key = name.toUpperCase()
    const known = this.mpids.get(key)
    if (known) return known
    const taken = new Set(this.mpids.values())
    let mpid = key.replace(/[^A-Z]/g, '').slice(0, 4)
    for (let spare = 0; mpid === '' || taken.has(mpid); spare++) mpid = spareMpid(spare)
    this.mpids.set(key, mpid)
    this.unannounced.push(mpid)
    return mpid
  }

  takeNewMembers(): string[] {
    return this.unannounced.splice(0)
  }

  /** A time of day is on the scenario's current date, and a time without an offset is New York's. */
  time(text: string, words: Words): Time {
    const [, date = formatDay(dayOf(this.now)), clock = ''] = /^(?:(\d{4}-\d\d-\d\d)[T ])?(.*)$/i.exec(text) ?? []
    const time = parseTime(text) ?? parseNewYorkTime(`${date} ${clock.replace(/^\d:/, '0$&')}`)
    if (time !== undefined) return time
    return words.fail(`"${text}" is not a time in New York (HH:MM:SS, to a microsecond, with or without YYYY-MM-DD)`)
  }

  /** `[DATE] TIME`. A date alone keeps the time of day that a scenario starts with. */
  instant(words: Words): Time {
    const date = words.optional(DATE_WORD)
    if (date && words.peek() === undefined) return inCalendar(timeAt(readDay(date, words), 10), words)
    const clock = words.word('a time')
    return inCalendar(this.time(date ? `${date} ${clock}` : clock, words), words)
  }

  /** `500ms`, `1.5s`, `1h30m`. */
  after(words: Words): Time {
    let text = words.word('a duration').toLowerCase()
    while (words.peek() !== undefined) text += words.word('a duration').toLowerCase()
    if (text.replace(DURATION_PART, '') !== '') words.fail(`"${text}" is not a duration`)
    let time = this.now
    for (const [, whole = '', fraction = '', unit = ''] of text.matchAll(DURATION_PART)) {
      const scaled = BigInt(whole + fraction) * BigInt(UNITS[unit] ?? 0)
      const scale = 10n ** BigInt(fraction.length)
      if (scaled % scale !== 0n) words.fail(`"${text}" is finer than a microsecond`)
      time += Number(scaled / scale)
    }
    return inCalendar(time, words)
  }
}

export function readDate(words: Words): string {
  return formatDay(readDay(words.word('a date'), words))
}

function readDay(text: string, words: Words): Day {
  return parseDay(text) ?? words.fail(`"${text}" is not a date (YYYY-MM-DD)`)
}

function inCalendar(time: Time, words: Words): Time {
  if (time >= timeAt(FIRST_DAY, 0) && time < timeAt(LAST_DAY + 1, 0)) return time
  return words.fail(`the calendar runs from ${formatDay(FIRST_DAY)} to ${formatDay(LAST_DAY)}`)
}

function spareMpid(count: number): string {
  const letters = [...count.toString(26)].map((digit) => String.fromCharCode(65 + Number.parseInt(digit, 26)))
  return letters.join('').padStart(4, 'Z')
}
