// The venue describes each rule. These are the few things more that a reader needs; a rule without them still shows.
import { words } from '../../format/words.js'
import { covers, type Rule, type Span } from './rule-plan.js'

interface RuleWords {
  readonly title: string
  /** It only refines this rule, and does nothing without it. */
  readonly needs?: string
  /** It does nothing while this rule holds. */
  readonly yieldsTo?: string
  /** What else to expect when it starts or stops today. */
  readonly caution?: string
}

const RULES: Readonly<Record<string, RuleWords>> = {
  erroneous_pilot: { title: 'Clearly erroneous pilot' },
  short_sale_restriction: { title: 'Short sale restriction' },
  guideline_collars: { title: 'Guideline auction collars' },
  auto_ex_only: { title: 'Auto-Ex Only orders' },
  locked_market_opt_out: { title: 'Locked market opt-out' },
  luld: { title: 'Limit Up-Limit Down pilot' },
  sp500_breakers: {
    title: 'S&P 500 circuit breakers',
    caution: 'The breakers have no levels, and halt nothing, unless the venue holds the closes of their index.',
  },
  consolidated_order_terms: { title: 'Consolidated order terms' },
  luld_phase_2: { title: 'LULD phase 2', needs: 'luld' },
  luld_to_close: { title: 'LULD to the close', needs: 'luld' },
  settlement_t2: { title: 'T+2 settlement', yieldsTo: 'settlement_t1' },
  luld_amendment_18: { title: 'LULD amendment 18', needs: 'luld' },
  settlement_t1: { title: 'T+1 settlement' },
  tiered_round_lots: { title: 'Tiered round lots' },
}

export function titleOf(id: string): string {
  return RULES[id]?.title ?? words(id)
}

export function cautionOf(id: string): string | undefined {
  return RULES[id]?.caution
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
  return covers(rule, date)
    ? rule.effect
    : `Not in force: ${rule.otherwise.replace(/^./, (first) => first.toLowerCase())}`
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
