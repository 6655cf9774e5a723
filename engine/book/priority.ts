import TinyQueue from 'tinyqueue'
import type { Order } from '../orders/order.js'
import { NO_ROW } from '../orders/order.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import { NO_PRICE, type Price, type Shares } from '../units.js'
import type { BookSide, HiddenLadder } from './book-side.js'
import { bestOf, capAt, isBeyond, tickBehind } from './direction.js'
import type { Ladder } from './ladder.js'
import type { Level } from './level.js'
import { ceilingFor } from './working-price.js'

/** A resting order's turn: its working price, and the shares that it offers at once. */
export interface Maker {
  readonly order: Order
  readonly price: Price
  readonly qty: Shares
}

/** One side's resting orders in priority, each once, as far as a price. */
export interface Makers {
  next(): Maker | undefined
  /** Gives a reserve order another turn, behind the others at its price. */
  refreshed(order: Order, qty: Shares): void
}

/** For a taker that uses up every order it is given. */
export function makersOf(market: Market, listing: Listing, side: BookSide, reach: Price): Makers {
  const hidden = side.hidden.length === 0 ? NO_PRICE : bestHiddenPrice(market, listing, side)
  const reachesHidden = hidden !== NO_PRICE && !isBeyond(side.buy, reach, hidden)
  if (reachesHidden || (side.heldBack.size > 0 && mayReachSlid(side, reach))) {
    return new RankedMakers(market, listing, side, reach)
  }
  return new DisplayedMakers(market, side, reach)
}

/** The best working price of the zero-display orders that may trade now. */
export function bestHiddenPrice(market: Market, listing: Listing, side: BookSide, withPostOnly = true): Price {
  let best = NO_PRICE
  for (const hidden of side.hidden) {
    if (hidden.isPostOnly && !withPostOnly) continue
    const ceiling = tradingCeiling(market, listing, hidden)
    const level = hidden.ladder.best
    if (level && ceiling !== NO_PRICE) best = bestOf(side.buy, best, capAt(side.buy, level.price, ceiling))
  }
  return best
}

/** A slid order works at most a tick ahead of its shown price. The away price that it slid from may be gone by now. */
function mayReachSlid(side: BookSide, reach: Price): boolean {
  const shown = side.displayed.best?.price ?? NO_PRICE
  return !isBeyond(side.buy, reach, tickBehind(!side.buy, shown))
}

/** Nothing hidden trades while the market is crossed, nor while it is locked if it opted out (SR-NSX-2013-10). */
function tradingCeiling(market: Market, listing: Listing, hidden: HiddenLadder): Price {
  const { quote } = listing
  if (quote.isCrossed || (hidden.avoidsLocked && quote.isLocked)) return NO_PRICE
  return ceilingFor(market, listing, hidden.ladder.buy, hidden)
}

/** With only displayed orders in reach, the next is always the head of the book. */
class DisplayedMakers implements Makers {
  constructor(
    private readonly market: Market,
    private readonly side: BookSide,
    private readonly reach: Price,
  ) {}

  next(): Maker | undefined {
    const level = this.side.displayed.best
    if (!level || isBeyond(this.side.buy, this.reach, level.price)) return undefined
    const order = this.market.orders.at(level.first)
    return { order, price: level.price, qty: order.shown }
  }

  refreshed(): void {}
}

// The groups of rulebook section 4.
const [DISPLAYED, SLID, ZERO_DISPLAY, WITH_MINIMUM] = [1, 2, 3, 4]

/** A run of orders that is already in priority: one level, or a ladder from one level on. */
interface Strand {
  readonly group: number
  readonly ceiling: Price
  readonly ladder: Ladder | undefined
}

interface Turn extends Maker {
  readonly group: number
  readonly rank: number
  readonly strand: Strand | undefined
}

/**
 * Merges displayed, slid and zero-display orders, and changes nothing itself.
 * Only the head of each strand is looked at, so the orders that a taker never reaches cost nothing.
 */
export class RankedMakers implements Makers {
  private readonly heads: TinyQueue<Turn>
  /** An order ranked after this has refreshed during the walk, and comes back through `refreshed`. */
  private readonly lastRank: number
  private refreshes = 0

  constructor(
    private readonly market: Market,
    listing: Listing,
    private readonly side: BookSide,
    private readonly reach: Price,
    withPostOnly = true,
  ) {
    const sign = side.buy ? -1 : 1
    this.heads = new TinyQueue<Turn>([], (a, b) => sign * (a.price - b.price) || a.group - b.group || a.rank - b.rank)
    this.lastRank = market.rank
    this.follow({ group: DISPLAYED, ceiling: NO_PRICE, ladder: side.displayed }, side.displayed.best)
    for (const row of side.heldBack) {
      const order = market.orders.at(row)
      if (order.working !== order.price) this.offer(order, order.working, order.shown, SLID, order.rank, undefined)
    }
    for (const hidden of side.hidden) {
      if (withPostOnly || !hidden.isPostOnly) this.addHidden(hidden, tradingCeiling(market, listing, hidden))
    }
  }

  next(): Maker | undefined {
    const turn = this.heads.pop()
    if (turn?.strand) this.step(turn.strand, turn.order.price, this.market.orders.rows.behind(turn.order.row))
    return turn
  }

  refreshed(order: Order, qty: Shares): void {
    const group = order.working === order.price ? DISPLAYED : SLID
    this.offer(order, order.working, qty, group, this.lastRank + ++this.refreshes, undefined)
  }

  private addHidden({ ladder, hasMinimum }: HiddenLadder, ceiling: Price): void {
    if (ceiling === NO_PRICE || isBeyond(ladder.buy, this.reach, ceiling)) return
    const group = hasMinimum ? WITH_MINIMUM : ZERO_DISPLAY
    // All limits at or beyond the ceiling work at one price, so their levels are merged by time.
    let level = ladder.best
    for (; level && !isBeyond(ladder.buy, ceiling, level.price); level = level.behind) {
      this.follow({ group, ceiling, ladder: undefined }, level)
    }
    this.follow({ group, ceiling, ladder }, level)
  }

  private follow(strand: Strand, level: Level | undefined): void {
    if (level) this.step(strand, level.price, level.first)
  }

  /** Offers the strand's first order from `row` on, which is in the level at `levelPrice`. */
  private step(strand: Strand, levelPrice: Price, row: number): void {
    const { buy } = this.side
    for (;;) {
      const price = capAt(buy, levelPrice, strand.ceiling)
      if (isBeyond(buy, this.reach, price)) return
      while (row !== NO_ROW) {
        const order = this.market.orders.at(row)
        if (order.rank > this.lastRank) break
        const isDisplayed = strand.group === DISPLAYED
        if (!isDisplayed || order.working === order.price) {
          this.offer(order, price, isDisplayed ? order.shown : order.free, strand.group, order.rank, strand)
          return
        }
        row = this.market.orders.rows.behind(row)
      }
      const level = strand.ladder?.behind(levelPrice)
      if (!level) return
      levelPrice = level.price
      row = level.first
    }
  }

  private offer(
    order: Order,
    price: Price,
    qty: Shares,
    group: number,
    rank: number,
    strand: Strand | undefined,
  ): void {
    if (!isBeyond(this.side.buy, this.reach, price)) this.heads.push({ order, price, qty, group, rank, strand })
  }
}
