import { Callout } from '../../kit/layout.js'
import type { Schemas } from '../../venue/api.js'
import { feeWords } from '../fees/fee-words.js'
import { outcomesOf, planFromWire } from './rule-plan.js'
import { RulePreview } from './rule-preview.js'
import { useRules, useToday } from './rule-reads.js'
import { titleOf } from './rule-words.js'

export type PlannedChange = Schemas['PlannedChange']

/** A notice's change in one sentence. */
export function changeWords({ rule, order_term: term, fee }: PlannedChange): string {
  if (term) return `Switches ${term.term} ${term.enabled ? 'on' : 'off'} ${term.from ? `from ${term.from}` : 'at once'}`
  if (fee) return `Adds a fee row. ${feeWords(fee)}`
  if (!rule) return 'Changes nothing'
  if (rule.from === null) return `Ties ${titleOf(rule.id)} to its pilot again`
  const lastDay = rule.until === null ? 'no last day' : rule.until && `last day ${rule.until}`
  return `Moves ${titleOf(rule.id)}: ${[rule.from && `first day ${rule.from}`, lastDay].filter(Boolean).join(', ')}`
}

/** What the change would do if it were published now. */
export function ChangePreview({ change }: { change: PlannedChange }) {
  const today = useToday()
  const rules = useRules().data ?? []
  const rule = rules.find(({ id }) => id === change.rule?.id)
  if (!rule || !change.rule) return <Callout tone="neutral">{changeWords(change)}.</Callout>
  return <RulePreview outcomes={outcomesOf(rules, rule, planFromWire(change.rule, rule), today)} rules={rules} />
}
