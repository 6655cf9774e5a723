import { type Frame, toBytes } from './frames.js'

export interface Sender {
  /** Writes all that it has gathered, and returns how many bytes that was. */
  flush(): number
}

/** How much of a broadcast goes out between two looks at the network. */
const READERS_PER_LOOP = 64
const BYTES_PER_LOOP = 1024 * 1024

/**
 * Decides when each connection writes. Answers and private messages leave at the end of the turn of the event loop
 * that made them. Public readers are served in rotation, some in each turn, so that order entry never waits for a
 * whole broadcast; and the busier the venue is, the more messages each of their writes carries.
 */
export class Dispatch {
  private readonly urgent = new Set<Sender>()
  private readonly rotation = new Set<Sender>()
  private scheduled = false
  private last: { readonly frames: readonly Frame[]; readonly bytes: Buffer } | undefined

  hurry(sender: Sender): void {
    this.urgent.add(sender)
    this.schedule()
  }

  queue(sender: Sender): void {
    this.rotation.add(sender)
    this.schedule()
  }

  /** Readers of the same symbols come one after another with the same frames, and share the bytes. */
  bytesOf(frames: readonly Frame[]): Buffer {
    if (!this.last || !areSame(this.last.frames, frames)) this.last = { frames, bytes: toBytes(frames) }
    return this.last.bytes
  }

  private schedule(): void {
    if (!this.scheduled) setImmediate(this.run)
    this.scheduled = true
  }

  private readonly run = (): void => {
    for (const sender of this.urgent) {
      this.urgent.delete(sender)
      sender.flush()
    }
    let readers = 0
    let bytes = 0
    for (const sender of this.rotation) {
      this.rotation.delete(sender)
      bytes += sender.flush()
      if (++readers === READERS_PER_LOOP || bytes >= BYTES_PER_LOOP) break
    }
    this.last = undefined
    this.scheduled = false
    if (this.urgent.size + this.rotation.size > 0) this.schedule()
  }
}

function areSame(some: readonly Frame[], others: readonly Frame[]): boolean {
  return some.length === others.length && some.every((frame, index) => frame === others[index])
}
