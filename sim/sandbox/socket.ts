import { once } from 'node:events'
import type { Writable } from 'node:stream'
import WebSocket from 'ws'
import { type Sandbox, SandboxError } from './sandbox.js'

/** An idle venue sends a heartbeat each second, so a silence this long means that it is gone. */
const SILENCE_MS = 60_000

export type Reply =
  | { readonly type: 'result'; readonly id: number }
  | { readonly type: 'error'; readonly id: number; readonly code: string; readonly detail: string }

interface Waiter {
  resolve(reply: Reply): void
  reject(error: SandboxError): void
}

/** One connection to `/v1/stream` with one subscription. It never reconnects: a tool that missed a message must stop. */
export class Socket<Message> {
  private readonly waiters = new Map<number, Waiter>()
  private transport: Writable | undefined
  private lastId = 0
  private lost: SandboxError | undefined

  private constructor(
    private readonly socket: WebSocket,
    private readonly onMessage: (message: Message) => void,
  ) {
    const silence = setTimeout(() => socket.terminate(), SILENCE_MS).unref()
    socket.on('message', (frame) => {
      silence.refresh()
      this.receive(String(frame))
    })
    socket.on('upgrade', (response) => {
      this.transport = response.socket
    })
    // A `close` follows every error.
    socket.on('error', () => undefined)
    socket.on('close', (code, reason) => {
      clearTimeout(silence)
      this.lost = new SandboxError(`the venue closed the connection (${`${code} ${reason}`.trim()})`)
      for (const waiter of this.waiters.values()) waiter.reject(this.lost)
    })
  }

  static async subscribe<Message>(
    sandbox: Sandbox,
    key: string,
    channel: string,
    onMessage: (message: Message) => void,
  ): Promise<Socket<Message>> {
    const socket = new WebSocket(`${sandbox.url.replace(/^http/i, 'ws')}/v1/stream`, {
      headers: { authorization: `Bearer ${key}` },
      handshakeTimeout: SILENCE_MS,
    })
    const connection = new Socket(socket, onMessage)
    await once(socket, 'open').catch((error: unknown) => Promise.reject(sandbox.failure('open the stream', error)))
    const reply = await connection.request('subscribe', { channel })
    if (reply.type === 'result') return connection
    connection.close()
    throw new SandboxError(`could not subscribe to ${channel} (${reply.detail})`)
  }

  /** Sends at once, whatever is still unanswered. The caller bounds how much that is. */
  request(op: string, fields?: object): Promise<Reply> {
    if (this.lost) return Promise.reject(this.lost)
    const id = ++this.lastId
    this.holdForThisTick()
    this.socket.send(JSON.stringify({ op, id, ...fields }))
    return new Promise((resolve, reject) => this.waiters.set(id, { resolve, reject }))
  }

  /** Resolves once the messages of every command that has been answered are in. */
  async sync(): Promise<void> {
    const reply = await this.request('sync')
    if (reply.type === 'error') throw new SandboxError(`the venue could not catch up (${reply.detail})`)
  }

  close(): void {
    this.socket.close()
  }

  /** Requests that are made together leave in one write. */
  private holdForThisTick(): void {
    const { transport } = this
    if (!transport || transport.writableCorked) return
    transport.cork()
    process.nextTick(() => transport.uncork())
  }

  private receive(frame: string): void {
    const message = JSON.parse(frame)
    if (message.type === 'result' || message.type === 'error') {
      this.waiters.get(message.id)?.resolve(message)
      this.waiters.delete(message.id)
    } else if (message.type !== 'heartbeat') this.onMessage(message)
  }
}
