import type { Route, TapeMessage } from '../../../engine/index.js'
import type { Dice } from '../dice.js'
import { AWAY_VENUES } from './away-venues.js'

/** Routes to any other venue are for the router of whoever quotes it. */
export function isForUs({ venue }: Route): boolean {
  return AWAY_VENUES.some((ours) => ours === venue)
}

/** Mostly a fill, with its print; sometimes a part, and sometimes the quote has gone. */
export function answerRoute({ id, symbol, venue, qty: asked, price }: Route, dice: Dice): TapeMessage[] {
  const qty = dice.chance(0.85) ? asked : dice.pick([0, Math.floor(asked / 2)])
  const result: TapeMessage = { type: 'route_result', routeId: id, qty }
  return qty > 0 ? [result, { type: 'print', symbol, venue, qty, price }] : [result]
}
