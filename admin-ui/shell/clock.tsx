import { useQuery } from '@tanstack/react-query'
import { OctagonPause, Unplug } from 'lucide-react'
import { Link } from 'wouter'
import { nyDate, nyTime, withWeekday } from '../format/time.js'
import { Badge } from '../kit/layout.js'
import { Countdown, PhaseBadge } from '../kit/market-signs.js'
import { explain, problemCode } from '../venue/api.js'
import { useIsLive } from '../venue/connection.js'
import { marketQuery, useMarket, useVenueNow } from '../venue/market.js'

export function Clock() {
  const market = useMarket()
  const { clock } = market
  const now = useVenueNow()
  const isLive = useIsLive()
  return (
    <div className="clock" data-stale={isLive ? undefined : ''}>
      {clock !== 'real' && clock !== '1x' && <Badge tone="info">{clock === 'manual' ? 'Clock paused' : clock}</Badge>}
      <PhaseBadge market={market} />
      <span className="muted wide-only">{withWeekday(nyDate(now))}</span>
      <time dateTime={new Date(now).toISOString()}>{nyTime(now)}</time>
      <span className="muted small">New York</span>
    </div>
  )
}

export function LostBanner() {
  const { time } = useMarket()
  const { error } = useQuery(marketQuery)
  return (
    <div className="banner tone-warn" role="alert">
      <Unplug size={15} aria-hidden />
      <strong>Disconnected</strong>
      The figures below are not live. The venue last answered at {nyTime(time)} New York time.{' '}
      {error && problemCode(error) ? ` ${explain(error)}` : ' Reconnecting…'}
    </div>
  )
}

export function MarketHaltBanner() {
  const { halted, resumes_at } = useMarket()
  if (!halted) return null
  return (
    <div className="banner tone-bad">
      <OctagonPause size={15} aria-hidden />
      <strong role="alert">The market is halted</strong>
      {resumes_at && (
        <span>
          It resumes at {nyTime(resumes_at)}, in <Countdown to={resumes_at} />.
        </span>
      )}
      <Link href="/halts">See halts</Link>
    </div>
  )
}
