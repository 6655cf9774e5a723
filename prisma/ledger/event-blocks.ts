// Order events outnumber all else, and a row for each would cost more than the rest of the ledger together.
// A change to this layout needs a migration that empties the ledger, so that it is rebuilt.
import type { Fill, OrderEvent } from '../../engine/index.js'
import { DeltaReader, DeltaWriter } from './delta-rows.js'
import { SHOWS_ALL } from './order-row.js'
import type { Slice } from './packed-bytes.js'

const EVENTS_PER_BLOCK = 64

export interface EventBlock {
  readonly member: string
  readonly firstSeq: number
  readonly lastSeq: number
  readonly runId: number
  readonly events: Slice
}

/** Gathers each member's consecutive events into blocks. An event's `terms` are left to its order's row. */
export class EventBlocks {
  private readonly blocks: EventBlock[] = []
  private readonly unfinished = new Map<string, OrderEvent[]>()
  private readonly writer = new DeltaWriter()

  add(event: OrderEvent, runId: number): void {
    const events = this.unfinished.get(event.member)
    if (!events) this.unfinished.set(event.member, [event])
    else if (events.push(event) === EVENTS_PER_BLOCK) this.finishBlock(events, runId)
  }

  /** Ends every member's block, at the end of a run or of the transaction, and returns all that there are. */
  finish(runId: number): readonly EventBlock[] {
    for (const events of this.unfinished.values()) this.finishBlock(events, runId)
    return this.blocks
  }

  private finishBlock(events: OrderEvent[], runId: number): void {
    const last = events.at(-1)
    if (!last) return
    for (const event of events) writeEvent(this.writer, event)
    const { member, memberSeq: lastSeq } = last
    this.blocks.push({ member, firstSeq: lastSeq - events.length + 1, lastSeq, runId, events: this.writer.take() })
    events.length = 0
  }
}

/** Their `terms` are `null`. */
export function eventsInBlock({
  member,
  events,
}: {
  readonly member: string
  readonly events: Uint8Array
}): OrderEvent[] {
  const reader = new DeltaReader(events)
  const read: OrderEvent[] = []
  while (reader.nextRow()) read.push(readEvent(reader, member))
  return read
}

function writeEvent(row: DeltaWriter, event: OrderEvent): void {
  row.integer(event.displayQty ?? SHOWS_ALL)
  row.integer(event.seq)
  row.integer(event.time)
  row.integer(event.orderId)
  row.word(event.symbol)
  row.integer(event.memberSeq)
  row.word(event.step)
  row.word(event.cause)
  row.integer(event.shares)
  row.integer(event.price)
  row.integer(event.ref)
  row.integer(event.deadline)
  row.word(event.venue)
  row.integer(event.bid)
  row.integer(event.offer)
  row.integer(event.qty)
  row.integer(event.limitPrice)
  row.integer(event.modifiers)
  row.integer(event.filledQty)
  row.integer(event.filledDollars)
  row.integer(event.filledMicros)
  row.integer(event.canceledQty)
  row.integer(event.bustedQty)
  row.integer(event.heldQty)
  row.word(event.cancelReason)
  row.integer(event.workingPrice)
  row.integer(event.fill ? 1 : 0)
  if (event.fill) writeFill(row, event.fill)
  row.endRow()
}

function readEvent(row: DeltaReader, member: string): OrderEvent {
  const displayQty = row.integer()
  return {
    type: 'order',
    member,
    displayQty: displayQty === SHOWS_ALL ? null : displayQty,
    seq: row.integer(),
    time: row.integer(),
    orderId: row.integer(),
    symbol: row.word(),
    memberSeq: row.integer(),
    step: row.word(),
    cause: row.word(),
    shares: row.integer(),
    price: row.integer(),
    ref: row.integer(),
    deadline: row.integer(),
    venue: row.word(),
    bid: row.integer(),
    offer: row.integer(),
    qty: row.integer(),
    limitPrice: row.integer(),
    modifiers: row.integer(),
    filledQty: row.integer(),
    filledDollars: row.integer(),
    filledMicros: row.integer(),
    canceledQty: row.integer(),
    bustedQty: row.integer(),
    heldQty: row.integer(),
    cancelReason: row.word(),
    workingPrice: row.integer(),
    fill: row.integer() ? readFill(row) : null,
    terms: null,
  }
}

function writeFill(row: DeltaWriter, fill: Fill): void {
  row.integer(fill.tradeId)
  row.integer(fill.price)
  row.integer(fill.qty)
  row.word(fill.liquidity)
  row.word(fill.venue)
  row.integer(fill.fee)
}

function readFill(row: DeltaReader): Fill {
  return {
    tradeId: row.integer(),
    price: row.integer(),
    qty: row.integer(),
    liquidity: row.word(),
    venue: row.word(),
    fee: row.integer(),
  }
}
