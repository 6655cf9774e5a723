import {
  isEligible,
  LIQUIDITIES,
  SETTLEMENTS,
  SIDES,
  TRADE_KINDS,
  TRADE_STATUSES,
  type Trade,
  type TradeSide,
} from '../../engine/index.js'
import type { Prisma, Trade as TradeRow } from '../generated/client.js'
import type { Cell } from './bulk-rows.js'
import { oneOf, wellFormed } from './stored-word.js'

const SIDE_COLUMNS = ['OrderId', 'Member', 'Side', 'Account', 'ClearingFirm', 'Liquidity', 'Fee'] as const
export const TRADE_COLUMNS: readonly (keyof TradeRow)[] = [
  'id',
  'runId',
  'day',
  'symbol',
  'kind',
  'venue',
  'price',
  'qty',
  'time',
  'conditions',
  'settlement',
  'settlementDay',
  'referencePrice',
  'status',
  'correctionNumber',
  'eligible',
  'printId',
  'printEndId',
  'reprinted',
  ...SIDE_COLUMNS.map((column) => `buy${column}` as const),
  ...SIDE_COLUMNS.map((column) => `sell${column}` as const),
]

export const PRINT_END = TRADE_COLUMNS.indexOf('printEndId')

/** In the order of `TRADE_COLUMNS`, as a trade that begins no print. */
export function tradeCells(trade: Trade, runId: number): Cell[] {
  const { buy, sell } = trade
  return [
    trade.id,
    runId,
    trade.day,
    trade.symbol,
    trade.kind,
    trade.venue,
    trade.price,
    trade.qty,
    trade.time,
    trade.conditions,
    trade.settlement,
    trade.settlementDay,
    trade.referencePrice,
    trade.status,
    trade.correctionNumber,
    isEligible(trade),
    trade.printId,
    0,
    false,
    buy ? buy.orderId : null,
    buy ? buy.member : null,
    buy ? buy.side : null,
    buy?.account ? wellFormed(buy.account) : null,
    buy ? buy.clearingFirm : null,
    buy ? buy.liquidity : null,
    buy ? buy.fee : null,
    sell ? sell.orderId : null,
    sell ? sell.member : null,
    sell ? sell.side : null,
    sell?.account ? wellFormed(sell.account) : null,
    sell ? sell.clearingFirm : null,
    sell ? sell.liquidity : null,
    sell ? sell.fee : null,
  ]
}

/** All that a bust or a correction can change. Only a correction says what the trade was `before`. */
export function amendedColumns(trade: Trade, before = trade): Prisma.TradeUpdateInput {
  const { price, qty, conditions, status, correctionNumber, buy, sell } = trade
  return {
    price,
    qty,
    conditions,
    status,
    correctionNumber,
    eligible: isEligible(trade),
    ...((price !== before.price || qty !== before.qty) && { reprinted: true }),
    ...(buy && { buyAccount: buy.account, buyClearingFirm: buy.clearingFirm, buyFee: buy.fee }),
    ...(sell && { sellAccount: sell.account, sellClearingFirm: sell.clearingFirm, sellFee: sell.fee }),
  }
}

export function tradeFromRow(row: TradeRow): Trade {
  return {
    id: Number(row.id),
    printId: Number(row.printId),
    symbol: row.symbol,
    kind: oneOf(TRADE_KINDS, row.kind),
    venue: row.venue,
    price: Number(row.price),
    qty: row.qty,
    time: Number(row.time),
    day: row.day,
    conditions: row.conditions,
    settlement: oneOf(SETTLEMENTS, row.settlement),
    settlementDay: row.settlementDay,
    referencePrice: Number(row.referencePrice),
    status: oneOf(TRADE_STATUSES, row.status),
    correctionNumber: row.correctionNumber,
    buy: sideFromRow(row, 'buy'),
    sell: sideFromRow(row, 'sell'),
  }
}

function sideFromRow(row: TradeRow, side: 'buy' | 'sell'): TradeSide | null {
  const member = row[`${side}Member`]
  const clearingFirm = row[`${side}ClearingFirm`]
  if (member === null || clearingFirm === null) return null
  return {
    orderId: Number(row[`${side}OrderId`]),
    member,
    side: oneOf(SIDES, row[`${side}Side`]),
    account: row[`${side}Account`],
    clearingFirm,
    liquidity: oneOf(LIQUIDITIES, row[`${side}Liquidity`]),
    fee: Number(row[`${side}Fee`]),
  }
}
