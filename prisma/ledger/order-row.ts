import {
  dayOf,
  type OrderEvent,
  type OrderState,
  type OrderTerms,
  orderAfter,
  orderStatus,
} from '../../engine/index.js'
import type { Order } from '../generated/client.js'
import type { Cell } from './bulk-rows.js'

/** What one transaction did to an order. */
export interface OrderChange {
  readonly runId: number
  /** Only if it was accepted in this transaction. */
  readonly terms: OrderTerms | null
  latest: OrderEvent
  /** The `memberSeq` of each of its events, each followed by a space. */
  steps: string
}

type NewOrder = OrderChange & { readonly terms: OrderTerms }
export type OrderRow = Omit<Order, 'steps'>

export const ORDER_COLUMNS: readonly (keyof Order)[] = [
  'id',
  'runId',
  'day',
  'member',
  'symbol',
  'clientOrderId',
  'terms',
  'status',
  'progress',
  'steps',
]

export function isNewOrder(change: OrderChange): change is NewOrder {
  return change.terms !== null
}

/** In the order of `ORDER_COLUMNS`. */
export function newOrderCells({ runId, terms, latest, steps }: NewOrder): Cell[] {
  const { id, member, symbol, clientOrderId, createdAt } = terms
  const day = dayOf(createdAt)
  return [
    id,
    runId,
    day,
    member,
    symbol,
    clientOrderId,
    JSON.stringify(packTerms(terms)),
    orderStatus(latest),
    JSON.stringify(packProgress(latest)),
    steps,
  ]
}

/** `id`, `status`, `progress`, and the steps to add. */
export function changedOrderCells({ latest, steps }: OrderChange): Cell[] {
  return [latest.orderId, orderStatus(latest), JSON.stringify(packProgress(latest)), steps]
}

// Every column costs each order time, so what no query asks about is kept in two arrays, which may only grow at the end.
function packTerms(terms: OrderTerms) {
  const { side, type, timeInForce, createdAt, port, connection, expireAt, peg, minQty, stp, account, roundLot } = terms
  return [
    side,
    type,
    timeInForce,
    createdAt,
    port,
    connection,
    expireAt,
    peg,
    minQty,
    stp,
    account,
    roundLot,
    terms.cross,
  ] as const
}

function packProgress(event: OrderEvent) {
  return [
    event.time,
    event.qty,
    event.limitPrice,
    event.displayQty,
    event.modifiers,
    event.filledQty,
    event.filledDollars,
    event.filledMicros,
    event.canceledQty,
    event.bustedQty,
    event.heldQty,
    event.cancelReason,
    event.workingPrice,
  ] as const
}

export function termsFromRow(row: OrderRow): OrderTerms {
  const packed: ReturnType<typeof packTerms> = JSON.parse(row.terms)
  const [side, type, timeInForce, createdAt, port, connection, expireAt, peg, minQty, stp, account, roundLot, cross] =
    packed
  return {
    id: Number(row.id),
    clientOrderId: row.clientOrderId,
    member: row.member,
    port,
    connection,
    symbol: row.symbol,
    side,
    type,
    timeInForce,
    expireAt,
    peg,
    minQty,
    stp,
    account,
    roundLot,
    createdAt,
    cross,
  }
}

export function orderFromRow(row: OrderRow): OrderState {
  const packed: ReturnType<typeof packProgress> = JSON.parse(row.progress)
  return orderAfter(termsFromRow(row), {
    time: packed[0],
    qty: packed[1],
    limitPrice: packed[2],
    displayQty: packed[3],
    modifiers: packed[4],
    filledQty: packed[5],
    filledDollars: packed[6],
    filledMicros: packed[7],
    canceledQty: packed[8],
    bustedQty: packed[9],
    heldQty: packed[10],
    cancelReason: packed[11],
    workingPrice: packed[12],
  })
}

export function stepsFromRow({ steps }: Pick<Order, 'steps'>): number[] {
  return steps.trimEnd().split(' ').map(Number)
}
