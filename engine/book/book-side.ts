import type { Order } from '../orders/order.js'
import type { OrderStore } from '../orders/order-store.js'
import { NO_LOCKED_EXECUTION, PEGS, type Peg, POST_ONLY } from '../orders/vocabulary.js'
import type { BookLevel } from '../symbols/symbol.js'
import { NO_PRICE, type Price, type Shares } from '../units.js'
import { Ladder } from './ladder.js'
import type { Level } from './level.js'

/** All that a zero-display order's working price and priority depend on, but for its limit and its time. */
export interface HiddenKind {
  readonly peg: Peg | null
  readonly isShort: boolean
  readonly hasLimit: boolean
  readonly hasMinimum: boolean
  readonly avoidsLocked: boolean
  readonly isPostOnly: boolean
}

/** Zero-display orders of one kind, by limit. A quote prices them all at once, so none of them ever moves. */
export interface HiddenLadder extends HiddenKind {
  readonly key: number
  readonly ladder: Ladder
}

export function hiddenKindOf(order: Order): HiddenKind {
  return {
    peg: order.peg,
    isShort: order.side === 'sell_short',
    hasLimit: order.limitPrice !== NO_PRICE,
    hasMinimum: order.minQty > 0,
    avoidsLocked: order.has(NO_LOCKED_EXECUTION),
    isPostOnly: order.has(POST_ONLY),
  }
}

/** One symbol's resting bids, or its offers. */
export class BookSide {
  readonly displayed: Ladder
  /** Only the kinds that have orders. */
  readonly hidden: HiddenLadder[] = []
  /** The rows of displayed orders that are shown short of their limit: slid, or held at a band. */
  readonly heldBack = new Set<number>()
  /** Those of them that have come since it was last moved. */
  readonly newlyHeldBack = new Set<number>()
  /** The prices that `heldBack` was last moved for. No price equals -1, so it means that they must be looked at. */
  slidFor: Price = -1
  slidForBid: Price = -1
  /** How many displayed orders are marked Always Quote. */
  alwaysQuoted = 0

  private command = 0
  /** Pairs of a price and what was shown there before the current command. */
  private readonly before: number[] = []
  private beforeCount = 0

  constructor(readonly buy: boolean) {
    this.displayed = new Ladder(buy)
  }

  get isEmpty(): boolean {
    return this.hidden.length === 0 && this.displayed.best === undefined
  }

  /** Whether every order is displayed at its limit, and stays there whatever else happens in the book. */
  get isPlain(): boolean {
    return this.hidden.length === 0 && this.alwaysQuoted === 0 && this.heldBack.size === 0
  }

  hiddenLadder(order: Order): HiddenLadder {
    const kind = hiddenKindOf(order)
    const flags = [kind.isShort, kind.hasLimit, kind.hasMinimum, kind.avoidsLocked, kind.isPostOnly]
    const key = flags.reduce((bits, flag) => bits * 2 + Number(flag), kind.peg ? PEGS.indexOf(kind.peg) + 1 : 0)
    let found = this.hidden.find((hidden) => hidden.key === key)
    if (!found) {
      found = Object.assign(kind, { key, ladder: new Ladder(this.buy) })
      this.hidden.push(found)
    }
    return found
  }

  /** The best level with at least a round lot: our quote. */
  quotedLevel(roundLot: Shares): Level | undefined {
    let level = this.displayed.best
    while (level !== undefined && level.shown < roundLot) level = level.behind
    return level
  }

  /** Changes what a level shows, and keeps what it showed before this command for `changes`. */
  show(level: Level, change: Shares, command: number): void {
    if (this.command !== command) {
      this.command = command
      this.beforeCount = 0
    }
    if (level.changedIn !== command) {
      level.changedIn = command
      this.before[this.beforeCount++] = level.price
      this.before[this.beforeCount++] = level.shown
    }
    level.shown += change
  }

  /** The levels that this command left different, best first. */
  changes(command: number): BookLevel[] {
    const changes: BookLevel[] = []
    if (this.command !== command) return changes
    // A level can close and open again within a command; its first entry is the one that was published.
    const seen = this.beforeCount > 2 ? new Set<Price>() : undefined
    for (let at = 0; at < this.beforeCount; at += 2) {
      const price = this.before[at] ?? NO_PRICE
      if (seen?.has(price)) continue
      seen?.add(price)
      const shown = this.displayed.find(price)?.shown ?? 0
      if (shown !== this.before[at + 1]) changes.push([price, shown])
    }
    return changes.length < 2 ? changes : changes.sort(([a], [b]) => (this.buy ? b - a : a - b))
  }

  depth(levels: number): BookLevel[] {
    const book: BookLevel[] = []
    for (let level = this.displayed.best; level && book.length < levels; level = level.behind) {
      book.push([level.price, level.shown])
    }
    return book
  }

  /** Adds every resting order to `list`: the displayed ones, best first, then the others. */
  list(orders: OrderStore, list: Order[] = []): Order[] {
    for (const level of this.displayed.list()) level.list(orders, list)
    for (const { ladder } of this.hidden) for (const level of ladder.list()) level.list(orders, list)
    return list
  }
}
