// Rulebook section 1.
import { dayFromDate } from '../../calendar/dates.js'
import type { CommandOf } from '../../commands.js'
import { type Day, DOLLAR, type Shares } from '../../units.js'
import { type Market, refuse, type Stock } from './market.js'

const FIRST_DAYS = {
  erroneous_pilot: dayFromDate(2010, 9, 10),
  short_sale_restriction: dayFromDate(2011, 2, 28),
  guideline_collars: dayFromDate(2013, 1, 31),
  auto_ex_only: dayFromDate(2013, 2, 1),
  locked_market_opt_out: dayFromDate(2013, 3, 18),
  luld: dayFromDate(2013, 4, 8),
  consolidated_order_terms: dayFromDate(2013, 5, 6),
  luld_phase_2: dayFromDate(2013, 8, 5),
  luld_to_close: dayFromDate(2014, 2, 24),
  settlement_t2: dayFromDate(2017, 9, 5),
  luld_amendment_18: dayFromDate(2020, 2, 24),
  settlement_t1: dayFromDate(2024, 5, 28),
  tiered_round_lots: dayFromDate(2025, 11, 3),
}

export type RuleId = keyof typeof FIRST_DAYS
export type RuleDates = Map<string, { readonly from: Day; readonly until: Day | null }>

export function initialRules(): RuleDates {
  return new Map(Object.entries(FIRST_DAYS).map(([id, from]) => [id, { from, until: null }]))
}

export function tradingDay(market: Market): Day {
  return market.session ? market.day : market.calendar.tradingDayFrom(market.day)
}

export function inForce(market: Market, id: RuleId): boolean {
  const dates = market.rules.get(id)
  const day = tradingDay(market)
  return dates !== undefined && dates.from <= day && day <= (dates.until ?? day)
}

export function moveRule(market: Market, command: CommandOf<'update_rule'>): void {
  const dates = market.rules.get(command.id) ?? refuse('not_found')
  const from = command.from ?? dates.from
  const until = command.until === undefined ? dates.until : command.until
  if (until !== null && until < from) refuse('invalid_dates')
  market.rules.set(command.id, { from, until })
}

export function roundLotOf(stock: Stock): Shares {
  if (stock.fixedRoundLot !== null) return stock.fixedRoundLot
  if (stock.previousClose <= 250 * DOLLAR || !inForce(stock.market, 'tiered_round_lots')) return 100
  if (stock.previousClose <= 1_000 * DOLLAR) return 40
  return stock.previousClose <= 10_000 * DOLLAR ? 10 : 1
}

export function regularSettlementDay(market: Market): Day {
  const days = inForce(market, 'settlement_t1') ? 1 : inForce(market, 'settlement_t2') ? 2 : 3
  return market.calendar.settlementDay(tradingDay(market), days)
}
