import {
  conditionNames,
  fillOf,
  formatDay,
  formatPrice,
  formatTime,
  type Trade,
  type TradeSide,
} from '../../engine/index.js'
import type { Bar, MemberFill, Print } from '../../prisma/ledger/ledger.js'
import { idToWire } from './ids.js'
import { fillToWire } from './orders.js'
import { priceToWire } from './prices.js'
import type { Wire } from './schema.js'

/** What the public sees. */
export function printToWire(print: Print): Wire<'Trade'> {
  return {
    id: idToWire(print.id),
    symbol: print.symbol,
    price: formatPrice(print.price),
    qty: print.qty,
    time: formatTime(print.time),
    conditions: conditionNames(print),
    status: print.status,
    settlement_date: formatDay(print.settlementDay),
  }
}

/** What an operator sees. */
export function tradeToWire(trade: Trade): Wire<'AdminTrade'> {
  return Object.assign(printToWire(trade), {
    print_id: idToWire(trade.printId),
    kind: trade.kind,
    venue: trade.venue,
    trade_date: formatDay(trade.day),
    settlement: trade.settlement,
    reference_price: priceToWire(trade.referencePrice),
    correction_number: trade.correctionNumber,
    buy: sideToWire(trade.buy),
    sell: sideToWire(trade.sell),
  })
}

function sideToWire(side: TradeSide | null): Wire<'TradeSide'> {
  return (
    side && {
      order_id: idToWire(side.orderId),
      member: side.member,
      side: side.side,
      account: side.account,
      clearing_firm: side.clearingFirm,
      liquidity: side.liquidity,
      fee: formatPrice(side.fee),
    }
  )
}

/** What a member sees: nothing of the other side. */
export function memberFillToWire({ trade, side, clientOrderId }: MemberFill): Wire<'MemberFill'> {
  return Object.assign(fillToWire(fillOf(trade, side)), {
    order_id: idToWire(side.orderId),
    client_order_id: clientOrderId,
    symbol: trade.symbol,
    side: side.side,
    account: side.account,
    time: formatTime(trade.time),
    status: trade.status,
    settlement_date: formatDay(trade.settlementDay),
  })
}

export function barToWire(bar: Bar): Wire<'Bar'> {
  return {
    time: formatTime(bar.time),
    open: priceToWire(bar.open),
    high: priceToWire(bar.high),
    low: priceToWire(bar.low),
    close: priceToWire(bar.close),
    volume: bar.volume,
    trade_count: bar.prints,
  }
}
