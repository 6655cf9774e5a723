// A load generator on bare sockets. An HTTP client would cost more than either server, and hide the difference.
import { once } from 'node:events'
import { connect, type Socket } from 'node:net'
import { xorshift32 } from '../measure.js'

const CONNECTIONS = 64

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

  /** Resolves with the number of orders that were answered, once the last has been. */
  async run(durationMs: number): Promise<number> {
    const { hostname, port } = new URL(this.target.url)
    const sockets = Array.from({ length: CONNECTIONS }, () => connect({ host: hostname, port: +port, noDelay: true }))
    const before = this.sent
    try {
      await Promise.all(sockets.map((socket) => once(socket, 'connect')))
      const endMs = performance.now() + durationMs
      await Promise.all(sockets.map((socket) => this.drive(socket, endMs)))
    } finally {
      for (const socket of sockets) socket.destroy()
    }
    return this.sent - before
  }

  private drive(socket: Socket, endMs: number): Promise<void> {
    return new Promise((resolve, reject) => {
      let expected = this.send(socket)
      let received = ''
      socket.on('error', reject).on('close', () => reject(new Error('The server closed a connection')))
      socket.on('data', (chunk) => {
        received += chunk.toString('latin1')
        if (!isWhole(received)) return
        if (!received.startsWith('HTTP/1.1 201') || !received.includes(expected)) {
          reject(new Error(`Expected 201 with ${expected}, but got ${received}`))
        } else if (performance.now() >= endMs) {
          resolve()
        } else {
          expected = this.send(socket)
        }
        received = ''
      })
    })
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
