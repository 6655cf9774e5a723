// A WebSocket that comes back by itself. It knows nothing of what is said on it.
import type { Nodes } from './nodes.js'
import { backoffMs, sleep } from './retries.js'

/** What the browser's WebSocket and that of `ws` have in common. */
export interface Socket {
  send(frame: string): void
  close(): void
  addEventListener(type: 'open' | 'error', listener: () => void): void
  addEventListener(type: 'message', listener: (event: { readonly data: unknown }) => void): void
  addEventListener(type: 'close', listener: (event: { readonly code: number; readonly reason: string }) => void): void
}

export interface LinkOptions {
  /** Opens a socket. By default, with the platform's WebSocket, or with `ws` where there is none. */
  readonly connect?: (url: string) => Socket | Promise<Socket>
  /** Waits before each reconnection. */
  readonly wait?: (ms: number) => Promise<void>
}

interface Listener {
  opened(): void
  received(frame: string): void
  lost(code: number, reason: string): void
}

/** An idle venue sends a heartbeat each second, so a silence this long means that the line is dead. */
const SILENCE_MS = 10_000
/** With another node to turn to, there is less reason to wait. */
const CLUSTER_SILENCE_MS = 4_000
const WATCH_EVERY_MS = 1_000

async function platformSocket(url: string): Promise<Socket> {
  const platform: { WebSocket?: new (url: string) => Socket; [name: string]: unknown } = globalThis
  return platform.WebSocket ? new platform.WebSocket(url) : new (await import('ws')).WebSocket(url)
}

export class Link {
  isOpen = false
  private socket: Socket | undefined
  private isClosed = false
  private failures = 0
  private heardAtMs = 0
  private readonly watchdog = setInterval(() => this.checkSilence(), WATCH_EVERY_MS)

  constructor(
    private readonly nodes: Nodes,
    private readonly options: LinkOptions,
    private readonly listener: Listener,
  ) {
    void this.dial()
  }

  get hasOtherNodes(): boolean {
    return this.nodes.count > 1
  }

  send(frame: string): void {
    this.socket?.send(frame)
  }

  /** Drops the connection, and makes a new one. */
  redial(code: number, reason: string): void {
    this.hangUp()
    this.listener.lost(code, reason)
    if (this.isClosed) return
    this.nodes.leave(this.nodes.current)
    const round = Math.floor(this.failures++ / this.nodes.count)
    void (this.options.wait ?? sleep)(backoffMs(round)).then(() => this.dial())
  }

  /** The connection has proved itself, so the next loss is retried quickly. */
  markHealthy(): void {
    this.failures = 0
  }

  close(): void {
    this.isClosed = true
    clearInterval(this.watchdog)
    this.hangUp()
  }

  private hangUp(): void {
    const { socket } = this
    this.socket = undefined
    this.isOpen = false
    socket?.close()
  }

  private async dial(): Promise<void> {
    if (this.isClosed) return
    try {
      this.attach(await (this.options.connect ?? platformSocket)(this.nodes.current))
    } catch (error) {
      // Never at once: the first call comes from the constructor, before the listener is ready.
      queueMicrotask(() => this.redial(0, String(error)))
    }
  }

  private attach(socket: Socket): void {
    // A `close` follows every error.
    socket.addEventListener('error', () => undefined)
    if (this.isClosed) return socket.close()
    this.socket = socket
    this.heardAtMs = performance.now()
    socket.addEventListener('open', () => {
      if (this.socket !== socket) return
      this.isOpen = true
      this.listener.opened()
    })
    socket.addEventListener('message', ({ data }) => {
      if (this.socket !== socket) return
      this.heardAtMs = performance.now()
      this.listener.received(String(data))
    })
    socket.addEventListener('close', ({ code, reason }) => {
      if (this.socket === socket) this.redial(code, reason)
    })
  }

  private checkSilence(): void {
    const limitMs = this.hasOtherNodes ? CLUSTER_SILENCE_MS : SILENCE_MS
    if (this.socket && performance.now() - this.heardAtMs > limitMs) this.redial(0, 'the venue has gone silent')
  }
}
