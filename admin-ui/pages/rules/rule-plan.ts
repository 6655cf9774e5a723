// What a change to a rule's dates would come to, worked out as the venue will, before it is sent.
import type { Schemas } from '../../../client/index.js'

export type Rule = Schemas['Rule']

/** Dates are `YYYY-MM-DD`, which compare as text. */
export interface Span {
  readonly from: string
  /** The last day, or null for no end. */
  readonly until: string | null
}

/** Dates of its own, or those of its pilot. */
export type Plan = Span | 'tied'

/** Days on which a rule would newly hold, or no longer. */
export interface Difference extends Span {
  readonly holds: boolean
}

export interface Outcome {
  readonly before: Rule
  readonly after: Rule
  readonly differences: readonly Difference[]
}

const LAST_DATE = '9999-12-31'

export function addDays(date: string, days: number): string {
  const moved = new Date(`${date}T00:00:00Z`)
  moved.setUTCDate(moved.getUTCDate() + days)
  return moved.toISOString().slice(0, 10)
}

export function covers({ from, until }: Span, date: string): boolean {
  return from <= date && (until === null || date <= until)
}

/** The rule itself first, and then each rule that is tied to it. */
export function outcomesOf(rules: readonly Rule[], rule: Rule, plan: Plan, today: string): Outcome[] {
  const pilot = rules.find(({ id }) => id === rule.pilot)
  const span = plan === 'tied' ? (pilot ?? rule) : plan
  const outcome = (before: Rule, tiedTo: string | null): Outcome => ({
    before,
    after: { ...before, from: span.from, until: span.until, tied_to: tiedTo, in_force: covers(span, today) },
    differences: differences(before, span),
  })
  const followers = rules.filter((other) => other.tied_to === rule.id)
  return [outcome(rule, plan === 'tied' ? rule.pilot : null), ...followers.map((other) => outcome(other, rule.id))]
}

export function changesAnything({ before, after }: Outcome): boolean {
  return before.from !== after.from || before.until !== after.until || before.tied_to !== after.tied_to
}

/** The least change of dates that turns the rule on or off today. */
export function switched(rule: Span, today: string): Span {
  if (rule.from > today) return { from: today, until: rule.until }
  if (!covers(rule, today)) return { from: rule.from, until: null }
  if (rule.from < today) return { from: rule.from, until: addDays(today, -1) }
  // A rule cannot end before it begins, so one that began today is put off instead.
  return { from: addDays(today, 1), until: rule.until === today ? null : rule.until }
}

function differences(before: Span, after: Span): Difference[] {
  const edges = [before, after].flatMap(({ from, until }) =>
    until === null || until === LAST_DATE ? [from] : [from, addDays(until, 1)],
  )
  const starts = [...new Set(edges)].sort()
  return starts.flatMap((from, position) => {
    const next = starts[position + 1]
    const holds = covers(after, from)
    return holds === covers(before, from) ? [] : [{ from, until: next ? addDays(next, -1) : null, holds }]
  })
}

export function planToWire(plan: Plan): Schemas['RuleChanges'] {
  return plan === 'tied' ? { from: null } : { from: plan.from, until: plan.until }
}

/** A date that a change leaves out stays as the rule has it. */
export function planFromWire({ from, until }: Schemas['RuleChanges'], rule: Span): Plan {
  return from === null ? 'tied' : { from: from ?? rule.from, until: until === undefined ? rule.until : until }
}

/** Why the venue would refuse these dates. A year is short of its digits while it is being typed. */
export function faultOf({ from, until }: Span): string | undefined {
  const isWhole = (date: string) => /^[1-9]\d{3}-/.test(date)
  if (!isWhole(from)) return 'Give the first day.'
  if (until !== null && !isWhole(until)) return 'Finish the last day, or clear it.'
  return until !== null && until < from ? 'The last day cannot be before the first.' : undefined
}
