import type { Writable } from 'node:stream'
import type { WebSocket } from 'ws'

export const CLOSE_CODES = { shutdown: 1001, fault: 1011, tryAgain: 1013, revoked: 4001, tooSlow: 4008 } as const
export type CloseCode = (typeof CLOSE_CODES)[keyof typeof CLOSE_CODES]

/** A message as it goes out, made once for all of its readers. */
export type Frame = Buffer

export function toFrame(message: object): Frame {
  return Buffer.from(JSON.stringify(message))
}

const AS_TEXT = { binary: false }

/** The sending half of a connection. Sending never waits: a reader that falls too far behind is closed. */
export class Outlet {
  /** Settles as soon as either side closes, without waiting for the other to agree. */
  readonly closed: Promise<void>
  private markClosed = () => {}
  private corked = false
  private sentLately = false
  /** The largest batch since the reader was last level. One burst, such as every book after a reset, is no backlog. */
  private burstBytes = 0

  constructor(
    private readonly socket: WebSocket,
    private readonly transport: Pick<Writable, 'cork' | 'uncork'> | undefined,
    private readonly backlogBytes: number,
  ) {
    this.closed = new Promise((resolve) => {
      this.markClosed = resolve
      socket.once('close', () => resolve())
      socket.once('error', () => resolve())
    })
  }

  get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN
  }

  send(frame: Frame): void {
    if (this.admitsFrame()) this.socket.send(frame, AS_TEXT)
  }

  /** Resolves once the network has taken the frames, or the connection has closed. */
  async sendPaced(frames: readonly Frame[]): Promise<void> {
    const last = frames.at(-1)
    if (!last || !this.admitsFrame()) return
    for (const frame of frames.slice(0, -1)) this.socket.send(frame, AS_TEXT)
    await new Promise((resolve) => this.socket.send(last, AS_TEXT, resolve))
  }

  /** Sends the heartbeat unless something else has gone out since the last call, or is still leaving. */
  sendIfIdle(heartbeat: () => Frame): void {
    this.closeIfBehind()
    if (!this.sentLately && this.socket.bufferedAmount === 0) this.send(heartbeat())
    this.sentLately = false
  }

  /** What has been sent still arrives, ahead of the code. A close frame holds a reason of at most 123 bytes. */
  close(code: CloseCode, reason: string): void {
    if (this.isOpen) this.socket.close(code, reason)
    // A paused socket would never hear the other side agree.
    this.socket.resume()
    this.markClosed()
  }

  /** Ends the connection at once, without a close frame. */
  cut(): void {
    this.socket.terminate()
  }

  private admitsFrame(): boolean {
    if (!this.corked && this.isOpen) this.beginBatch()
    this.sentLately = true
    return this.isOpen
  }

  /** A batch is all that is sent in one turn of the event loop, and it leaves in one write. */
  private beginBatch(): void {
    this.closeIfBehind()
    const unread = this.socket.bufferedAmount
    if (unread === 0) this.burstBytes = 0
    this.corked = true
    this.transport?.cork()
    setImmediate(() => {
      this.burstBytes = Math.max(this.burstBytes, this.socket.bufferedAmount - unread)
      this.corked = false
      this.transport?.uncork()
    })
  }

  /** Never in the middle of a batch, which the reader has had no chance to read. */
  private closeIfBehind(): void {
    if (this.corked || this.socket.bufferedAmount - this.burstBytes <= this.backlogBytes) return
    this.close(CLOSE_CODES.tooSlow, `too slow: over ${this.backlogBytes} bytes unread; reconnect and subscribe again`)
  }
}
