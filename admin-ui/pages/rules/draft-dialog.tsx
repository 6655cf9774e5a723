import { useState } from 'react'
import { CommandDialog } from '../../kit/action.js'
import { CheckField, SelectField, TextField } from '../../kit/fields.js'
import { Callout } from '../../kit/layout.js'
import { Loaded } from '../../kit/states.js'
import { api, unwrap } from '../../venue/api.js'
import { FeeFields, feeToWire } from '../fees/fee-fields.js'
import { DateFields } from './date-fields.js'
import { ChangePreview, type PlannedChange } from './planned-change.js'
import { faultOf, planFromWire, planToWire, type Rule } from './rule-plan.js'
import { useOrderTerms, useRules } from './rule-reads.js'
import { titleOf } from './rule-words.js'

const KINDS = [
  { value: 'none', label: 'None: words only' },
  { value: 'rule', label: 'Move a dated rule' },
  { value: 'order_term', label: 'Switch an order term' },
  { value: 'fee', label: 'Add a fee row' },
] as const

type Kind = (typeof KINDS)[number]['value']

const FIRST_CHANGES: Record<Kind, PlannedChange | undefined> = {
  none: undefined,
  rule: { rule: { id: 'luld' } },
  order_term: { order_term: { term: 'post_only', enabled: false } },
  fee: { fee: { kind: 'removed', amount: '' } },
}

interface DraftDialogProps {
  /** With an `id`, that draft is edited. */
  readonly start?: {
    readonly id?: string
    readonly title: string
    readonly body?: string
    readonly change?: PlannedChange
  }
  readonly onDone?: () => void
  readonly onClose: () => void
}

export function DraftDialog({ start, onDone, onClose }: DraftDialogProps) {
  const [title, setTitle] = useState(start?.title ?? '')
  const [text, setText] = useState(start?.body ?? '')
  const [change, setChange] = useState(start?.change)
  const id = start?.id
  const send = (note?: string) => {
    const body = { title, body: text, change: change?.fee ? { fee: feeToWire(change.fee) } : change, note }
    return id === undefined
      ? unwrap(api.POST('/v1/admin/notices/drafts', { body }))
      : unwrap(api.PATCH('/v1/admin/notices/drafts/{id}', { params: { path: { id } }, body }))
  }
  // A saved draft's change can be replaced, but not taken away.
  const kinds = KINDS.filter(({ value }) => value !== 'none' || id === undefined || !start?.change)
  const kind = KINDS.find(({ value }) => change && value in change)?.value ?? 'none'
  return (
    <CommandDialog
      title={id === undefined ? 'Draft a notice' : 'Edit the draft'}
      confirm="Save draft"
      wide
      send={send}
      done="The draft is saved under Notices. No member can see it."
      onDone={onDone}
      onClose={onClose}
    >
      <div className="field-row draft-form">
        <div className="stack">
          <TextField label="Title" value={title} onChange={setTitle} isRequired maxLength={300} autoFocus />
          <TextField label="Text" rows={9} value={text} onChange={setText} maxLength={20_000} />
        </div>
        <div className="stack">
          <SelectField
            label="Change made on publication"
            options={kinds}
            value={kind}
            onChange={(next) => setChange(FIRST_CHANGES[next])}
          />
          {change?.rule && <RuleChange change={change.rule} onChange={(rule) => setChange({ rule })} />}
          {change?.order_term && (
            <TermChange change={change.order_term} onChange={(term) => setChange({ order_term: term })} />
          )}
          {change?.fee && <FeeFields fee={change.fee} onChange={(fee) => setChange({ fee })} />}
        </div>
      </div>
    </CommandDialog>
  )
}

interface ChangeProps<Name extends keyof PlannedChange> {
  readonly change: NonNullable<PlannedChange[Name]>
  readonly onChange: (change: NonNullable<PlannedChange[Name]>) => void
}

function RuleChange({ change, onChange }: ChangeProps<'rule'>) {
  const dates = (rule: Rule) => {
    const { id } = rule
    const plan = planFromWire(change, rule)
    const fault = plan === 'tied' ? undefined : faultOf(plan)
    const tie = (isTied: boolean) => onChange({ id, ...planToWire(isTied ? 'tied' : rule) })
    return (
      <>
        {rule.pilot && (
          <CheckField label={`Tie it to the ${titleOf(rule.pilot)}`} value={plan === 'tied'} onChange={tie} />
        )}
        {plan !== 'tied' && <DateFields span={plan} onChange={(span) => onChange({ id, ...span })} />}
        {fault ? <Callout tone="warn">{fault}</Callout> : <ChangePreview change={{ rule: change }} />}
      </>
    )
  }
  return (
    <Loaded read={useRules()}>
      {(rules) => {
        const options = rules.map(({ id }) => ({ value: id, label: titleOf(id) }))
        const rule = rules.find(({ id }) => id === change.id)
        return (
          <>
            <SelectField label="Rule" options={options} value={change.id} onChange={(id) => onChange({ id })} />
            {rule && dates(rule)}
          </>
        )
      }}
    </Loaded>
  )
}

function TermChange({ change, onChange }: ChangeProps<'order_term'>) {
  const options = useOrderTerms().data?.map(({ term }) => ({ value: term, label: term })) ?? []
  return (
    <>
      <div className="field-row">
        <SelectField
          label="Term"
          options={options}
          value={change.term}
          onChange={(term) => onChange({ ...change, term })}
        />
        <SelectField
          label="Switch it"
          options={['off', 'on']}
          value={change.enabled ? 'on' : 'off'}
          onChange={(state) => onChange({ ...change, enabled: state === 'on' })}
        />
      </div>
      <TextField
        label="From"
        type="date"
        hint="Empty for the moment of publication."
        value={change.from ?? ''}
        onChange={(from) => onChange({ ...change, from: from || undefined })}
      />
    </>
  )
}
