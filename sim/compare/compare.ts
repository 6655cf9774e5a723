import type { RuleView } from '../../engine/index.js'
import { Chronicle, type Moment, type Totals } from './chronicle.js'
import { type Regime, rulesOf, withRule } from './regime.js'
import type { Subject } from './subject.js'

export interface Sides<T> {
  readonly a: T
  readonly b: T
}

/** The first line at which the two sides differ. */
export interface Parting extends Sides<Moment> {
  /** Counts the moments before it. */
  readonly position: number
  /** `details` only when the outcomes are the same from beginning to end. */
  readonly aspect: 'outcomes' | 'details'
}

export interface Comparison {
  readonly subject: Subject
  readonly parting: Parting | undefined
  /** As they stand on side A. With none, no single rule moves the parting. */
  readonly responsible: readonly RuleView[]
  readonly totals: Sides<Totals>
}

/** The rules that are in force on one side only, as they stand on side A. */
export function differingRules({ a, b }: Sides<Regime>): RuleView[] {
  const others = rulesOf(b)
  return rulesOf(a).filter(({ inForce }, at) => inForce !== others[at]?.inForce)
}

/** Plays both sides in step, so that neither's record has to be kept. */
export async function compare(
  subject: Subject,
  regimes: Sides<Regime>,
  onPlayed?: (moments: number) => void,
): Promise<Comparison> {
  const chronicles = { a: new Chronicle(), b: new Chronicle() }
  const sideB = subject.play(regimes.b, chronicles.b)
  const first: Partial<Record<Parting['aspect'], Parting>> = {}
  let position = 0
  try {
    for await (const moments of subject.play(regimes.a, chronicles.a)) {
      const others: Moment[] = (await sideB.next()).value ?? []
      for (const [at, a] of moments.entries()) {
        const b = others[at] ?? a
        if (!isSame(a.outcomes, b.outcomes)) first.outcomes ??= { a, b, position, aspect: 'outcomes' }
        else if (!isSame(a.details, b.details)) first.details ??= { a, b, position, aspect: 'details' }
        position++
      }
      onPlayed?.(position)
    }
  } finally {
    await sideB.return(undefined)
  }
  const parting = first.outcomes ?? first.details
  const responsible = parting ? await blame(subject, regimes, parting) : []
  return { subject, parting, responsible, totals: { a: chronicles.a.totals, b: chronicles.b.totals } }
}

/**
 * Switches one differing rule at a time, on each side, and plays up to the parting again. The best evidence is a
 * switch that makes that side do just what the other did; failing that, one that changes what it does at all.
 */
async function blame(subject: Subject, regimes: Sides<Regime>, parting: Parting): Promise<RuleView[]> {
  const { aspect, position } = parting
  const rules = differingRules(regimes)
  const moving = new Set<RuleView>()
  for (const [side, other] of [['a', 'b'] as const, ['b', 'a'] as const]) {
    const closing: RuleView[] = []
    for (const rule of rules) {
      const switched = withRule(regimes[side], rule.id, rule.inForce === (side === 'b'))
      const did = (await momentAt(subject, switched, position))?.[aspect] ?? []
      if (isSame(did, parting[other][aspect])) closing.push(rule)
      else if (!isSame(did, parting[side][aspect])) moving.add(rule)
    }
    if (closing.length > 0) return closing
  }
  return [...moving]
}

async function momentAt(subject: Subject, regime: Regime, position: number): Promise<Moment | undefined> {
  let passed = 0
  for await (const moments of subject.play(regime, new Chronicle())) {
    if (position < passed + moments.length) return moments[position - passed]
    passed += moments.length
  }
  return undefined
}

function isSame(one: readonly string[], other: readonly string[]): boolean {
  return one.length === other.length && one.every((text, at) => text === other[at])
}
