import { once } from 'node:events'
import { request as httpRequest, type IncomingHttpHeaders } from 'node:http'
import { request as httpsRequest, type RequestOptions } from 'node:https'
import { connect, type Socket } from 'node:net'
import { text } from 'node:stream/consumers'

export interface Heard {
  readonly status: number
  readonly headers: IncomingHttpHeaders
  readonly text: string
}

/** Unlike `fetch`, it sends any header as it is given, on a connection of its own. */
export function ask(url: string, options: RequestOptions = {}, body?: object): Promise<Heard> {
  const headers = { ...(body && { 'content-type': 'application/json' }), ...options.headers }
  const send = url.startsWith('https') ? httpsRequest : httpRequest
  return new Promise((resolve, reject) => {
    send(url, { agent: false, method: body ? 'POST' : 'GET', ...options, headers }, (response) => {
      text(response).then(
        (text) => resolve({ status: response.statusCode ?? 0, headers: response.headers, text }),
        reject,
      )
    })
      .on('error', reject)
      .end(body && JSON.stringify(body))
  })
}

/** A bare connection, for what no HTTP client would send. */
export class Wire {
  heard = ''
  readonly closed: Promise<unknown>

  private constructor(readonly socket: Socket) {
    socket.setEncoding('utf8').on('data', (more) => {
      this.heard += more
    })
    this.closed = new Promise((resolve) => socket.on('error', () => undefined).on('close', resolve))
  }

  static async to(url: string, localAddress?: string): Promise<Wire> {
    const { hostname, port } = new URL(url)
    const socket = connect({ host: hostname, port: Number(port), localAddress })
    await once(socket, 'connect')
    return new Wire(socket)
  }

  /** A request's line and headers, and whatever is given of its body. */
  send(line: string, headers: Record<string, string | number> = {}, body = ''): this {
    const fields = Object.entries({ host: 'localhost', ...headers }).map(([name, value]) => `${name}: ${value}\r\n`)
    this.socket.write(`${line} HTTP/1.1\r\n${fields.join('')}\r\n${body}`)
    return this
  }

  /** Waits for so many answers to have begun, and gives their statuses. */
  async statuses(count: number): Promise<number[]> {
    for (;;) {
      const statuses = [...this.heard.matchAll(/HTTP\/1\.1 (\d{3}) /g)].map(([, status]) => Number(status))
      if (statuses.length >= count || this.socket.destroyed) return statuses
      await Promise.race([new Promise((resolve) => this.socket.once('data', resolve)), this.closed])
    }
  }
}
