// Every time in the console is New York's, wherever the browser is.
import { NOTHING } from './figures.js'

type Moment = string | number | null | undefined

const NEW_YORK = new Intl.DateTimeFormat('en-US', { timeZone: 'America/New_York', timeZoneName: 'longOffset' })
const HOUR_MS = 3_600_000
const offsets = new Map<number, number>()
const MAX_OFFSETS = 1_000

/** How far New York's clocks are ahead of UTC, which is negative. It only ever changes on the hour. */
export function offsetMs(epochMs: number): number {
  const hour = Math.floor(epochMs / HOUR_MS)
  const known = offsets.get(hour)
  if (known !== undefined) return known
  const [, hours = '5', minutes = '0'] = /GMT-(\d+):(\d+)/.exec(NEW_YORK.format(epochMs)) ?? []
  const offset = -(Number(hours) * 60 + Number(minutes)) * 60_000
  if (offsets.size >= MAX_OFFSETS) offsets.clear()
  offsets.set(hour, offset)
  return offset
}

function wallClock(moment: Moment, from: number, to: number): string {
  if (moment === null || moment === undefined) return NOTHING
  const epochMs = typeof moment === 'number' ? moment : Date.parse(moment)
  return new Date(epochMs + offsetMs(epochMs)).toISOString().slice(from, to).replace('T', ' ')
}

/** `10:00:05` */
export const nyTime = (moment: Moment) => wallClock(moment, 11, 19)
/** `10:00:05.250` */
export const nyTimeMs = (moment: Moment) => wallClock(moment, 11, 23)
/** `2013-06-03` */
export const nyDate = (moment: Moment) => wallClock(moment, 0, 10)
/** `2013-06-03 10:00:05` */
export const nyDateTime = (moment: Moment) => wallClock(moment, 0, 19)

/** The RFC 3339 time of a date and a time of day in New York, or nothing if its clocks never showed that. */
export function fromNewYork(date: string, time: string): string | undefined {
  const wall = `${date} ${time.padStart(time.indexOf(':') === 1 ? time.length + 1 : 0, '0')}`
  const asIfUtc = Date.parse(`${wall.replace(' ', 'T')}Z`)
  if (Number.isNaN(asIfUtc)) return undefined
  const epochMs = asIfUtc - offsetMs(asIfUtc - offsetMs(asIfUtc))
  return nyDateTime(epochMs).startsWith(wall) ? new Date(epochMs).toISOString() : undefined
}

const WEEKDAY = new Intl.DateTimeFormat('en-US', { timeZone: 'UTC', weekday: 'short' })

/** `Mon 2013-06-03`, from a date. */
export function withWeekday(date: string): string {
  return `${WEEKDAY.format(Date.parse(date))} ${date}`
}

/** `37s`, `4m 05s`, `1h 04m 05s` or `2d 01h 04m`, never to be taken for a time of day. A countdown ends on zero. */
export function duration(ms: number): string {
  const seconds = Math.max(0, Math.ceil(ms / 1_000))
  const [hour, minute, second] = new Date(seconds * 1_000).toISOString().slice(11, 19).split(':')
  if (seconds >= 86_400) return `${Math.floor(seconds / 86_400)}d ${hour}h ${minute}m`
  return `${hour}h ${minute}m ${second}s`.replace(/^(00[hm] )*0?/, '')
}
