// Filters that live in the address. Each reads its own parameter, and starts its list again when it changes.
import { useEffect, useEffectEvent, useState } from 'react'
import { nyDate } from '../format/time.js'
import { api, unwrap } from '../venue/api.js'
import { useMembers } from '../venue/members.js'
import { allRows, useRead } from '../venue/reads.js'
import { setParams, useParam } from './address.js'
import { type Option, SelectField, TextField } from './fields.js'
import { setFilters } from './paging.js'

const TYPING_PAUSE_MS = 300

/** The filter's value as a query takes it. */
export function useFilter(name: string): string | undefined {
  return useParam(name)[0] || undefined
}

interface TextFilterProps {
  readonly name: string
  readonly label: string
  readonly type?: 'date'
  readonly placeholder?: string
  /** Text that does not fit it is not searched for, and is marked. */
  readonly pattern?: RegExp
  /** Shown while the address has no value. */
  readonly fallback?: string
}

export function TextFilter({ name, label, type, placeholder, pattern, fallback }: TextFilterProps) {
  const [value] = useParam(name, fallback)
  const [typed, setTyped] = useState<string>()
  const fits = (text: string) => text === '' || (pattern?.test(text) ?? true)
  const search = useEffectEvent((text: string) => {
    if (!fits(text.trim())) return
    setFilters({ [name]: text.trim() })
    // A space may be the start of another word, and a date is empty while one of its parts is retyped.
    if (text === text.trim() && (text !== '' || !fallback)) setTyped(undefined)
  })
  useEffect(() => {
    if (typed === undefined) return
    const timer = setTimeout(() => search(typed), TYPING_PAUSE_MS)
    return () => clearTimeout(timer)
  }, [typed])
  const text = typed ?? value
  return (
    <TextField
      label={label}
      type={type}
      placeholder={placeholder}
      value={text}
      onChange={setTyped}
      onBlur={() => typed === '' && value === fallback && setTyped(undefined)}
      isInvalid={!fits(text.trim())}
      validationBehavior="aria"
    />
  )
}

export function DateFilter() {
  return <TextFilter name="date" label="Trade date" type="date" pattern={/^[12]\d{3}-/} />
}

export function SymbolFilter() {
  return <TextFilter name="symbol" label="Symbol" placeholder="All" pattern={/^\S{1,32}$/} />
}

interface ChoiceFilterProps {
  readonly name: string
  readonly label: string
  readonly options: readonly Option<string>[]
  /** What having no value is called. */
  readonly any?: string
}

export function ChoiceFilter({ name, label, options, any = 'All' }: ChoiceFilterProps) {
  const [value] = useParam(name)
  // A value from the address is in force whether or not it is on offer, so it must be seen.
  const isOffered =
    value === '' || options.some((option) => (typeof option === 'string' ? option : option.value) === value)
  return (
    <SelectField
      label={label}
      value={value}
      options={[{ value: '', label: any }, ...(isOffered ? [] : [{ value, label: value }]), ...options]}
      onChange={(choice) => setFilters({ [name]: choice })}
    />
  )
}

export function MemberFilter() {
  const options = useMembers().data?.map(({ mpid }) => ({ value: mpid, label: mpid })) ?? []
  return <ChoiceFilter name="member" label="Member" options={options} />
}

/** Only a sandbox that has been reset has more than one run. */
export function RunFilter({ any = 'Current' }: { any?: string }) {
  const chosen = useFilter('run')
  const { data: runs = [] } = useRead(
    ['runs'],
    () => allRows((page) => unwrap(api.GET('/v1/admin/runs', { params: { query: { ...page, direction: 'desc' } } }))),
    { everyMs: false },
  )
  const options = runs.map(({ id, started_at }) => ({ value: id, label: `${id}: ${nyDate(started_at)}` }))
  return runs.length > 1 || chosen ? <ChoiceFilter name="run" label="Run" any={any} options={options} /> : null
}

/** Goes straight to one record, whose id is put in the address under `name`. */
export function IdFinder({ name, label }: { name: string; label: string }) {
  const [id, setId] = useState('')
  const open = () => id.trim() !== '' && setParams({ [name]: id.trim() })
  return (
    <div className="filters-end">
      <TextField
        label={label}
        placeholder="Id, then Enter"
        value={id}
        onChange={setId}
        onKeyDown={(event) => (event.key === 'Enter' ? open() : event.continuePropagation())}
      />
    </div>
  )
}
