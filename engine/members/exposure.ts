// The value of a member's orders today. It is followed only for members with a limit on it, from their first check on.
import type { Order } from '../orders/order.js'
import type { Market } from '../state/market.js'
import { DOLLAR } from '../units.js'
import type { Desk } from './directory.js'

interface Counted {
  readonly open: bigint
  readonly filled: bigint
}

export class Exposure {
  open = 0n
  filled = 0n
  /** The rows of open orders without a limit, whose value moves with the last sale. */
  readonly unpriced = new Set<number>()
  /** What each open order has added to the sums. */
  private readonly counted = new Map<number, Counted>()

  /** Called at each of an order's steps, up to the one that ends it. */
  follow(order: Order): void {
    const { row, leaves, limitPrice } = order
    const before = this.counted.get(row)
    const open = BigInt(leaves) * BigInt(limitPrice)
    const filled = BigInt(order.filledDollars) * BigInt(DOLLAR) + BigInt(order.filledMicros)
    this.open += open - (before?.open ?? 0n)
    this.filled += filled - (before?.filled ?? 0n)
    if (leaves > 0) this.counted.set(row, { open, filled })
    else this.counted.delete(row)
    if (leaves > 0 && !limitPrice) this.unpriced.add(row)
    else this.unpriced.delete(row)
  }
}

export function exposureOf(market: Market, desk: Desk): Counted {
  desk.exposure ??= countFromOrders(market, desk)
  let { open } = desk.exposure
  for (const row of desk.exposure.unpriced) open += openValueOf(market.orders.at(row))
  return { open, filled: desk.exposure.filled }
}

export function openValueOf({ leaves, limitPrice, listing }: Order): bigint {
  return BigInt(leaves) * BigInt(limitPrice || listing.lastSale)
}

function countFromOrders({ orders }: Market, desk: Desk): Exposure {
  const exposure = new Exposure()
  for (let row = 0; row < orders.count; row++) {
    const order = orders.peek(row)
    if (order.desk === desk) exposure.follow(order)
  }
  return exposure
}
