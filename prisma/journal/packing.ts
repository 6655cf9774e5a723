// Nearly all that is stored is orders, their events and trades, so those are written field by field, without names.
// The order of the fields is journal format 1. Each reader takes them in the order in which it lists them.
import type { CrossTerms, EventOf, Fill, OrderEvent, OrderTerms, Time, Trade, TradeSide } from '../../engine/index.js'
import type { FieldReader } from './field-reader.js'
import type { FieldWriter } from './field-writer.js'

export function writeOrderEvent(out: FieldWriter, event: OrderEvent, now: Time): void {
  out.number(event.seq)
  out.time(event.time, now)
  out.number(event.orderId)
  out.text(event.symbol)
  out.text(event.member)
  out.number(event.memberSeq)
  out.word(event.step)
  out.word(event.cause)
  out.number(event.shares)
  out.price(event.price)
  out.number(event.ref)
  out.number(event.deadline)
  out.text(event.venue)
  out.price(event.bid)
  out.price(event.offer)
  out.number(event.terms ? 1 : 0)
  if (event.terms) writeTerms(out, event.terms, now)
  out.number(event.fill ? 1 : 0)
  if (event.fill) writeFill(out, event.fill)
  out.number(event.qty)
  out.price(event.limitPrice)
  out.optional(event.displayQty)
  out.number(event.modifiers)
  out.number(event.filledQty)
  out.number(event.filledDollars)
  out.number(event.filledMicros)
  out.number(event.canceledQty)
  out.number(event.bustedQty)
  out.number(event.heldQty)
  out.word(event.cancelReason)
  out.price(event.workingPrice)
}

export function readOrderEvent(from: FieldReader, now: Time): OrderEvent {
  return {
    type: 'order',
    seq: from.number(),
    time: from.time(now),
    orderId: from.number(),
    symbol: from.text(),
    member: from.text(),
    memberSeq: from.number(),
    step: from.text(),
    cause: from.text(),
    shares: from.number(),
    price: from.price(),
    ref: from.number(),
    deadline: from.number(),
    venue: from.optionalText(),
    bid: from.price(),
    offer: from.price(),
    terms: from.number() === 0 ? null : readTerms(from, now),
    fill: from.number() === 0 ? null : readFill(from),
    qty: from.number(),
    limitPrice: from.price(),
    displayQty: from.optional() ?? null,
    modifiers: from.number(),
    filledQty: from.number(),
    filledDollars: from.number(),
    filledMicros: from.number(),
    canceledQty: from.number(),
    bustedQty: from.number(),
    heldQty: from.number(),
    cancelReason: from.optionalText(),
    workingPrice: from.price(),
  }
}

export function writeTradeEvent(out: FieldWriter, event: EventOf<'trade'>, now: Time): void {
  writeTrade(out, event.trade, now)
  writeNumbers(out, event.dropSeqs)
  out.number(event.seq)
  out.time(event.time, now)
}

export function readTradeEvent(from: FieldReader, now: Time): EventOf<'trade'> {
  return {
    type: 'trade',
    trade: readTrade(from, now),
    dropSeqs: readNumbers(from),
    seq: from.number(),
    time: from.time(now),
  }
}

function writeTerms(out: FieldWriter, terms: OrderTerms, now: Time): void {
  out.number(terms.id)
  out.text(terms.clientOrderId)
  out.text(terms.member)
  out.number(terms.port)
  out.number(terms.connection)
  out.text(terms.symbol)
  out.word(terms.side)
  out.word(terms.type)
  out.word(terms.timeInForce)
  out.number(terms.expireAt)
  out.word(terms.peg)
  out.number(terms.minQty)
  out.word(terms.stp)
  out.text(terms.account)
  out.number(terms.roundLot)
  out.time(terms.createdAt, now)
  out.number(terms.cross ? 1 : 0)
  if (terms.cross) writeCross(out, terms.cross)
}

function readTerms(from: FieldReader, now: Time): OrderTerms {
  return {
    id: from.number(),
    clientOrderId: from.text(),
    member: from.text(),
    port: from.number(),
    connection: from.number(),
    symbol: from.text(),
    side: from.text(),
    type: from.text(),
    timeInForce: from.text(),
    expireAt: from.number(),
    peg: from.optionalText(),
    minQty: from.number(),
    stp: from.optionalText(),
    account: from.optionalText(),
    roundLot: from.number(),
    createdAt: from.time(now),
    cross: from.number() === 0 ? null : readCross(from),
  }
}

function writeCross(out: FieldWriter, cross: CrossTerms): void {
  out.number(cross.id)
  out.word(cross.settlement)
  out.number(cross.settlementDay)
  out.word(cross.yieldSide)
}

function readCross(from: FieldReader): CrossTerms {
  return {
    id: from.number(),
    settlement: from.text(),
    settlementDay: from.number(),
    yieldSide: from.optionalText(),
  }
}

function writeFill(out: FieldWriter, fill: Fill): void {
  out.number(fill.tradeId)
  out.price(fill.price)
  out.number(fill.qty)
  out.word(fill.liquidity)
  out.word(fill.venue)
  out.signed(fill.fee)
}

function readFill(from: FieldReader): Fill {
  return {
    tradeId: from.number(),
    price: from.price(),
    qty: from.number(),
    liquidity: from.text(),
    venue: from.text(),
    fee: from.signed(),
  }
}

function writeTrade(out: FieldWriter, trade: Trade, now: Time): void {
  out.number(trade.id)
  out.number(trade.printId)
  out.text(trade.symbol)
  out.word(trade.kind)
  out.word(trade.venue)
  out.price(trade.price)
  out.number(trade.qty)
  out.time(trade.time, now)
  out.number(trade.day)
  out.number(trade.conditions)
  out.word(trade.settlement)
  out.number(trade.settlementDay)
  out.price(trade.referencePrice)
  out.word(trade.status)
  out.number(trade.correctionNumber)
  out.number(trade.buy ? 1 : 0)
  if (trade.buy) writeSide(out, trade.buy)
  out.number(trade.sell ? 1 : 0)
  if (trade.sell) writeSide(out, trade.sell)
}

function readTrade(from: FieldReader, now: Time): Trade {
  return {
    id: from.number(),
    printId: from.number(),
    symbol: from.text(),
    kind: from.text(),
    venue: from.text(),
    price: from.price(),
    qty: from.number(),
    time: from.time(now),
    day: from.number(),
    conditions: from.number(),
    settlement: from.text(),
    settlementDay: from.number(),
    referencePrice: from.price(),
    status: from.text(),
    correctionNumber: from.number(),
    buy: from.number() === 0 ? null : readSide(from),
    sell: from.number() === 0 ? null : readSide(from),
  }
}

function writeSide(out: FieldWriter, side: TradeSide): void {
  out.number(side.orderId)
  out.text(side.member)
  out.word(side.side)
  out.text(side.account)
  out.text(side.clearingFirm)
  out.word(side.liquidity)
  out.signed(side.fee)
}

function readSide(from: FieldReader): TradeSide {
  return {
    orderId: from.number(),
    member: from.text(),
    side: from.text(),
    account: from.optionalText(),
    clearingFirm: from.text(),
    liquidity: from.text(),
    fee: from.signed(),
  }
}

function writeNumbers(out: FieldWriter, numbers: readonly number[]): void {
  out.number(numbers.length)
  for (const number of numbers) out.number(number)
}

function readNumbers(from: FieldReader): number[] {
  const numbers: number[] = []
  for (let left = from.number(); left > 0; left--) numbers.push(from.number())
  return numbers
}
