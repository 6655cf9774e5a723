import type { CommandOf, CrossRequest, OrderRequest, QuoteSide } from '../../engine/index.js'
import { optionalPriceFromWire } from './prices.js'
import type { Wire } from './schema.js'
import { quoteSide } from './tape.js'
import { optionalDayFromWire, optionalTimeFromWire } from './times.js'

export function orderFromWire(body: Wire<'OrderRequest'>): OrderRequest {
  return {
    symbol: body.symbol,
    side: body.side,
    qty: body.qty,
    clientOrderId: body.client_order_id,
    type: body.type,
    limitPrice: optionalPriceFromWire(body.limit_price, 'limit_price'),
    timeInForce: body.time_in_force,
    expireAt: optionalTimeFromWire(body.expire_at, 'expire_at'),
    modifiers: body.modifiers,
    displayQty: body.display_qty,
    peg: body.peg,
    minQty: body.min_qty,
    stp: body.stp,
    account: body.account,
    settlement: body.settlement,
  }
}

export function crossFromWire(body: Wire<'CrossRequest'>): CrossRequest {
  return {
    symbol: body.symbol,
    qty: body.qty,
    clientOrderId: body.client_order_id,
    price: optionalPriceFromWire(body.price, 'price'),
    modifiers: body.modifiers,
    settlement: body.settlement,
    settlementDay: optionalDayFromWire(body.settlement_date, 'settlement_date'),
    yieldSide: body.yield_side,
    sellSide: body.sell_side,
    buyMember: body.buy_member,
    sellMember: body.sell_member,
    buyAccount: body.buy_account,
    sellAccount: body.sell_account,
  }
}

export function quoteCommand(port: number, body: Wire<'QuoteRequest'>, connection?: number): CommandOf<'quote'> {
  const side = (name: 'bid' | 'ask'): QuoteSide | undefined => {
    const [price, qty] = quoteSide(body, name, '')
    return qty === 0 ? undefined : { price, qty }
  }
  const { symbol, modifiers, stp, account, ask_side: askSide } = body
  return {
    type: 'quote',
    port,
    connection,
    symbol,
    bid: side('bid'),
    ask: side('ask'),
    askSide,
    modifiers,
    stp,
    account,
  }
}

export function replaceCommand(port: number, orderId: number, body: Wire<'ReplaceRequest'>): CommandOf<'replace'> {
  const limitPrice = optionalPriceFromWire(body.limit_price, 'limit_price')
  return { type: 'replace', port, orderId, qty: body.qty, limitPrice, displayQty: body.display_qty }
}
