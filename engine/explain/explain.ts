import type { OrderEvent } from '../orders/order-event.js'
import type { OrderTerms } from '../orders/order-state.js'

export interface Explanation {
  readonly step: OrderEvent['step']
  /** A stable name for the rule, and its section in the rulebook. */
  readonly rule: string
  readonly section: string
  readonly sentence: string
}

/** One event is usually one step; an order that went straight to the book has two. */
export declare function explain(event: OrderEvent, terms: OrderTerms): Explanation[]
