import type { Shares, Time } from '../../../engine/index.js'
import type { Instruction } from '../recording.js'
import type { Message } from './messages.js'
import type { OlderOrder } from './survey.js'

/** What the file says of an order, which need not be what a venue has made of it. */
interface OpenOrder {
  total: Shares
  left: Shares
}

/** Turns LOBSTER's record of what Nasdaq did into the orders that would make a price-time book do the same. */
export class Conversion {
  readonly instructions: Instruction[] = []
  private readonly open = new Map<number, OpenOrder>()
  private readonly unsent: Map<number, OlderOrder>
  /** Visible executions with one timestamp and direction: the work of one incoming order. */
  private run: Message[] = []

  constructor(
    private readonly older: ReadonlyMap<number, OlderOrder>,
    private readonly timeOf: (message: Message) => Time,
  ) {
    this.unsent = new Map(older)
  }

  take(message: Message): void {
    if (!this.continuesRun(message)) this.endRun()
    if (message.type === 'execution') this.run.push(message)
    else if (message.type === 'add') this.arrive(message)
    else if (message.type === 'partial_cancel' || message.type === 'delete') this.cancel(message)
  }

  endRun(): void {
    const { run } = this
    const [first] = run
    if (!first) return
    this.run = []
    for (const id of run.map((row) => row.id).sort((a, b) => a - b)) this.sendOlder(id, first)
    const worst = first.side === 'buy' ? Math.min : Math.max
    this.instructions.push({
      kind: 'take',
      time: this.timeOf(first),
      line: first.line,
      order: `line-${first.line}`,
      side: first.side === 'buy' ? 'sell' : 'buy',
      qty: run.reduce((sum, row) => sum + row.qty, 0),
      price: run.reduce((price, row) => worst(price, row.price), first.price),
      executions: run.map(({ id, qty, price }) => ({ order: String(id), qty, price })),
    })
    // Where the venue filled other orders than Nasdaq did, one left behind would spoil every trade that follows.
    for (const row of run) {
      const order = this.open.get(row.id)
      if (!order) continue
      order.left -= row.qty
      if (order.left <= 0) this.remove(row)
    }
  }

  private continuesRun(message: Message): boolean {
    const [first] = this.run
    if (first?.nanoseconds !== message.nanoseconds) return false
    return message.type === 'hidden_execution' || (message.type === 'execution' && message.side === first.side)
  }

  private arrive(message: Message): void {
    if (this.older.get(message.id)?.message.line === message.line) return
    for (const id of this.unsent.keys()) {
      if (id >= message.id) break
      this.sendOlder(id, message)
    }
    this.add(message, message.qty, message)
  }

  private sendOlder(id: number, before: Message): void {
    const order = this.unsent.get(id)
    if (!order) return
    this.unsent.delete(id)
    this.add(order.message, order.qty, before)
  }

  private add({ id, side, price, line }: Message, qty: Shares, at: Message): void {
    this.open.set(id, { total: qty, left: qty })
    this.instructions.push({ kind: 'add', time: this.timeOf(at), line, order: String(id), side, qty, price })
  }

  private cancel(message: Message): void {
    this.sendOlder(message.id, message)
    const order = this.open.get(message.id)
    if (message.type === 'delete' || !order || order.total <= message.qty) {
      this.remove(message)
      return
    }
    order.total -= message.qty
    order.left -= message.qty
    const { line, id } = message
    this.instructions.push({ kind: 'reduce', time: this.timeOf(message), line, order: String(id), qty: order.total })
  }

  private remove(message: Message): void {
    this.open.delete(message.id)
    this.instructions.push({
      kind: 'cancel',
      time: this.timeOf(message),
      line: message.line,
      order: String(message.id),
    })
  }
}
