import { formatClock, Rejection, type Session, type SymbolView, type Time, type Views } from '../../engine/index.js'
import { refuse } from '../market/floor.js'
import { findSession } from '../market/sessions.js'
import type { SimulatedMarket } from '../market/simulated-market.js'
import type { Stock } from '../market/stock.js'
import type { Visit } from '../market/visit.js'

export interface DrillRequest {
  readonly name: string
  readonly symbol?: string
  readonly member?: string
}

export interface DrillStep {
  readonly at: Time
  readonly what: string
}

/** What drills need of the server around the venue. */
export interface Surroundings {
  /** 0 before the first trade. */
  latestTradeId(): number
  /** Cuts the sockets of a member, or of all members, and says how many there were. */
  dropConnections(mpid: string | undefined): number
}

export interface Stage extends Surroundings {
  readonly market: SimulatedMarket
  readonly views: Views
  readonly request: DrillRequest
  readonly operator: { readonly by: string; readonly note?: string }
}

export interface Plan {
  readonly symbol: string | null
  /** Now, unless the clock must move first. */
  readonly startAt: Time
  play(): DrillStep[]
}

export interface Drill {
  readonly name: string
  readonly description: string
  readonly takes: readonly ('symbol' | 'member')[]
  /** Changes nothing, and refuses if the drill cannot be run. */
  plan(stage: Stage): Plan
}

/** The first moment from now, or from the end of a circuit breaker's halt, that lies in a session's `window`. */
export function firstChance(views: Views, window: (session: Session) => readonly [Time, Time], notToday = false): Time {
  const { time, tradingDay } = views.market()
  let from = time
  let skipsToday = notToday
  for (const { symbol, breaker, endsAt, reason } of views.halts()) {
    if (symbol !== null) continue
    if (!breaker) refuse(`the whole market is halted (${reason}); lift that halt first`)
    skipsToday ||= endsAt === 0
    from = Math.max(from, endsAt)
  }
  const suits = (session: Session) => {
    const [start, end] = window(session)
    return Math.max(from, start) <= end && !(skipsToday && session.day === tradingDay)
  }
  const session = findSession(views, time, suits) ?? refuse('the calendar ends first; reset to an earlier date')
  return Math.max(from, window(session)[0])
}

/** The symbol that was asked for, or else the first of ours with no `fault`. */
export function chooseSymbol(
  { market, views, request }: Stage,
  startAt: Time,
  fault: (view: SymbolView) => string | undefined = () => undefined,
): string {
  const faultOf = (stock: Stock) => {
    const view = views.symbol(stock.symbol)
    return view ? (fault(view) ?? busyness(stock, view, startAt, views)) : 'is gone'
  }
  const fit = market.stocks.filter((stock) => !faultOf(stock)).map(({ symbol }) => symbol)
  if (request.symbol === undefined) {
    return fit[0] ?? refuse('every symbol that suits this drill is halted or in a drill; try again when one is over')
  }
  if (fit.includes(request.symbol)) return request.symbol
  const stock = market.stocks.find(({ symbol }) => symbol === request.symbol)
  const advice = fit.length > 0 ? `use one of ${fit.join(', ')}` : 'try again later'
  if (!stock) throw new Rejection('invalid_request', `${request.symbol} is not a simulated symbol; ${advice}`, 'symbol')
  return refuse(`${request.symbol} ${faultOf(stock)}; ${advice}`, 'symbol')
}

export function needsListing({ listed }: SymbolView): string | undefined {
  return listed ? undefined : 'is listed elsewhere'
}

export function requireTerm(views: Views, name: string): void {
  if (views.terms().some(({ term, available }) => term === name && available)) return
  refuse(`the order term ${name} is switched off; switch it on with PATCH /v1/admin/order-terms/${name}`)
}

/** A symbol as it stands when the drill begins, which may be on another day than it was chosen. */
export function visitOf(market: SimulatedMarket, symbol: string): Visit {
  const stock = market.stocks.find((stock) => stock.symbol === symbol)
  const visit = stock && market.visit(stock)
  if (visit?.view.state !== 'trading') return refuse(`${symbol} is not trading; try again when it is`, 'symbol')
  return visit
}

/** Keeps the participants out of a symbol until `until`, and then brings them back. */
export function hold(market: SimulatedMarket, stock: Stock, until: Time): void {
  stock.heldUntil = until
  stock.drillUntil = until
  market.agenda.plan(until, () => market.trade(stock, true))
}

function busyness(stock: Stock, view: SymbolView, startAt: Time, views: Views): string | undefined {
  if (stock.drillUntil > startAt) return `is in a drill until ${formatClock(stock.drillUntil)}`
  const ownHalt = view.halts.find(
    ({ symbol, source }) => symbol !== null && (source === 'operator' || startAt === views.market().time),
  )
  if (ownHalt) return `is halted (${ownHalt.reason})`
  const reopensAt = view.state === 'quote_only' ? (views.auction(view.symbol)?.scheduledAt ?? 0) : 0
  return reopensAt > startAt ? `is quote-only until ${formatClock(reopensAt)}` : undefined
}
