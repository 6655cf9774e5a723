import { CENT, formatPrice, Rejection, type RiskLimits } from '../../engine/index.js'
import { given } from './operator-requests.js'
import { amountToWire, nullableAmountFromWire, type PriceInput } from './prices.js'
import type { Wire } from './schema.js'

export function limitsToWire(limits: RiskLimits): Wire<'RiskLimits'> {
  return {
    max_order_qty: limits.maxOrderQty,
    max_order_value: amountToWire(limits.maxOrderValue),
    max_open_value: amountToWire(limits.maxOpenValue),
    max_daily_value: amountToWire(limits.maxDailyValue),
    max_distance_percent: limits.maxDistanceBps === null ? null : percentToWire(limits.maxDistanceBps),
    restricted_symbols: [...limits.restrictedSymbols],
  }
}

export function limitsFromWire(body: Wire<'RiskLimitChanges'>): Partial<RiskLimits> {
  return given({
    maxOrderQty: body.max_order_qty,
    maxOrderValue: nullableAmountFromWire(body.max_order_value, 'max_order_value'),
    maxOpenValue: nullableAmountFromWire(body.max_open_value, 'max_open_value'),
    maxDailyValue: nullableAmountFromWire(body.max_daily_value, 'max_daily_value'),
    maxDistanceBps: percentFromWire(body.max_distance_percent, 'max_distance_percent'),
    restrictedSymbols: body.restricted_symbols,
  })
}

// A basis point is to a percent as a cent is to a dollar.
export function percentToWire(basisPoints: number): string {
  return formatPrice(basisPoints * CENT)
}

function percentFromWire(input: PriceInput | null | undefined, field: string): number | null | undefined {
  const millionths = nullableAmountFromWire(input, field)
  if (typeof millionths !== 'number') return millionths
  if (millionths % CENT === 0) return millionths / CENT
  throw new Rejection('invalid_request', `${field} ${input} must have at most two decimals`, field)
}
