import { queryOptions, useQuery, useSuspenseQuery } from '@tanstack/react-query'
import { useEffect, useState } from 'react'
import { api, type Schemas, unwrap } from './api.js'
import { useIsLive } from './connection.js'

/** A venue that takes this long to tell the time counts as lost. */
const SILENCE_MS = 4_000

export const marketQuery = queryOptions({
  queryKey: ['market'],
  queryFn: () => unwrap(api.GET('/v1/market', { signal: AbortSignal.timeout(SILENCE_MS) })),
  // The frame reads it each second, and a component that mounts in between need not.
  staleTime: 1_000,
})

/** The market as of the last second. The frame has read it before any page is shown. */
export function useMarket(): Schemas['Market'] {
  return useSuspenseQuery(marketQuery).data
}

/** One fact of the market, for a component that should not be drawn again each second. */
export function useMarketFact<Fact>(pick: (market: Schemas['Market']) => Fact): Fact {
  return useSuspenseQuery({ ...marketQuery, select: pick }).data
}

/** Venue seconds to a real one. */
export function rateOf(clock: string): number {
  return clock === 'real' ? 1 : Number.parseFloat(clock) || 0
}

const TICK_MS = 250
/** The clock is carried forward between two readings, and no further: it must stop when the venue does. */
const LONGEST_GLIDE_MS = 2_000

/** The venue's time in milliseconds, moving between readings. */
export function useVenueNow(): number {
  const { data: market, dataUpdatedAt } = useQuery(marketQuery)
  const rate = useIsLive() && market ? rateOf(market.clock) : 0
  const [wallMs, setWallMs] = useState(Date.now)
  useEffect(() => {
    if (rate === 0) return
    const timer = setInterval(() => setWallMs(Date.now()), TICK_MS)
    return () => clearInterval(timer)
  }, [rate])
  const sinceMs = Math.min(Math.max(wallMs - dataUpdatedAt, 0), LONGEST_GLIDE_MS)
  return market ? Date.parse(market.time) + sinceMs * rate : wallMs
}
