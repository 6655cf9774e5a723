import {
  type Day,
  dayOf,
  type Event,
  type EventOf,
  NO_PRICE,
  type OrderEvent,
  type SymbolInfo,
  type Time,
  type Trade,
} from '../../engine/index.js'
import { BarAdditions } from './bars.js'
import type { Cell } from './bulk-rows.js'
import { ClearingBlocks, type ClearingEvent } from './clearing-blocks.js'
import { EventBlocks } from './event-blocks.js'
import {
  type AuctionResult,
  type BandRecord,
  LedgerError,
  type OfficialPrices,
  type ReopeningRecord,
} from './ledger.js'
import { OrderRows } from './order-row.js'
import { PositionChanges } from './positions.js'
import { RecordChanges } from './record-changes.js'
import { wellFormed } from './stored-word.js'
import { PRINT_END, tradeCells } from './trade-row.js'

export interface Checkpoint {
  readonly position: number
  readonly lastSeq: number
  readonly runId: number
}

export const NO_CHECKPOINT: Checkpoint = { position: 0, lastSeq: 0, runId: 0 }

export interface IdSpan {
  readonly runId: number
  readonly kind: 'order' | 'trade'
  readonly day: Day
  readonly firstId: number
  lastId: number
}

type InRun<Row> = Row & { readonly runId: number }

/** What a stretch of the journal does to the ledger, gathered so that each row is written once. */
export class Changes {
  readonly orders = new OrderRows()
  readonly eventBlocks = new EventBlocks()
  readonly trades: Cell[][] = []
  readonly amendments: EventOf<'bust' | 'correction'>[] = []
  readonly clearingBlocks = new ClearingBlocks()
  readonly positions = new PositionChanges()
  readonly bars = new BarAdditions()
  readonly spans: Record<IdSpan['kind'], IdSpan[]> = { order: [], trade: [] }
  readonly routeEvents: InRun<{ readonly routeSeq: number; readonly event: string }>[] = []
  readonly auctions: InRun<AuctionResult>[] = []
  readonly officialPrices: InRun<OfficialPrices>[] = []
  readonly bands: InRun<BandRecord & { readonly day: Day }>[] = []
  readonly reopenings: InRun<ReopeningRecord & { readonly day: Day }>[] = []
  /** An import brings thousands at once. */
  readonly listings: InRun<SymbolInfo & Pick<EventOf<'symbol'>, 'previousClose' | 'primaryOpen'>>[] = []
  readonly records = new RecordChanges()
  lastSeq: number
  runId: number
  private printing: Cell[] | undefined

  constructor({ lastSeq, runId }: Checkpoint) {
    this.lastSeq = lastSeq
    this.runId = runId
  }

  add(record: { readonly time: Time; readonly events: readonly Event[] }): void {
    for (const event of record.events) {
      if (event.seq !== this.lastSeq + 1) {
        const fault = `event ${event.seq} does not follow its event ${this.lastSeq}, so it was made from another journal`
        throw new LedgerError(`${fault}; delete it to have it rebuilt`, true)
      }
      this.lastSeq = event.seq
      if (event.type === 'order') this.addOrderEvent(event)
      else this.addFact(event, record.time)
    }
  }

  private addFact(event: Exclude<Event, OrderEvent>, commandTime: Time): void {
    const { runId } = this
    switch (event.type) {
      case 'trade':
        this.addTrade(event.trade)
        this.clear(event)
        break
      case 'bust':
      case 'correction':
        this.amendments.push(event)
        this.clear(event)
        break
      case 'route':
      case 'route_closed':
        this.routeEvents.push({ runId, routeSeq: event.routeSeq, event: JSON.stringify(event) })
        break
      case 'symbol':
        this.addListing(event)
        break
      case 'auction':
        this.auctions.push({ ...event, id: event.seq, runId, day: dayOf(event.time) })
        break
      case 'bands':
        this.addBands(event)
        break
      case 'reopening':
        this.addReopening(event)
        break
      case 'session':
        // A bust can take an official close away, but an open without a price says nothing.
        if (event.edge === 'close' || event.price !== NO_PRICE) this.addOfficialPrice(event)
        break
      case 'run':
        this.eventBlocks.finish(runId)
        this.records.addRun(event, commandTime)
        this.runId = event.runId
        break
      default:
        this.records.add(event, runId)
    }
  }

  private addOrderEvent(event: OrderEvent): void {
    const { runId } = this
    const { terms } = event
    if (terms) {
      const day = dayOf(terms.createdAt)
      this.orders.accept(event, terms, runId, day)
      this.widenSpan('order', day, terms.id)
    } else this.orders.change(event)
    this.eventBlocks.add(event, runId)
  }

  private addTrade(trade: Trade): void {
    const row = tradeCells(trade, this.runId)
    this.trades.push(row)
    this.widenSpan('trade', trade.day, trade.id)
    if (trade.kind === 'routed') return
    // A print's trades come one after another from one command, so its first is in this transaction.
    if (trade.id === trade.printId) this.printing = row
    if (this.printing?.[0] !== trade.printId) throw new Error(`trade ${trade.id} is apart from its print`)
    this.printing[PRINT_END] = trade.id
    this.bars.add(trade, this.runId)
  }

  private clear(event: ClearingEvent): void {
    this.clearingBlocks.add(event, this.runId)
    this.positions.add(event, this.runId)
  }

  private addOfficialPrice({ seq, time, symbol, edge, price }: EventOf<'session'>): void {
    const prices = { open: NO_PRICE, close: NO_PRICE, [edge]: price }
    this.officialPrices.push({ id: seq, runId: this.runId, symbol, day: dayOf(time), ...prices })
  }

  private addListing({ previousClose, primaryOpen, info }: EventOf<'symbol'>): void {
    const listing = { runId: this.runId, previousClose, primaryOpen, ...info }
    listing.name = wellFormed(info.name)
    this.listings.push(listing)
  }

  private addBands({ seq, symbol, time, reference, lower, upper }: EventOf<'bands'>): void {
    this.bands.push({ id: seq, runId: this.runId, day: dayOf(time), symbol, time, reference, lower, upper })
  }

  /** The same event also tells of a period's extensions and of its end. */
  private addReopening({ seq, symbol, time, reopening }: EventOf<'reopening'>): void {
    if (reopening?.startedAt !== time || reopening.extensions > 0) return
    const { type, reason } = reopening
    this.reopenings.push({ id: seq, runId: this.runId, day: dayOf(time), symbol, time, type, reason })
  }

  private widenSpan(kind: IdSpan['kind'], day: Day, id: number): void {
    const span = this.spans[kind].at(-1)
    if (span?.runId === this.runId && span.day === day) span.lastId = id
    else this.spans[kind].push({ runId: this.runId, kind, day, firstId: id, lastId: id })
  }
}
