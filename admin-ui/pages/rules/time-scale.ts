import { addDays, type Span } from './rule-plan.js'

export interface Tick {
  readonly date: string
  readonly label: string
  /** Its label is left out of a narrow axis. */
  readonly isMinor?: boolean
}

export interface TimeScale {
  /** Where a date's first instant lies, in percent of the width. It is below 0 or above 100 for one out of view. */
  place(date: string): number
  readonly ticks: readonly Tick[]
}

/** The years of the venue's calendar. A date outside them is drawn as running off the edge. */
const YEARS = { first: 1998, last: 2199 }
/** In percent of the width. */
const ROOM_FOR_A_TICK = 16
const QUARTERS = [
  ['04', 'Apr'],
  ['07', 'Jul'],
  ['10', 'Oct'],
] as const

export const yearOf = (date: string) => Number(date.slice(0, 4))

/**
 * Whole years that take in every date. Half of the rules began within months of each other and the rest over fifteen
 * years, so one year can be `enlarged`: it is then as wide as all the others together.
 */
export function timeScale(dates: readonly string[], enlarged?: number): TimeScale {
  const years = dates.map((date) => Math.min(Math.max(yearOf(date), YEARS.first), YEARS.last))
  const [first, last] = [Math.min(...years), Math.max(...years) + 1]
  const count = last - first + 1
  const extra = enlarged === undefined ? 0 : count - 2
  const place = (date: string) => {
    const year = inYears(date)
    const stretched = extra * Math.min(Math.max(year - (enlarged ?? 0), 0), 1)
    return ((year - first + stretched) / (count + extra)) * 100
  }
  const newYear = (year: number) => ({ date: `${year}-01-01`, label: String(year) })
  const quarters = QUARTERS.map(([month, label]) => ({
    date: `${enlarged}-${month}-01`,
    label,
    isMinor: month !== '07',
  }))
  const always = enlarged === undefined ? [] : [newYear(enlarged), ...quarters, newYear(enlarged + 1)]
  const others = Array.from({ length: count }, (_, n) => newYear(first + n))
  return { place, ticks: spacedOut(always, others, place) }
}

/** The part of a span that is in view, in percent. */
export function extent(scale: TimeScale, { from, until }: Span): { left: number; width: number } | undefined {
  const left = Math.max(scale.place(from), 0)
  const right = until === null || scale.place(until) >= 100 ? 100 : scale.place(addDays(until, 1))
  return right > left ? { left, width: right - left } : undefined
}

function inYears(date: string): number {
  const startOf = (year: number) => new Date(0).setUTCFullYear(year)
  const year = yearOf(date)
  return year + (Date.parse(date) - startOf(year)) / (startOf(year + 1) - startOf(year))
}

/** Adds the wanted ticks for which there is room. */
function spacedOut(always: readonly Tick[], wanted: readonly Tick[], place: (date: string) => number): Tick[] {
  const kept = [...always]
  for (const tick of wanted) {
    if (kept.every(({ date }) => Math.abs(place(date) - place(tick.date)) >= ROOM_FOR_A_TICK)) kept.push(tick)
  }
  return kept
}
