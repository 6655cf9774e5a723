import type { IChartApi, ISeriesApi, ISeriesPrimitive, ISeriesPrimitiveAxisView } from 'lightweight-charts'
import { price } from '../../format/figures.js'

const HALF_LABEL = 9
const HALF_TICK_LABEL = 6

/** The bands in force, on the price axis. One that is off the scale stays at its edge, with an arrow. */
export class BandLabels implements ISeriesPrimitive {
  bands: readonly string[] = []

  constructor(
    private readonly chart: IChartApi,
    private readonly candles: ISeriesApi<'Candlestick'>,
    private readonly colors: { readonly ink: string; readonly fill: string },
  ) {}

  priceAxisViews(): ISeriesPrimitiveAxisView[] {
    return this.placed().map(({ text, shownAt }) => ({
      coordinate: () => shownAt,
      text: () => text,
      textColor: () => this.colors.ink,
      backColor: () => this.colors.fill,
      tickVisible: () => false,
    }))
  }

  /** Whether the label of a band, or of the last candle in view, would hide any of the axis's own for this price. */
  covers(tick: number): boolean {
    const at = this.candles.priceToCoordinate(tick)
    if (at === null) return false
    const last = this.candles.lastValueData(false)
    const taken = [
      ...this.placed().map(({ shownAt }) => shownAt),
      last.noData ? null : this.candles.priceToCoordinate(last.price),
    ]
    return taken.some((place) => place !== null && Math.abs(place - at) < HALF_LABEL + HALF_TICK_LABEL)
  }

  private placed(): { text: string; shownAt: number }[] {
    return this.bands.flatMap((band) => {
      const at = this.candles.priceToCoordinate(Number(band))
      if (at === null) return []
      const shownAt = Math.min(Math.max(at, HALF_LABEL), this.chart.paneSize().height - HALF_LABEL)
      const arrow = at < shownAt ? '↑' : at > shownAt ? '↓' : ''
      return { text: price(band) + arrow, shownAt }
    })
  }
}
