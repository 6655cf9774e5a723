// A preview runs the real rules, in a scratch market that holds only what the public can see.
import type { BookSide } from '../book/book-side.js'
import type { Level } from '../book/level.js'
import { putInBook } from '../book/placement.js'
import { settleBook } from '../book/settling.js'
import type { OrderRequest } from '../commands.js'
import type { Desk } from '../members/directory.js'
import { readQuote } from '../protection/quote.js'
import { Rejection } from '../rejection.js'
import { Market } from '../state/market.js'
import { requireListing } from '../symbols/idle.js'
import { Listing } from '../symbols/listing.js'
import { addListing } from '../symbols/symbol-state.js'
import { MAX_QTY, type Shares } from '../units.js'
import type { Preview } from '../views.js'
import { admit, checkOrderRisk } from './admission.js'
import { draftOrder, findRepeat } from './draft.js'
import type { OrderEvent } from './order-event.js'
import { stateOf } from './steps.js'
import { accept, enter } from './submit.js'

/** Stands in for every other member. No real MPID looks like it. */
const STRANGER = '?'

export function preview(market: Market, port: number, request: OrderRequest): Preview {
  try {
    const desk = market.directory.trader(port)
    const listing = requireListing(market, request.symbol)
    const draft = draftOrder(market, listing, request, { desk, port, connection: 0 })
    findRepeat(market, desk, draft)
    admit(market, listing, desk, request, draft)
    checkOrderRisk(market, listing, desk, draft)
    return rehearse(market, listing, desk, port, request)
  } catch (fault) {
    if (fault instanceof Rejection) return { rejection: fault }
    throw fault
  }
}

function rehearse(market: Market, real: Listing, realDesk: Desk, port: number, request: OrderRequest): Preview {
  const { scratch, listing } = scratchCopy(market, real, realDesk)
  const desk = scratch.directory.requireDesk(realDesk.member.mpid)
  // Only self-trade prevention needs to know which of the displayed shares are the member's own.
  const own = request.stp ? realDesk : undefined
  for (const side of [real.bids, real.asks]) {
    const wanted = side.buy === (request.side === 'buy') ? 0 : request.qty
    copyDisplayed(market, side, wanted, real.roundLot, own, (level, qty, isOwn) => {
      const owner = isOwn ? desk : scratch.directory.requireDesk(STRANGER)
      const plain = {
        symbol: real.symbol,
        side: side.buy ? 'buy' : 'sell',
        qty,
        limitPrice: level.price,
        clientOrderId: String(scratch.rank),
      } as const
      const draft = draftOrder(scratch, listing, plain, { desk: owner, port, connection: 0 })
      const order = scratch.orders.add(draft.terms, draft, listing, owner, scratch.directory.requireDesk(STRANGER), 0)
      order.price = order.working = level.price
      order.rank = ++scratch.rank
      putInBook(scratch, order)
    })
  }
  readQuote(scratch, listing)
  const draft = draftOrder(
    scratch,
    listing,
    { ...request, clientOrderId: request.clientOrderId ?? 'preview' },
    { desk, port, connection: 0 },
  )
  const order = accept(scratch, listing, draft, desk, desk)
  enter(scratch, order)
  if (scratch.isTrading(listing)) settleBook(scratch, listing)
  const steps = scratch.events.flatMap((event) =>
    event.type === 'order' && event.orderId === order.id ? withoutIds(event) : [],
  )
  return { order: { ...stateOf(scratch, order), id: 0 }, steps }
}

function scratchCopy(market: Market, real: Listing, desk: Desk): { scratch: Market; listing: Listing } {
  const { now, calendar, day, tradingDay, session, phase, settlementDay, rules, settings, selfHelp } = market
  const scratch = Object.assign(new Market(), {
    now,
    calendar,
    day,
    tradingDay,
    session,
    phase,
    settlementDay,
    rules,
    settings,
    selfHelp,
  })
  scratch.feesToday = market.feesToday
  scratch.begin()
  for (const mpid of [desk.member.mpid, STRANGER])
    scratch.directory.putMember({ ...desk.member, mpid, clearingFirm: mpid })
  const listing = new Listing(0, { ...real.standing })
  listing.today = { ...real.today, away: [...real.today.away] }
  listing.roundLot = real.roundLot
  listing.isActive = true
  addListing(scratch, listing)
  return { scratch, listing }
}

/** Copies levels until they hold `wanted` shares of others and our quote, each as few orders as hides their sizes. */
function copyDisplayed(
  market: Market,
  side: BookSide,
  wanted: Shares,
  roundLot: Shares,
  own: Desk | undefined,
  add: (level: Level, qty: Shares, isOwn: boolean) => void,
): void {
  let copied = 0
  for (let level = side.displayed.best; level; level = level.behind) {
    const isLast = copied > wanted && level.shown >= roundLot
    for (const { qty, isOwn } of own ? runsOf(market, level, own) : [{ qty: level.shown, isOwn: false }]) {
      add(level, Math.min(qty, 2 * MAX_QTY), isOwn)
      if (!isOwn) copied += qty
    }
    if (isLast) return
  }
}

function runsOf(market: Market, level: Level, own: Desk): { qty: Shares; isOwn: boolean }[] {
  const runs: { qty: Shares; isOwn: boolean }[] = []
  for (const { shown, desk } of level.list(market.orders)) {
    const last = runs.at(-1)
    if (last?.isOwn === (desk === own)) last.qty += shown
    else runs.push({ qty: shown, isOwn: desk === own })
  }
  return runs
}

function withoutIds(event: OrderEvent): OrderEvent {
  const terms = event.terms && { ...event.terms, id: 0 }
  return {
    ...event,
    seq: 0,
    memberSeq: 0,
    orderId: 0,
    ref: 0,
    terms,
    fill: event.fill && { ...event.fill, tradeId: 0 },
  }
}
