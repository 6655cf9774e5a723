import { useState } from 'react'
import { CommandDialog } from '../../kit/action.js'
import { CheckField, SelectField, TextField } from '../../kit/fields.js'
import { Callout } from '../../kit/layout.js'
import { SymbolField } from '../../kit/symbol-field.js'
import { decimal } from '../../kit/typed.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'

type Reason = Schemas['HaltReason']
interface Closable {
  readonly onClose: () => void
}

const SYMBOL_REASONS: readonly Reason[] = ['news', 'regulatory', 'operational', 'luld_pause', 'ipo']
const MARKET_REASONS: readonly Reason[] = ['operational', 'regulatory', 'news', 'circuit_breaker']

function ReasonField(props: { options: readonly Reason[]; value: Reason; onChange: (reason: Reason) => void }) {
  const endsToday = props.value === 'luld_pause' || props.value === 'circuit_breaker'
  const hint = endsToday
    ? 'It lasts until it is lifted, or the day ends.'
    : 'It lasts until it is lifted, overnight too.'
  return <SelectField label="Reason" hint={hint} {...props} />
}

/** With a `symbol`, it is about that one. */
export function HaltSymbolDialog({ symbol: given, onClose }: Closable & { symbol?: string }) {
  const [symbol, setSymbol] = useState(given ?? '')
  const [reason, setReason] = useState<Reason>('news')
  return (
    <CommandDialog
      title={given ? `Halt ${given}` : 'Halt a symbol'}
      confirm="Halt"
      grave
      send={(note) => unwrap(api.POST('/v1/admin/halts', { body: { symbol: symbol.trim(), reason, note } }))}
      done={(halt) => `${halt.symbol} is halted.`}
      onClose={onClose}
    >
      <p>
        Trading in it stops at once, and its quotes are withdrawn. Resting orders stay, but for those marked to cancel
        on a halt.
      </p>
      {!given && <SymbolField value={symbol} onChange={setSymbol} isRequired autoFocus />}
      <ReasonField options={SYMBOL_REASONS} value={reason} onChange={setReason} />
    </CommandDialog>
  )
}

export function HaltMarketDialog({ onClose }: Closable) {
  const [reason, setReason] = useState<Reason>('operational')
  return (
    <CommandDialog
      title="Halt the whole market"
      confirm="Halt the market"
      grave
      send={(note) => unwrap(api.POST('/v1/admin/halts', { body: { reason, note } }))}
      done="The market is halted."
      onClose={onClose}
    >
      <Callout tone="warn">
        <strong>Every symbol stops trading at once.</strong> When the halt is lifted, those listed here reopen by
        auction.
      </Callout>
      <ReasonField options={MARKET_REASONS} value={reason} onChange={setReason} />
    </CommandDialog>
  )
}

export function ResumeDialog({ halt, onClose }: Closable & { halt: Schemas['Halt'] }) {
  const subject = halt.symbol ?? 'the market'
  const path = { id: halt.id }
  return (
    <CommandDialog
      title={`Resume ${subject}`}
      confirm="Resume"
      send={(note) => unwrap(api.DELETE('/v1/admin/halts/{id}', { params: { path }, body: { note } }))}
      done={`The halt of ${subject} is lifted.`}
      onClose={onClose}
    >
      <p>
        Once no other halt holds it, a symbol listed here is quote-only for a time and then reopens by auction. One
        listed elsewhere trades at once.
      </p>
    </CommandDialog>
  )
}

export function StartIpoDialog({ symbol, onClose }: Closable & { symbol: string }) {
  return (
    <CommandDialog
      title={`Start the IPO of ${symbol}`}
      confirm="Start IPO"
      send={(note) =>
        unwrap(api.POST('/v1/admin/auctions/{symbol}/ipo', { params: { path: { symbol } }, body: { note } }))
      }
      done={`The IPO of ${symbol} has started.`}
      onClose={onClose}
    >
      <p>Its quote-only period begins now. The IPO auction runs when that ends, and continuous trading follows.</p>
    </CommandDialog>
  )
}

export function NewIssueDialog({ onClose }: Closable) {
  const [symbol, setSymbol] = useState('')
  const [name, setName] = useState('')
  const [issuePrice, setIssuePrice] = useState('')
  const [etp, setEtp] = useState(false)
  const body = {
    symbol: symbol.trim(),
    name: name.trim() || undefined,
    listed: true,
    issue_price: decimal(issuePrice),
    etp,
  }
  return (
    <CommandDialog
      title="List a new issue"
      confirm="List"
      send={(note) => unwrap(api.POST('/v1/admin/symbols', { body: { ...body, note } }))}
      done={(listed) => `${listed.symbol} is listed, and awaits its IPO.`}
      onClose={onClose}
    >
      <p>It takes orders at once, and stays halted until you start its IPO.</p>
      <div className="field-row">
        <TextField
          label="Symbol"
          value={symbol}
          onChange={(text) => setSymbol(text.toUpperCase())}
          isRequired
          autoFocus
        />
        <TextField label="Issue price" inputMode="decimal" value={issuePrice} onChange={setIssuePrice} isRequired />
      </div>
      <TextField label="Name" value={name} onChange={setName} />
      <CheckField label="Exchange-traded product" hint="Its IPO auction has a collar." value={etp} onChange={setEtp} />
    </CommandDialog>
  )
}
