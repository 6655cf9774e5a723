import { useEffect, useMemo, useRef, useState } from 'react'
import { count } from '../../format/figures.js'
import { useChoice } from '../../kit/address.js'
import { CheckField, Segments } from '../../kit/fields.js'
import { Panel } from '../../kit/layout.js'
import { Empty, Loaded } from '../../kit/states.js'
import { useTheme } from '../../shell/theme.js'
import type { Listing } from '../../venue/symbols.js'
import { CandleChart, type Drawing } from './candle-chart.js'
import { hasNearedBands, type Interval, type Slot } from './chart-story.js'
import { useSlots } from './use-slots.js'

const INTERVAL_OPTIONS = (['10s', '1m', '5m', '15m'] as const).map((value) => ({ value, label: value }))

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
  readonly slots: readonly Slot[]
  readonly listing: Listing
  readonly interval: Interval
  readonly fitsBands: boolean
}

function Chart({ slots, listing: { last_price, lower_band, upper_band }, interval, fitsBands }: ChartProps) {
  const theme = useTheme()
  const decimals = Number(last_price) < 1 ? 4 : 2
  const drawing = useMemo(
    (): Drawing => ({ slots, decimals, fitsBands, bandsNow: lower_band && upper_band ? [lower_band, upper_band] : [] }),
    [slots, decimals, fitsBands, lower_band, upper_band],
  )
  if (slots.length === 0) return <Empty title="No trades today">Candles begin with the first trade here.</Empty>
  const counted = (part: 'bar' | 'reason' | 'auction', noun: string) =>
    count(slots.filter((slot) => slot[part]).length, noun)
  const label = `${counted('bar', 'candle')}, ${counted('reason', 'halt')} and ${counted('auction', 'auction')}`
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

export function Candles({ listing }: { listing: Listing }) {
  const [chosen, setInterval] = useChoice('interval', ['', '10s', '1m', '5m', '15m'])
  const { interval, slots } = useSlots(listing, chosen || undefined)
  const [fit, setFit] = useChoice('fit', ['', 'price', 'bands'])
  const fitsBands = fit ? fit === 'bands' : hasNearedBands(slots.data ?? [])
  const actions = (
    <>
      <CheckField label="Fit bands" value={fitsBands} onChange={(fits) => setFit(fits ? 'bands' : 'price')} />
      <Segments label="Length of a candle" options={INTERVAL_OPTIONS} value={interval} onChange={setInterval} />
    </>
  )
  return (
    <Panel title="Price" actions={actions} className="symbol-chart">
      <Loaded read={slots}>
        {(read) => <Chart slots={read} listing={listing} interval={interval} fitsBands={fitsBands} />}
      </Loaded>
    </Panel>
  )
}
