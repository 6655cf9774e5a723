import { useMemo } from 'react'
import { fromNewYork } from '../../format/time.js'
import { api, unwrap } from '../../venue/api.js'
import { useMarketFact } from '../../venue/market.js'
import { type Read, useRead } from '../../venue/reads.js'
import type { Listing } from '../../venue/symbols.js'
import { type Day, INTERVALS, type Interval, MAX_SLOTS, type Slot, slotsOf } from './chart-story.js'

async function readDay(symbol: string, interval: Interval, date: string): Promise<Day> {
  const path = { symbol }
  const latest = { direction: 'desc', limit: MAX_SLOTS } as const
  const from = fromNewYork(date, '00:00')
  const [bars, bands, halts, auctions, periods] = await Promise.all([
    unwrap(
      api.GET('/v1/symbols/{symbol}/bars', {
        params: { path, query: { ...latest, interval: interval === '10s' ? '1s' : interval, from } },
      }),
    ),
    unwrap(api.GET('/v1/symbols/{symbol}/bands', { params: { path, query: { ...latest, date } } })),
    unwrap(api.GET('/v1/admin/halts', { params: { query: { ...latest, status: 'all' } } })),
    unwrap(api.GET('/v1/symbols/{symbol}/auction-results', { params: { path, query: { ...latest, date } } })),
    unwrap(api.GET('/v1/admin/quote-only-periods', { params: { query: { ...latest, symbol, date } } })),
  ])
  const isToday = (lifted: string | null) => lifted === null || Date.parse(lifted) >= Date.parse(from ?? date)
  return {
    bars: bars.data.reverse(),
    bands: bands.data.reverse(),
    halts: halts.data.filter((halt) => (halt.symbol ?? symbol) === symbol && isToday(halt.lifted_at)).reverse(),
    auctions: auctions.data.reverse(),
    periods: periods.data.reverse(),
  }
}

const YOUNG_MINUTES = 12

/** A day that has hardly begun would be one or two candles of a minute. */
function useSuitedInterval(symbol: string, date: string): Interval | undefined {
  const params = { path: { symbol }, query: { from: fromNewYork(date, '00:00'), limit: 1 } }
  const first = useRead(['first-bar', symbol, date], () => unwrap(api.GET('/v1/symbols/{symbol}/bars', { params })), {
    everyMs: false,
  })
  const firstTime = first.data?.data[0]?.time
  const isYoung = useMarketFact(({ time }) => Date.parse(time) - Date.parse(firstTime ?? time) < YOUNG_MINUTES * 60_000)
  if (!first.data) return first.error ? '1m' : undefined
  return isYoung && firstTime ? '10s' : '1m'
}

/** The trading day so far, in the chosen interval or else in one that suits it. */
export function useSlots(
  { symbol, state }: Listing,
  chosen: Interval | undefined,
): { interval: Interval; slots: Read<Slot[]> } {
  const date = useMarketFact((market) => market.trading_date)
  const suited = useSuitedInterval(symbol, date)
  const interval = chosen ?? suited ?? '1m'
  const intervalMs = INTERVALS[interval]
  const day = useRead(['candles', symbol, interval, date], () => readDay(symbol, interval, date), {
    enabled: (chosen ?? suited) !== undefined,
  })
  const nowMs = useMarketFact(({ time, phase }) =>
    phase === 'closed' ? 0 : Math.floor(Date.parse(time) / intervalMs) * intervalMs,
  )
  const dayStartMs = Date.parse(fromNewYork(date, '00:00') ?? date)
  const isQuoteOnly = state === 'quote_only'
  const data = useMemo(
    () => day.data && slotsOf(day.data, { dayStartMs, nowMs, intervalMs, isQuoteOnly }),
    [day.data, dayStartMs, nowMs, intervalMs, isQuoteOnly],
  )
  return { interval, slots: { ...day, data } }
}
