import { addDays, type Span } from './rule-plan.js'

export type Zoom = 'all' | 'year'

export interface TimeScale {
  /** Where a date's first instant lies, in percent of the width. It is below 0 or above 100 for one out of view. */
  place(date: string): number
  readonly ticks: readonly { readonly date: string; readonly label: string }[]
}

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec']
const MAX_YEAR_TICKS = 9
const MONTHS_EACH_WAY = 6

/** Whole years that take in every date, or the twelve months around one day. */
export function timeScale(zoom: Zoom, dates: readonly string[], middle: string): TimeScale {
  const { start, end, ticks } = zoom === 'all' ? years(dates) : months(middle)
  return { place: (date) => ((Date.parse(date) - start) / (end - start)) * 100, ticks }
}

/** The part of a span that is in view, in percent. */
export function extent(scale: TimeScale, { from, until }: Span): { left: number; width: number } | undefined {
  const left = Math.max(scale.place(from), 0)
  const right = until === null || scale.place(until) >= 100 ? 100 : Math.min(scale.place(addDays(until, 1)), 100)
  return right > left ? { left, width: right - left } : undefined
}

function years(dates: readonly string[]) {
  const all = dates.map((date) => Number(date.slice(0, 4)))
  const [first, last] = [Math.min(...all), Math.max(...all) + 1]
  const step = Math.ceil((last - first + 1) / MAX_YEAR_TICKS)
  const labels = Array.from({ length: Math.ceil((last - first) / step) }, (_, n) => String(first + n * step))
  const ticks = labels.map((label) => ({ date: `${label.padStart(4, '0')}-01-01`, label }))
  return { start: new Date(0).setUTCFullYear(first), end: new Date(0).setUTCFullYear(last + 1), ticks }
}

function months(middle: string) {
  const day = new Date(middle)
  const monthStart = (ahead: number) => Date.UTC(day.getUTCFullYear(), day.getUTCMonth() + ahead - MONTHS_EACH_WAY)
  const ticks = Array.from({ length: MONTHS_EACH_WAY }, (_, n) => {
    const date = new Date(monthStart(2 * n))
    const label = `${MONTHS[date.getUTCMonth()]} ${date.toISOString().slice(2, 4).padStart(3, '’')}`
    return { date: date.toISOString().slice(0, 10), label }
  })
  return { start: monthStart(0), end: monthStart(2 * MONTHS_EACH_WAY), ticks }
}
