// What a trade, a bust or a correction does to the drop's numbering and to the open invoices.
import { add, billCopy, billSide } from '../fees/bill.js'
import type { Desk } from '../members/directory.js'
import type { Market } from '../state/market.js'
import type { Trade, TradeSide } from '../trades/trade.js'
import { type DropEvent, dropCopies } from './drop.js'

/** Books a new trade's side, and adds the numbers of its records to `dropSeqs`. Every trade comes this way, so it makes no copies. */
export function bookSide(market: Market, trade: Trade, side: TradeSide, desk: Desk, dropSeqs: number[]): void {
  const { fills } = desk.bill
  const { liquidity } = side
  add(
    liquidity === 'added' ? fills.added : liquidity === 'removed' ? fills.removed : fills[liquidity],
    trade.qty,
    side.fee,
  )
  report(market, desk, trade, dropSeqs)
  if (side.clearingFirm !== side.member)
    report(market, market.directory.requireDesk(side.clearingFirm), trade, dropSeqs)
}

function report(market: Market, desk: Desk, { qty }: Trade, dropSeqs: number[]): void {
  dropSeqs.push(++desk.dropSeq)
  add(desk.bill.reported, qty, qty * market.feesToday.clearing_drop.amount)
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
