import {
  type ClockRate,
  type Closure,
  type Day,
  formatDay,
  formatTime,
  type Halt,
  type MarketView,
  NO_PRICE,
  type RuleView,
  type Session,
  type TermView,
  type Time,
} from '../../engine/index.js'
import type { Run } from '../../prisma/ledger/ledger.js'
import { idToWire } from './ids.js'
import { priceToWire } from './prices.js'
import type { Wire } from './schema.js'
import { dayToWire, timeToWire } from './times.js'

/** In the words of `serve --clock`. */
export function clockToWire(rate: ClockRate): string {
  if (rate === 'real') return rate
  return rate === 0 ? 'manual' : `${rate}x`
}

export function marketToWire(market: MarketView): Wire<'Market'> {
  const [level1, level2, level3] = market.levels ?? [NO_PRICE, NO_PRICE, NO_PRICE]
  return {
    run_id: idToWire(market.runId),
    production: market.production,
    time: formatTime(market.time),
    trading_date: formatDay(market.tradingDay),
    phase: market.phase,
    clock: clockToWire(market.clock),
    halted: market.halted,
    resumes_at: timeToWire(market.resumesAt),
    breaker_index: market.breakerIndex,
    level_1: priceToWire(level1),
    level_2: priceToWire(level2),
    level_3: priceToWire(level3),
    index_value: priceToWire(market.indexValue),
    level_reached: market.levelReached,
    self_help: [...market.selfHelp],
  }
}

export function haltToWire(halt: Halt & { readonly liftedAt?: Time }): Wire<'Halt'> {
  return {
    id: idToWire(halt.id),
    symbol: halt.symbol,
    reason: halt.reason,
    source: halt.source,
    started_at: formatTime(halt.startedAt),
    ends_at: timeToWire(halt.endsAt),
    lifted_at: timeToWire(halt.liftedAt ?? 0),
    breaker_index: halt.breaker?.index ?? null,
    breaker_level: halt.breaker?.level ?? null,
  }
}

export function ruleToWire(rule: RuleView): Wire<'Rule'> {
  return {
    id: rule.id,
    from: formatDay(rule.from),
    until: dayToWire(rule.until),
    in_force: rule.inForce,
    tied_to: rule.tiedTo,
    pilot: rule.pilot,
    default_from: dayToWire(rule.defaultFrom),
    source: rule.source,
    effect: rule.effect,
    otherwise: rule.otherwise,
  }
}

export function termToWire(term: TermView): Wire<'OrderTerm'> {
  return {
    term: term.term,
    kind: term.kind,
    order_types: [...term.on],
    effect: term.effect,
    implies: [...term.implies],
    needs: [...term.needs],
    incompatible_with: [...term.incompatibleWith],
    rule: term.rule,
    replacement: term.replacement,
    enabled: term.enabled,
    scheduled: term.scheduled && { enabled: term.scheduled.enabled, from: formatDay(term.scheduled.from) },
    available: term.available,
  }
}

export function sessionToWire(session: Session): Wire<'TradingDay'> {
  return {
    date: formatDay(session.day),
    open: formatTime(session.open),
    close: formatTime(session.close),
    early_close: session.earlyClose,
    pre_market_open: formatTime(session.preOpen),
    post_market_close: formatTime(session.end),
  }
}

export function closureToWire(closure: Closure & { readonly day: Day }): Wire<'Closure'> {
  return { date: formatDay(closure.day), close_at: timeToWire(closure.closeAt), reason: closure.reason }
}

export function runToWire(run: Run): Wire<'Run'> {
  return {
    id: idToWire(run.id),
    started_at: formatTime(run.startedAt),
    ended_at: timeToWire(run.endedAt),
    fresh: run.fresh,
  }
}
