import { DOLLAR, formatDay, formatPrice, formatTime } from '../../engine/index.js'
import type { ClearingRecord, Position } from '../../prisma/ledger/ledger.js'
import { idToWire } from './ids.js'
import type { Wire } from './schema.js'

/** Of the other side it shows the member and its clearing firm, and never the order, account or fee. */
export function clearingRecordToWire(record: Omit<ClearingRecord, 'recipient'>): Wire<'ClearingRecord'> {
  const { trade, side } = record
  const buys = side.side === 'buy'
  const contra = buys ? trade.sell : trade.buy
  return {
    seq: record.seq,
    time: formatTime(record.time),
    action: record.action,
    trade_id: idToWire(trade.id),
    correction_number: trade.correctionNumber,
    execution_id: `${trade.id}-${buys ? 'B' : 'S'}`,
    order_id: idToWire(side.orderId),
    client_order_id: record.clientOrderId,
    symbol: trade.symbol,
    side: side.side,
    qty: trade.qty,
    price: formatPrice(trade.price),
    trade_time: formatTime(trade.time),
    trade_date: formatDay(trade.day),
    settlement: trade.settlement,
    settlement_date: formatDay(trade.settlementDay),
    member: side.member,
    account: side.account,
    clearing_firm: side.clearingFirm,
    contra_member: contra?.member ?? null,
    contra_clearing_firm: contra?.clearingFirm ?? null,
    liquidity: side.liquidity,
    venue: trade.venue,
    fee: formatPrice(side.fee),
  }
}

export function positionToWire(position: Position): Wire<'Position'> {
  return {
    member: position.member,
    account: position.account,
    symbol: position.symbol,
    net_qty: position.netQty,
    bought_qty: position.boughtQty,
    sold_qty: position.soldQty,
    bought_value: sumToWire(position.boughtValue),
    sold_value: sumToWire(position.soldValue),
    fees: sumToWire(position.fees),
  }
}

/** A run's sums can pass what a double holds exactly. */
function sumToWire(micros: bigint): string {
  if (micros < 0n) return `-${sumToWire(-micros)}`
  const decimals = formatPrice(Number(micros % BigInt(DOLLAR))).slice('0'.length)
  return `${micros / BigInt(DOLLAR)}${decimals}`
}
