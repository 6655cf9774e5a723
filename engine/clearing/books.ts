// What a trade, a bust or a correction does to the drop's numbering and to the open invoices.
import { add, billCopy, billSide } from '../fees/bill.js'
import type { Desk } from '../members/directory.js'
import type { Market } from '../state/market.js'
import type { Trade, TradeSide } from '../trades/trade.js'
import { type DropEvent, dropCopies } from './drop.js'

/** Bills a new trade, and returns the numbers of its records. Every trade comes this way, so it makes no copies. */
export function bookTrade(market: Market, trade: Trade, buyer: Desk | undefined, seller: Desk | undefined): number[] {
  const { buy, sell } = trade
  if (buy && sell && buyer && seller && buy.clearingFirm === buy.member && sell.clearingFirm === sell.member) {
    return [bookSide(market, trade, buy, buyer), bookSide(market, trade, sell, seller)]
  }
  const dropSeqs: number[] = []
  if (buy && buyer) bookWithFirm(market, trade, buy, buyer, dropSeqs)
  if (sell && seller) bookWithFirm(market, trade, sell, seller, dropSeqs)
  return dropSeqs
}

function bookWithFirm(market: Market, trade: Trade, side: TradeSide, desk: Desk, dropSeqs: number[]): void {
  dropSeqs.push(bookSide(market, trade, side, desk))
  if (side.clearingFirm !== side.member)
    dropSeqs.push(report(market, market.directory.requireDesk(side.clearingFirm), trade))
}

function bookSide(market: Market, trade: Trade, { liquidity, fee }: TradeSide, desk: Desk): number {
  const { fills } = desk.bill
  add(liquidity === 'added' ? fills.added : liquidity === 'removed' ? fills.removed : fills[liquidity], trade.qty, fee)
  return report(market, desk, trade)
}

function report(market: Market, desk: Desk, { qty }: Trade): number {
  add(desk.bill.reported, qty, qty * market.feesToday.clearing_drop.amount)
  return ++desk.dropSeq
}

/** The numbers that an event's records are about to get. */
export function nextDropSeqs(market: Market, event: DropEvent): number[] {
  const latest = new Map<string, number>()
  return dropCopies(event).map(({ recipient }) => {
    const seq = (latest.get(recipient) ?? market.directory.requireDesk(recipient).dropSeq) + 1
    latest.set(recipient, seq)
    return seq
  })
}

export function rememberBooks(market: Market, event: DropEvent): void {
  const { directory } = market
  const { trade } = event
  const before = event.type === 'correction' ? event.before : trade
  const bill = (billed: Trade, sign: 1 | -1) => {
    for (const side of [billed.buy, billed.sell]) {
      if (side) billSide(market, directory.requireDesk(side.member).bill, billed, side, sign)
    }
  }
  const changesFees = event.type !== 'correction' || trade.price !== before.price || trade.qty !== before.qty
  if (changesFees && event.type !== 'trade') bill(before, -1)
  if (changesFees && event.type !== 'bust') bill(trade, 1)
  for (const copy of dropCopies(event)) {
    directory.requireDesk(copy.recipient).dropSeq++
    billCopy(market, copy, before)
  }
}
