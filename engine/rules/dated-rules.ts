import { dayFromDate } from '../calendar/dates.js'
import { type Day, DOLLAR, type Price, type Shares } from '../units.js'
import type { RuleView } from '../views.js'

interface Rule {
  /** Its first day, or the rule that it starts and lapses with. */
  readonly from: Day | 'luld'
  readonly source: string
  readonly effect: string
  readonly otherwise: string
}

const RULES = {
  erroneous_pilot: {
    from: dayFromDate(2010, 9, 10),
    source: 'Clearly erroneous pilot [P]; SR-CHX-2013-04 [F]',
    effect:
      'The guideline for an event in 20 or more symbols is 30%; with luld, trades outside the bands can be nullified',
    otherwise: 'That guideline is 10%, and late bands open no reviews',
  },
  short_sale_restriction: {
    from: dayFromDate(2011, 2, 28),
    source: 'Regulation SHO, Rule 201 [P]',
    effect: 'A fall of 10% restricts short sales that day and the next',
    otherwise: 'There is no price test',
  },
  guideline_collars: {
    from: dayFromDate(2013, 1, 31),
    source: 'SR-BATS-2012-046 [F]',
    effect: 'An auction collar is 10, 5 or 3% around the tie-breaker',
    otherwise: 'It is 10% beyond the quote',
  },
  auto_ex_only: {
    from: dayFromDate(2013, 2, 1),
    source: 'SR-NSX-2013-02 [F]; the date is that of the notice [H]',
    effect: 'The auto_ex_only modifier is accepted',
    otherwise: 'It is refused with term_not_available',
  },
  locked_market_opt_out: {
    from: dayFromDate(2013, 3, 18),
    source: 'SR-NSX-2013-10 [F]',
    effect: 'The no_locked_execution modifier is accepted',
    otherwise: 'It is refused with term_not_available',
  },
  luld: {
    from: dayFromDate(2013, 4, 8),
    source: 'Limit Up-Limit Down plan [P]; SR-NSX-2013-04 [F]',
    effect: 'Price bands, limit states and pauses',
    otherwise: 'There are no bands',
  },
  sp500_breakers: {
    from: 'luld',
    source: 'SR-NSX-2013-04 [F]',
    effect: 'Market-wide circuit breakers follow the S&P 500, at 7, 13 and 20%',
    otherwise: 'They follow the DJIA, at 10, 20 and 30%',
  },
  consolidated_order_terms: {
    from: dayFromDate(2013, 5, 6),
    source: 'SR-CHX-2013-10 [F]',
    effect: 'Retired order terms are refused with retired_term',
    otherwise: 'They are aliases of the terms that replace them',
  },
  luld_phase_2: {
    from: dayFromDate(2013, 8, 5),
    source: 'Limit Up-Limit Down plan [P]',
    effect: 'Bands cover both tiers, from the open until 15 minutes before the close',
    otherwise: 'They cover Tier 1, from 09:45 until 30 minutes before the close',
  },
  luld_to_close: {
    from: dayFromDate(2014, 2, 24),
    source: 'Limit Up-Limit Down plan [P]',
    effect: 'Bands last until the close',
    otherwise: 'They end earlier',
  },
  settlement_t2: {
    from: dayFromDate(2017, 9, 5),
    source: 'Exchange Act Rule 15c6-1 [P]',
    effect: 'Regular-way trades settle in two days',
    otherwise: 'They settle in three',
  },
  luld_amendment_18: {
    from: dayFromDate(2020, 2, 24),
    source: 'Limit Up-Limit Down plan, Amendment 18 [P]',
    effect: 'Bands are doubled only before the close, and not for Tier 2 above $3.00',
    otherwise: 'They are doubled after the open too, for every symbol',
  },
  settlement_t1: {
    from: dayFromDate(2024, 5, 28),
    source: 'Exchange Act Rule 15c6-1 [P]',
    effect: 'Regular-way trades settle in one day',
    otherwise: 'They settle as settlement_t2 says',
  },
  tiered_round_lots: {
    from: dayFromDate(2025, 11, 3),
    source: 'Regulation NMS, Rule 600(b) [P]; set daily from the previous close [H]',
    effect: 'A round lot is 100, 40, 10 or 1 for a previous close up to $250, $1,000, $10,000, or above',
    otherwise: 'A round lot is 100',
  },
} satisfies Record<string, Rule>

export type RuleId = keyof typeof RULES
export type RulesInForce = Readonly<Record<RuleId, boolean>>

export function isRuleId(id: string): id is RuleId {
  return Object.hasOwn(RULES, id)
}

export const RULE_IDS = Object.keys(RULES).filter(isRuleId)

export interface RuleDates {
  readonly from: Day
  readonly until: Day | null
}

/** The one place that compares dates. Everything else asks `inForce`. */
export class DatedRules {
  inForce: RulesInForce
  /** The dates that operators have given. */
  readonly moved = new Map<string, RuleDates>()

  constructor() {
    this.inForce = this.inForceOn(0)
  }

  datesOf(id: RuleId): RuleDates {
    const { from } = RULES[id]
    return this.moved.get(id) ?? (typeof from === 'string' ? this.datesOf(from) : { from, until: null })
  }

  /** The rule that this one follows for as long as it has no dates of its own. */
  pilotOf(id: RuleId): RuleId | null {
    const { from } = RULES[id]
    return typeof from === 'string' ? from : null
  }

  setDates(id: string, from: Day | null, until: Day | null): void {
    if (from === null) this.moved.delete(id)
    else this.moved.set(id, { from, until })
  }

  readFor(day: Day): void {
    this.inForce = this.inForceOn(day)
  }

  inForceOn(day: Day): RulesInForce {
    const entries = RULE_IDS.map((id) => {
      const { from, until } = this.datesOf(id)
      return [id, from <= day && (until === null || day <= until)]
    })
    return Object.fromEntries(entries)
  }

  view(): RuleView[] {
    return RULE_IDS.map((id) => {
      const { from, source, effect, otherwise } = RULES[id]
      const pilot = this.pilotOf(id)
      const ties = {
        tiedTo: this.moved.has(id) ? null : pilot,
        pilot,
        defaultFrom: typeof from === 'string' ? null : from,
      }
      return { id, ...this.datesOf(id), ...ties, inForce: this.inForce[id], source, effect, otherwise }
    })
  }
}

export function settlementCycle(rules: RulesInForce): number {
  if (rules.settlement_t1) return 1
  return rules.settlement_t2 ? 2 : 3
}

export function roundLotFor(previousClose: Price, rules: RulesInForce): Shares {
  if (!rules.tiered_round_lots || previousClose <= 250 * DOLLAR) return 100
  if (previousClose <= 1_000 * DOLLAR) return 40
  return previousClose <= 10_000 * DOLLAR ? 10 : 1
}
