import { type DropCopy, formatDay, formatPrice, formatTime, type Time } from '../../engine/index.js'
import { idToWire } from './ids.js'
import type { Wire } from './schema.js'

interface NumberedCopy extends Omit<DropCopy, 'recipient'> {
  readonly seq: number
  readonly time: Time
  readonly clientOrderId: string
}

/** Of the other side it shows the member and its clearing firm, and never the order, account or fee. */
export function clearingRecordToWire(record: NumberedCopy): Wire<'ClearingRecord'> {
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
