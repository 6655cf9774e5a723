import { setTimeout as sleep } from 'node:timers/promises'
import { xorshift32 } from '../measure.js'
import type { Line } from './line.js'

/** Sends the orders of the fill workload on a timetable, whether or not the earlier ones have been answered. */
export class SteadyOrders {
  private sent = 0
  private readonly next = xorshift32(1)

  constructor(
    private readonly line: Line,
    private readonly perSecond: number,
  ) {}

  /** Resolves with the milliseconds that each order took. */
  async run(durationMs: number): Promise<number[]> {
    const answers: Promise<number>[] = []
    const startMs = performance.now()
    while (answers.length < (durationMs * this.perSecond) / 1_000) {
      const waitMs = startMs + (answers.length * 1_000) / this.perSecond - performance.now()
      if (waitMs > 0) await sleep(waitMs)
      const answer = this.send()
      // A failure is reported below, once the round is over.
      answer.catch(() => undefined)
      answers.push(answer)
    }
    return Promise.all(answers)
  }

  private async send(): Promise<number> {
    const isBuy = this.sent % 2 === 0
    const order = {
      client_order_id: `o-${++this.sent}`,
      symbol: 'XYZ',
      side: isBuy ? 'buy' : 'sell',
      limit_price: `18.${(this.next() % 10) + (isBuy ? 80 : 84)}`,
      qty: ((this.next() % 10) + 1) * 100,
    }
    const startMs = performance.now()
    await this.line.ask('/v1/orders', order)
    return performance.now() - startMs
  }
}
