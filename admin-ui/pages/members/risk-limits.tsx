import { useState } from 'react'
import { money, qty } from '../../format/figures.js'
import { CommandDialog } from '../../kit/action.js'
import { TextField } from '../../kit/fields.js'
import { Fact, Facts } from '../../kit/layout.js'
import { changed, checkWhole, decimal, names, wholeOrNull } from '../../kit/typed.js'
import { api, type Schemas, unwrap } from '../../venue/api.js'

type Limits = Schemas['RiskLimits']

const MAX_SYMBOLS_NAMED = 30

export function limitsSet({ restricted_symbols, ...limits }: Limits): number {
  return Object.values(limits).filter((limit) => limit !== null).length + Math.min(restricted_symbols.length, 1)
}

export function RiskLimits({ limits }: { limits: Limits }) {
  const { max_order_qty: shares, max_distance_percent: distance, restricted_symbols: symbols } = limits
  const dollars = (limit: string | null) => limit && money(limit)
  const more = symbols.length > MAX_SYMBOLS_NAMED ? ` and ${qty(symbols.length - MAX_SYMBOLS_NAMED)} more` : ''
  const facts = [
    ['Shares in an order', shares !== null && qty(shares)],
    ['Value of an order', dollars(limits.max_order_value)],
    ['Open value', dollars(limits.max_open_value)],
    ['Daily value', dollars(limits.max_daily_value)],
    ['Through the last sale', distance && `${distance}%`],
    ['Restricted symbols', symbols.slice(0, MAX_SYMBOLS_NAMED).join(', ') + more],
  ] as const
  return (
    <Facts>
      {facts.map(([name, value]) => (
        <Fact key={name} name={name}>
          {value || <span className="muted">None</span>}
        </Fact>
      ))}
    </Facts>
  )
}

const grouped = (limit: string | null) => (limit === null ? '' : money(limit).replace('$', ''))

export function LimitsDialog({ member, onClose }: { member: Schemas['Member']; onClose: () => void }) {
  const [before] = useState(member.limits)
  const [typed, setTyped] = useState({
    shares: before.max_order_qty === null ? '' : qty(before.max_order_qty),
    order: grouped(before.max_order_value),
    open: grouped(before.max_open_value),
    daily: grouped(before.max_daily_value),
    distance: before.max_distance_percent ?? '',
    symbols: before.restricted_symbols.join(' '),
  })
  const field = (name: keyof typeof typed) => ({
    value: typed[name],
    placeholder: 'None',
    onChange: (text: string) => setTyped({ ...typed, [name]: text }),
  })
  const limits = {
    max_order_qty: wholeOrNull(typed.shares),
    max_order_value: decimal(typed.order) || null,
    max_open_value: decimal(typed.open) || null,
    max_daily_value: decimal(typed.daily) || null,
    max_distance_percent: decimal(typed.distance) || null,
    restricted_symbols: names(typed.symbols),
  }
  const stopsTrading =
    limits.restricted_symbols.some((symbol) => !before.restricted_symbols.includes(symbol)) ||
    [typed.shares, typed.order, typed.open, typed.daily].some((limit) => /^[0.]+$/.test(decimal(limit)))
  const params = { path: { mpid: member.mpid } }
  return (
    <CommandDialog
      title={`Risk limits of ${member.mpid}`}
      confirm="Set the limits"
      grave={stopsTrading}
      send={(note) =>
        unwrap(api.PATCH('/v1/admin/members/{mpid}/limits', { params, body: { ...changed(limits, before), note } }))
      }
      done={`The limits of ${member.mpid} are set.`}
      onClose={onClose}
    >
      <p>They are checked before each new order. Lowering one cancels nothing, and an empty field is no limit.</p>
      <div className="field-row">
        <TextField label="Shares in an order" inputMode="numeric" validate={checkWhole} {...field('shares')} />
        <TextField label="Value of an order, $" inputMode="decimal" {...field('order')} />
      </div>
      <div className="field-row">
        <TextField label="Open value, $" hint="Buys and sells together." inputMode="decimal" {...field('open')} />
        <TextField
          label="Daily value, $"
          hint="Open orders and today’s fills."
          inputMode="decimal"
          {...field('daily')}
        />
      </div>
      <TextField
        label="Through the last sale, %"
        hint="How far a buy may be above it, or a sell below."
        inputMode="decimal"
        {...field('distance')}
      />
      <TextField label="Restricted symbols" hint="Parted by spaces or commas." rows={2} {...field('symbols')} />
    </CommandDialog>
  )
}
