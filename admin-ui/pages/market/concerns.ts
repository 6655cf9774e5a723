// What needs an operator's attention, from all that the venue says about itself.
import { count, price } from '../../format/figures.js'
import { nyDate, nyTime } from '../../format/time.js'
import { words } from '../../format/words.js'
import type { Schemas } from '../../venue/api.js'

export interface Concern {
  readonly key: string
  readonly tone: 'bad' | 'warn' | 'info' | 'neutral'
  readonly subject: string
  readonly text: string
  /** The page on which it is dealt with. */
  readonly href: string
  /** When it ends by itself. */
  readonly until?: string | null
}

export interface Scene {
  readonly market: Pick<Schemas['Market'], 'time' | 'self_help' | 'production' | 'level_1'>
  readonly halts: readonly Schemas['Halt'][]
  readonly reopenings: readonly Schemas['Auction'][]
  readonly symbols: readonly Schemas['Symbol'][]
  readonly reviews: readonly Schemas['Review'][]
  readonly routes: readonly Schemas['Route'][]
  readonly approvals: readonly Schemas['Approval'][]
  readonly members: readonly Schemas['Member'][]
}

/** A route is normally answered in milliseconds. */
const LATE_ROUTE_MS = 5_000
/** More auctions than this at one moment, as after a market-wide halt, are one concern. */
const MAX_ALIKE = 3
const GRAVITY = ['bad', 'warn', 'info', 'neutral']

function concern(tone: Concern['tone'], subject: string, text: string, href: string, until?: string | null): Concern {
  return { key: `${subject} ${text}`, tone, subject, text, href, until }
}

function ofHalt(
  { id, symbol, reason, source, started_at, ends_at, breaker_level }: Schemas['Halt'],
  now: string,
): Concern {
  const since = nyDate(started_at) === nyDate(now) ? nyTime(started_at) : nyDate(started_at)
  const why = breaker_level
    ? `Level ${breaker_level} breaker`
    : `${words(reason)}${reason === 'luld_pause' ? '' : ' halt'}`
  const made =
    reason === 'ipo' && source === 'venue'
      ? concern('info', symbol ?? 'Market', 'Awaits its IPO', '/halts')
      : concern('bad', symbol ?? 'Market', ends_at ? `${why} ends in` : `${why} since ${since}`, '/halts', ends_at)
  return { ...made, key: `halt ${id}` }
}

function ofSymbol(listing: Schemas['Symbol']): Concern[] {
  const { symbol, limit_state: limit, quote_state: quote } = listing
  const about = (tone: Concern['tone'], text: string) =>
    concern(tone, symbol, text, `/symbols/${encodeURIComponent(symbol)}`)
  const band = limit === 'limit_up' ? listing.upper_band : listing.lower_band
  return [
    limit === 'straddle' && about('warn', 'Quote straddles a band'),
    limit.startsWith('limit') && about('warn', `${words(limit)} at ${price(band)}`),
    quote !== 'normal' && about('warn', `${words(quote)} market`),
    listing.short_sale_restricted && about('neutral', 'Short sales restricted'),
  ].filter((found) => found !== false)
}

/** A pause is no halt of its own: only the symbol's reason tells it from another quote-only period. */
function ofReopenings(auctions: readonly Schemas['Auction'][], symbols: readonly Schemas['Symbol'][]): Concern[] {
  const paused = new Set(symbols.filter(({ halt_reason }) => halt_reason === 'luld_pause').map(({ symbol }) => symbol))
  const together = new Map<string, Concern[]>()
  for (const { symbol, auction_type, scheduled_at } of auctions) {
    if (!scheduled_at) continue
    const text = paused.has(symbol) ? 'LULD pause, reopens in' : `${words(auction_type)} auction in`
    const alike = together.get(text + scheduled_at) ?? []
    alike.push(concern(paused.has(symbol) ? 'bad' : 'info', symbol, text, '/halts', scheduled_at))
    together.set(text + scheduled_at, alike)
  }
  return [...together].flatMap(([key, alike]) =>
    alike.length > MAX_ALIKE
      ? alike.slice(0, 1).map((one) => ({ ...one, key, subject: count(alike.length, 'symbol') }))
      : alike,
  )
}

/** The gravest first, and of those the whole market's. */
export function concernsOf({
  market,
  halts,
  reopenings,
  symbols,
  reviews,
  routes,
  approvals,
  members,
}: Scene): Concern[] {
  const late = routes.filter((route) => Date.parse(market.time) - Date.parse(route.created_at) >= LATE_ROUTE_MS)
  return [
    ...halts
      .toSorted((a, b) => Number(a.symbol !== null) - Number(b.symbol !== null))
      .map((halt) => ofHalt(halt, market.time)),
    ...members
      .filter((member) => member.killed)
      .map(({ mpid }) => concern('bad', mpid, 'Kill switch is on', `/members?member=${mpid}`)),
    ...(reviews.length > 0
      ? [concern('warn', 'Reviews', `${count(reviews.length, 'trade')} to rule on`, '/reviews')]
      : []),
    ...(late.length > 0
      ? [concern('warn', 'Routes', `${count(late.length, 'route')} unanswered`, '/halts?tab=away')]
      : []),
    ...(market.production && market.level_1 === null
      ? [concern('warn', 'Breakers', 'No levels: past closes are missing', '/')]
      : []),
    ...market.self_help.map((venue) => concern('warn', venue, 'Self-help: its quotes are ignored', '/halts?tab=away')),
    ...symbols.flatMap(ofSymbol),
    ...ofReopenings(reopenings, symbols),
    ...approvals
      .filter(({ approved }) => !approved)
      .map(({ symbol }) => concern('info', symbol, 'Market orders need a second officer', '/halts')),
  ].sort((a, b) => GRAVITY.indexOf(a.tone) - GRAVITY.indexOf(b.tone))
}
