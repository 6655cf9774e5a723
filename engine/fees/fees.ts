import type { Liquidity } from '../trades/trade.js'
import { DOLLAR, type Money, type Price, type Shares } from '../units.js'

const PER_SHARE: Record<Liquidity, Money> = { removed: 3_000, added: -2_000, routed: 3_000, auction: 500, cross: 1_000 }

/** One side's fee, rounded toward zero. Below $1, taking costs 0.3% of the value and making earns nothing. */
export function feeFor(liquidity: Liquidity, price: Price, qty: Shares): Money {
  if (price < DOLLAR && liquidity === 'removed') return Math.floor((price * qty * 3) / 1_000)
  if (price < DOLLAR && liquidity === 'added') return 0
  return PER_SHARE[liquidity] * qty
}
