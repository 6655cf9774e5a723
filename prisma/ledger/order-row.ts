// Every column costs each order time, so what no query asks about is packed into two of them.
// A change to their layout needs a migration that empties the ledger, so that it is rebuilt.
import {
  type CrossTerms,
  type Day,
  type OrderEvent,
  type OrderState,
  type OrderTerms,
  orderAfter,
  orderStatus,
} from '../../engine/index.js'
import type { Order } from '../generated/client.js'
import type { Cell } from './bulk-rows.js'
import { ByteReader, ByteWriter, type Slice } from './packed-bytes.js'

export type OrderRow = Omit<Order, 'steps'>

export const SHOWS_ALL = -1
export const ORDERS_PER_BUCKET = 16_384

const CHANGING: readonly (keyof Order)[] = ['id', 'status', 'progress', 'steps']
const FIXED: readonly (keyof Order)[] = ['runId', 'day', 'bucket', 'member', 'symbol', 'clientOrderId', 'terms']

export function bucketOf(orderId: number): number {
  return Math.floor(orderId / ORDERS_PER_BUCKET)
}

/** An order's row begins with these, and only a new one's goes on. */
type OrderCells = [id: number, status: string, progress: Slice, steps: string, ...fixed: Cell[]]

/** What one transaction does to orders. Each event is packed as it comes, so that none outlives its batch. */
export class OrderRows {
  readonly added = { table: 'Order', columns: [...CHANGING, ...FIXED], rows: [] as OrderCells[] }
  /** The orders of earlier transactions. Their `steps` are to be added to the stored ones. */
  readonly changed = { table: 'Order', columns: CHANGING, rows: [] as OrderCells[] }
  private readonly byId = new Map<number, OrderCells>()
  private readonly packed = new ByteWriter()

  accept(event: OrderEvent, terms: OrderTerms, runId: number, day: Day): void {
    const { id, member, symbol, clientOrderId } = terms
    const row: OrderCells = [
      id,
      orderStatus(event),
      packProgress(this.packed, event),
      `${event.memberSeq} `,
      runId,
      day,
      bucketOf(id),
      member,
      symbol,
      clientOrderId,
      packTerms(this.packed, terms),
    ]
    this.added.rows.push(row)
    this.byId.set(id, row)
  }

  change(event: OrderEvent): void {
    const status = orderStatus(event)
    const progress = packProgress(this.packed, event)
    const known = this.byId.get(event.orderId)
    if (known) {
      known[1] = status
      known[2] = progress
      known[3] += `${event.memberSeq} `
      return
    }
    const row: OrderCells = [event.orderId, status, progress, `${event.memberSeq} `]
    this.changed.rows.push(row)
    this.byId.set(event.orderId, row)
  }
}

function packTerms(packed: ByteWriter, terms: OrderTerms): Slice {
  packed.integer(terms.port)
  packed.integer(terms.connection)
  packed.text(terms.side)
  packed.text(terms.type)
  packed.text(terms.timeInForce)
  packed.integer(terms.expireAt)
  packed.text(terms.peg)
  packed.integer(terms.minQty)
  packed.text(terms.stp)
  packed.text(terms.account)
  packed.integer(terms.roundLot)
  packed.integer(terms.createdAt)
  packed.text(terms.cross && JSON.stringify(terms.cross))
  return packed.slice()
}

export function termsFromRow(row: OrderRow): OrderTerms {
  const packed = new ByteReader(row.terms)
  return {
    id: Number(row.id),
    clientOrderId: row.clientOrderId,
    member: row.member,
    port: packed.integer(),
    connection: packed.integer(),
    symbol: row.symbol,
    side: packed.text(),
    type: packed.text(),
    timeInForce: packed.text(),
    expireAt: packed.integer(),
    peg: packed.text(),
    minQty: packed.integer(),
    stp: packed.text(),
    account: packed.text(),
    roundLot: packed.integer(),
    createdAt: packed.integer(),
    cross: crossFrom(packed.text()),
  }
}

function crossFrom(json: string | null): CrossTerms | null {
  return json === null ? null : JSON.parse(json)
}

function packProgress(packed: ByteWriter, event: OrderEvent): Slice {
  packed.integer(event.displayQty ?? SHOWS_ALL)
  packed.integer(event.time)
  packed.integer(event.qty)
  packed.integer(event.limitPrice)
  packed.integer(event.modifiers)
  packed.integer(event.filledQty)
  packed.integer(event.filledDollars)
  packed.integer(event.filledMicros)
  packed.integer(event.canceledQty)
  packed.integer(event.bustedQty)
  packed.integer(event.heldQty)
  packed.text(event.cancelReason)
  packed.integer(event.workingPrice)
  return packed.slice()
}

export function orderFromRow(row: OrderRow): OrderState {
  const packed = new ByteReader(row.progress)
  const displayQty = packed.integer()
  return orderAfter(termsFromRow(row), {
    displayQty: displayQty === SHOWS_ALL ? null : displayQty,
    time: packed.integer(),
    qty: packed.integer(),
    limitPrice: packed.integer(),
    modifiers: packed.integer(),
    filledQty: packed.integer(),
    filledDollars: packed.integer(),
    filledMicros: packed.integer(),
    canceledQty: packed.integer(),
    bustedQty: packed.integer(),
    heldQty: packed.integer(),
    cancelReason: packed.text(),
    workingPrice: packed.integer(),
  })
}

export function stepsFromRow({ steps }: Pick<Order, 'steps'>): number[] {
  return steps.trimEnd().split(' ').map(Number)
}
