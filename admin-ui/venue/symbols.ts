import { useQuery } from '@tanstack/react-query'
import { api, DIRECTORY_KEY, type Schemas, unwrap } from './api.js'
import { useIsLive } from './connection.js'
import { allRows, type Read, type ReadOptions, useRead } from './reads.js'

export type Listing = Schemas['Symbol']

/** A new issue whose IPO has not been started. Another symbol can be halted for an IPO too, and that is a halt. */
export function isAwaitedIssue({ halt_reason, issue_price }: Listing): boolean {
  return halt_reason === 'ipo' && issue_price !== null
}

/** Until a new issue has traded, the venue gives its issue price as the last price, though nothing was sold at it. */
export function lastSaleOf(listing: Listing): string | null {
  const { state, volume, last_price, issue_price } = listing
  const isUnopened = (state === 'quote_only' || isAwaitedIssue(listing)) && volume === 0 && last_price === issue_price
  return isUnopened ? null : last_price
}

/** The most that the venue takes in one request. */
export const MAX_NAMED_SYMBOLS = 200

/** Two seconds for a few hundred symbols, and about a minute for the whole US market. */
function directoryPaceMs({ state }: { state: { data: Listing[] | undefined; error: Error | null } }): number {
  return Math.max(2_000, state.error ? 0 : (state.data?.length ?? 0) * 5)
}

/** Every symbol, to search and sort. Its figures can be minutes old: show those of `useSymbols`. */
export function useDirectory(enabled = true): Read<Listing[]> {
  const isLive = useIsLive()
  return useQuery({
    queryKey: DIRECTORY_KEY,
    queryFn: () => allRows((query) => unwrap(api.GET('/v1/symbols', { params: { query } }))),
    enabled,
    gcTime: 600_000,
    staleTime: directoryPaceMs,
    refetchInterval: isLive && directoryPaceMs,
  })
}

/** The named symbols as of the last second. Unknown ones are left out. */
export function useSymbols(tickers: readonly string[], options: ReadOptions = {}): Read<Listing[]> {
  const query = { symbols: tickers.join(','), limit: MAX_NAMED_SYMBOLS }
  const read = async () =>
    tickers.length === 0 ? [] : (await unwrap(api.GET('/v1/symbols', { params: { query } }))).data
  return useRead(['symbols', query.symbols], read, { everyMs: 1_000, ...options })
}
