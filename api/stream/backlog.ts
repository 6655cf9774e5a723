import type { Writable } from 'node:stream'
import type { StreamLimits } from './limits.js'

/** How far a reader is behind: what was written for it, and the system has had no room to take. */
export class Backlog {
  private writtenBytes = 0
  /** The largest batch since the reader was last level. One burst, such as every book after a reset, is no backlog. */
  private burstBytes = 0
  /** All that had been written `waitedBeats` ago, some of which is still there. */
  private awaitedBytes = 0
  private waitedBeats = 0
  private deferredBytes = 0

  constructor(
    private readonly transport: Pick<Writable, 'writableLength'>,
    private readonly limits: Pick<StreamLimits, 'backlogBytes' | 'backlogSeconds'>,
  ) {}

  get bytes(): number {
    return this.transport.writableLength
  }

  /** How the reader is too far behind, if it is. */
  get excess(): string | undefined {
    const { backlogBytes, backlogSeconds } = this.limits
    // A replay that moves may be any distance behind. One that has stood for a second is held to the limit.
    const behindBytes = this.bytes - this.burstBytes + (this.waitedBeats > 0 ? this.deferredBytes : 0)
    if (behindBytes > backlogBytes) return `over ${backlogBytes} bytes unread`
    return this.waitedBeats >= backlogSeconds ? `messages unread for ${backlogSeconds} seconds` : undefined
  }

  /** Called just before a batch is written. */
  add(batchBytes: number): void {
    if (this.bytes === 0) {
      this.burstBytes = 0
      this.deferredBytes = 0
    }
    this.burstBytes = Math.max(this.burstBytes, batchBytes)
    this.writtenBytes += batchBytes
  }

  /** Counts a live message that is not written, because the reader is still on its replay. */
  defer(bytes: number): void {
    this.deferredBytes += bytes
  }

  /** Called each second of wall time. */
  beat(): void {
    if (this.writtenBytes - this.bytes < this.awaitedBytes) {
      this.waitedBeats++
    } else {
      this.awaitedBytes = this.writtenBytes
      this.waitedBeats = 0
    }
  }
}
