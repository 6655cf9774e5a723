import type { Level } from '../../../client/index.js'
import type { Schemas } from '../../venue/api.js'

/** One price on one side: what we display there, and what the away venues quote. */
export interface Rung {
  readonly price: string
  readonly qty: number
  readonly away: readonly { readonly venue: string; readonly qty: number }[]
}

export const RUNGS = 20

/** The best prices of one side, best first. */
export function rungsOf(
  side: 'bid' | 'ask',
  levels: readonly Level[],
  quotes: readonly Schemas['AwayQuote'][],
): Rung[] {
  const rungs = new Map<number, Rung>(
    levels.slice(0, RUNGS).map(([price, qty]) => [Number(price), { price, qty, away: [] }]),
  )
  for (const quote of quotes) {
    const price = quote[side]
    if (price === null) continue
    const { qty = 0, away = [] } = rungs.get(Number(price)) ?? {}
    rungs.set(Number(price), { price, qty, away: [...away, { venue: quote.venue, qty: quote[`${side}_qty`] }] })
  }
  const direction = side === 'bid' ? -1 : 1
  return [...rungs.values()].sort((a, b) => direction * (Number(a.price) - Number(b.price))).slice(0, RUNGS)
}

/** The gap between two prices, with as many decimals as the finer has. */
export function spreadOf(bid: string, ask: string): string {
  const decimals = Math.max(...[bid, ask].map((price) => price.length - price.indexOf('.') - 1))
  return (Number(ask) - Number(bid)).toFixed(decimals)
}
