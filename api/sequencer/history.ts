import type { Event, EventOf, OrderTerms } from '../../engine/index.js'
import type { Journal } from '../../prisma/journal/journal.js'
import { decodeRecord, packTerms, splitLines, unpackTerms } from '../../prisma/journal/record-codec.js'
import { messageOf } from '../../prisma/journal/storage-error.js'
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
    const records: OrderRecord[] = await fromLedger(this.ledger.reads.memberEvents(mpid, afterSeq, limit))
    if (records.length >= limit) return records
    const lastSeq = records.at(-1)?.event.memberSeq ?? afterSeq
    const known = new Map<number, OrderTerms>()
    for await (const event of this.tail(position, JSON.stringify(mpid))) {
      if (event.type !== 'order' || event.member !== mpid) continue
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
    const records: OrderRecord[] = await fromLedger(this.ledger.reads.orderEvents(orderId))
    const lastSeq = records.at(-1)?.event.seq ?? 0
    for await (const event of this.tail(position, `,${orderId},`)) {
      if (event.type !== 'order' || event.orderId !== orderId || event.seq <= lastSeq) continue
      records.push({ event, terms: event.terms ?? records[0]?.terms ?? (await this.termsOf(orderId)) })
    }
    return records
  }

  async clearing(recipient: string, afterSeq: number, limit: number): Promise<ClearingRecord[]> {
    const { position } = this.ledger
    const records = await fromLedger(this.ledger.reads.clearingRecords({ recipient, afterSeq, limit }))
    if (records.length >= limit) return records
    const lastSeq = records.at(-1)?.seq ?? afterSeq
    const recent: BareRecord[] = []
    for await (const event of this.tail(position, JSON.stringify(recipient))) {
      if (!isClearingEvent(event)) continue
      recent.push(...bareRecordsOf(event).filter((record) => record.recipient === recipient && record.seq > lastSeq))
      if (records.length + recent.length >= limit) break
    }
    return records.concat(await this.withClientOrderIds(recent.slice(0, limit - records.length), position))
  }

  async routes(afterSeq: number, limit: number): Promise<EventOf<'route' | 'route_closed'>[]> {
    const { position } = this.ledger
    const events = await fromLedger(this.ledger.reads.routeEvents(afterSeq, limit))
    if (events.length >= limit) return events
    const lastSeq = events.at(-1)?.routeSeq ?? afterSeq
    for await (const event of this.tail(position, '"routeSeq"')) {
      if ((event.type !== 'route' && event.type !== 'route_closed') || event.routeSeq <= lastSeq) continue
      if (events.push(event) >= limit) break
    }
    return events
  }

  async events(afterSeq: number, limit: number): Promise<Event[]> {
    const events: Event[] = []
    for await (const { body } of this.journal.read(await this.journal.positionBefore(afterSeq))) {
      for (const line of splitLines(body)) {
        for (const event of eventsIn(line)) {
          if (event.seq > afterSeq && events.push(event) >= limit) return events
        }
      }
    }
    return events
  }

  /** The events after a position, but only of the records whose text holds one of `mentions`: the others need no parsing. */
  private async *tail(position: number, ...mentions: string[]): AsyncIterable<Event> {
    // Under load the journal grows while it is read, so the end is fixed first.
    const end = this.journal.position
    let bytes = 0
    for await (const batch of this.journal.read(position)) {
      if (batch.position > end) return
      if (bytes > MAX_TAIL_BYTES) throw new VenueError('unavailable', 'The ledger is far behind; try again shortly')
      bytes += batch.body.length
      for (const line of splitLines(batch.body)) {
        if (mentions.some((mention) => line.includes(mention))) yield* eventsIn(line)
      }
    }
  }

  /** A clearing firm is not named where its customers' orders are accepted, so the tail is read again for those. */
  private async withClientOrderIds(records: readonly BareRecord[], position: number): Promise<ClearingRecord[]> {
    if (records.length === 0) return []
    const stored = await fromLedger(this.ledger.reads.clientOrderIds(records.map(({ side }) => side.orderId)))
    const members = new Set(records.filter((_, place) => stored[place] === null).map(({ side }) => side.member))
    const accepted = new Map<number, string>()
    if (members.size > 0) {
      for await (const event of this.tail(position, ...[...members].map((member) => JSON.stringify(member)))) {
        if (event.type === 'order' && event.terms) accepted.set(event.orderId, event.terms.clientOrderId)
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
    const order = await fromLedger(this.ledger.reads.order(orderId))
    if (!order) throw new Error(`Order ${orderId} has events, but was never accepted`)
    return unpackTerms(packTerms(order))
  }
}

function eventsIn(line: string): readonly Event[] {
  const record = decodeRecord(line)
  return 'events' in record ? record.events : []
}

function fromLedger<T>(read: Promise<T>): Promise<T> {
  return read.catch((error) => {
    throw new VenueError('unavailable', `The ledger cannot be read (${messageOf(error)}); try again shortly`)
  })
}
