import { useCallback, useState } from 'react'
import { count, price, qty } from '../../format/figures.js'
import type { Schemas } from '../../venue/api.js'
import { type Corner, cornersOf, priceSpan, ticksOf } from './curve-shape.js'

const EDGE = { left: 58, right: 8, top: 24, bottom: 24 }

function useSize() {
  const [size, setSize] = useState({ width: 0, height: 0 })
  const ref = useCallback((element: HTMLDivElement) => {
    const observer = new ResizeObserver(() => setSize({ width: element.clientWidth, height: element.clientHeight }))
    observer.observe(element)
    return () => observer.disconnect()
  }, [])
  return { ref, size }
}

interface CurvesProps {
  readonly curves: Schemas['AuctionCurves']
  readonly auction: Schemas['Auction']
}

function Plot({ curves, auction, width, height }: CurvesProps & { width: number; height: number }) {
  const { collar_low, collar_high, match_price, match_qty } = auction
  const span = priceSpan(curves, auction)
  const { demand, supply } = cornersOf(curves, span)
  const most = Math.max(demand[0]?.[1] ?? 0, supply.at(-1)?.[1] ?? 0, 100) * 1.05
  const [right, floor] = [width - EDGE.right, height - EDGE.bottom]
  const x = (at: number | string) =>
    EDGE.left + ((Number(at) - span.low) / (span.high - span.low)) * (right - EDGE.left)
  const y = (shares: number) => floor - (shares / most) * (floor - EDGE.top)
  const line = (corners: Corner[]) => corners.map(([at, shares]) => `${x(at)},${y(shares)}`).join(' ')
  const outcome = match_price ? `${count(match_qty, 'share')} at ${price(match_price)}` : 'no match'
  return (
    <svg width={width} height={height} role="img" aria-label={`Supply and demand: ${outcome}`}>
      {collar_low && collar_high && (
        <g className="collar">
          <rect x={x(collar_low)} y={EDGE.top} width={x(collar_high) - x(collar_low)} height={floor - EDGE.top} />
          <path d={`M${x(collar_low)} ${EDGE.top}V${floor}M${x(collar_high)} ${EDGE.top}V${floor}`} />
        </g>
      )}
      {ticksOf({ low: 0, high: most }, Math.max(height / 55, 2)).map((shares) => (
        <g key={shares} className="tick">
          <path d={`M${EDGE.left} ${Math.round(y(shares)) + 0.5}H${right}`} />
          <text x={EDGE.left - 6} y={y(shares) + 4} textAnchor="end">
            {qty(shares)}
          </text>
        </g>
      ))}
      {ticksOf(span, width / 80)
        .filter((at) => x(at) < right - 16)
        .map((at) => (
          <text key={at} x={x(at)} y={floor + 16} textAnchor="middle">
            {price(at.toFixed(span.high - span.low < 0.1 || span.high < 1 ? 4 : 2))}
          </text>
        ))}
      <polyline className="curve good" points={line(demand)} />
      <polyline className="curve bad" points={line(supply)} />
      {match_price && (
        <g className="match">
          <path d={`M${x(match_price)} ${floor}V${y(match_qty)}`} />
          <circle cx={x(match_price)} cy={y(match_qty)} r={4} />
        </g>
      )}
    </svg>
  )
}

/** How many shares would buy, and how many would sell, at each price. The auction prints where they meet. */
export function Curves(props: CurvesProps) {
  const { ref, size } = useSize()
  return (
    <div ref={ref} className="curves grow">
      <div className="legend">
        <span className="key key-line good">Demand</span>
        <span className="key key-line bad">Supply</span>
        {props.auction.collar_low && <span className="key key-area accent">Collar</span>}
        {props.auction.match_price && <span className="key key-dot">Would print</span>}
      </div>
      {size.width > 0 && <Plot {...props} {...size} />}
    </div>
  )
}
