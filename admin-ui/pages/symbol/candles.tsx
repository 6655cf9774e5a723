import { useEffect, useMemo, useRef, useState } from 'react'
import { count } from '../../format/figures.js'
import { fromNewYork } from '../../format/time.js'
import { useChoice } from '../../kit/address.js'
import { CheckField, Segments } from '../../kit/fields.js'
import { Panel } from '../../kit/layout.js'
import { Empty, Loaded } from '../../kit/states.js'
import { useTheme } from '../../shell/theme.js'
import { api, unwrap } from '../../venue/api.js'
import { useMarketFact } from '../../venue/market.js'
import { useRead } from '../../venue/reads.js'
import type { Listing } from '../../venue/symbols.js'
import { CandleChart, type Drawing } from './candle-chart.js'
import { type Day, hasNearedBands, INTERVALS, type Interval, MAX_SLOTS, slotsOf } from './chart-story.js'

const INTERVAL_OPTIONS = (['10s', '1m', '5m', '15m'] as const).map((value) => ({ value, label: value }))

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

function Canvas({ drawing, interval, label }: { drawing: Drawing; interval: Interval; label: string }) {
  const element = useRef<HTMLDivElement>(null)
  const [chart, setChart] = useState<CandleChart>()
  useEffect(() => {
    const made = element.current ? new CandleChart(element.current, interval === '10s') : undefined
    setChart(made)
    return () => made?.remove()
  }, [interval])
  useEffect(() => chart?.draw(drawing), [chart, drawing])
  return <div ref={element} className="canvas grow" role="img" aria-label={label} />
}

interface ChartProps {
  readonly day: Day
  readonly date: string
  readonly listing: Listing
  readonly interval: Interval
  readonly fitsBands: boolean
}

function Chart({ day, date, listing, interval, fitsBands }: ChartProps) {
  const theme = useTheme()
  const intervalMs = INTERVALS[interval]
  const nowMs = useMarketFact(({ time, phase }) =>
    phase === 'closed' ? 0 : Math.floor(Date.parse(time) / intervalMs) * intervalMs,
  )
  const isQuoteOnly = listing.state === 'quote_only'
  const decimals = Number(listing.last_price) < 1 ? 4 : 2
  const drawing = useMemo((): Drawing => {
    const slots = slotsOf(day, {
      dayStartMs: Date.parse(fromNewYork(date, '00:00') ?? date),
      nowMs,
      intervalMs,
      isQuoteOnly,
    })
    const fits = fitsBands || hasNearedBands(slots)
    return { slots, decimals, fitsBands: fits }
  }, [day, date, nowMs, intervalMs, isQuoteOnly, decimals, fitsBands])
  if (drawing.slots.length === 0) return <Empty title="No trades today">Candles begin with the first trade here.</Empty>
  const label = `${count(day.bars.length, 'candle')}, ${count(day.halts.length, 'halt')} and ${count(day.auctions.length, 'auction')}`
  return (
    <>
      <div className="legend">
        <span className="key key-dashes warn">Bands</span>
        <span className="key key-area bad">Halted or paused</span>
        <span className="key key-area accent">Quote only</span>
        <a href="https://www.tradingview.com/" target="_blank" rel="noreferrer">
          TradingView
        </a>
      </div>
      <Canvas key={`${theme} ${interval}`} drawing={drawing} interval={interval} label={label} />
    </>
  )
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

export function Candles({ listing }: { listing: Listing }) {
  const { symbol } = listing
  const date = useMarketFact((market) => market.trading_date)
  const suited = useSuitedInterval(symbol, date)
  const [chosen, setInterval] = useChoice('interval', ['', '10s', '1m', '5m', '15m'])
  const interval = chosen || suited || '1m'
  const [fit, setFit] = useChoice('fit', ['price', 'bands'])
  const day = useRead(['candles', symbol, interval, date], () => readDay(symbol, interval, date), {
    enabled: Boolean(chosen || suited),
  })
  const actions = (
    <>
      <CheckField label="Fit bands" value={fit === 'bands'} onChange={(fits) => setFit(fits ? 'bands' : 'price')} />
      <Segments label="Length of a candle" options={INTERVAL_OPTIONS} value={interval} onChange={setInterval} />
    </>
  )
  return (
    <Panel title="Price" actions={actions} className="symbol-chart">
      <Loaded read={day}>
        {(read) => <Chart day={read} date={date} listing={listing} interval={interval} fitsBands={fit === 'bands'} />}
      </Loaded>
    </Panel>
  )
}
