import type { Event } from '../../../engine/index.js'
import type { Batch, Journal } from '../../../prisma/journal/journal.js'
import { decodeEvents } from '../../../prisma/journal/record-codec.js'
import { eventToWire } from '../../wire/index.js'
import { replayBatch } from '../replay.js'
import { VenueState } from '../venue-state.js'
import { ensure, ensureSame } from './findings.js'

export function textOf(event: Event): string {
  return JSON.stringify(eventToWire(event))
}

/** What every start so far has found in the journal, replayed by an engine that never crashes and has no snapshots. */
export class JournalCopy {
  readonly state = new VenueState()
  readonly batches: Batch[] = []
  /** Event number n is at n - 1. */
  readonly events: Event[] = []

  async catchUp(journal: Journal): Promise<void> {
    const known = this.batches.length
    ensure(
      journal.position >= known,
      `The journal had ${known} batches at an earlier start, and now ${journal.position}`,
    )
    for await (const batch of journal.read(known)) this.add(batch)
  }

  /** Reads all of the journal again, through whatever has been archived meanwhile. */
  async compareWith(journal: Journal): Promise<void> {
    const batches: Batch[] = []
    for await (const batch of journal.read(0)) batches.push(batch)
    this.ensureHolds('the journal, read again,', batches)
  }

  ensureHolds(what: string, batches: readonly Batch[]): void {
    const plain = ({ position, lastSeq, body }: Batch) => [position, lastSeq, Buffer.from(body).toString('latin1')]
    ensureSame(what, batches.map(plain), this.batches.map(plain))
  }

  private add(batch: Batch): void {
    const { position, lastSeq, body } = batch
    ensureSame('the position of the next batch', position, this.batches.length + 1)
    this.batches.push({ position, lastSeq, body: Uint8Array.from(body) })
    const { difference } = replayBatch(this.state, batch)
    ensure(difference === undefined, `In a replay from the beginning, ${difference}`)
    for (const { events } of decodeEvents(body)) for (const event of events) this.addEvent(event)
    ensureSame(`the last seq of batch ${position}`, lastSeq, this.events.length)
  }

  private addEvent(event: Event): void {
    ensureSame('the seq of the next event', event.seq, this.events.length + 1)
    const before = this.events.at(-1)
    const isInOrder = !before || event.type === 'run' || event.time >= before.time
    ensure(isInOrder, `Event ${event.seq}, a ${event.type}, is earlier in time than the one before it`)
    if (event.type === 'delivery_closed' && event.outcome === 'timeout') {
      ensureSame(`the time at which delivery ${event.delivery.id} timed out`, event.time, event.delivery.expiresAt)
    }
    this.events.push(event)
  }
}
