import { useMembers } from '../venue/members.js'
import { SelectField } from './fields.js'

interface MemberFieldProps {
  readonly label: string
  readonly value: string
  readonly onChange: (mpid: string) => void
  /** What choosing nobody is called. Without it, somebody is always chosen. */
  readonly none?: string
}

export function MemberField({ label, value, onChange, none }: MemberFieldProps) {
  const members = useMembers().data ?? (value ? [{ mpid: value, name: '' }] : [])
  const options = members.map(({ mpid, name }) => ({
    value: mpid,
    label: name && name !== mpid ? `${mpid} · ${name}` : mpid,
  }))
  const nobody = none === undefined ? [] : [{ value: '', label: none }]
  return <SelectField label={label} value={value} onChange={onChange} options={[...nobody, ...options]} />
}
