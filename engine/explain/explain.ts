import { formatClock } from '../calendar/dates.js'
import type { Cause, OrderEvent, OrderStep } from '../orders/order-event.js'
import type { OrderTerms } from '../orders/order-state.js'
import { modifierNames } from '../orders/vocabulary.js'
import { formatPrice } from '../prices.js'
import { MILLISECOND, NO_PRICE, type Price, type Shares } from '../units.js'
import { REASONS, type Words } from './causes.js'

export interface Explanation {
  readonly step: OrderStep
  /** A stable name for the rule, and its section in the rulebook. */
  readonly rule: string
  readonly section: string
  readonly sentence: string
}

/** One event is usually one step; an order that went straight to the book has two. */
export function explain(event: OrderEvent, terms: OrderTerms): Explanation[] {
  if (event.step !== 'accepted') return [explainStep(event, terms, event.step, event.cause)]
  const accepted = explainStep(event, terms, 'accepted', 'accepted')
  return event.cause === 'accepted' ? [accepted] : [accepted, explainStep(event, terms, 'rested', event.cause)]
}

function explainStep(event: OrderEvent, terms: OrderTerms, step: OrderStep, cause: Cause): Explanation {
  const [rule, section, because] = REASONS[cause]
  return { step, rule, section, sentence: `${whatHappened(event, terms, step)}${because(wordsFor(event, terms))}.` }
}

function whatHappened(event: OrderEvent, terms: OrderTerms, step: OrderStep): string {
  const shares = count(event.shares)
  const at = `at ${dollars(event.price)}`
  switch (step) {
    case 'accepted':
      return `Accepted: ${describe(event, terms)}`
    case 'rested':
      return `Rested with ${shares}${howShown(event)}`
    case 'waiting':
      return `Waits unseen with ${shares}`
    case 'refreshed':
      return `Refreshed to show ${shares} ${at}`
    case 'repriced':
      return `Now shown ${at} and working at ${dollars(event.workingPrice)}`
    case 'requeued':
      return `Arrives ${event.cause === 'released' ? 'in the book' : 'again, with a new time,'} with ${shares}`
    case 'replaced':
      return `Replaced: now ${describe(event, terms)}`
    case 'filled':
      return `${terms.side === 'buy' ? 'Bought' : 'Sold'} ${shares} ${at}`
    case 'canceled':
      return `${event.cancelReason === 'expired' ? 'Expired' : 'Canceled'} ${shares}`
    case 'cancel_pending':
      return `Will cancel the ${shares} held for a route or delivery if they come back`
    case 'delivery':
      return `Asked you for ${shares} ${at}, to be answered within ${(event.deadline - event.time) / MILLISECOND} ms`
    case 'held':
      return `Holding ${shares} ${at}`
    case 'routed':
      return `Routed ${shares} to ${event.venue} ${at}`
    case 'returned':
      return `Got back ${shares} held ${at}`
    case 'busted':
      return `An operator busted the fill of ${shares} ${at}`
    case 'corrected':
      return `An operator corrected a fill, which is now ${count(event.fill?.qty ?? 0)} ${at}`
  }
}

/** The order as it was deemed, which may differ from what was asked. */
function describe(event: OrderEvent, terms: OrderTerms): string {
  const price =
    event.limitPrice === NO_PRICE
      ? terms.type === 'market'
        ? ' at the market'
        : ''
      : ` at ${dollars(event.limitPrice)}`
  const details = [
    terms.type === 'cross' ? 'one side of a cross' : terms.timeInForce,
    terms.expireAt ? `until ${formatClock(terms.expireAt)} New York time` : '',
    event.displayQty === null ? '' : event.displayQty === 0 ? 'zero display' : `showing ${event.displayQty}`,
    terms.peg ? `${terms.peg} peg` : '',
    terms.minQty ? `at least ${terms.minQty} a trade` : '',
    terms.stp ? `stp ${terms.stp}` : '',
    ...modifierNames(event.modifiers),
  ]
  const side = terms.side.replaceAll('_', ' ')
  return `${side} ${event.qty.toLocaleString('en-US')} ${terms.symbol}${price} (${details.filter(Boolean).join(', ')})`
}

function howShown({ displayQty, price, shares }: OrderEvent): string {
  if (displayQty === 0) return price === NO_PRICE ? ', unseen' : `, unseen, at ${dollars(price)}`
  const showing = displayQty !== null && displayQty < shares ? `, showing ${displayQty}` : ''
  return `${showing} at ${dollars(price)}`
}

function wordsFor(event: OrderEvent, terms: OrderTerms): Words {
  const buy = terms.side === 'buy'
  const [near, far] = buy ? (['bid', 'offer'] as const) : (['offer', 'bid'] as const)
  const of = (price: Price) => (price === NO_PRICE ? '' : ` of ${dollars(price)}`)
  const pegs = { midpoint: 'the protected midpoint', market: `the protected ${far}`, primary: `the protected ${near}` }
  return {
    limit: dollars(event.limitPrice),
    near,
    far,
    band: buy ? 'upper' : 'lower',
    farPrice: of(event[far]),
    bid: of(event.bid),
    venue: event.venue ?? 'the away market',
    peg: pegs[terms.peg ?? 'market'],
  }
}

function count(shares: Shares): string {
  return `${shares.toLocaleString('en-US')} ${shares === 1 ? 'share' : 'shares'}`
}

function dollars(price: Price): string {
  return `$${formatPrice(price)}`
}
