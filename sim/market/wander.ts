import { MINUTE, SECOND, type Time } from '../../engine/index.js'
import type { Dice } from './dice.js'

/** A usual stock's move in one second, as a share of its price. */
const MOVE_PER_SECOND = 0.00007
const MEMORY = 40 * MINUTE

/** A deviation that moves at random and is drawn back to 0. However long `elapsed` is, it stays of the same size. */
export function wander(deviation: number, volatility: number, elapsed: Time, dice: Dice): number {
  const kept = Math.exp(-elapsed / MEMORY)
  const spread = volatility * MOVE_PER_SECOND * Math.sqrt(((1 - kept * kept) * MEMORY) / SECOND / 2)
  return deviation * kept + spread * dice.bell()
}
