// Each trade makes two to four clearing records, so they are packed into blocks as order events are. A record holds its
// trade whole, since the trade's own row may change afterwards.
// A change to this layout needs a migration that empties the ledger, so that it is rebuilt.
import {
  type Day,
  type DropAction,
  dayOf,
  dropCopies,
  type EventOf,
  type Trade,
  type TradeSide,
} from '../../engine/index.js'
import type { ClearingRecord } from './back-office.js'
import { DeltaReader, DeltaWriter } from './delta-rows.js'
import type { Slice } from './packed-bytes.js'

export const RECORDS_PER_BLOCK = 64

export type ClearingEvent = EventOf<'trade' | 'bust' | 'correction'>
/** The client order id is left to the order's row. */
export type BareRecord = Omit<ClearingRecord, 'clientOrderId'>

export interface ClearingBlock {
  readonly recipient: string
  readonly firstSeq: number
  readonly lastSeq: number
  readonly runId: number
  readonly day: Day
  readonly records: Slice
}

export function isClearingEvent(event: { readonly type: string }): event is ClearingEvent {
  return event.type === 'trade' || event.type === 'bust' || event.type === 'correction'
}

export function bareRecordsOf(event: ClearingEvent): BareRecord[] {
  return dropCopies(event).map(({ recipient, action, trade, side }, place) => {
    const seq = event.dropSeqs[place]
    if (seq === undefined) throw new Error(`event ${event.seq} has no number for its record to ${recipient}`)
    return { seq, time: event.time, recipient, action, trade, side }
  })
}

export function withClientOrderId(record: BareRecord, clientOrderId: string): ClearingRecord {
  const { seq, time, recipient, action, trade, side } = record
  return { seq, time, recipient, action, trade, side, clientOrderId }
}

/** Gathers each recipient's consecutive records into blocks, none of which spans two days or runs. */
export class ClearingBlocks {
  private readonly blocks: ClearingBlock[] = []
  private readonly unfinished = new Map<string, BareRecord[]>()
  private readonly writer = new DeltaWriter()
  private runId = 0
  private day = 0

  add(event: ClearingEvent, runId: number): void {
    const day = event.type === 'trade' ? event.trade.day : dayOf(event.time)
    if (day !== this.day || runId !== this.runId) this.finish()
    this.day = day
    this.runId = runId
    for (const record of bareRecordsOf(event)) {
      const records = this.unfinished.get(record.recipient)
      if (!records) this.unfinished.set(record.recipient, [record])
      else if (records.push(record) === RECORDS_PER_BLOCK) this.finishBlock(records)
    }
  }

  /** Ends every recipient's block, and returns all that there are. */
  finish(): readonly ClearingBlock[] {
    for (const records of this.unfinished.values()) this.finishBlock(records)
    return this.blocks
  }

  private finishBlock(records: BareRecord[]): void {
    const last = records.at(-1)
    if (!last) return
    for (const record of records) writeRecord(this.writer, record)
    const { recipient, seq: lastSeq } = last
    const { runId, day } = this
    const firstSeq = lastSeq - records.length + 1
    this.blocks.push({ recipient, firstSeq, lastSeq, runId, day, records: this.writer.take() })
    records.length = 0
  }
}

export function recordsInBlock(recipient: string, records: Uint8Array): BareRecord[] {
  const reader = new DeltaReader(records)
  const read: BareRecord[] = []
  while (reader.nextRow()) read.push(readRecord(reader, recipient))
  return read
}

/** The record's own side comes first, and the other only if there is one. */
function writeRecord(row: DeltaWriter, { seq, time, action, trade, side }: BareRecord): void {
  const contra = side.side === 'buy' ? trade.sell : trade.buy
  row.integer(seq)
  row.integer(time)
  row.word(action)
  row.integer(trade.id)
  row.integer(trade.printId)
  row.word(trade.symbol)
  row.word(trade.kind)
  row.word(trade.venue)
  row.integer(trade.price)
  row.integer(trade.qty)
  row.integer(time - trade.time)
  row.integer(trade.day)
  row.integer(trade.conditions)
  row.word(trade.settlement)
  row.integer(trade.settlementDay)
  row.integer(trade.referencePrice)
  row.word(trade.status)
  row.integer(trade.correctionNumber)
  writeSide(row, side)
  row.integer(contra ? 1 : 0)
  if (contra) writeSide(row, contra)
  row.endRow()
}

function readRecord(row: DeltaReader, recipient: string): BareRecord {
  const seq = row.integer()
  const time = row.integer()
  const action = row.word<DropAction>()
  const trade: { -readonly [Field in keyof Trade]: Trade[Field] } = {
    id: row.integer(),
    printId: row.integer(),
    symbol: row.word(),
    kind: row.word(),
    venue: row.word(),
    price: row.integer(),
    qty: row.integer(),
    time: time - row.integer(),
    day: row.integer(),
    conditions: row.integer(),
    settlement: row.word(),
    settlementDay: row.integer(),
    referencePrice: row.integer(),
    status: row.word(),
    correctionNumber: row.integer(),
    buy: null,
    sell: null,
  }
  const side = readSide(row)
  const contra = row.integer() ? readSide(row) : null
  trade.buy = side.side === 'buy' ? side : contra
  trade.sell = side.side === 'buy' ? contra : side
  return { seq, time, recipient, action, trade, side }
}

function writeSide(row: DeltaWriter, side: TradeSide): void {
  row.integer(side.orderId)
  row.word(side.member)
  row.word(side.side)
  row.word(side.account)
  row.word(side.clearingFirm)
  row.word(side.liquidity)
  row.integer(side.fee)
}

function readSide(row: DeltaReader): TradeSide {
  return {
    orderId: row.integer(),
    member: row.word(),
    side: row.word(),
    account: row.word(),
    clearingFirm: row.word(),
    liquidity: row.word(),
    fee: row.integer(),
  }
}
