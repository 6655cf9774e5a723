import { changePercent, price, signedPercent } from '../../format/figures.js'
import { words } from '../../format/words.js'
import { Badge, Panel } from '../../kit/layout.js'
import { Empty } from '../../kit/states.js'
import { useMarket } from '../../venue/market.js'

interface ScaleProps {
  readonly levels: readonly [string, string, string]
  readonly value: string | null
  readonly reached: number
}

/** The index falls to the left, through level 1 first. The scale stays put unless the index leaves it. */
function Scale({ levels, value, reached }: ScaleProps) {
  const [first, last] = [Number(levels[0]), Number(levels[2])]
  const span = first - last || 1
  const now = Number(value ?? first)
  const low = Math.min(last - span * 0.25, now)
  const high = Math.max(first + span * 0.8, now)
  const along = (points: number) => `${((points - low) / (high - low)) * 100}%`
  const label = levels.map((level, index) => `level ${index + 1} at ${price(level)}`).join(', ')
  return (
    <div className="gauge" role="img" aria-label={`Circuit breakers: ${label}`}>
      <div className="gauge-track">
        {['1', '2', '3'].map((name, index) => (
          <i key={name} className="gauge-fall" style={{ width: along(Number(levels[index])) }} />
        ))}
      </div>
      {value && <i className="gauge-needle" style={{ left: along(now) }} />}
      {['1', '2', '3'].map((name, index) => (
        <span
          key={name}
          className={index < reached ? 'gauge-mark bad' : 'gauge-mark'}
          style={{ left: along(Number(levels[index])) }}
        >
          {price(levels[index])}
          <small>Level {name}</small>
        </span>
      ))}
    </div>
  )
}

export function Breakers() {
  const { breaker_index: index, index_value: value, level_reached: reached, level_1, level_2, level_3 } = useMarket()
  const levels = level_1 && level_2 && level_3 ? ([level_1, level_2, level_3] as const) : undefined
  const nextLevel = levels?.[reached]
  const distance = nextLevel ? `${signedPercent(changePercent(nextLevel, value))} to level ${reached + 1}` : undefined
  return (
    <Panel
      title={words(index)}
      about="Circuit breakers"
      actions={reached > 0 && <Badge tone="bad">Level {reached} reached</Badge>}
      className="market-index"
      padded
    >
      {levels ? (
        <>
          <div className="headline">
            <strong>{price(value)}</strong>
            <span className="muted">{value ? distance : 'No value from the tape today'}</span>
          </div>
          <Scale levels={levels} value={value} reached={reached} />
        </>
      ) : (
        <Empty title="No levels are set">Nothing halts the market until the tape sends the index's past closes.</Empty>
      )}
    </Panel>
  )
}
