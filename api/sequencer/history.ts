import type { Event, EventOf, OrderEvent, OrderTerms } from '../../engine/index.js'
import type { Journal } from '../../prisma/journal/journal.js'
import { decodeEvents } from '../../prisma/journal/record-codec.js'
import { codeOf, DamageError, DeletedHistoryError, StorageError } from '../../prisma/journal/storage-error.js'
import {
  type BareRecord,
  bareRecordsOf,
  isClearingEvent,
  withClientOrderId,
} from '../../prisma/ledger/clearing-blocks.js'
import type { ClearingRecord, Ledger } from '../../prisma/ledger/ledger.js'
import { type History, type OrderRecord, VenueError } from './venue.js'

/** A ledger further behind than this is being rebuilt or has failed, and one request must not read all that it lacks. */
const MAX_TAIL_BYTES = 64 * 1024 * 1024

/**
 * Each read notes the ledger's position first, and reads the journal from there. The ledger may move on meanwhile,
 * so the two can overlap, but never leave a gap.
 */
export class StoredHistory implements History {
  constructor(
    private readonly ledger: Ledger,
    private readonly journal: Journal,
  ) {}

  async ofMember(mpid: string, afterSeq: number, limit: number): Promise<OrderRecord[]> {
    const { position } = this.ledger
    const records: OrderRecord[] = await this.ledger.reads.memberEvents(mpid, afterSeq, limit)
    if (records.length >= limit) return records
    const lastSeq = records.at(-1)?.event.memberSeq ?? afterSeq
    const known = new Map<number, OrderTerms>()
    for await (const event of this.tail(
      position,
      (each): each is OrderEvent => isOrder(each) && each.member === mpid,
    )) {
      if (event.terms) known.set(event.orderId, event.terms)
      if (event.memberSeq <= lastSeq) continue
      const terms = known.get(event.orderId) ?? (await this.termsOf(event.orderId))
      known.set(event.orderId, terms)
      if (records.push({ event, terms }) >= limit) break
    }
    return records
  }

  async ofOrder(orderId: number): Promise<OrderRecord[]> {
    const { position } = this.ledger
    const records: OrderRecord[] = await this.ledger.reads.orderEvents(orderId)
    const lastSeq = records.at(-1)?.event.seq ?? 0
    const isWanted = (event: Event): event is OrderEvent =>
      isOrder(event) && event.orderId === orderId && event.seq > lastSeq
    for await (const event of this.tail(position, isWanted, 'unavailable')) {
      records.push({ event, terms: event.terms ?? records[0]?.terms ?? (await this.termsOf(orderId)) })
    }
    return records
  }

  async clearing(recipient: string, afterSeq: number, limit: number): Promise<ClearingRecord[]> {
    const { position } = this.ledger
    const records = await this.ledger.reads.clearingRecords({ recipient, afterSeq, limit })
    if (records.length >= limit) return records
    const lastSeq = records.at(-1)?.seq ?? afterSeq
    const recent: BareRecord[] = []
    for await (const event of this.tail(position, isClearingEvent)) {
      recent.push(...bareRecordsOf(event).filter((record) => record.recipient === recipient && record.seq > lastSeq))
      if (records.length + recent.length >= limit) break
    }
    return records.concat(await this.withClientOrderIds(recent.slice(0, limit - records.length), position))
  }

  async routes(afterSeq: number, limit: number): Promise<EventOf<'route' | 'route_closed'>[]> {
    const { position } = this.ledger
    const events = await this.ledger.reads.routeEvents(afterSeq, limit)
    if (events.length >= limit) return events
    const lastSeq = events.at(-1)?.routeSeq ?? afterSeq
    for await (const event of this.tail(position, isRoute)) {
      if (event.routeSeq > lastSeq && events.push(event) >= limit) break
    }
    return events
  }

