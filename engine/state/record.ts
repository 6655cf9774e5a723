import type { Event, Fact } from '../events.js'
import type { Market } from './market.js'
import { remember } from './remember.js'

/**
 * Makes something so. Outside orders and the book, the rules change state only through here,
 * which is why events alone can rebuild it.
 */
export function record(market: Market, fact: Fact): void {
  // On Node 20, a spread followed by more fields is many times slower than this.
  const event: Event = Object.assign({ seq: ++market.seq, time: market.now }, fact)
  market.emit(event)
  remember(market, event)
}
