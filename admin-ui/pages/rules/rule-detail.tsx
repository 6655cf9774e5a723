import { words } from '../../format/words.js'
import { CommandDialog, Opener } from '../../kit/action.js'
import { Button } from '../../kit/button.js'
import { Detail, DetailPart } from '../../kit/detail.js'
import { Badge, Callout, Fact, Facts } from '../../kit/layout.js'
import { api, unwrap } from '../../venue/api.js'
import { useMay } from '../../venue/session.js'
import { DateFields } from './date-fields.js'
import { DraftDialog } from './draft-dialog.js'
import { faultOf, outcomesOf, type Plan, planToWire, type Rule, type Span, switched } from './rule-plan.js'
import { RulePreview } from './rule-preview.js'
import { useToday } from './rule-reads.js'
import { meaning, ORIGINS, spanWords, standing, titleOf } from './rule-words.js'

interface RuleProps {
  readonly rule: Rule
  readonly rules: readonly Rule[]
}

interface TrialProps extends RuleProps {
  /** The dates in the fields, once they differ from the rule's. */
  readonly trial: Span | undefined
  readonly onTry: (trial: Span | undefined) => void
}

export function RuleDetail(props: TrialProps) {
  const { rule, rules, trial } = props
  const may = useMay()
  const today = useToday()
  const followers = rules.filter((other) => other.tied_to === rule.id)
  return (
    <Detail title={titleOf(rule.id)} about={<code>{rule.id}</code>}>
      <Facts>
        <Fact name="Today">{rule.in_force ? <Badge tone="good">In force</Badge> : standing(rule, today)}</Fact>
        <Fact name="Dates">{spanWords(rule)}</Fact>
        {rule.default_from && rule.default_from !== rule.from && (
          <Fact name="Began in history">{rule.default_from}</Fact>
        )}
        {rule.tied_to && <Fact name="Begins and ends with">{titleOf(rule.tied_to)}</Fact>}
        {followers.length > 0 && <Fact name="Takes along">{followers.map(({ id }) => titleOf(id)).join(', ')}</Fact>}
      </Facts>
      {may('addDraft') && <DatesForm {...props} />}
      {!trial && <Meaning rule={rule} />}
      {!trial && (
        <DetailPart title="Source">
          <p>{rule.source}</p>
          {ORIGINS.filter(([mark]) => rule.source.includes(mark)).map(([mark, origin]) => (
            <p key={mark} className="muted small">
              {mark} is {origin}.
            </p>
          ))}
        </DetailPart>
      )}
    </Detail>
  )
}

function Meaning({ rule }: { rule: Rule }) {
  const sides = [
    { name: 'With it', text: meaning(rule, true), holds: rule.in_force },
    { name: 'Without it', text: meaning(rule, false), holds: !rule.in_force },
  ]
  return (
    <div className="detail-part rule-sides">
      {sides.map(({ name, text, holds }) => (
        <div key={name} className="rule-side" data-holds={holds || undefined}>
          <h3>
            {name}
            {holds && ' · today'}
          </h3>
          <p>{text}.</p>
        </div>
      ))}
    </div>
  )
}

function DatesForm({ rule, rules, trial, onTry }: TrialProps) {
  const today = useToday()
  const fault = trial && faultOf(trial)
  const edit = ({ from, until }: Span) =>
    onTry(from === rule.from && until === rule.until ? undefined : { from, until })
  const clear = () => onTry(undefined)
  return (
    <DetailPart title="Try other dates">
      <DateFields span={trial ?? rule} onChange={edit} />
      {!trial && <Shortcuts rule={rule} rules={rules} />}
      {fault && <Callout tone="warn">{fault}</Callout>}
      {trial && (
        <div className="detail-buttons">
          <Opener operation="updateRule" tone="primary" label="Apply" isDisabled={Boolean(fault)}>
            {(close) => (
              <ChangeDialog verb="Move" rule={rule} rules={rules} plan={trial} onDone={clear} onClose={close} />
            )}
          </Opener>
          <Opener operation="addDraft" label="Draft a notice" isDisabled={Boolean(fault)}>
            {(close) => (
              <DraftDialog
                start={{
                  title: `${titleOf(rule.id)}: ${spanWords(trial)}`,
                  change: { rule: { id: rule.id, ...trial } },
                }}
                onDone={clear}
                onClose={close}
              />
            )}
          </Opener>
          <Button tone="quiet" onPress={clear}>
            Discard
          </Button>
        </div>
      )}
      {trial && !fault && <RulePreview outcomes={outcomesOf(rules, rule, trial, today)} rules={rules} />}
    </DetailPart>
  )
}

function Shortcuts({ rule, rules }: RuleProps) {
  const today = useToday()
  const { default_from: original } = rule
  const offers: { label: string; verb: string; plan: Plan }[] = [
    rule.in_force
      ? { label: 'Switch off today', verb: 'Switch off', plan: switched(rule, today) }
      : { label: 'Switch on today', verb: 'Switch on', plan: switched(rule, today) },
  ]
  if (rule.pilot && !rule.tied_to)
    offers.push({ label: `Tie to ${words(rule.pilot)} again`, verb: 'Tie', plan: 'tied' })
  if (!rule.pilot && original && (original !== rule.from || rule.until !== null)) {
    offers.push({ label: 'Restore its dates', verb: 'Restore', plan: { from: original, until: null } })
  }
  return (
    <div className="detail-buttons">
      {offers.map(({ label, verb, plan }) => (
        <Opener key={label} operation="updateRule" label={label}>
          {(close) => <ChangeDialog verb={verb} rule={rule} rules={rules} plan={plan} onClose={close} />}
        </Opener>
      ))}
    </div>
  )
}

interface ChangeDialogProps extends RuleProps {
  readonly verb: string
  readonly plan: Plan
  readonly onDone?: () => void
  readonly onClose: () => void
}

function ChangeDialog({ verb, rule, rules, plan, onDone, onClose }: ChangeDialogProps) {
  const today = useToday()
  const params = { path: { id: rule.id } }
  return (
    <CommandDialog
      title={`${verb} the rule: ${titleOf(rule.id)}`}
      confirm={`${verb} the rule`}
      send={(note) => unwrap(api.PATCH('/v1/admin/rules/{id}', { params, body: { ...planToWire(plan), note } }))}
      done={(moved) => `${titleOf(moved.id)} now holds ${spanWords(moved)}.`}
      onDone={onDone}
      onClose={onClose}
    >
      <RulePreview outcomes={outcomesOf(rules, rule, plan, today)} rules={rules} />
    </CommandDialog>
  )
}
