import type { IChartApi, ISeriesApi, ISeriesPrimitive, ISeriesPrimitiveAxisView } from 'lightweight-charts'
import { price } from '../../format/figures.js'

const HALF_LABEL = 9

/** The bands in force, on the price axis. One that is off the scale stays at its edge, with an arrow. */
export class BandLabels implements ISeriesPrimitive {
  bands: readonly string[] = []

  constructor(
    private readonly chart: IChartApi,
    private readonly candles: ISeriesApi<'Candlestick'>,
    private readonly colors: { readonly ink: string; readonly fill: string },
  ) {}

  priceAxisViews(): ISeriesPrimitiveAxisView[] {
    return this.bands.flatMap((band) => {
      const at = this.candles.priceToCoordinate(Number(band))
      if (at === null) return []
      const shownAt = Math.min(Math.max(at, HALF_LABEL), this.chart.paneSize().height - HALF_LABEL)
      const arrow = at < shownAt ? '↑' : at > shownAt ? '↓' : ''
      return {
        coordinate: () => shownAt,
        text: () => price(band) + arrow,
        textColor: () => this.colors.ink,
        backColor: () => this.colors.fill,
        tickVisible: () => false,
      }
    })
  }
}
