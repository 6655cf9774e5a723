import { Search } from 'lucide-react'
import { type ReactNode, useId } from 'react'
import {
  SearchField as AriaSearchField,
  TextField as AriaTextField,
  type TextFieldProps as AriaTextFieldProps,
  FieldError,
  Input,
  Label,
  Text,
  TextArea,
  ToggleButton,
  ToggleButtonGroup,
} from 'react-aria-components'
import { words } from '../format/words.js'

export interface TextFieldProps extends Omit<AriaTextFieldProps, 'className' | 'children'> {
  readonly label: string
  readonly hint?: ReactNode
  readonly placeholder?: string
  /** More than one makes it a text area. */
  readonly rows?: number
}

export function TextField({ label, hint, placeholder, rows = 1, ...props }: TextFieldProps) {
  return (
    <AriaTextField autoComplete="off" spellCheck={rows > 1 ? 'true' : 'false'} {...props} className="field">
      <Label>{label}</Label>
      {rows > 1 ? <TextArea rows={rows} placeholder={placeholder} /> : <Input placeholder={placeholder} />}
      {hint && <Text slot="description">{hint}</Text>}
      <FieldError className="field-error" />
    </AriaTextField>
  )
}

/** A value alone is labeled with its own words. */
export type Option<Value extends string> = Value | { readonly value: Value; readonly label: string }

function labeled<Value extends string>(option: Option<Value>): { value: Value; label: string } {
  return typeof option === 'string' ? { value: option, label: words(option) } : option
}

interface ChoiceProps<Value extends string> {
  readonly label: string
  readonly options: readonly Option<Value>[]
  readonly value: Value
  readonly onChange: (value: NoInfer<Value>) => void
}

export function SelectField<const Value extends string>(props: ChoiceProps<Value> & { readonly hint?: ReactNode }) {
  const { label, value, onChange, hint } = props
  const id = useId()
  const options = props.options.map(labeled)
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        value={value}
        aria-describedby={hint ? `${id}-hint` : undefined}
        onChange={(event) => onChange(options[event.target.selectedIndex]?.value ?? value)}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
      {hint && (
        <span id={`${id}-hint`} slot="description">
          {hint}
        </span>
      )}
    </div>
  )
}

/** A few choices side by side, all in view. */
export function Segments<const Value extends string>(props: ChoiceProps<Value> & { readonly isDisabled?: boolean }) {
  const options = props.options.map(labeled)
  return (
    <ToggleButtonGroup
      aria-label={props.label}
      className="segments"
      disallowEmptySelection
      isDisabled={props.isDisabled}
      selectedKeys={[props.value]}
      onSelectionChange={(keys) => props.onChange(options.find(({ value }) => keys.has(value))?.value ?? props.value)}
    >
      {options.map(({ value, label }) => (
        <ToggleButton key={value} id={value} data-value={value}>
          {label}
        </ToggleButton>
      ))}
    </ToggleButtonGroup>
  )
}

interface CheckFieldProps {
  readonly label: ReactNode
  readonly hint?: ReactNode
  readonly value: boolean
  readonly onChange: (value: boolean) => void
  readonly isDisabled?: boolean
}

export function CheckField({ label, hint, value, onChange, isDisabled }: CheckFieldProps) {
  const id = useId()
  return (
    <div className="check">
      <input
        id={id}
        type="checkbox"
        checked={value}
        disabled={isDisabled}
        aria-describedby={hint ? `${id}-hint` : undefined}
        onChange={(event) => onChange(event.target.checked)}
      />
      <label htmlFor={id}>{label}</label>
      {hint && (
        <span id={`${id}-hint`} slot="description">
          {hint}
        </span>
      )}
    </div>
  )
}

interface SearchFieldProps {
  readonly label: string
  readonly value: string
  readonly onChange: (value: string) => void
  readonly onSubmit?: () => void
}

/** The `/` key goes to the first of these on a page, and Escape empties it. */
export function SearchField({ label, ...props }: SearchFieldProps) {
  return (
    <AriaSearchField {...props} aria-label={label} className="search" autoComplete="off" spellCheck="false">
      <Search size={13} aria-hidden />
      <Input placeholder={label} aria-keyshortcuts="/" />
      <kbd aria-hidden>/</kbd>
    </AriaSearchField>
  )
}
