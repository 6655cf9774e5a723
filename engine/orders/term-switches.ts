import { formatDay } from '../calendar/dates.js'
import { Rejection } from '../rejection.js'
import type { RulesInForce } from '../rules/dated-rules.js'
import type { Day } from '../units.js'
import type { TermView } from '../views.js'
import { type Deemed, fieldOf, incompatibleWith } from './deeming.js'
import { TERM_NAMES, TERMS, type Term } from './terms.js'

export interface Switch {
  readonly enabled: boolean
  readonly scheduled: { readonly enabled: boolean; readonly from: Day } | null
}

/** Which order terms can be used today: by the operator's switches, and by the dated rules. */
export class TermSwitches {
  /** Only those that an operator has touched. */
  readonly switches = new Map<string, Switch>()
  private day: Day = 0
  private refusals = new Map<Term, Rejection>()
  /** The latest terms that passed, since most orders have the same as the one before. */
  private lastPassed: Deemed | undefined

  /** A switch that acts at once also withdraws an announced one. */
  set(term: Term, enabled: boolean, from: Day | null): void {
    const now = this.switchOf(term).enabled
    this.switches.set(
      term,
      from === null ? { enabled, scheduled: null } : { enabled: now, scheduled: { enabled, from } },
    )
  }

  readFor(day: Day, rules: RulesInForce): void {
    this.day = day
    this.lastPassed = undefined
    this.refusals = new Map()
    for (const term of TERM_NAMES) {
      const refusal = this.refusalOf(term, rules)
      if (refusal) this.refusals.set(term, refusal)
    }
  }

  /** Refuses terms that are not available today, or cannot go together. */
  check(deemed: Deemed): void {
    if (deemed === this.lastPassed) return
    const refusal = this.firstRefusal(deemed) ?? deemed.conflict
    if (refusal) throw refusal
    this.lastPassed = deemed
  }

  view(): TermView[] {
    return TERM_NAMES.map((term) => {
      const { kind, on, effect, implies = [], needs = [], rule = null, replacement = null } = TERMS[term]
      const described = { term, kind, on, effect, implies, needs, rule, replacement }
      const available = !this.refusals.has(term)
      return { ...described, incompatibleWith: incompatibleWith(term), ...this.switchOf(term), available }
    })
  }

  /** A term that is gone for good is reported before one that is only switched off. */
  private firstRefusal({ uses }: Deemed): Rejection | undefined {
    let first: Rejection | undefined
    for (const term of uses) {
      const refusal = this.refusals.get(term)
      if (refusal && refusal.code !== 'term_not_available') return refusal
      first ??= refusal
    }
    return first
  }

  private switchOf(term: Term): Switch {
    const set = this.switches.get(term) ?? { enabled: !TERMS[term].startsOff, scheduled: null }
    return set.scheduled && set.scheduled.from <= this.day ? { enabled: set.scheduled.enabled, scheduled: null } : set
  }

  private refusalOf(term: Term, rules: RulesInForce): Rejection | undefined {
    const { kind, rule, replacement } = TERMS[term]
    const field = fieldOf(term)
    if (term === 'not_held')
      return new Rejection('not_held', 'this venue takes no not_held orders; leave it out', field)
    if (kind === 'retired' && (rules.consolidated_order_terms || term === 'outbound_iso')) {
      return new Rejection('retired_term', `${term} is retired; use ${replacement}`, field)
    }
    if (rule && !rules[rule]) {
      const detail = `${term} is not available on ${formatDay(this.day)}: the rule ${rule} is not in force`
      return new Rejection('term_not_available', detail, field)
    }
    if (this.switchOf(term).enabled) return undefined
    return new Rejection('term_not_available', `${term} is switched off; an operator can switch it on`, field)
  }
}
