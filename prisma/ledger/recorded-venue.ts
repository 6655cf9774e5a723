// For tests and measurements.
import {
  type CommandOf,
  type CommandType,
  DOLLAR,
  dayFromDate,
  Engine,
  type Event,
  type OrderRequest,
  type Outcome,
  type ResultOf,
  type Time,
  timeAt,
} from '../../engine/index.js'
import type { Batch, JournalRecord } from '../journal/journal.js'
import { encodeRecords } from '../journal/record-codec.js'

export const MONDAY = dayFromDate(2013, 6, 3)
export const MEMBERS = ['AAAA', 'BBBB', 'CCCC'] as const
/** The first is listed here, and so has auctions. */
export const SYMBOLS = ['LIST', 'XYZ'] as const
export const TAPE_PORT = MEMBERS.length + 1

/** A real engine, with the batches that a sequencer would have journaled for it. Member number n has port n. */
export class RecordedVenue {
  readonly engine = new Engine()
  readonly batches: Batch[] = []
  readonly events: Event[] = []
  private records: JournalRecord[] = []

  constructor(start: Time = timeAt(MONDAY, 10)) {
    this.must({ type: 'found', production: false, clock: 0 }, start)
    for (const mpid of MEMBERS) {
      this.must({ type: 'add_member', by: 'system', mpid })
      this.must({ type: 'add_port', by: 'system', member: mpid, kind: 'order_entry', keyHash: `secret-${mpid}` })
    }
    this.must({ type: 'add_port', by: 'system', kind: 'tape', keyHash: 'secret-tape' })
    for (const symbol of SYMBOLS) {
      this.must({ type: 'add_symbol', by: 'system', symbol, listed: symbol === 'LIST', previousClose: 20 * DOLLAR })
    }
  }

  attempt<T extends CommandType>(command: CommandOf<T>, time = this.engine.now): Outcome<T> {
    const outcome = this.engine.apply(command, time)
    const { events } = outcome
    // The ledger reads nothing of a record but its time and its events.
    if (events.length > 0) this.records.push({ time, command: { type: 'tick' }, events })
    for (const event of events) this.events.push(event)
    return outcome
  }

  must<T extends CommandType>(command: CommandOf<T>, time?: Time): ResultOf<T> {
    const outcome = this.attempt(command, time)
    if (!outcome.ok) throw outcome.rejection
    return outcome.value
  }

  submit(port: number, order: OrderRequest): number {
    return this.must({ type: 'submit', port, order }).orderId
  }

  advanceTo(time: Time): void {
    while (!this.must({ type: 'tick' }, time).done) this.commit()
  }

  /** Ends a batch, and returns all of them so far. */
  commit(): readonly Batch[] {
    const body = encodeRecords(this.records)
    this.batches.push({ position: this.batches.length + 1, lastSeq: this.engine.views.lastSeq(), body })
    this.records = []
    return this.batches
  }
}

/** A batch each of a buy, a sell that fills it, and another buy. The first also sets the venue up. */
export function threeOrders(timesInLast = 1): readonly Batch[] {
  const venue = new RecordedVenue()
  for (const [side, times] of [
    ['buy', 1],
    ['sell', 1],
    ['buy', timesInLast],
  ] as const) {
    for (let n = 0; n < times; n++) venue.submit(1, { symbol: 'XYZ', side, qty: 100, limitPrice: 20 * DOLLAR })
    venue.commit()
  }
  return venue.batches
}
