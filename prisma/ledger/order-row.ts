import { dayOf, type OrderEvent, type OrderState, type OrderTerms, orderStatus, SIDES } from '../../engine/index.js'
import type { Order } from '../generated/client.js'
import { oneOf } from './stored-word.js'

/** What one transaction did to an order. */
export interface OrderChange {
  /** Only if it was accepted in this transaction. */
  readonly accepted: { readonly runId: number; readonly terms: OrderTerms } | null
  latest: OrderEvent
  /** The `memberSeq` of each of its events, each followed by a space. */
  steps: string
}

export const PROGRESS_COLUMNS = ['status', 'qty', 'limitPrice', 'filledQty', 'updatedAt', 'progress', 'steps'] as const
export const ORDER_COLUMNS = [
  'id',
  'runId',
  'day',
  'member',
  'symbol',
  'clientOrderId',
  'side',
  'createdAt',
  'terms',
  ...PROGRESS_COLUMNS,
] as const satisfies readonly (keyof Order)[]

/** In the order of `ORDER_COLUMNS`. */
export function orderCells(runId: number, terms: OrderTerms, change: OrderChange): unknown[] {
  const { id, member, symbol, clientOrderId, side, createdAt } = terms
  const cells = [id, runId, dayOf(createdAt), member, symbol, clientOrderId, side, createdAt, otherTerms(terms)]
  return withProgress(cells, change)
}

/** Adds the cells of `PROGRESS_COLUMNS`. */
export function withProgress(cells: unknown[], { latest, steps }: OrderChange): unknown[] {
  const { qty, limitPrice, filledQty, time } = latest
  cells.push(orderStatus(latest), qty, limitPrice, filledQty, time, otherProgress(latest), steps)
  return cells
}

// Every column costs each order time, so what no query asks about is kept in two arrays, which may only grow at the end.
function otherTerms(terms: OrderTerms) {
  const { port, connection, type, timeInForce, expireAt, peg, minQty, stp, account, roundLot, cross } = terms
  return [port, connection, type, timeInForce, expireAt, peg, minQty, stp, account, roundLot, cross] as const
}

function otherProgress(event: OrderEvent) {
  return [
    event.displayQty,
    event.modifiers,
    event.filledDollars,
    event.filledMicros,
    event.canceledQty,
    event.bustedQty,
    event.heldQty,
    event.cancelReason,
    event.workingPrice,
  ] as const
}

export type OrderRow = Omit<Order, 'steps'>

export function termsFromRow(row: OrderRow): OrderTerms {
  const other: ReturnType<typeof otherTerms> = JSON.parse(row.terms)
  const [port, connection, type, timeInForce, expireAt, peg, minQty, stp, account, roundLot, cross] = other
  return {
    id: Number(row.id),
    clientOrderId: row.clientOrderId,
    member: row.member,
    port,
    connection,
    symbol: row.symbol,
    side: oneOf(SIDES, row.side),
    type,
    timeInForce,
    expireAt,
    peg,
    minQty,
    stp,
    account,
    roundLot,
    createdAt: Number(row.createdAt),
    cross,
  }
}

export function orderFromRow(row: OrderRow): OrderState {
  const other: ReturnType<typeof otherProgress> = JSON.parse(row.progress)
  return {
    ...termsFromRow(row),
    qty: row.qty,
    limitPrice: Number(row.limitPrice),
    displayQty: other[0],
    modifiers: other[1],
    filledQty: row.filledQty,
    filledDollars: other[2],
    filledMicros: other[3],
    canceledQty: other[4],
    bustedQty: other[5],
    heldQty: other[6],
    cancelReason: other[7],
    workingPrice: other[8],
    updatedAt: Number(row.updatedAt),
  }
}

export function stepsFromRow({ steps }: Pick<Order, 'steps'>): number[] {
  return steps.trimEnd().split(' ').map(Number)
}
