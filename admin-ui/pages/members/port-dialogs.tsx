import { useState } from 'react'
import { words } from '../../format/words.js'
import { CommandDialog } from '../../kit/action.js'
import { SelectField, TextField } from '../../kit/fields.js'
import { MemberField } from '../../kit/member-field.js'
import { showSecret } from '../../kit/secret.js'
import { changed, checkWhole, wholeOrNull } from '../../kit/typed.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'
import type { Port } from './port-state.js'

export const PORT_KINDS = ['order_entry', 'bulk_quoting', 'clearing_drop', 'market_data', 'tape'] as const

const PURPOSES: Record<Schemas['PortKind'], string> = {
  order_entry: 'Trades, and reads its member’s orders, fills, positions and invoices.',
  bulk_quoting: 'The same as order entry, and sends bulk quotes.',
  clearing_drop: 'Reads the clearing trade drop, and nothing else.',
  market_data: 'Reads market data where that needs a key. It needs no member.',
  tape: 'Sends away quotes, prints, bands, halts and index values. It needs no member.',
}

function portWords({ id, member, kind }: Pick<Port, 'id' | 'member' | 'kind'>): string {
  return `port ${id} (${[member, words(kind).toLowerCase()].filter(Boolean).join(', ')})`
}

function showKey(port: Schemas['PortWithKey']): void {
  showSecret({
    title: `The key of ${portWords(port)}`,
    label: 'Key',
    value: port.key,
    use: 'Send it as Authorization: Bearer KEY.',
  })
}

function RateField(props: { value: string; onChange: (text: string) => void }) {
  return (
    <TextField
      label="Requests a second"
      hint="0 is no limit."
      placeholder="The venue’s default"
      inputMode="numeric"
      validate={checkWhole}
      {...props}
    />
  )
}

export function AddPortDialog({ mpid, onClose }: { mpid: string; onClose: () => void }) {
  const [member, setMember] = useState(mpid)
  const [kind, setKind] = useState<Schemas['PortKind']>('order_entry')
  const [name, setName] = useState('')
  const [rate, setRate] = useState('')
  const body = { member: member || undefined, kind, name: name.trim() || undefined, rate_limit: wholeOrNull(rate) }
  return (
    <CommandDialog
      title="Add a port"
      confirm="Add the port"
      send={(note) => unwrap(api.POST('/v1/admin/ports', { body: { ...body, note } }))}
      onDone={showKey}
      onClose={onClose}
    >
      <MemberField label="Member" none="None" value={member} onChange={setMember} />
      <SelectField label="Kind" hint={PURPOSES[kind]} options={PORT_KINDS} value={kind} onChange={setKind} />
      <div className="field-row">
        <TextField label="Name" hint="Optional." maxLength={300} value={name} onChange={setName} />
        <RateField value={rate} onChange={setRate} />
      </div>
    </CommandDialog>
  )
}

function update({ id }: Port, body: Schemas['PortChanges']) {
  return unwrap(api.PATCH('/v1/admin/ports/{id}', { params: { path: { id } }, body }))
}

export function EditPortDialog({ port, onClose }: { port: Port; onClose: () => void }) {
  const [before] = useState(port)
  const [name, setName] = useState(port.name)
  const [rate, setRate] = useState(String(port.rate_limit ?? ''))
  return (
    <CommandDialog
      title={`Edit ${portWords(port)}`}
      confirm="Save"
      send={(note) => update(port, { ...changed({ name: name.trim(), rate_limit: wholeOrNull(rate) }, before), note })}
      done={`Port ${port.id} is saved.`}
      onClose={onClose}
    >
      <div className="field-row">
        <TextField label="Name" maxLength={300} isRequired={before.name !== ''} value={name} onChange={setName} />
        <RateField value={rate} onChange={setRate} />
      </div>
    </CommandDialog>
  )
}

export function SwitchPortDialog({ port, onClose }: { port: Port; onClose: () => void }) {
  const [enabled] = useState(!port.enabled)
  const verb = enabled ? 'Enable' : 'Disable'
  return (
    <CommandDialog
      title={`${verb} ${portWords(port)}`}
      confirm={`${verb} the port`}
      grave={!enabled}
      send={(note) => update(port, { enabled, note })}
      done={`Port ${port.id} is ${enabled ? 'enabled' : 'disabled'}.`}
      onClose={onClose}
    >
      <p>
        {enabled
          ? 'Its key works again. A port is billed for every month in which it was enabled.'
          : 'Its key is refused at once. Its orders stay in the book: the member’s kill switch cancels those.'}
      </p>
    </CommandDialog>
  )
}

export function NewKeyDialog({ port, onClose }: { port: Port; onClose: () => void }) {
  return (
    <CommandDialog
      title={`A new key for ${portWords(port)}`}
      confirm="Replace the key"
      grave
      send={(note) =>
        unwrap(api.POST('/v1/admin/ports/{id}/key', { params: { path: { id: port.id } }, body: { note } }))
      }
      onDone={showKey}
      onClose={onClose}
    >
      <p>The old key is refused at once, so whatever uses it stops until it has the new one.</p>
    </CommandDialog>
  )
}
