import type { Memory } from './memory-gauge.js'

const MB = 1024 * 1024

/** The first days compile code and fill the caches, each of which has a limit. */
export const WARM_UP_DAYS = 3

/** How far above its level each may be at the end of a later day. The allocator keeps freed pages, so `rss` wanders. */
export const LEEWAY = { heap: 3 * MB, external: 1 * MB, rss: 48 * MB } as const

export function megabytes(bytes: number): string {
  return (bytes / MB).toFixed(1)
}

/** What has not come back to the level of the last day of warming up. */
export function growthIn(days: readonly Memory[]): string[] {
  const level = days[WARM_UP_DAYS - 1]
  if (!level) return []
  return (['heap', 'external', 'rss'] as const).flatMap((kind) => {
    const day = days.findIndex((memory, at) => at >= WARM_UP_DAYS && memory[kind] > level[kind] + LEEWAY[kind])
    const found = days[day]
    if (!found) return []
    return `${kind} was ${megabytes(level[kind])} MB after day ${WARM_UP_DAYS}, and ${megabytes(found[kind])} MB after day ${day + 1}`
  })
}
