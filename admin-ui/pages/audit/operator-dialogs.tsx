import { useState } from 'react'
import { CommandDialog } from '../../kit/action.js'
import { CheckField, SelectField, TextField } from '../../kit/fields.js'
import { Callout } from '../../kit/layout.js'
import { showSecret } from '../../kit/secret.js'
import { changed } from '../../kit/typed.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import { useMarketFact } from '../../venue/market.js'
import { useSession } from '../../venue/session.js'
import { type Operator, POWERS, ROLES } from './operator-reads.js'

interface OperatorDialogProps {
  readonly operator: Operator
  readonly onClose: () => void
}

/** Shows the secret that came with the answer, if one did. */
function handOver({ name, token, enrollment_code: code }: Schemas['OperatorWithSecret']): void {
  if (token) {
    showSecret({
      title: `The token of ${name}`,
      label: 'Token',
      value: token,
      use: 'It signs in to this console, and to the API.',
    })
  }
  if (code) {
    const use = 'With it they choose their own token on the sign-in page. A second person must confirm the appointment.'
    showSecret({ title: `The enrollment code of ${name}`, label: 'Enrollment code', value: code, use })
  }
}

function RoleField({ value, onChange }: { value: Schemas['Role']; onChange: (role: Schemas['Role']) => void }) {
  const needsTwo = useMarketFact((market) => market.production) && value === 'senior_officer'
  const hint = `${POWERS[value]}${needsTwo ? ' A second person must confirm the appointment.' : ''}`
  return <SelectField label="Role" hint={hint} options={ROLES} value={value} onChange={onChange} />
}

export function AddOperatorDialog({ onClose }: Omit<OperatorDialogProps, 'operator'>) {
  const [name, setName] = useState('')
  const [role, setRole] = useState<Schemas['Role']>('viewer')
  return (
    <CommandDialog
      title="Add an operator"
      confirm="Add the operator"
      send={(note) => unwrap(api.POST('/v1/admin/operators', { body: { name: name.trim(), role, note } }))}
      onDone={handOver}
      onClose={onClose}
    >
      <TextField
        label="Name"
        hint="The audit log knows them by it, so it cannot be changed."
        isRequired
        autoFocus
        maxLength={300}
        value={name}
        onChange={setName}
      />
      <RoleField value={role} onChange={setRole} />
    </CommandDialog>
  )
}

export function EditOperatorDialog({ operator, onClose }: OperatorDialogProps) {
  const [before] = useState(operator)
  const [role, setRole] = useState(operator.role)
  const [enabled, setEnabled] = useState(operator.enabled)
  const isSelf = useSession().operator.id === operator.id
  const params = { path: { id: operator.id } }
  return (
    <CommandDialog
      title={`Edit ${operator.name}`}
      confirm="Save"
      send={(note) =>
        unwrap(api.PATCH('/v1/admin/operators/{id}', { params, body: { ...changed({ role, enabled }, before), note } }))
      }
      done={`${operator.name} is saved.`}
      onDone={handOver}
      onClose={onClose}
    >
      <RoleField value={role} onChange={setRole} />
      <CheckField
        label="Enabled"
        hint="A disabled operator is signed out, and their token is refused."
        value={enabled}
        onChange={setEnabled}
      />
      {isSelf && <Callout tone="warn">This is you. Only another admin could undo a change.</Callout>}
    </CommandDialog>
  )
}

export function NewTokenDialog({ operator, onClose }: OperatorDialogProps) {
  const params = { path: { id: operator.id } }
  return (
    <CommandDialog
      title={`A new token for ${operator.name}`}
      confirm="Replace the token"
      send={(note) => unwrap(api.POST('/v1/admin/operators/{id}/token', { params, body: { note } }))}
      onDone={handOver}
      onClose={onClose}
    >
      <p>The old token is refused at once, and whoever signed in with it is signed out.</p>
    </CommandDialog>
  )
}

export function ConfirmOperatorDialog({ operator, onClose }: OperatorDialogProps) {
  const params = { path: { id: operator.id } }
  return (
    <CommandDialog
      title={`Confirm ${operator.name} as senior officer`}
      confirm="Confirm"
      send={(note) => unwrap(api.POST('/v1/admin/operators/{id}/confirmation', { params, body: { note } }))}
      done={`The appointment of ${operator.name} is confirmed.`}
      onClose={onClose}
    >
      <p>{operator.appointed_by} made the appointment, and you are the second person that it needs.</p>
    </CommandDialog>
  )
}
