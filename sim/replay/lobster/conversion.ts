import type { SentOrders } from '../sent-orders.js'
import type { Message } from './messages.js'
import { executionsIn, type Step } from './steps.js'
import type { OlderOrder } from './survey.js'

/** Turns LOBSTER's record of what Nasdaq did into the orders that would make a price-time book do the same. */
export class Conversion {
  private readonly unsent: Map<number, OlderOrder>

  constructor(
    private readonly orders: SentOrders,
    private readonly older: ReadonlyMap<number, OlderOrder>,
  ) {
    this.unsent = new Map(older)
  }

  take(step: Step<Message>): void {
    const [first] = step
    if (first.type === 'execution') this.execute(executionsIn(step), first)
    else if (first.type === 'add') this.arrive(first)
    else if (first.type === 'partial_cancel' || first.type === 'delete') {
      this.sendOlder(first.id, first)
      if (first.type === 'delete') this.orders.cancel(first.id, first)
      else this.orders.reduce(first.id, first.qty, first)
    }
  }

  private execute(run: readonly Message[], first: Message): void {
    for (const id of run.map((row) => row.id).sort((a, b) => a - b)) this.sendOlder(id, first)
    // Where the venue filled other orders than Nasdaq did, one left behind would spoil every trade that follows.
    for (const id of this.orders.take(run, first)) this.orders.cancel(id, first)
  }

  private arrive(message: Message): void {
    if (this.older.get(message.id)?.message.line === message.line) return
    for (const id of this.unsent.keys()) {
      if (id >= message.id) break
      this.sendOlder(id, message)
    }
    this.orders.add(message.id, message, message)
  }

  private sendOlder(id: number, { time }: Message): void {
    const order = this.unsent.get(id)
    if (!order) return
    this.unsent.delete(id)
    const { side, price, file, line } = order.message
    this.orders.add(id, { side, price, qty: order.qty }, { time, file, line })
  }
}
