import type { Readable } from 'node:stream'
import type { WebSocket } from 'ws'
import type { StreamLimits } from './limits.js'
import { CLOSE_CODES, type Outlet } from './outlet.js'

/** Node would go on reading a fast sender for 2 MiB, which can be 300,000 frames, before it looked at anybody else. */
const BYTES_PER_LOOP = 32 * 1024
/** A peer that goes on like this after it was closed is not waited for. */
const FLOOD_FRAMES = 20_000
const CONTROL_HEADER_BYTES = 6

/** The reading half of a connection: how fast it is read, and its pings and pongs. */
export class Inlet {
  /** About how much `ws` holds of a message whose end has yet to come. */
  unfinishedBytes = 0
  private isHeld = false
  private readBytes = 0
  private controlFrames = 0
  private unansweredPings = 0

  constructor(
    private readonly socket: WebSocket,
    transport: Readable,
    private readonly outlet: Outlet,
    private readonly limits: StreamLimits,
  ) {
    transport.prependListener('data', (chunk: Buffer) => this.heard(chunk.length))
    socket.on('pong', (data) => this.countControlFrame(data))
    socket.on('ping', (data) => {
      this.countControlFrame(data)
      // The pong follows all that was sent before the ping.
      outlet.flush()
      if (outlet.isOpen) socket.pong(data)
    })
  }

  /** Stops or starts reading, as the connection's requests pile up and are answered. */
  hold(isHeld: boolean): void {
    this.isHeld = isHeld
    this.adjust()
  }

  /** Called each second of wall time. */
  beat(): void {
    this.controlFrames = 0
  }

  /** Notices, in a few calls, a peer that has vanished without closing, where TCP would take many minutes. */
  takePulse(): void {
    if (!this.outlet.isOpen) return
    // While the venue is too busy to read from a peer that reads all it is sent, the silence is not the peer's.
    if (this.isHeld && this.outlet.backlog.bytes === 0) this.unansweredPings = 0
    if (++this.unansweredPings > this.limits.unansweredPings) this.outlet.cut()
    else this.socket.ping()
  }

  private heard(bytes: number): void {
    this.unansweredPings = 0
    this.unfinishedBytes += bytes
    const wasResting = this.readBytes >= BYTES_PER_LOOP
    this.readBytes += bytes
    if (wasResting || this.readBytes < BYTES_PER_LOOP) return
    this.adjust()
    setImmediate(() => {
      this.readBytes = 0
      this.adjust()
    })
  }

  private adjust(): void {
    const shouldPause = this.isHeld || this.readBytes >= BYTES_PER_LOOP
    if (shouldPause === this.socket.isPaused) return
    if (shouldPause) this.socket.pause()
    else this.socket.resume()
  }

  private countControlFrame(data: Buffer): void {
    this.unfinishedBytes -= CONTROL_HEADER_BYTES + data.length
    const { pingsPerSecond } = this.limits
    if (++this.controlFrames === FLOOD_FRAMES) this.outlet.cut()
    if (this.controlFrames <= pingsPerSecond || !this.outlet.isOpen) return
    this.outlet.close(CLOSE_CODES.misuse, `more than ${pingsPerSecond} pings and pongs in a second`)
  }
}
