import { createHistogram, type Histogram } from 'node:perf_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import { xorshift32 } from '../measure.js'
import { Line } from './line.js'

export interface SocketTarget {
  readonly url: string
  readonly key: string
  /** The `client_order_id` that every answer shows, on a server that returns a fixed order. */
  readonly fixedId?: string
  /** Moves the offers up, so that no order trades. */
  readonly allRest?: boolean
}

/** A run ends after its duration or its orders, whichever comes first. */
export interface Extent {
  readonly durationMs?: number
  readonly orders?: number
  /** How many orders are kept unanswered. */
  readonly inFlight?: number
}

const IN_FLIGHT = 1_000
/** An answer shows its request's id and the client order id within this many bytes. */
const HEAD_BYTES = 110

/**
 * Submits the orders of the fill workload in XYZ, pipelined on one connection, so that the venue sees them in the
 * workload's order. Every answer is checked, and any other than the order asked for fails the run.
 */
export class SocketLoad {
  /** Orders sent so far, over all runs. */
  sent = 0
  answered = 0
  private readonly next = xorshift32(1)

  constructor(private readonly target: SocketTarget) {}

  /** As fast as the server answers. Resolves with the number of orders, once the last has been answered. */
  async run(extent: Extent): Promise<number> {
    const { durationMs = Number.POSITIVE_INFINITY, orders = Number.POSITIVE_INFINITY, inFlight = IN_FLIGHT } = extent
    const before = this.sent
    let wake = () => {}
    await this.onLine(
      () => wake(),
      async (line) => {
        const endMs = performance.now() + durationMs
        for (;;) {
          if (performance.now() < endMs) this.sendUpTo(line, Math.min(this.answered + inFlight, before + orders))
          if (this.answered === this.sent) return
          await new Promise<void>((resolve) => {
            wake = resolve
          })
        }
      },
    )
    return this.sent - before
  }

  /**
   * Open loop: each order is due at its own time, whatever has been answered, and its latency counts from then. So a
   * stall shows in every order that it held up. The histogram is in microseconds.
   */
  async runAt(perSecond: number, durationMs: number): Promise<Histogram> {
    const latencies = createHistogram()
    const before = this.sent
    const last = before + Math.ceil((perSecond * durationMs) / 1_000)
    let startMs = 0
    const record = () => {
      const dueMs = startMs + ((this.answered - before) * 1_000) / perSecond
      latencies.record(Math.max(1, Math.round((performance.now() - dueMs) * 1_000)))
    }
    await this.onLine(record, async (line, isOpen) => {
      startMs = performance.now()
      while (this.answered < last && isOpen()) {
        this.sendUpTo(line, Math.min(last, before + Math.floor(((performance.now() - startMs) * perSecond) / 1_000)))
        await sleep(1)
      }
    })
    return latencies
  }

  private async onLine(onAnswer: () => void, drive: (line: Line, isOpen: () => boolean) => Promise<void>) {
    const line = new Line(this.target.url, this.target.key, (bytes, start, end) => {
      const head = bytes.toString('latin1', start, Math.min(end, start + HEAD_BYTES))
      if (this.isNextAnswer(head)) onAnswer()
      else if (!head.startsWith('{"type":"heartbeat"')) {
        throw new Error(`Order ${this.answered + 1} was answered with ${bytes.subarray(start, end)}`)
      }
    })
    let open = true
    try {
      await line.opened
      await Promise.race([drive(line, () => open), line.lost])
    } finally {
      open = false
      line.close()
    }
  }

  private isNextAnswer(head: string): boolean {
    const id = this.answered + 1
    const shown = `"client_order_id":"${this.target.fixedId ?? `o-${id}`}"`
    if (!head.startsWith(`{"type":"result","id":${id},`) || !head.includes(shown)) return false
    this.answered = id
    return true
  }

  private sendUpTo(line: Line, last: number): void {
    const requests: string[] = []
    while (this.sent < last) requests.push(this.nextRequest())
    if (requests.length > 0) line.send(requests)
  }

  private nextRequest(): string {
    const isBuy = this.sent % 2 === 0
    const id = ++this.sent
    const cents = (this.next() % 10) + (isBuy ? 80 : this.target.allRest ? 90 : 84)
    const qty = ((this.next() % 10) + 1) * 100
    return `{"op":"submit","id":${id},"data":{"client_order_id":"o-${id}","symbol":"XYZ","side":"${isBuy ? 'buy' : 'sell'}","qty":${qty},"limit_price":"18.${cents}"}}`
  }
}
