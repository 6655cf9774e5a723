import type { IChartApi, IPrimitivePaneRenderer, ISeriesPrimitive, Time } from 'lightweight-charts'

export interface Shade {
  readonly from: Time
  readonly to: Time
  readonly fill: string
  readonly ink: string
  readonly label: string | undefined
}

type Target = Parameters<IPrimitivePaneRenderer['draw']>[0]

/** Shades the chart from top to bottom where trading stood still, and names the reason. */
export class StandstillShading implements ISeriesPrimitive {
  shades: readonly Shade[] = []
  private readonly views = [{ zOrder: () => 'bottom' as const, renderer: () => ({ draw: this.draw.bind(this) }) }]

  constructor(private readonly chart: IChartApi) {}

  paneViews() {
    return this.views
  }

  private draw(target: Target): void {
    const scale = this.chart.timeScale()
    const half = scale.options().barSpacing / 2
    const placed = this.shades.flatMap((shade) => {
      const [from, to] = [scale.timeToCoordinate(shade.from), scale.timeToCoordinate(shade.to)]
      return from === null || to === null
        ? []
        : [{ shade, left: Math.round(from - half), right: Math.round(to + half) }]
    })
    target.useMediaCoordinateSpace(({ context, mediaSize }) => {
      for (const { shade, left, right } of placed) {
        context.fillStyle = shade.fill
        context.fillRect(left, 0, right - left, mediaSize.height)
      }
      context.font = '11px Inter, system-ui'
      for (const { shade, left } of placed) {
        context.fillStyle = shade.ink
        if (shade.label) context.fillText(shade.label, left + 3, 14)
      }
    })
  }
}
