import type { Event } from '../../engine/index.js'
import type { Receipt } from '../../prisma/journal/journal.js'
import { receiptIn } from '../../prisma/journal/record-codec.js'
import type { Retry } from './venue.js'

export const MAX_RECEIPT_BYTES = 128 * 1024 * 1024

/** One owner's receipts by key, oldest first, each as the one line of JSON that the journal has. */
interface Drawer {
  readonly lines: Map<string, string>
  bytes: number
}

/** The first answers to this trading day's keyed requests. Like the engine, they follow from the journal alone. */
export class Receipts {
  private readonly drawers = new Map<string, Drawer>()
  private bytes = 0

  constructor(
    private tradingDay = 0,
    private readonly maxBytes = MAX_RECEIPT_BYTES,
  ) {}

  find({ owner, key }: Retry): Receipt | undefined {
    const line = this.drawers.get(owner)?.lines.get(key)
    return line === undefined ? undefined : receiptIn(line)
  }

  keep({ owner, key }: Retry, line: string): void {
    let drawer = this.drawers.get(owner)
    if (!drawer) {
      drawer = { lines: new Map(), bytes: 0 }
      this.drawers.set(owner, drawer)
    }
    const growth = line.length - (drawer.lines.get(key)?.length ?? 0)
    drawer.lines.set(key, line)
    drawer.bytes += growth
    this.bytes += growth
    while (this.bytes > this.maxBytes) this.makeRoom()
  }

  /** A request's receipt is kept after its commands, so a reset or a clock jump belongs to the day that it led to. */
  expire(events: readonly Event[]): void {
    for (const event of events) {
      if (event.type !== 'run' && event.type !== 'day' && event.type !== 'phase') continue
      if (event.type !== 'run' && event.tradingDay === this.tradingDay) continue
      this.tradingDay = event.tradingDay
      this.drawers.clear()
      this.bytes = 0
    }
  }

  snapshot(): string[] {
    return [...this.drawers.values()].flatMap(({ lines }) => [...lines.values()])
  }

  restore(lines: readonly string[]): void {
    for (const line of lines) this.keep(receiptIn(line), line)
  }

  /** Takes from whoever holds the most, so that one busy port cannot push out the others' receipts. */
  private makeRoom(): void {
    const fullest = [...this.drawers.values()].reduce((a, b) => (b.bytes > a.bytes ? b : a))
    const target = fullest.bytes * (63 / 64)
    for (const [key, line] of fullest.lines) {
      if (fullest.bytes <= target) return
      fullest.lines.delete(key)
      fullest.bytes -= line.length
      this.bytes -= line.length
    }
  }
}
