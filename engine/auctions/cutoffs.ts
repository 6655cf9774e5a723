// Which orders an auction takes, and until when.
import { formatClock } from '../calendar/dates.js'
import type { Timing } from '../orders/admission.js'
import type { Order } from '../orders/order.js'
import { LATE_LIMIT, type ModifierSet, ORDER_DELIVERY } from '../orders/vocabulary.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { MILLISECOND, NEVER, type Time } from '../units.js'

type Edge = 'open' | 'close'

const NAMES = { open: 'opening', close: 'closing' }

/** Pegged, `min_qty` and Order Delivery orders stay out, and so do those that cannot wait. */
export function joinsAuctions({ timeInForce, peg, minQty }: Timing, modifiers: ModifierSet): boolean {
  return timeInForce !== 'ioc' && timeInForce !== 'fok' && peg === null && minQty === 0 && !(modifiers & ORDER_DELIVERY)
}

/** Whether a listed symbol's next trade in regular hours will be an auction. */
export function awaitsAuction({ info, today, standing }: Listing): boolean {
  return info.listed && (!today.opened || standing.haltState !== null)
}

export function cutoffAt({ session, settings }: Market, edge: Edge): Time {
  if (!session) return NEVER
  return session[edge] - (edge === 'open' ? settings.open_cutoff_ms : settings.close_cutoff_ms) * MILLISECOND
}

/** From the opening cut-off until the open, an `rho` order counts as late. */
export function isLateForOpen(market: Market, listing: Listing, terms: Timing, modifiers: ModifierSet): boolean {
  if (terms.timeInForce !== 'rho' || !listing.info.listed || !joinsAuctions(terms, modifiers)) return false
  return market.phase === 'pre_market' && market.now >= cutoffAt(market, 'open')
}

export function checkCutoff(market: Market, listing: Listing, terms: Timing, modifiers: ModifierSet): void {
  const { timeInForce } = terms
  if (terms.type === 'market' && isLateForOpen(market, listing, terms, modifiers)) {
    refuse(
      `the opening auction stopped taking market orders at ${formatClock(cutoffAt(market, 'open'))}; use a limit order`,
    )
  }
  if (timeInForce !== 'opg' && timeInForce !== 'cls') return
  const edge = timeInForce === 'opg' ? 'open' : 'close'
  if (listing.today.closed || (edge === 'open' && listing.today.opened))
    refuse(`today's ${NAMES[edge]} auction is over`)
  const cutoff = cutoffAt(market, edge)
  const isLate = (modifiers & LATE_LIMIT) !== 0
  if (isLate === market.now >= cutoff) return
  if (isLate) refuse(`late_limit orders are taken only from ${formatClock(cutoff)}; until then, leave late_limit out`)
  refuse(`the ${NAMES[edge]} auction's cut-off was ${formatClock(cutoff)}; only late_limit orders are taken now`)
}

/** From its auction's cut-off, an order cannot be replaced, nor canceled unless the symbol is halted. */
export function checkNotFrozen(market: Market, order: Order, action: 'canceled' | 'replaced'): void {
  const edge = pastCutoff(market, order)
  if (edge && (action === 'replaced' || !order.listing.standing.haltState)) {
    refuse(
      `the ${NAMES[edge]} auction's cut-off was ${formatClock(cutoffAt(market, edge))}, so the order can no longer be ${action}`,
    )
  }
}

export function isFrozen(market: Market, order: Order): boolean {
  return pastCutoff(market, order) !== undefined && !order.listing.standing.haltState
}

function pastCutoff(market: Market, order: Order): Edge | undefined {
  if (!order.isWaiting) return undefined
  const { timeInForce } = order
  if (timeInForce === 'cls') return market.now >= cutoffAt(market, 'close') ? 'close' : undefined
  if (timeInForce === 'opg') return market.now >= cutoffAt(market, 'open') ? 'open' : undefined
  return isLateForOpen(market, order.listing, order, order.modifiers) ? 'open' : undefined
}

function refuse(detail: string): never {
  return reject('auction_cutoff', detail)
}
