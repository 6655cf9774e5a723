// A load generator on bare sockets. An HTTP client would cost more than either server, and hide the difference.
import { once } from 'node:events'
import { connect, type Socket } from 'node:net'
import { createHistogram, type Histogram } from 'node:perf_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import { xorshift32 } from '../measure.js'

const CONNECTIONS = 64

/** Sends the next order on one connection, and calls back once it has been answered. */
type Line = (then: () => void) => void

export interface Target {
  readonly url: string
  readonly key: string
  /** The `client_order_id` that the answer to an order must show. */
  answerFor(clientOrderId: string): string
}

/** Sends the orders of the fill workload, with one request in flight on each connection. */
export class Load {
  /** Orders sent so far, over all rounds. */
  sent = 0
  private readonly next = xorshift32(1)

  constructor(private readonly target: Target) {}

  /** As fast as the server answers. Resolves with the number of orders, once the last has been answered. */
  async run(durationMs: number): Promise<number> {
    const before = this.sent
    await this.onLines(async (lines) => {
      const endMs = performance.now() + durationMs
      const drive = (line: Line) =>
        new Promise<void>((resolve) => {
          const next = () => (performance.now() < endMs ? line(next) : resolve())
          next()
        })
      await Promise.all(lines.map(drive))
    })
    return this.sent - before
  }

  /**
   * Open loop: each order is due at its own time, and its latency counts from then, a wait for a free connection
   * included. The histogram is in microseconds.
   */
  async runAt(perSecond: number, durationMs: number): Promise<Histogram> {
    const latencies = createHistogram()
    const orders = Math.ceil((perSecond * durationMs) / 1_000)
    await this.onLines(async (idle, isOpen) => {
      const startMs = performance.now()
      let started = 0
      const sendDue = () => {
        for (let dueMs = startMs + (started * 1_000) / perSecond; started < orders && dueMs <= performance.now(); ) {
          const line = idle.shift()
          if (!line) return
          const sinceMs = dueMs
          dueMs = startMs + (++started * 1_000) / perSecond
          line(() => {
            latencies.record(Math.max(1, Math.round((performance.now() - sinceMs) * 1_000)))
            idle.push(line)
            sendDue()
          })
        }
      }
      for (; latencies.count < orders && isOpen(); await sleep(1)) sendDue()
    })
    return latencies
  }

  private async onLines(drive: (lines: Line[], isOpen: () => boolean) => Promise<void>): Promise<void> {
    const { hostname, port } = new URL(this.target.url)
    const sockets = Array.from({ length: CONNECTIONS }, () => connect({ host: hostname, port: +port, noDelay: true }))
    let open = true
    try {
      await Promise.all(sockets.map((socket) => once(socket, 'connect')))
      await new Promise((resolve, reject) => {
        drive(
          sockets.map((socket) => this.lineOn(socket, reject)),
          () => open,
        ).then(resolve, reject)
      })
    } finally {
      open = false
      for (const socket of sockets) socket.destroy()
    }
  }

  private lineOn(socket: Socket, fail: (error: Error) => void): Line {
    let expected = ''
    let received = ''
    let answered = () => {}
    socket.on('error', fail).on('close', () => fail(new Error('The server closed a connection')))
    socket.on('data', (chunk) => {
      received += chunk.toString('latin1')
      if (!isWhole(received)) return
      if (!received.startsWith('HTTP/1.1 201') || !received.includes(expected)) {
        return fail(new Error(`Expected 201 with ${expected}, but got ${received}`))
      }
      received = ''
      answered()
    })
    return (then) => {
      answered = then
      expected = this.send(socket)
    }
  }

  /** Returns what the answer must contain. */
  private send(socket: Socket): string {
    const isBuy = this.sent % 2 === 0
    const id = `o-${++this.sent}`
    const cents = (this.next() % 10) + (isBuy ? 80 : 84)
    const qty = ((this.next() % 10) + 1) * 100
    const body = `{"client_order_id":"${id}","symbol":"XYZ","side":"${isBuy ? 'buy' : 'sell'}","qty":${qty},"limit_price":"18.${cents}"}`
    socket.write(
      `POST /v1/orders HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer ${this.target.key}\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
      'latin1',
    )
    return `"client_order_id":"${this.target.answerFor(id)}"`
  }
}

function isWhole(response: string): boolean {
  const headEnd = response.indexOf('\r\n\r\n')
  if (headEnd < 0) return false
  const length = /content-length: (\d+)/i.exec(response)?.[1] ?? 0
  return response.length >= headEnd + 4 + Number(length)
}
