// A batch's body is records, one after another: a command with its time and its events, or a receipt as JSON.
import type { Command, Event, Time } from '../../engine/index.js'
import { FieldReader, malformed, parseJson } from './field-reader.js'
import { FieldWriter } from './field-writer.js'
import type { JournalRecord, Receipt } from './journal.js'
import { readCommand, writeCommand } from './packed-commands.js'
import { readOrderEvent, readTradeEvent, writeOrderEvent, writeTradeEvent } from './packing.js'

const [COMMAND, RECEIPT] = [1, 2]
const [AS_JSON, ORDER_EVENT, TRADE_EVENT] = [0, 1, 2]

/** Gathers the records of a batch. */
export class RecordWriter extends FieldWriter {
  /** Writes the whole record or, if it throws, nothing. */
  command(time: Time, command: Command, events: readonly Event[]): void {
    const start = this.beginRecord()
    try {
      this.number(COMMAND)
      this.signed(time)
      writeCommand(this, command)
      for (const event of events) this.event(event, time)
      this.endRecord(start)
    } catch (error) {
      this.length = start
      throw error
    }
  }

  /** `text` is from `receiptText`. */
  receipt(text: string): void {
    const start = this.beginRecord()
    this.number(RECEIPT)
    this.utf8(text)
    this.endRecord(start)
  }

  private event(event: Event, time: Time): void {
    this.number(event.type === 'order' ? ORDER_EVENT : event.type === 'trade' ? TRADE_EVENT : AS_JSON)
    if (event.type === 'order') writeOrderEvent(this, event, time)
    else if (event.type === 'trade') writeTradeEvent(this, event, time)
    else this.utf8(JSON.stringify(event))
  }
}

/** Reads a batch's records in order. A command's events are decoded only if they are asked for. */
export class RecordReader extends FieldReader {
  /** The next record's receipt as text, or its command; nothing after the last. */
  next(): string | { readonly time: Time; readonly command: Command } | undefined {
    if (!this.nextRecord()) return undefined
    const kind = this.number()
    if (kind === RECEIPT) return this.utf8()
    return kind === COMMAND ? { time: this.signed(), command: readCommand(this) } : malformed('its kind is unknown')
  }

  /** The events of the command that `next` has just given. */
  events(time: Time): Event[] {
    const events: Event[] = []
    while (!this.isAtEndOfRecord) events.push(this.event(time))
    return events
  }

  private event(time: Time): Event {
    const kind = this.number()
    if (kind === ORDER_EVENT) return readOrderEvent(this, time)
    if (kind === TRADE_EVENT) return readTradeEvent(this, time)
    const event = kind === AS_JSON ? parseJson<Event | null>(this.utf8()) : null
    return typeof event?.type === 'string' ? event : malformed('an event is not one')
  }
}

export function receiptText(receipt: Receipt): string {
  return JSON.stringify({ receipt })
}

export function receiptIn(text: string): Receipt {
  const receipt = parseJson<{ readonly receipt?: Receipt } | null>(text)?.receipt
  return typeof receipt?.key === 'string' ? receipt : malformed('its receipt is not one')
}

export function encodeRecords(records: readonly JournalRecord[]): Uint8Array {
  const writer = new RecordWriter()
  for (const record of records) {
    if ('receipt' in record) writer.receipt(receiptText(record.receipt))
    else writer.command(record.time, record.command, record.events)
  }
  return writer.take()
}

export function decodeRecords(body: Uint8Array): JournalRecord[] {
  const reader = new RecordReader(body)
  const records: JournalRecord[] = []
  for (let next = reader.next(); next !== undefined; next = reader.next()) {
    if (typeof next === 'string') records.push({ receipt: receiptIn(next) })
    else records.push({ time: next.time, command: next.command, events: reader.events(next.time) })
  }
  return records
}

/** Each command's time and events, for a reader that needs nothing else. */
export function decodeEvents(body: Uint8Array): { readonly time: Time; readonly events: readonly Event[] }[] {
  const reader = new RecordReader(body)
  const records = []
  for (let next = reader.next(); next !== undefined; next = reader.next()) {
    if (typeof next !== 'string') records.push({ time: next.time, events: reader.events(next.time) })
  }
  return records
}
