import type { RulesInForce } from '../rules/dated-rules.js'
import type { SymbolInfo } from '../symbols/symbol.js'
import { EXTENDED_HOURS, type Trade } from '../trades/trade.js'
import { DOLLAR, NO_PRICE, type Price } from '../units.js'

export const FEWEST_SYMBOLS_IN_EVENT = 5

/** The numerical guideline for regular hours, which is also the width of an auction's collar. */
export function guidelinePercent(reference: Price): number {
  if (reference <= 25 * DOLLAR) return 10
  return reference <= 50 * DOLLAR ? 5 : 3
}

/** How far from its reference a trade qualifies, in hundredths of a percent. `symbols` is the size of its event, or 0. */
export function guidelineBps(trade: Trade, info: SymbolInfo, symbols: number, rules: RulesInForce): number {
  const leverage = info.etp ? Math.round(info.leverage * 100) : 100
  if (symbols >= FEWEST_SYMBOLS_IN_EVENT) return (symbols >= 20 && rules.erroneous_pilot ? 30 : 10) * leverage
  const isDoubled = (trade.conditions & EXTENDED_HOURS) !== 0 && leverage === 100
  return guidelinePercent(trade.referencePrice) * (isDoubled ? 200 : leverage)
}

/** Rounded down, so that it reaches a guideline exactly when the trade does. */
export function distanceBps({ price, referencePrice }: Trade): number {
  if (referencePrice === NO_PRICE) return 0
  return Number((BigInt(Math.abs(price - referencePrice)) * 10_000n) / BigInt(referencePrice))
}

export function isFartherThan({ price, referencePrice }: Trade, bps: number): boolean {
  return (
    referencePrice !== NO_PRICE &&
    BigInt(Math.abs(price - referencePrice)) * 10_000n > BigInt(referencePrice) * BigInt(bps)
  )
}