  async events(afterSeq: number, limit: number): Promise<Event[]> {
    const found: Event[] = []
    try {
      for await (const { body } of this.journal.read(await this.journal.positionBefore(afterSeq))) {
        for (const { events } of decodeEvents(body)) {
          for (const event of events) if (event.seq > afterSeq && found.push(event) >= limit) return found
        }
      }
    } catch (error) {
      if (!(error instanceof DeletedHistoryError)) throw unreadable(error)
      const detail = `An operator has deleted the events through seq ${error.lastSeq}; resume with an after_seq of ${error.lastSeq} or more`
      throw new VenueError('resume_too_old', detail)
    }
    return found
  }

  /** The wanted events after a position of the ledger. */
  private async *tail<Wanted extends Event>(
    position: number,
    isWanted: (event: Event) => event is Wanted,
    ifDeleted: VenueError['code'] = 'resume_too_old',
  ): AsyncIterable<Wanted> {
    // Under load the journal grows while it is read, so the end is fixed first.
    const end = this.journal.position
    let bytes = 0
    try {
      for await (const batch of this.journal.read(position)) {
        if (batch.position > end) return
        if (bytes > MAX_TAIL_BYTES) throw new VenueError('unavailable', 'The ledger is far behind; try again shortly')
        bytes += batch.body.length
        for (const { events } of decodeEvents(batch.body)) for (const event of events) if (isWanted(event)) yield event
      }
    } catch (error) {
      if (!(error instanceof DeletedHistoryError)) throw unreadable(error)
      throw new VenueError(ifDeleted, `${error.message}, and the ledger lacks them; ask the operator to put them back`)
    }
  }

  /** For the orders that the ledger does not have yet, the tail is read again. */
  private async withClientOrderIds(records: readonly BareRecord[], position: number): Promise<ClearingRecord[]> {
    if (records.length === 0) return []
    const stored = await this.ledger.reads.clientOrderIds(records.map(({ side }) => side.orderId))
    const lacking = new Set(records.filter((_, place) => stored[place] === null).map(({ side }) => side.orderId))
    const accepted = new Map<number, string>()
    if (lacking.size > 0) {
      const isLacking = (event: Event): event is OrderEvent => isOrder(event) && lacking.has(event.orderId)
      for await (const { orderId, terms } of this.tail(position, isLacking)) {
        if (terms) accepted.set(orderId, terms.clientOrderId)
      }
    }
    return records.map((record, place) => {
      const clientOrderId = stored[place] ?? accepted.get(record.side.orderId)
      if (clientOrderId === undefined)
        throw new Error(`Order ${record.side.orderId} has traded, but was never accepted`)
      return withClientOrderId(record, clientOrderId)
    })
  }

  private async termsOf(orderId: number): Promise<OrderTerms> {
    const order = await this.ledger.reads.order(orderId)
    if (!order) throw new Error(`Order ${orderId} has events, but was never accepted`)
    const { id, clientOrderId, member, port, connection, symbol, side, type, timeInForce, expireAt } = order
    const { peg, minQty, stp, account, roundLot, createdAt, cross } = order
    const first = { id, clientOrderId, member, port, connection, symbol, side, type, timeInForce, expireAt }
    return Object.assign(first, { peg, minQty, stp, account, roundLot, createdAt, cross })
  }
}

function isOrder(event: Event): event is OrderEvent {
  return event.type === 'order'
}

function isRoute(event: Event): event is EventOf<'route' | 'route_closed'> {
  return event.type === 'route' || event.type === 'route_closed'
}

/** A client hears which batch is damaged, but not where the venue keeps its files. */
function unreadable(error: unknown): unknown {
  if (error instanceof Error && /connection is closed/.test(error.message)) {
    return new VenueError('unavailable', 'The venue is shutting down')
  }
  if (error instanceof VenueError || !(error instanceof StorageError || codeOf(error) !== undefined)) return error
  const where = error instanceof DamageError && error.position !== undefined ? ` at batch ${error.position}` : ''
  return new VenueError('unavailable', `The journal cannot be read${where}; ask the operator to run curbstone verify`)
}
