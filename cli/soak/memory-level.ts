import type { DayEnd } from './trading-days.js'

const MB = 1024 * 1024

/** The first days compile code and fill the caches, each of which has a limit. The highest of them is the level. */
export const WARM_UP_DAYS = 3
/** With fewer in those days, SQLite's caches are still filling and nothing has been archived, so `rss` has no level yet. */
const EVENTS_TO_FILL_CACHES = 450_000

/** How far above its level each may be at the end of a later day. The allocator keeps freed pages, so `rss` wanders. */
const LEEWAY = { heap: 3 * MB, external: 2 * MB, rss: 48 * MB } as const

export type MemoryKind = keyof typeof LEEWAY

export function megabytes(bytes: number): string {
  return (bytes / MB).toFixed(1)
}

export function kindsJudged(days: readonly DayEnd[]): MemoryKind[] {
  const events = days.slice(0, WARM_UP_DAYS).reduce((sum, day) => sum + day.events, 0)
  return events < EVENTS_TO_FILL_CACHES ? ['heap', 'external'] : ['heap', 'external', 'rss']
}

/** What has not come back to its level. */
export function growthIn(days: readonly DayEnd[]): string[] {
  return kindsJudged(days).flatMap((kind) => {
    const level = Math.max(...days.slice(0, WARM_UP_DAYS).map((day) => day[kind]))
    const over = days.find((day) => day[kind] > level + LEEWAY[kind])
    return over ? `${kind} rose from ${megabytes(level)} MB to ${megabytes(over[kind])} MB by ${over.date}` : []
  })
}
