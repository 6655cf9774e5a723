import type { Writable } from 'node:stream'
import type { WebSocket } from 'ws'
import { Backlog } from './backlog.js'
import type { Dispatch } from './dispatch.js'
import type { Frame } from './frames.js'
import type { StreamLimits } from './limits.js'

export const CLOSE_CODES = {
  shutdown: 1001,
  misuse: 1008,
  fault: 1011,
  tryAgain: 1013,
  revoked: 4001,
  tooSlow: 4008,
} as const
export type CloseCode = (typeof CLOSE_CODES)[keyof typeof CLOSE_CODES]

const MAX_REASON_BYTES = 123

/** The sending half of a connection. Sending never waits: a reader that falls too far behind is closed. */
export class Outlet {
  /** Settles once either side has closed, within a beat if it was the peer, without waiting for the other to agree. */
  readonly closed: Promise<void>
  readonly backlog: Backlog
  private markClosed = () => {}
  private gathered: Frame[] = []
  private isHurried = false
  private sentLately = false
  private closingBeats = 0
  private heartbeat: (() => Frame) | undefined
  /** Those who wait for the gathered frames to leave, and all who wait for any. */
  private nextWaiters: (() => void)[] | undefined
  private readonly waiters = new Set<() => void>()

  /** `transport` is what `socket` runs on. `ws` writes only its control frames there, each at once and whole. */
  constructor(
    private readonly socket: WebSocket,
    private readonly transport: Writable,
    private readonly dispatch: Dispatch,
    private readonly limits: StreamLimits,
  ) {
    this.backlog = new Backlog(transport, limits)
    this.closed = new Promise((resolve) => {
      this.markClosed = () => {
        resolve()
        this.release(this.waiters)
      }
    })
    socket.once('close', this.markClosed).once('error', this.markClosed)
  }

  get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN
  }

  /** For an answer or a private message. */
  send(frame: Frame): void {
    this.gathered.push(frame)
    if (!this.isHurried) this.dispatch.hurry(this)
    this.isHurried = true
  }

  /** For a public message, which waits for this reader's place in the rotation. */
  broadcast(frame: Frame): void {
    if (this.gathered.push(frame) === 1) this.dispatch.queue(this)
  }

  /** Resolves once the network has taken the frames, or the connection has closed. */
  sendPaced(frames: readonly Frame[]): Promise<void> {
    if (frames.length === 0 || !this.isOpen) return Promise.resolve()
    for (const frame of frames) this.send(frame)
    return new Promise((resolve) => {
      this.waiters.add(resolve)
      this.nextWaiters = [...(this.nextWaiters ?? []), resolve]
    })
  }

  /** Called each second. The heartbeat is made as it leaves, and only if nothing else has since the last call. */
  beat(heartbeat: () => Frame): void {
    this.backlog.beat()
    this.closeIfBehind()
    if (!this.sentLately && this.backlog.bytes === 0) {
      this.heartbeat = heartbeat
      this.dispatch.queue(this)
    }
    this.sentLately = false
  }

  /** In place of `beat`, once closing has begun. `ws` tells of a peer's close only when the line is gone, if ever. */
  linger(): void {
    this.markClosed()
    if (++this.closingBeats > this.limits.closingSeconds) this.cut()
  }

  flush(): number {
    this.closeIfBehind()
    return this.write()
  }

  /** What has been sent still arrives, ahead of the code. */
  close(code: CloseCode, reason: string): void {
    this.write()
    if (this.isOpen) this.socket.close(code, reason.replace(/[^ -~]/g, '?').slice(0, MAX_REASON_BYTES))
    this.markClosed()
  }

  /** Ends the connection at once, without a close frame. */
  cut(): void {
    this.socket.terminate()
  }

  private write(): number {
    const { gathered: frames, heartbeat, nextWaiters } = this
    this.heartbeat = undefined
    this.nextWaiters = undefined
    this.isHurried = false
    if (frames.length > 0) this.sentLately = true
    else if (heartbeat && this.isOpen) frames.push(heartbeat())
    else return 0
    this.gathered = []
    if (!this.isOpen) return 0
    const bytes = this.dispatch.bytesOf(frames)
    this.backlog.add(bytes.length)
    this.transport.write(bytes, nextWaiters && (() => this.release(nextWaiters)))
    return bytes.length
  }

  private release(waiters: Iterable<() => void>): void {
    for (const resolve of waiters) {
      this.waiters.delete(resolve)
      resolve()
    }
  }

  private closeIfBehind(): void {
    const { excess } = this.backlog
    if (excess && this.isOpen) this.close(CLOSE_CODES.tooSlow, `too slow: ${excess}; reconnect and subscribe again`)
  }
}
