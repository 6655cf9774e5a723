// Nearly all that is stored is order events and trades, so they are written as arrays, without their field names.
// These positions are journal format 1: a field may only be added at the end.
import type { Fill, OrderEvent, OrderTerms, Time, Trade, TradeSide } from '../../engine/index.js'

export type PackedOrderEvent = ReturnType<typeof packOrderEvent>
export type PackedTerms = ReturnType<typeof packTerms>
export type PackedTrade = ReturnType<typeof packTrade>

/** Times are written as the distance from `since`, which is usually nothing where a whole time is 16 digits. */
export function packOrderEvent(event: OrderEvent, since: Time = 0) {
  return [
    event.seq,
    event.time - since,
    event.orderId,
    event.symbol,
    event.member,
    event.memberSeq,
    event.step,
    event.cause,
    event.shares,
    event.price,
    event.ref,
    event.deadline,
    event.venue,
    event.bid,
    event.offer,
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
    event.terms && packTerms(event.terms, event.time),
    event.fill && packFill(event.fill),
  ] as const
}

export function unpackOrderEvent(packed: PackedOrderEvent, since: Time = 0): OrderEvent {
  const time = packed[1] + since
  return {
    type: 'order',
    seq: packed[0],
    time,
    orderId: packed[2],
    symbol: packed[3],
    member: packed[4],
    memberSeq: packed[5],
    step: packed[6],
    cause: packed[7],
    shares: packed[8],
    price: packed[9],
    ref: packed[10],
    deadline: packed[11],
    venue: packed[12],
    bid: packed[13],
    offer: packed[14],
    qty: packed[15],
    limitPrice: packed[16],
    displayQty: packed[17],
    modifiers: packed[18],
    filledQty: packed[19],
    filledDollars: packed[20],
    filledMicros: packed[21],
    canceledQty: packed[22],
    bustedQty: packed[23],
    heldQty: packed[24],
    cancelReason: packed[25],
    workingPrice: packed[26],
    terms: packed[27] && unpackTerms(packed[27], time),
    fill: packed[28] && unpackFill(packed[28]),
  }
}

export function packTerms(terms: OrderTerms, since: Time = 0) {
  return [
    terms.id,
    terms.clientOrderId,
    terms.member,
    terms.port,
    terms.connection,
    terms.symbol,
    terms.side,
    terms.type,
    terms.timeInForce,
    terms.expireAt,
    terms.peg,
    terms.minQty,
    terms.stp,
    terms.account,
    terms.roundLot,
    terms.createdAt - since,
    terms.cross,
  ] as const
}

export function unpackTerms(packed: PackedTerms, since: Time = 0): OrderTerms {
  return {
    id: packed[0],
    clientOrderId: packed[1],
    member: packed[2],
    port: packed[3],
    connection: packed[4],
    symbol: packed[5],
    side: packed[6],
    type: packed[7],
    timeInForce: packed[8],
    expireAt: packed[9],
    peg: packed[10],
    minQty: packed[11],
    stp: packed[12],
    account: packed[13],
    roundLot: packed[14],
    createdAt: packed[15] + since,
    cross: packed[16],
  }
}

function packFill(fill: Fill) {
  return [fill.tradeId, fill.price, fill.qty, fill.liquidity, fill.venue, fill.fee] as const
}

function unpackFill(packed: ReturnType<typeof packFill>): Fill {
  return {
    tradeId: packed[0],
    price: packed[1],
    qty: packed[2],
    liquidity: packed[3],
    venue: packed[4],
    fee: packed[5],
  }
}

export function packTrade(trade: Trade, since: Time = 0) {
  return [
    trade.id,
    trade.printId,
    trade.symbol,
    trade.kind,
    trade.venue,
    trade.price,
    trade.qty,
    trade.time - since,
    trade.day,
    trade.conditions,
    trade.settlement,
    trade.settlementDay,
    trade.referencePrice,
    trade.status,
    trade.correctionNumber,
    trade.buy && packSide(trade.buy),
    trade.sell && packSide(trade.sell),
  ] as const
}

export function unpackTrade(packed: PackedTrade, since: Time = 0): Trade {
  return {
    id: packed[0],
    printId: packed[1],
    symbol: packed[2],
    kind: packed[3],
    venue: packed[4],
    price: packed[5],
    qty: packed[6],
    time: packed[7] + since,
    day: packed[8],
    conditions: packed[9],
    settlement: packed[10],
    settlementDay: packed[11],
    referencePrice: packed[12],
    status: packed[13],
    correctionNumber: packed[14],
    buy: packed[15] && unpackSide(packed[15]),
    sell: packed[16] && unpackSide(packed[16]),
  }
}

function packSide(side: TradeSide) {
  return [side.orderId, side.member, side.side, side.account, side.clearingFirm, side.liquidity, side.fee] as const
}

function unpackSide(packed: ReturnType<typeof packSide>): TradeSide {
  return {
    orderId: packed[0],
    member: packed[1],
    side: packed[2],
    account: packed[3],
    clearingFirm: packed[4],
    liquidity: packed[5],
    fee: packed[6],
  }
}
