// The signs for the market's states, so that each has one name and one colour on every page.
import { Link } from 'wouter'
import { changePercent, NOTHING, signedPercent } from '../format/figures.js'
import { duration, nyTime } from '../format/time.js'
import { words } from '../format/words.js'
import type { Schemas } from '../venue/api.js'
import { useVenueNow } from '../venue/market.js'
import { isAwaitedIssue } from '../venue/symbols.js'
import { Badge, type Tone } from './layout.js'

export const PHASE_NAMES: Record<Schemas['Phase'], string> = {
  pre_market: 'Pre-market',
  regular: 'Regular hours',
  post_market: 'Post-market',
  closed: 'Closed',
}

export const AUCTION_NAMES: Record<Schemas['AuctionType'], string> = {
  open: 'Opening auction',
  close: 'Closing auction',
  halt: 'Halt auction',
  ipo: 'IPO auction',
}

/** It has a colour only while the market trades. */
export function PhaseBadge({ market: { phase, halted } }: { market: Schemas['Market'] }) {
  const tone = halted || phase === 'closed' ? 'neutral' : phase === 'regular' ? 'good' : 'info'
  return <Badge tone={tone}>{PHASE_NAMES[phase]}</Badge>
}

export function symbolPath(symbol: string): string {
  return `/symbols/${encodeURIComponent(symbol)}`
}

export function SymbolLink({ symbol }: { symbol: string }) {
  return (
    <Link href={symbolPath(symbol)} className="ticker">
      {symbol}
    </Link>
  )
}

/** All that is out of the ordinary about a symbol, the gravest first. */
export function signsOf(symbol: Schemas['Symbol']): { name: string; tone: Tone }[] {
  const { state, halt_reason: reason, limit_state: limit, quote_state: quote } = symbol
  const signs: { name: string; tone: Tone }[] = []
  if (isAwaitedIssue(symbol)) signs.push({ name: 'Awaits IPO', tone: 'info' })
  else if (state === 'halted') signs.push({ name: reason === 'luld_pause' ? 'Paused' : 'Halted', tone: 'bad' })
  if (state === 'quote_only') signs.push({ name: 'Quote only', tone: 'info' })
  if (limit !== 'none') signs.push({ name: words(limit), tone: 'warn' })
  if (quote !== 'normal') signs.push({ name: words(quote), tone: 'warn' })
  if (symbol.short_sale_restricted) signs.push({ name: 'SSR', tone: 'neutral' })
  return signs
}

/** An ordinary state is plain text, so that a badge always means something. */
export function SymbolState({ symbol }: { symbol: Schemas['Symbol'] }) {
  const signs = signsOf(symbol)
  if (signs.length === 0) return <span className="muted">{words(symbol.state)}</span>
  return signs.map(({ name, tone }) => (
    <Badge key={name} tone={tone}>
      {name}
    </Badge>
  ))
}

export function Change({ now, before }: { now: string | null; before: string | null }) {
  const text = signedPercent(changePercent(now, before))
  const isFlat = text === NOTHING || text.startsWith('0')
  return <span className={isFlat ? 'muted' : text.startsWith('+') ? 'good' : 'bad'}>{text}</span>
}

export function SideName({ side }: { side: Schemas['Side'] }) {
  return <span className={side === 'buy' ? 'good' : 'bad'}>{words(side)}</span>
}

/** The time left on the venue's clock. */
export function Countdown({ to }: { to: string }) {
  return <span role="timer">{duration(Date.parse(to) - useVenueNow())}</span>
}

/** `in 4m 05s at 10:15:00` */
export function Due({ at }: { at: string }) {
  return (
    <>
      <span className="muted">in</span>{' '}
      <strong>
        <Countdown to={at} />
      </strong>{' '}
      <span className="muted">at {nyTime(at)}</span>
    </>
  )
}
