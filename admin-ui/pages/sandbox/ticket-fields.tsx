import { fromNewYork } from '../../format/time.js'
import { words } from '../../format/words.js'
import { CheckField, SelectField, TextField, type TextFieldProps } from '../../kit/fields.js'
import { checkWhole } from '../../kit/typed.js'
import type { Schemas } from '../../venue/api.js'
import { useMarketFact } from '../../venue/market.js'
import type { Ticket } from './ticket.js'

type Term = Schemas['OrderTerm']
type TextName = { [Name in keyof Ticket]: string extends Ticket[Name] ? Name : never }[keyof Ticket]

export interface FieldsProps {
  readonly ticket: Ticket
  readonly terms: readonly Term[]
  readonly change: (changes: Partial<Ticket>) => void
}

const NONE = { value: '', label: 'None' } as const
const TIMES_IN_FORCE = [
  { value: 'day', label: 'Day' },
  { value: 'gtd', label: 'GTD, until a time' },
  { value: 'ioc', label: 'IOC, immediate or cancel' },
  { value: 'fok', label: 'FOK, fill or kill' },
  { value: 'rho', label: 'RHO, regular hours only' },
  { value: 'opg', label: 'OPG, on the open' },
  { value: 'cls', label: 'CLS, on the close' },
] as const

/** The venue's own words for a term, without the rulebook's marks, and with its names as the ticket spells them. */
function effectOf(term: Term | undefined): string {
  const plain = (name: string) => words(name).replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase())
  return term?.effect.replace(/ ?\[[FPH]\]/g, '').replace(/`(\w+)`/g, (_, name) => plain(name)) ?? ''
}

function textOf({ ticket, change }: FieldsProps) {
  return (name: TextName, label: string, more: Partial<TextFieldProps> = {}) => (
    <TextField label={label} value={ticket[name]} onChange={(text) => change({ [name]: text })} {...more} />
  )
}

const SHARES = { inputMode: 'numeric', validate: checkWhole } as const

export function OrderFields(props: FieldsProps) {
  const { ticket, terms, change } = props
  const text = textOf(props)
  const date = useMarketFact((market) => market.trading_date)
  const isLimit = ticket.type === 'limit'
  const checkExpiry = (time: string) => (fromNewYork(date, time.trim()) ? null : 'Give a time such as 15:30.')
  return (
    <div className="ticket-fields">
      <SelectField
        label="Side"
        options={['buy', 'sell', 'sell_short', 'sell_short_exempt']}
        value={ticket.side}
        onChange={(side) => change({ side })}
      />
      {text('qty', 'Shares', { ...SHARES, isRequired: true })}
      {isLimit && text('price', 'Limit price', { inputMode: 'decimal' })}
      <SelectField
        label="Time in force"
        options={TIMES_IN_FORCE}
        value={ticket.timeInForce}
        onChange={(timeInForce) => change({ timeInForce })}
      />
      {ticket.timeInForce === 'gtd' &&
        text('expiresAt', 'Expires, New York', { placeholder: '15:30', validate: checkExpiry })}
      {isLimit && text('displayQty', 'Shares displayed', { ...SHARES, placeholder: 'All; 0 hides it' })}
      {isLimit && (
        <SelectField
          label="Peg"
          options={[NONE, 'midpoint', 'market', 'primary']}
          value={ticket.peg}
          onChange={(peg) => change({ peg })}
        />
      )}
      {isLimit && text('minQty', 'Minimum trade', SHARES)}
      <SelectField
        label="Self-trade prevention"
        options={[NONE, 'cancel_newest', 'cancel_oldest', 'cancel_both', 'decrement']}
        value={ticket.stp}
        onChange={(stp) => change({ stp })}
      />
      {text('account', 'Account')}
      {text('clientOrderId', 'Client order ID')}
      <p className="ticket-hint muted small">
        {words(ticket.timeInForce)}:{' '}
        {effectOf(terms.find(({ term }) => term === ticket.timeInForce)).replace(/^./, (first) => first.toLowerCase())}.
      </p>
    </div>
  )
}

export function CrossFields(props: FieldsProps) {
  const { ticket, change } = props
  const text = textOf(props)
  return (
    <div className="ticket-fields">
      {text('qty', 'Shares', { ...SHARES, isRequired: true })}
      {text('price', 'Price', { inputMode: 'decimal' })}
      <SelectField
        label="Selling side"
        options={['sell', 'sell_short', 'sell_short_exempt']}
        value={ticket.sellSide}
        onChange={(sellSide) => change({ sellSide })}
      />
      <SelectField
        label="Settlement"
        options={['regular', 'cash', 'next_day', { value: 'sellers_option', label: "Seller's option" }]}
        value={ticket.settlement}
        onChange={(settlement) => change({ settlement })}
      />
      {text('buyMember', 'Buying member', { placeholder: 'The sender' })}
      {text('buyAccount', 'Buying account')}
      {text('sellMember', 'Selling member', { placeholder: 'The sender' })}
      {text('sellAccount', 'Selling account')}
      <SelectField
        label="Side that yields"
        options={[NONE, 'buy', 'sell']}
        value={ticket.yieldSide}
        onChange={(yieldSide) => change({ yieldSide })}
      />
      {text('clientOrderId', 'Client order ID')}
      {ticket.settlement === 'sellers_option' && text('settlementDate', 'Settlement date', { type: 'date' })}
    </div>
  )
}

/** The contract sends the terms of these two kinds in `modifiers`. */
function isModifier(term: Term): term is Term & { term: Schemas['Modifier'] } {
  return term.kind === 'modifier' || term.kind === 'retired'
}

/** Every modifier of the type, from the venue's own table. One that is not available can be sent, to see it refused. */
export function Modifiers({ ticket: { type, modifiers }, terms, change }: FieldsProps) {
  const offered = terms.filter(isModifier).filter((term) => term.order_types.includes(type))
  return (
    <fieldset className="modifiers">
      <legend>Modifiers</legend>
      {offered.map((term) => (
        <CheckField
          key={term.term}
          label={
            <>
              {words(term.term)}{' '}
              {!term.available && (
                <span className="warn small">{term.kind === 'retired' ? 'retired' : 'not available'}</span>
              )}
            </>
          }
          hint={effectOf(term)}
          value={modifiers.includes(term.term)}
          onChange={(isOn) =>
            change({ modifiers: isOn ? [...modifiers, term.term] : modifiers.filter((other) => other !== term.term) })
          }
        />
      ))}
    </fieldset>
  )
}
