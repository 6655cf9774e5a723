import { keepPreviousData, type QueryKey, useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { queries } from './api.js'
import { useIsLive } from './connection.js'

export interface ReadOptions {
  /** How often it is read again: every 2 seconds by default. With `false`, only when something says that it changed. */
  readonly everyMs?: number | false
  readonly enabled?: boolean
  /** While a new key loads, the last one's answer stays up, dimmed. */
  readonly keepPrevious?: boolean
}

/** A read as a page sees it. With both `data` and `error`, the data is stale. */
export interface Read<Data> {
  readonly data: Data | undefined
  readonly error: Error | null
  readonly isPlaceholderData: boolean
  refetch(): unknown
}

const EVERY_MS = 2_000

/** A list of thousands, as when the whole market reopens, is read less often: the venue has trading to do. */
function leastPaceMs(data: unknown): number {
  return Array.isArray(data) ? data.length * 2 : 0
}

/** Keeps an answer current: on a timer, after every command, on market-wide news and after a reconnection. */
export function useRead<Data>(key: QueryKey, read: () => Promise<Data>, options: ReadOptions = {}): Read<Data> {
  const { everyMs = EVERY_MS, enabled = true, keepPrevious = false } = options
  const isLive = useIsLive()
  const { data, error, errorUpdateCount, isPlaceholderData, refetch } = useQuery({
    queryKey: key,
    queryFn: read,
    enabled,
    refetchInterval: ({ state }) => isLive && everyMs !== false && Math.max(everyMs, leastPaceMs(state.data)),
    refetchOnWindowFocus: everyMs !== false,
    placeholderData: keepPrevious ? keepPreviousData : undefined,
  })
  // A new try forgets the error of a read that has never worked, and the page would flicker between the two.
  const [lastError, setLastError] = useState(error)
  if (error && error !== lastError) setLastError(error)
  const isFailing = errorUpdateCount > 0 && (data === undefined || isPlaceholderData)
  return { data, error: isFailing ? lastError : error, isPlaceholderData, refetch }
}

/** Reads again whatever has a key that starts so, unless it is being read already. */
export function refresh(key: QueryKey): void {
  void queries.invalidateQueries({ queryKey: key }, { cancelRefetch: false })
}

export const PAGE_LIMIT = 1_000

/** Every row of a list. `page` is given the `limit` and `cursor` to ask with. */
export async function allRows<Row>(
  page: (query: { limit: number; cursor?: string }) => Promise<{ data: Row[]; next_cursor: string | null }>,
): Promise<Row[]> {
  const rows: Row[] = []
  let cursor: string | undefined
  do {
    const answer = await page({ limit: PAGE_LIMIT, cursor })
    rows.push(...answer.data)
    cursor = answer.next_cursor ?? undefined
  } while (cursor !== undefined)
  return rows
}
