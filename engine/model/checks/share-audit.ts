// Rulebook 14.1, from the engine's events alone.
import type { Event } from '../../events.js'
import type { OrderEvent } from '../../orders/order-event.js'
import { leavesQty, type OrderTerms } from '../../orders/order-state.js'
import type { Trade } from '../../trades/trade.js'
import type { Shares } from '../../units.js'
import { ensure } from './findings.js'
import type { Reading } from './reading.js'

interface Account {
  readonly terms: OrderTerms
  latest: OrderEvent
  filled: Shares
  busted: Shares
  canceled: Shares
  held: Shares
  hadReturn: boolean
}

/** Counts every order's shares from the trades, cancels, deliveries and routes, and holds the orders to that count. */
export class ShareAudit {
  private readonly accounts = new Map<number, Account>()
  private readonly live = new Set<Account>()

  accountOf(orderId: number): Readonly<Account> {
    return this.account(orderId)
  }

  record(events: readonly Event[]): void {
    for (const event of events) {
      if (event.type === 'order') this.recordStep(event)
      else if (event.type === 'trade') this.count(event.trade, event.trade.qty, 0)
      else if (event.type === 'bust') this.count(event.trade, 0, event.trade.qty)
      else if (event.type === 'correction') this.count(event.trade, 0, event.before.qty - event.trade.qty)
      else if (event.type === 'route') this.hold([event.route.orderId], event.route.qty)
      else if (event.type === 'route_closed') this.hold([event.route.orderId], -event.route.qty)
      else if (event.type === 'delivery' || event.type === 'delivery_closed') {
        const { orderId, takerId, qty } = event.delivery
        this.hold([orderId, takerId], event.type === 'delivery' ? qty : -qty)
      }
    }
  }

  /** Every share that is neither done nor held must be in a queue. */
  check(reading: Reading): void {
    const queued = new Map<number, Shares>()
    for (const { queue } of reading.values()) {
      for (const side of [queue.bids, queue.asks]) {
        for (const { order } of side) queued.set(order.id, leavesQty(order) - order.heldQty)
      }
    }
    for (const account of this.live) {
      const { latest, filled, busted, canceled, held } = account
      const inQueue = queued.get(latest.orderId) ?? 0
      const agrees = latest.filledQty === filled && latest.bustedQty === busted && latest.canceledQty === canceled
      ensure(agrees && latest.heldQty === held, "an order's quantities differ from its history", account)
      ensure(latest.qty === filled + busted + canceled + held + inQueue, 'shares are not conserved', account)
      queued.delete(latest.orderId)
      if (held + inQueue === 0) this.live.delete(account)
    }
    ensure(queued.size === 0, 'orders that are done are still queued', [...queued.keys()])
  }

  private recordStep(event: OrderEvent): void {
    if (event.terms) {
      this.accounts.set(event.orderId, {
        terms: event.terms,
        latest: event,
        filled: 0,
        busted: 0,
        canceled: 0,
        held: 0,
        hadReturn: false,
      })
    }
    const account = this.account(event.orderId)
    account.latest = event
    account.hadReturn ||= event.step === 'returned'
    if (event.step === 'canceled') account.canceled += event.shares
    ensure(event.heldQty >= 0 && event.heldQty <= leavesQty(event), 'held shares are not part of the leaves', event)
    this.live.add(account)
  }

  private count({ buy, sell }: Trade, filled: Shares, busted: Shares): void {
    for (const side of [buy, sell]) {
      if (!side) continue
      const account = this.account(side.orderId)
      account.filled += filled - busted
      account.busted += busted
      this.live.add(account)
    }
  }

  private hold(orderIds: readonly number[], qty: Shares): void {
    for (const orderId of orderIds) this.account(orderId).held += qty
  }

  private account(orderId: number): Account {
    const account = this.accounts.get(orderId)
    ensure(account !== undefined, 'an event names an order that was never accepted', orderId)
    return account
  }
}
