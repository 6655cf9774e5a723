import { type FeeRequest, type FeeRow, formatDay, formatPrice } from '../../engine/index.js'
import { idToWire } from './ids.js'
import { given } from './operator-requests.js'
import { amountFromWire, amountToWire, nullableAmountFromWire } from './prices.js'
import type { Wire } from './schema.js'
import { dayToWire, nullableDayFromWire, optionalDayFromWire } from './times.js'

export function feeRowToWire(row: FeeRow): Omit<Wire<'Fee'>, 'in_force'> {
  return {
    id: idToWire(row.id),
    kind: row.kind,
    from: formatDay(row.from),
    until: dayToWire(row.until),
    amount: formatPrice(row.amount),
    below_dollar_rate: amountToWire(row.belowDollarPpm),
    waived_for_qip: row.waivedForQip,
  }
}

export function feeToWire(row: FeeRow & { readonly inForce: boolean }): Wire<'Fee'> {
  return Object.assign(feeRowToWire(row), { in_force: row.inForce })
}

export function feeFromWire(body: Wire<'NewFee'>): FeeRequest {
  return {
    kind: body.kind,
    amount: amountFromWire(body.amount, 'amount'),
    ...given({
      from: optionalDayFromWire(body.from, 'from'),
      until: nullableDayFromWire(body.until, 'until'),
      belowDollarPpm: nullableAmountFromWire(body.below_dollar_rate, 'below_dollar_rate'),
      waivedForQip: body.waived_for_qip,
    }),
  }
}

/** As it was asked for, without the defaults that it gets when it is added. */
export function feeRequestToWire({ kind, amount, from, until, belowDollarPpm, waivedForQip }: FeeRequest) {
  return {
    kind,
    amount: formatPrice(amount),
    ...given({
      from: from === undefined ? undefined : formatDay(from),
      until: until === undefined ? undefined : dayToWire(until),
      below_dollar_rate: belowDollarPpm === undefined ? undefined : amountToWire(belowDollarPpm),
      waived_for_qip: waivedForQip,
    }),
  }
}
