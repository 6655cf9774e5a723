// Sums of money can pass 2^53 millionths of a dollar, so each is kept as whole dollars and millionths apart.
import { DOLLAR, type Trade, type TradeSide } from '../../engine/index.js'
import type { Position as PositionRow } from '../generated/client.js'
import type { Position } from './back-office.js'
import type { Cell } from './bulk-rows.js'
import type { ClearingEvent } from './clearing-blocks.js'
import { wellFormed } from './stored-word.js'

/** No account's name is empty, and a key cannot be null. */
export const NO_ACCOUNT = ''

export const POSITION_KEY = ['runId', 'member', 'account', 'symbol'] as const
export const POSITION_SUMS = [
  'boughtQty',
  'boughtDollars',
  'boughtMicros',
  'soldQty',
  'soldDollars',
  'soldMicros',
  'feeDollars',
  'feeMicros',
] as const
export const POSITION_COLUMNS = ['id', ...POSITION_KEY, ...POSITION_SUMS] as const

class MoneySum {
  dollars = 0
  micros = 0

  /** Adds `count` times an amount. */
  add(amount: number, count: number): void {
    const odd = amount % DOLLAR
    const micros = this.micros + odd * count
    this.micros = micros % DOLLAR
    this.dollars += ((amount - odd) / DOLLAR) * count + (micros - this.micros) / DOLLAR
  }
}

export interface PositionChange {
  /** For the row, if it is new. */
  readonly id: number
  readonly runId: number
  readonly member: string
  readonly account: string
  readonly symbol: string
  boughtQty: number
  soldQty: number
  readonly bought: MoneySum
  readonly sold: MoneySum
  readonly fees: MoneySum
}

/** What one transaction's trades, busts and corrections add to the stored positions. */
export class PositionChanges {
  readonly changes: PositionChange[] = []
  /** By member, symbol and account. */
  private readonly latest = new Map<string, Map<string, Map<string, PositionChange>>>()

  add(event: ClearingEvent, runId: number): void {
    if (event.type === 'correction') this.addTrade(event.before, -1, event.seq, runId)
    this.addTrade(event.trade, event.type === 'bust' ? -1 : 1, event.seq, runId)
  }

  private addTrade({ buy, sell, symbol, price, qty }: Trade, sign: 1 | -1, seq: number, runId: number): void {
    if (buy) {
      const change = this.changeOf(buy, symbol, 2 * seq, runId)
      change.boughtQty += sign * qty
      change.bought.add(price, sign * qty)
      change.fees.add(buy.fee, sign)
    }
    if (sell) {
      const change = this.changeOf(sell, symbol, 2 * seq + 1, runId)
      change.soldQty += sign * qty
      change.sold.add(price, sign * qty)
      change.fees.add(sell.fee, sign)
    }
  }

  private changeOf(side: TradeSide, symbol: string, id: number, runId: number): PositionChange {
    const account = side.account === null ? NO_ACCOUNT : wellFormed(side.account)
    const byAccount = inner(inner(this.latest, side.member), symbol)
    const known = byAccount.get(account)
    if (known?.runId === runId) return known
    const [bought, sold, fees] = [new MoneySum(), new MoneySum(), new MoneySum()]
    const change = { id, runId, member: side.member, account, symbol, boughtQty: 0, soldQty: 0, bought, sold, fees }
    this.changes.push(change)
    byAccount.set(account, change)
    return change
  }
}

function inner<Value>(maps: Map<string, Map<string, Value>>, key: string): Map<string, Value> {
  const map = maps.get(key) ?? new Map<string, Value>()
  if (map.size === 0) maps.set(key, map)
  return map
}

/** In the order of `POSITION_COLUMNS`. */
export function positionCells(change: PositionChange): Cell[] {
  const { id, runId, member, account, symbol, bought, sold, fees } = change
  return [
    id,
    runId,
    member,
    account,
    symbol,
    change.boughtQty,
    bought.dollars,
    bought.micros,
    change.soldQty,
    sold.dollars,
    sold.micros,
    fees.dollars,
    fees.micros,
  ]
}

export function positionFromRow(row: PositionRow): Position {
  const money = (dollars: bigint, micros: bigint) => dollars * BigInt(DOLLAR) + micros
  return {
    id: Number(row.id),
    member: row.member,
    account: row.account === NO_ACCOUNT ? null : row.account,
    symbol: row.symbol,
    boughtQty: Number(row.boughtQty),
    soldQty: Number(row.soldQty),
    netQty: Number(row.boughtQty - row.soldQty),
    boughtValue: money(row.boughtDollars, row.boughtMicros),
    soldValue: money(row.soldDollars, row.soldMicros),
    fees: money(row.feeDollars, row.feeMicros),
  }
}
