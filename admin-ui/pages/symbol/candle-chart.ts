// The only file that knows the charting library.
import {
  type AutoscaleInfo,
  CandlestickSeries,
  createChart,
  createSeriesMarkers,
  HistogramSeries,
  LineSeries,
  LineStyle,
  LineType,
  type SeriesMarker,
  type Time,
  type UTCTimestamp,
} from 'lightweight-charts'
import { offsetMs } from '../../format/time.js'
import { words } from '../../format/words.js'
import { AUCTION_NAMES } from '../../kit/market-signs.js'
import { BandLabels } from './band-labels.js'
import type { Slot } from './chart-story.js'
import { type Shade, StandstillShading } from './standstill-shading.js'

const COLORS = [
  'surface',
  'muted',
  'line',
  'line-soft',
  'line-strong',
  'good',
  'bad',
  'warn',
  'accent',
  'bad-wash',
  'warn-wash',
  'accent-wash',
] as const
type Palette = (name: (typeof COLORS)[number]) => string

/** A canvas cannot read the theme's variables, so the browser resolves them here. */
function paletteOf(element: HTMLElement): Palette {
  const colors = new Map<string, string>()
  for (const name of COLORS) {
    element.style.color = `var(--${name})`
    colors.set(name, getComputedStyle(element).color)
  }
  return (name) => colors.get(name) ?? 'gray'
}

/** The library labels in UTC only, so it is given New York's wall clock. Its times are numbers with a brand. */
function timeOf({ startMs }: Slot): UTCTimestamp {
  return ((startMs + offsetMs(startMs)) / 1_000) as UTCTimestamp
}

function candleOf(slot: Slot) {
  const { bar } = slot
  if (!bar?.open) return { time: timeOf(slot) }
  return {
    time: timeOf(slot),
    open: Number(bar.open),
    high: Number(bar.high),
    low: Number(bar.low),
    close: Number(bar.close),
  }
}

function pointOf(slot: Slot, value: string | null | undefined) {
  return value === null || value === undefined ? { time: timeOf(slot) } : { time: timeOf(slot), value: Number(value) }
}

/** Every slot has a value here, since the chart follows the last value and would lose sight of a halt. */
function volumeOf(slot: Slot) {
  return { time: timeOf(slot), value: slot.bar?.volume ?? 0, color: slot.bar ? undefined : 'transparent' }
}

export interface Drawing {
  readonly slots: readonly Slot[]
  /** Whether the price scale makes room for the bands. */
  readonly fitsBands: boolean
  readonly bandsNow: readonly string[]
  readonly decimals: number
}

const UNMARKED = { priceLineVisible: false, lastValueVisible: false }

export class CandleChart {
  private readonly chart
  private readonly bandLabels
  private readonly shading
  private readonly volume
  private readonly bands
  private readonly candles

  private readonly auctionMarks
  private readonly color: Palette

  constructor(element: HTMLElement, showsSeconds: boolean) {
    const color = paletteOf(element)
    this.color = color
    this.chart = createChart(element, {
      autoSize: true,
      // Its logo needs an inline style. The legend links to TradingView instead.
      layout: {
        attributionLogo: false,
        background: { color: color('surface') },
        textColor: color('muted'),
        fontSize: 11,
        fontFamily: 'Inter, system-ui',
      },
      grid: { vertLines: { visible: false }, horzLines: { color: color('line-soft') } },
      rightPriceScale: { entireTextOnly: true, borderColor: color('line'), scaleMargins: { top: 0.1, bottom: 0.17 } },
      timeScale: {
        borderColor: color('line'),
        timeVisible: true,
        secondsVisible: showsSeconds,
        barSpacing: 9,
        rightOffset: 5,
      },
      localization: { locale: 'en-US', dateFormat: 'yyyy-MM-dd' },
    })
    this.volume = this.chart.addSeries(HistogramSeries, {
      ...UNMARKED,
      priceScaleId: 'volume',
      color: color('line-strong'),
    })
    this.volume.priceScale().applyOptions({ scaleMargins: { top: 0.86, bottom: 0 } })
    const band = {
      ...UNMARKED,
      color: color('warn'),
      lineWidth: 1,
      lineStyle: LineStyle.Dashed,
      lineType: LineType.WithSteps,
      crosshairMarkerVisible: false,
    } as const
    this.bands = { lower: this.chart.addSeries(LineSeries, band), upper: this.chart.addSeries(LineSeries, band) }
    const [up, down] = [color('good'), color('bad')]
    this.candles = this.chart.addSeries(CandlestickSeries, {
      upColor: up,
      wickUpColor: up,
      downColor: down,
      wickDownColor: down,
      borderVisible: false,
      priceLineVisible: false,
    })
    this.shading = new StandstillShading(this.chart)
    this.candles.attachPrimitive(this.shading)
    this.bandLabels = new BandLabels(this.chart, this.candles, { ink: color('warn'), fill: color('warn-wash') })
    this.candles.attachPrimitive(this.bandLabels)
    const tickLabel = (tick: number) => (this.bandLabels.covers(tick) ? '' : this.candles.priceFormatter().format(tick))
    this.chart.applyOptions({ localization: { tickmarksPriceFormatter: (ticks: number[]) => ticks.map(tickLabel) } })
    this.auctionMarks = createSeriesMarkers(this.candles, [], { autoScale: false })
  }

  draw({ slots, fitsBands, bandsNow, decimals }: Drawing): void {
    const priceFormat = { type: 'price', precision: decimals, minMove: 10 ** -decimals } as const
    this.shading.shades = this.shadesOf(slots)
    this.bandLabels.bands = bandsNow
    this.volume.setData(slots.map(volumeOf))
    for (const side of ['lower', 'upper'] as const) {
      const autoscaleInfoProvider = (own: () => AutoscaleInfo | null) => (fitsBands ? own() : null)
      this.bands[side].applyOptions({ priceFormat, autoscaleInfoProvider })
      this.bands[side].setData(slots.map((slot) => pointOf(slot, slot.bands?.[`${side}_band`])))
    }
    this.candles.applyOptions({ priceFormat })
    this.candles.setData(slots.map(candleOf))

    this.auctionMarks.setMarkers(slots.flatMap((slot) => this.auctionMark(slot)))
  }

  remove(): void {
    this.chart.remove()
  }

  /** One shade for each run of slots that stood still in the same way. */
  private shadesOf(slots: readonly Slot[]): Shade[] {
    const shades: Shade[] = []
    for (const [index, slot] of slots.entries()) {
      if (!slot.standstill) continue
      const begun = slots[index - 1]?.standstill === slot.standstill && !slot.reason ? shades.pop() : undefined
      const tone = slot.standstill === 'halted' ? 'bad' : 'accent'
      const shade = begun ?? {
        from: timeOf(slot),
        fill: this.color(`${tone}-wash`),
        ink: this.color(tone),
        label: slot.reason && words(slot.reason),
      }
      shades.push({ ...shade, to: timeOf(slot) })
    }
    return shades
  }

  private auctionMark(slot: Slot): SeriesMarker<Time>[] {
    if (!slot.auction) return []
    const text = AUCTION_NAMES[slot.auction.auction_type]
    return [
      { time: timeOf(slot), position: 'aboveBar', shape: 'arrowDown', size: 0.7, color: this.color('accent'), text },
    ]
  }
}
