import { join } from 'node:path'
import { type Event, type OrderTerms, orderAfter } from '../../../engine/index.js'
import type { Batch } from '../../../prisma/journal/journal.js'
import { decodeEvents } from '../../../prisma/journal/record-codec.js'
import type { Ledger, LedgerReads, OrderStepRecord } from '../../../prisma/ledger/ledger.js'
import type { Disk } from './disk.js'

/** Stands in for the SQL ledger, which costs several times the rest of an episode. It keeps the batches it is fed. */
export class LightLedger {
  readonly batches: Batch[] = []
  private readonly events: Event[] = []
  private readonly steps: OrderStepRecord[] = []
  private readonly terms = new Map<number, OrderTerms>()

  /** Like the real one, it learns its new position only once the disk has answered. */
  open(disk: Disk): Ledger {
    const path = join(disk.folder, 'ledger.sqlite')
    const read = async <T>(look: () => T): Promise<T> => {
      await disk.take({ path, action: 'query', isWrite: false, perform: async () => undefined })
      return look()
    }
    const ledger = {
      position: this.batches.length,
      apply: async (batches: readonly Batch[]) => {
        await disk.take({ path, action: 'COMMIT', isWrite: true, perform: async () => this.keep(batches) })
        ledger.position = this.batches.length
      },
      reads: onlyThese(this.replayReads(read)),
      close: async () => undefined,
    }
    return ledger
  }

  private replayReads(read: <T>(look: () => T) => Promise<T>): Partial<LedgerReads> {
    return {
      memberEvents: (member, afterSeq, limit) =>
        read(() => this.steps.filter(({ event }) => event.member === member).slice(afterSeq, afterSeq + limit)),
      routeEvents: (afterSeq, limit) =>
        read(() => this.events.filter((event) => 'routeSeq' in event).slice(afterSeq, afterSeq + limit)),
      order: (id) =>
        read(() => {
          const last = this.steps.findLast(({ event }) => event.orderId === id)
          return last && orderAfter(last.terms, last.event)
        }),
    }
  }

  private keep(batches: readonly Batch[]): void {
    for (const { position, lastSeq, body } of batches) {
      if (position <= this.batches.length) continue
      if (position > this.batches.length + 1) throw new Error(`it needs batch ${this.batches.length + 1} next`)
      this.batches.push({ position, lastSeq, body: Uint8Array.from(body) })
      for (const { events } of decodeEvents(body)) for (const event of events) this.add(event)
    }
  }

  private add(event: Event): void {
    this.events.push(event)
    if (event.type !== 'order') return
    const terms = event.terms ?? this.terms.get(event.orderId)
    if (!terms) throw new Error(`order ${event.orderId} was never accepted`)
    this.terms.set(event.orderId, terms)
    this.steps.push({ event, terms })
  }
}

function onlyThese(reads: Partial<LedgerReads>): LedgerReads {
  const lacking = (name: string | symbol) => () => Promise.reject(new Error(`The light ledger has no ${String(name)}`))
  // A promise looks for `then` on whatever it is resolved with.
  const get = (_: object, name: string | symbol) =>
    Reflect.get(reads, name) ?? (name === 'then' ? undefined : lacking(name))
  return new Proxy<LedgerReads>(Object.create(null), { get })
}
