// A batch's body is UTF-8 text with one JSON record a line: `[time, command, events]`, or `{"receipt": …}`.
import type { Command, CommandOf, Event, OrderRequest, Time } from '../../engine/index.js'
import type { JournalRecord, Receipt } from './journal.js'
import {
  type PackedOrderEvent,
  type PackedTrade,
  packOrderEvent,
  packTrade,
  unpackOrderEvent,
  unpackTrade,
} from './packing.js'

export * from './packing.js'

type PackedSubmit = ReturnType<typeof packSubmit>
type PackedTradeEvent = readonly [seq: number, time: Time, trade: PackedTrade, dropSeqs: readonly number[]]
type PackedEvent = PackedOrderEvent | PackedTradeEvent | Event
type PackedCommandRecord = readonly [Time, PackedSubmit | Command, readonly PackedEvent[]]
type PackedRecord = PackedCommandRecord | { readonly receipt: Receipt }

export function encodeRecords(records: readonly JournalRecord[]): Uint8Array {
  return joinLines(records.map(encodeRecord))
}

export function decodeRecords(body: Uint8Array): JournalRecord[] {
  return splitLines(body).map(decodeRecord)
}

/** Each command's time and events, for a reader that needs nothing else. */
export function decodeEvents(body: Uint8Array): { readonly time: Time; readonly events: readonly Event[] }[] {
  const records = []
  for (const line of splitLines(body)) {
    // A receipt, the only record that is not an array, holds a whole answer.
    if (!line.startsWith('[')) continue
    const [time, , events]: PackedCommandRecord = JSON.parse(line)
    records.push({ time, events: events.map((event) => unpackEvent(event, time)) })
  }
  return records
}

export function joinLines(lines: readonly string[]): Uint8Array {
  return Buffer.from(lines.join('\n'))
}

export function splitLines(body: Uint8Array): string[] {
  if (body.length === 0) return []
  return Buffer.from(body.buffer, body.byteOffset, body.length).toString().split('\n')
}

export function encodeRecord(record: JournalRecord): string {
  if ('receipt' in record) return JSON.stringify(record)
  const { time, command, events } = record
  const packed: PackedRecord = [
    time,
    command.type === 'submit' ? packSubmit(command) : command,
    events.map((event) => packEvent(event, time)),
  ]
  return JSON.stringify(packed)
}

export function decodeRecord(line: string): JournalRecord {
  const packed: PackedRecord = JSON.parse(line)
  if ('receipt' in packed) return packed
  const [time, command, events] = packed
  return {
    time,
    command: 'type' in command ? command : unpackSubmit(command),
    events: events.map((event) => unpackEvent(event, time)),
  }
}

function packEvent(event: Event, since: Time): PackedEvent {
  if (event.type === 'order') return packOrderEvent(event, since)
  if (event.type === 'trade') return [event.seq, event.time - since, packTrade(event.trade, event.time), event.dropSeqs]
  return event
}

function unpackEvent(packed: PackedEvent, since: Time): Event {
  if ('type' in packed) return packed
  if (packed.length !== 4) return unpackOrderEvent(packed, since)
  const time = packed[1] + since
  return { type: 'trade', seq: packed[0], time, trade: unpackTrade(packed[2], time), dropSeqs: packed[3] }
}

function packSubmit({ port, connection, order }: CommandOf<'submit'>) {
  const { symbol, side, qty, clientOrderId, limitPrice } = order
  return [
    port,
    connection ?? null,
    symbol,
    side,
    qty,
    clientOrderId ?? null,
    limitPrice ?? null,
    rarerOf(order),
  ] as const
}

const PACKED_FIELDS = new Set(['symbol', 'side', 'qty', 'clientOrderId', 'limitPrice'])

/** The order's other fields, of which most orders have none. A rest pattern is far slower. */
function rarerOf(order: object): Partial<OrderRequest> {
  const rarer: Record<string, unknown> = {}
  for (const name in order) {
    const value: unknown = Reflect.get(order, name)
    if (value !== undefined && !PACKED_FIELDS.has(name)) rarer[name] = value
  }
  return rarer
}

function unpackSubmit(packed: PackedSubmit): CommandOf<'submit'> {
  const [port, connection, symbol, side, qty, clientOrderId, limitPrice, rarer] = packed
  const order = {
    symbol,
    side,
    qty,
    ...(clientOrderId !== null && { clientOrderId }),
    ...(limitPrice !== null && { limitPrice }),
    ...rarer,
  }
  return connection === null ? { type: 'submit', port, order } : { type: 'submit', port, order, connection }
}
