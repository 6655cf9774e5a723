// The venue describes each rule. These are the few things more that a reader needs; a rule without them still shows.
import { words } from '../../format/words.js'
import { covers, type Rule, type Span } from './rule-plan.js'

interface RuleWords {
  readonly title: string
  /** The venue's `otherwise` reads on from its `effect`. This says the same, and can stand alone. */
  readonly without?: string
  /** It only refines this rule, and does nothing without it. */
  readonly needs?: string
  /** It does nothing while this rule holds. */
  readonly yieldsTo?: string
  /** What else to expect when it starts or stops today. */
  readonly caution?: string
}

const RULES: Readonly<Record<string, RuleWords>> = {
  erroneous_pilot: {
    title: 'Clearly erroneous pilot',
    without: 'The guideline for any event is 10%, and late bands open no reviews',
  },
  short_sale_restriction: { title: 'Short sale restriction', without: 'Short sales have no price test' },
  guideline_collars: { title: 'Guideline auction collars', without: 'An auction collar is 10% beyond the quote' },
  auto_ex_only: { title: 'Auto-Ex Only orders', without: 'The auto_ex_only modifier is refused' },
  locked_market_opt_out: { title: 'Locked market opt-out', without: 'The no_locked_execution modifier is refused' },
  luld: { title: 'Limit Up-Limit Down pilot', without: 'There are no price bands' },
  sp500_breakers: {
    title: 'S&P 500 circuit breakers',
    without: 'The breakers follow the DJIA, at 10, 20 and 30%',
    caution: 'The breakers have no levels, and halt nothing, unless the venue holds the closes of their index.',
  },
  consolidated_order_terms: {
    title: 'Consolidated order terms',
    without: 'Retired order terms work as aliases of their successors',
  },
  luld_phase_2: {
    title: 'LULD phase 2',
    without: 'Bands cover Tier 1, from 09:45 until 30 minutes before the close',
    needs: 'luld',
  },
  luld_to_close: { title: 'LULD to the close', without: 'Bands end before the close', needs: 'luld' },
  settlement_t2: {
    title: 'T+2 settlement',
    without: 'Regular-way trades settle in three days',
    yieldsTo: 'settlement_t1',
  },
  luld_amendment_18: {
    title: 'LULD amendment 18',
    without: 'Bands are doubled after the open and before the close',
    needs: 'luld',
  },
  settlement_t1: { title: 'T+1 settlement', without: 'Regular-way trades take more than a day to settle' },
  tiered_round_lots: { title: 'Tiered round lots' },
}

export function titleOf(id: string): string {
  return RULES[id]?.title ?? words(id)
}

export function cautionOf(id: string): string | undefined {
  return RULES[id]?.caution
}

/** What holds with the rule, or without it. */
export function meaning(rule: Rule, holds: boolean): string {
  return holds ? rule.effect : (RULES[rule.id]?.without ?? rule.otherwise)
}

/** The rules that do nothing without this one. */
export function refinementsOf(id: string): string[] {
  return Object.keys(RULES).filter((other) => RULES[other]?.needs === id)
}

/** What a trader meets on a date, the other rules of that date considered. */
export function whatHolds(rule: Rule, rules: readonly Rule[], date: string): string {
  const holds = (id: string) => rules.some((other) => other.id === id && covers(other, date))
  const { needs, yieldsTo } = RULES[rule.id] ?? {}
  if (needs && !holds(needs)) return `No effect without the ${titleOf(needs)}`
  if (yieldsTo && holds(yieldsTo)) return `Overtaken by ${titleOf(yieldsTo)}`
  if (covers(rule, date)) return rule.effect
  return `${rule.from > date ? 'Until then' : 'Since then'}: ${meaning(rule, false).replace(/^./, (first) => first.toLowerCase())}`
}

export function standing(span: Span, date: string): 'In force' | 'Not yet' | 'Lapsed' {
  return covers(span, date) ? 'In force' : span.from > date ? 'Not yet' : 'Lapsed'
}

/** `from 2013-04-08`, `on 2013-04-08` or `2013-04-08 to 2013-06-02` */
export function spanWords({ from, until }: Span): string {
  if (until === null) return `from ${from}`
  return until === from ? `on ${from}` : `${from} to ${until}`
}

export const ORIGINS = [
  ['[F]', 'an exchange’s filing with the SEC'],
  ['[P]', 'a federal rule or national plan, from secondary sources'],
  ['[H]', 'a house rule, where the sources are silent'],
] as const
