import { nyTime, withWeekday } from '../../format/time.js'
import { Badge, Panel } from '../../kit/layout.js'
import { Countdown, PHASE_NAMES } from '../../kit/market-signs.js'
import { Loaded } from '../../kit/states.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useMarketFact, useVenueNow } from '../../venue/market.js'
import { useRead } from '../../venue/reads.js'

type Day = Schemas['TradingDay']

function phasesOf(day: Day) {
  return [
    { phase: 'pre_market', from: day.pre_market_open, to: day.open, begins: 'Starts' },
    { phase: 'regular', from: day.open, to: day.close, begins: 'Opens' },
    { phase: 'post_market', from: day.close, to: day.post_market_close, begins: 'Closes' },
  ] as const
}

const minute = (time: string) => nyTime(time).slice(0, 5)

function Hours({ day }: { day: Day }) {
  const now = useVenueNow()
  const phase = useMarketFact((market) => market.phase)
  const phases = phasesOf(day)
  const edges = [...phases, { from: day.post_market_close, begins: 'Ends' }]
  const next = edges.find(({ from }) => Date.parse(from) > now)
  const [start, end] = [Date.parse(day.pre_market_open), Date.parse(day.post_market_close)]
  const along = (ms: number) => `${((ms - start) / (end - start)) * 100}%`
  return (
    <>
      <div className="headline">
        <strong>{PHASE_NAMES[phase]}</strong>
        <span className="muted">
          {next ? (
            <>
              {next.begins} in <Countdown to={next.from} />
            </>
          ) : (
            'The day is over'
          )}
        </span>
      </div>
      <div className="gauge" role="img" aria-label={`Regular hours are ${minute(day.open)} to ${minute(day.close)}`}>
        <div className="gauge-track">
          <i
            className="gauge-regular"
            style={{ left: along(Date.parse(day.open)), right: `calc(100% - ${along(Date.parse(day.close))})` }}
          />
        </div>
        {now >= start && now <= end && <i className="gauge-needle" style={{ left: along(now) }} />}
        {edges.map(({ from }, index) => (
          <span
            key={from}
            className={index === 3 ? 'gauge-mark wide-only' : 'gauge-mark'}
            style={{ left: along(Date.parse(from)) }}
          >
            {minute(from)}
            <small>{['Pre', 'Open', 'Close', 'End'][index]}</small>
          </span>
        ))}
      </div>
    </>
  )
}

export function TradingDay() {
  const date = useMarketFact((market) => market.trading_date)
  const query = { from: date, to: date }
  const days = useRead(['trading-day', date], () => unwrap(api.GET('/v1/calendar', { params: { query } })), {
    everyMs: 30_000,
  })
  const earlyClose = days.data?.data[0]?.early_close && <Badge tone="warn">Early close</Badge>
  return (
    <Panel title="Trading day" about={withWeekday(date)} actions={earlyClose} className="market-day" padded>
      <Loaded read={days}>{({ data: [day] }) => day && <Hours day={day} />}</Loaded>
    </Panel>
  )
}
