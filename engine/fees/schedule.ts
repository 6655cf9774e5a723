// The dated fee schedule. A trade is charged by the rows in force on its date.
import { dayFromDate, FIRST_DAY, formatDay } from '../calendar/dates.js'
import { checkOneOf } from '../orders/checks.js'
import { formatPrice } from '../prices.js'
import { reject } from '../rejection.js'
import { LIQUIDITIES, type Liquidity } from '../trades/trade.js'
import { type Day, DOLLAR, type Money, type Price, type Shares } from '../units.js'

/** A fill's fee is named for its liquidity. The two port fees are monthly; the drop's is for each share reported. */
export const FEE_KINDS = [...LIQUIDITIES, 'order_entry_port', 'bulk_quoting_port', 'clearing_drop'] as const
export type FeeKind = (typeof FEE_KINDS)[number]

export interface FeeTerms {
  readonly kind: FeeKind
  readonly from: Day
  readonly until: Day | null
  /** For a share, or for a port and a month. A rebate is negative. */
  readonly amount: Money
  /** In place of `amount` for a fill below $1: millionths of its value. */
  readonly belowDollarPpm: number | null
  readonly waivedForQip: boolean
}

export interface FeeRow extends FeeTerms {
  readonly id: number
}

export type FeeRequest = Pick<FeeTerms, 'kind' | 'amount'> & Partial<FeeTerms>
export type FeesInForce = Readonly<Record<FeeKind, FeeRow>>

/** Regulation NMS, Rule 610(c). */
const ACCESS_FEE_CAP = { amount: 3_000, ppm: 3_000 }
/** These keep every fee, and a month's sum of them, far below 2^53. */
const MOST = { perShare: 50_000, ppm: 50_000, perMonth: 1_000_000 * DOLLAR }

const ALWAYS = { from: FIRST_DAY, until: null, belowDollarPpm: null, waivedForQip: false }
const DEFAULTS: readonly FeeTerms[] = [
  { ...ALWAYS, kind: 'removed', amount: 3_000, belowDollarPpm: 3_000 },
  { ...ALWAYS, kind: 'added', amount: -2_000, belowDollarPpm: 0 },
  { ...ALWAYS, kind: 'routed', amount: 3_000 },
  { ...ALWAYS, kind: 'auction', amount: 500 },
  { ...ALWAYS, kind: 'cross', amount: 1_000 },
  { ...ALWAYS, kind: 'order_entry_port', amount: 400 * DOLLAR },
  { ...ALWAYS, kind: 'bulk_quoting_port', amount: 1_000 * DOLLAR, waivedForQip: true, until: dayFromDate(2013, 4, 30) },
  { ...ALWAYS, kind: 'bulk_quoting_port', amount: 1_500 * DOLLAR, from: dayFromDate(2013, 5, 1) },
  { ...ALWAYS, kind: 'clearing_drop', amount: 0, until: dayFromDate(2013, 1, 31) },
  { ...ALWAYS, kind: 'clearing_drop', amount: 30, from: dayFromDate(2013, 2, 1) },
]

export const DEFAULT_FEES: readonly FeeRow[] = DEFAULTS.map((terms, position) => ({ id: position + 1, ...terms }))

/** Rows are never changed or removed. Where several cover a day, the one added last is in force. */
export function feesOn(rows: readonly FeeRow[], day: Day): FeesInForce {
  const latest: Partial<Record<FeeKind, FeeRow>> = {}
  for (const row of rows) if (row.from <= day && (row.until === null || day <= row.until)) latest[row.kind] = row
  return Object.assign({}, ...FEE_KINDS.map((kind) => ({ [kind]: latest[kind] })))
}

/** One side's fee, rounded toward zero. */
export function feeFor(fees: FeesInForce, liquidity: Liquidity, price: Price, qty: Shares): Money {
  const { amount, belowDollarPpm } =
    liquidity === 'added' ? fees.added : liquidity === 'removed' ? fees.removed : fees[liquidity]
  if (price >= DOLLAR || belowDollarPpm === null) return amount * qty
  return Number((BigInt(price * qty) * BigInt(belowDollarPpm)) / BigInt(DOLLAR))
}

export function checkFee(request: FeeRequest, today: Day): FeeTerms {
  const { kind, amount, from = today, until = null, waivedForQip = false } = request
  checkOneOf(kind, FEE_KINDS, 'kind')
  if (until !== null && until < from) {
    reject('invalid_dates', `until (${formatDay(until)}) cannot be before from (${formatDay(from)})`, 'until')
  }
  const isMonthly = kind === 'order_entry_port' || kind === 'bulk_quoting_port'
  const isOnFills = !isMonthly && kind !== 'clearing_drop'
  const most = isMonthly ? MOST.perMonth : MOST.perShare
  const least = isOnFills ? -most : 0
  if (!Number.isInteger(amount) || amount < least || amount > most) {
    reject('invalid_fee', `the amount of ${kind} must be from ${formatPrice(least)} to ${formatPrice(most)}`, 'amount')
  }
  if (waivedForQip && !isMonthly) reject('invalid_fee', 'only a monthly port fee can be waived', 'waived_for_qip')
  // Below $1 the cap is a part of the value, which no amount for each share could keep to.
  const { belowDollarPpm = kind === 'removed' ? Math.min(amount, ACCESS_FEE_CAP.ppm) : kind === 'added' ? 0 : null } =
    request
  if (
    belowDollarPpm !== null &&
    (!isOnFills || !Number.isInteger(belowDollarPpm) || Math.abs(belowDollarPpm) > MOST.ppm)
  ) {
    reject(
      'invalid_fee',
      'below_dollar_rate is for fees on fills, and must be from -0.05 to 0.05 of the value',
      'below_dollar_rate',
    )
  }
  if (kind === 'removed') checkCap(amount, belowDollarPpm)
  return { kind, from, until, amount, belowDollarPpm, waivedForQip }
}

function checkCap(amount: Money, belowDollarPpm: number | null): void {
  if (amount > ACCESS_FEE_CAP.amount) {
    reject('access_fee_cap', 'the fee for removing liquidity may be at most $0.0030 a share', 'amount')
  }
  if (belowDollarPpm === null ? amount > 0 : belowDollarPpm > ACCESS_FEE_CAP.ppm) {
    reject(
      'access_fee_cap',
      'below $1, the fee for removing liquidity may be at most 0.003 of the value',
      'below_dollar_rate',
    )
  }
}
