import { Search } from 'lucide-react'
import { useMemo, useState } from 'react'
import { ComboBox, FieldError, Input, Label, ListBox, ListBoxItem, Popover } from 'react-aria-components'
import { navigate } from 'wouter/use-browser-location'
import { searchSymbols } from '../format/symbol-search.js'
import { type Listing, useDirectory } from '../venue/symbols.js'
import { symbolPath } from './market-signs.js'

const MAX_SUGGESTIONS = 8

/** The directory is asked for only once somebody is in the field. */
function useSuggestions(text: string): { items: readonly Listing[]; onFocusChange: (isFocused: boolean) => void } {
  const [isFocused, onFocusChange] = useState(false)
  const { data } = useDirectory(isFocused)
  const items = useMemo(() => searchSymbols(data ?? [], text).slice(0, MAX_SUGGESTIONS), [data, text])
  return { items, onFocusChange }
}

function Suggestions() {
  return (
    <Popover className="popover" offset={4} placement="bottom start">
      <ListBox<Listing>>
        {({ symbol, name }) => (
          <ListBoxItem id={symbol} textValue={symbol}>
            <strong>{symbol}</strong>
            <span className="muted">{name}</span>
          </ListBoxItem>
        )}
      </ListBox>
    </Popover>
  )
}

interface SymbolFieldProps {
  readonly value: string
  readonly onChange: (symbol: string) => void
  readonly isRequired?: boolean
  readonly autoFocus?: boolean
  readonly placeholder?: string
}

/** Takes any ticker, and suggests by ticker or name. A whole ticker needs no list over the fields below. */
export function SymbolField({ value, onChange, placeholder, ...props }: SymbolFieldProps) {
  const { items, onFocusChange } = useSuggestions(value)
  const isSettled = items.length === 1 && items[0]?.symbol === value
  return (
    <ComboBox
      {...props}
      className="field"
      allowsCustomValue
      items={isSettled ? [] : items}
      onFocusChange={onFocusChange}
      inputValue={value}
      onInputChange={(text) => onChange(text.toUpperCase())}
    >
      <Label>Symbol</Label>
      <Input placeholder={placeholder} />
      <FieldError className="field-error" />
      <Suggestions />
    </ComboBox>
  )
}

/** Goes to a symbol's page. Enter takes the best match. */
export function SymbolFinder() {
  const [text, setText] = useState('')
  const { items, onFocusChange } = useSuggestions(text)
  const go = (symbol: string) => {
    setText('')
    navigate(symbolPath(symbol) + location.search)
  }
  return (
    <ComboBox
      aria-label="Go to a symbol"
      className="search"
      allowsCustomValue
      items={text === '' ? [] : items}
      onFocusChange={onFocusChange}
      inputValue={text}
      onInputChange={setText}
      value={null}
      onChange={(key) => key !== null && go(String(key))}
      onKeyDown={({ key, currentTarget }) => {
        const isOnSuggestion = currentTarget.hasAttribute('aria-activedescendant')
        if (key === 'Enter' && !isOnSuggestion && text.trim() !== '') go(items[0]?.symbol ?? text.trim().toUpperCase())
      }}
    >
      <Search size={13} aria-hidden />
      <Input placeholder="Go to a symbol" aria-keyshortcuts="/" />
      <kbd aria-hidden>/</kbd>
      <Suggestions />
    </ComboBox>
  )
}
