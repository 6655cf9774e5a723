import { money } from '../../format/figures.js'
import type { Schemas } from '../../venue/api.js'

export type FeeKind = Schemas['FeeKind']
export type FeeTerms = Omit<Schemas['NewFee'], 'note'>

/** In the order of the schedule. */
export const FEE_KINDS = {
  removed: { name: 'Removing liquidity', per: 'a share' },
  added: { name: 'Adding liquidity', per: 'a share' },
  routed: { name: 'Routed away', per: 'a share' },
  auction: { name: 'Auction', per: 'a share' },
  cross: { name: 'Cross', per: 'a share' },
  order_entry_port: { name: 'Order entry port', per: 'a month' },
  bulk_quoting_port: { name: 'Bulk quoting port', per: 'a month' },
  clearing_drop: { name: 'Clearing drop', per: 'a share reported' },
} as const satisfies Record<FeeKind, { name: string; per: string }>

export const KINDS_IN_ORDER = Object.keys(FEE_KINDS).filter((kind): kind is FeeKind => kind in FEE_KINDS)

export const isMonthly = (kind: FeeKind) => FEE_KINDS[kind].per === 'a month'
export const isOnFills = (kind: FeeKind) => FEE_KINDS[kind].per === 'a share'

/** A fee for a share is quoted to four decimals at least: `$0.0030`. */
export function feeAmount(kind: FeeKind, amount: string | number): string {
  const [whole, fraction = ''] = String(amount).split('.')
  return money(`${whole}.${fraction.padEnd(isMonthly(kind) ? 2 : 4, '0')}`)
}

/** `0.003` of the value is `0.3%`. The point is moved in the text, so nothing is rounded. */
export function percentOfValue(rate: string): string {
  const [, sign = '', whole = '', fraction = ''] = /^(-?)(\d*)\.?(\d*)$/.exec(rate) ?? []
  const rest = fraction.slice(2).replace(/0+$/, '')
  return `${sign && '−'}${Number(whole + fraction.padEnd(2, '0').slice(0, 2))}${rest && `.${rest}`}%`
}

/** `Removing liquidity: $0.0025 a share from 2013-07-01` */
export function feeWords({ kind, amount, from, until, below_dollar_rate: rate, waived_for_qip }: FeeTerms): string {
  return [
    `${FEE_KINDS[kind].name}: ${feeAmount(kind, amount)} ${FEE_KINDS[kind].per}`,
    from && ` from ${from}`,
    until && ` to ${until}`,
    rate !== null && rate !== undefined && `, ${percentOfValue(String(rate))} of the value below $1`,
    waived_for_qip && ', waived for QIP market makers',
  ]
    .filter(Boolean)
    .join('')
}

/** Invoice lines are whole cents, which are added as integers. */
export function sumOfLines(lines: readonly { readonly amount: string }[]): string {
  const cents = lines.reduce((sum, { amount }) => sum + BigInt(amount.replace('.', '')), 0n)
  const digits = String(cents < 0n ? -cents : cents).padStart(3, '0')
  return `${cents < 0n ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`
}
