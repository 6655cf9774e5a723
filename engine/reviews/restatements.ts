// Busts and corrections, and all that they put right.
import { isBeyond } from '../book/direction.js'
import { nextDropSeqs } from '../clearing/books.js'
import type { CommandOf, ResultOf, SideCorrection } from '../commands.js'
import { restateClose } from '../day/closes.js'
import { settle } from '../day/settle.js'
import { feeFor, feesOn } from '../fees/schedule.js'
import { checkAccount, checkAmount, checkOneOf, checkShares } from '../orders/checks.js'
import type { OrderEvent } from '../orders/order-event.js'
import type { OrderState } from '../orders/order-state.js'
import { rememberStep, stateOf } from '../orders/steps.js'
import { formatPrice } from '../prices.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { requireListing, touch } from '../symbols/idle.js'
import { fillOf, type PastTrade, type Trade, type TradeSide } from '../trades/trade.js'
import { DOLLAR, NO_PRICE } from '../units.js'
import { GROUNDS } from './review.js'
import { openReviewOf, requireTrade, restated, reviewForOperator } from './reviews.js'

export function bust(market: Market, command: CommandOf<'bust'>): ResultOf<'bust'> {
  const { by, ground = 'clearly_erroneous' } = command
  checkOneOf(ground, GROUNDS, 'ground')
  const before = requireTrade(market, command)
  const review = reviewForOperator(market, before, by)
  if (review.finding === 'within_guidelines' && ground === 'clearly_erroneous') {
    const figures = `${review.distanceBps / 100}% from its reference, and the guideline is ${review.guidelineBps / 100}%`
    reject(
      'not_erroneous',
      `the trade is ${figures}; it can be busted only for mutual_consent or system_malfunction`,
      'ground',
    )
  }
  const orders = ordersOf(market, before, command.past)

  const trade: Trade = { ...before, status: 'busted', correctionNumber: before.correctionNumber + 1 }
  record(market, {
    type: 'review',
    review: { ...review, status: 'busted', ground, decidedBy: by, decidedAt: market.now },
  })
  record(market, { type: 'bust', trade, dropSeqs: nextDropSeqs(market, { type: 'bust', trade }) })
  putRight(market, before, trade, orders)
  return { reviewId: review.id }
}

export function correct(market: Market, command: CommandOf<'correct'>): void {
  const before = requireTrade(market, command)
  if (before.status === 'busted') reject('too_late', 'that trade is busted, and cannot be corrected')
  const orders = ordersOf(market, before, command.past)
  const { price = before.price, qty = before.qty } = command
  checkAmount(price, 'price')
  checkShares(qty, 'qty', 1, before.qty)
  for (const { side, limitPrice } of price === before.price ? [] : orders) {
    if (limitPrice !== NO_PRICE && isBeyond(side === 'buy', price, limitPrice)) {
      reject(
        'invalid_price',
        `price must be within the ${side === 'buy' ? 'buyer' : 'seller'}'s limit of ${formatPrice(limitPrice)}`,
        'price',
      )
    }
  }
  const corrected = (side: TradeSide | null, changes: SideCorrection | undefined, field: string) => {
    if (!side) return changes ? reject('invalid_request', `an away fill has no ${field} side here`, field) : null
    const { account = side.account, clearingFirm = side.clearingFirm } = changes ?? {}
    checkAccount(account, `${field}.account`)
    market.directory.requireDesk(clearingFirm, `${field}.clearing_firm`)
    const fee =
      price === before.price && qty === before.qty
        ? side.fee
        : feeFor(feesOn(market.fees, before.day), side.liquidity, price, qty)
    return { ...side, account, clearingFirm, fee }
  }
  const changed = {
    ...before,
    price,
    qty,
    buy: corrected(before.buy, command.buy, 'buy'),
    sell: corrected(before.sell, command.sell, 'sell'),
  }
  if (JSON.stringify(changed) === JSON.stringify(before)) {
    reject(
      'invalid_request',
      "the correction changes nothing; give another price, a lower qty, or a side's account or clearing_firm",
    )
  }

  const trade: Trade = { ...changed, status: 'corrected', correctionNumber: before.correctionNumber + 1 }
  const correction = { type: 'correction', trade, before } as const
  record(market, { ...correction, dropSeqs: nextDropSeqs(market, correction) })
  const review = openReviewOf(market, trade)
  if (review && price !== before.price) record(market, { type: 'review', review: restated(market, review, trade) })
  putRight(market, before, trade, orders)
}

function ordersOf(market: Market, trade: Trade, past: PastTrade | undefined): OrderState[] {
  return [trade.buy, trade.sell].flatMap((side) => {
    if (!side) return []
    const today = market.orders.find(side.orderId)
    const order = today ? stateOf(market, today) : past?.orders.find(({ id }) => id === side.orderId)
    return order ?? reject('invalid_request', 'a command about an earlier day must carry the trade with its orders')
  })
}

function putRight(market: Market, before: Trade, trade: Trade, orders: readonly OrderState[]): void {
  const listing = requireListing(market, trade.symbol)
  for (const order of orders) {
    const key = order.side === 'buy' ? 'buy' : 'sell'
    const side = trade[key]
    // What changes only on the other side is not this member's to know.
    const isTouched =
      trade.status === 'busted' || trade.price !== before.price || JSON.stringify(side) !== JSON.stringify(before[key])
    if (side && (isTouched || trade.qty !== before.qty)) recordRestatedStep(market, order, before, trade, side)
  }
  if (trade.kind === 'routed') return
  restateClose(market, listing, trade)
  if (!listing.isActive) return
  touch(market, listing)
  settle(market, listing)
}

/** The shares that are lost move from `filled_qty` to `busted_qty`. They do not trade again. */
function recordRestatedStep(market: Market, order: OrderState, before: Trade, trade: Trade, side: TradeSide): void {
  const isBust = trade.status === 'busted'
  const keptQty = isBust ? 0 : trade.qty
  const change = BigInt(keptQty) * BigInt(trade.price) - BigInt(before.qty) * BigInt(before.price)
  const value = BigInt(order.filledDollars) * BigInt(DOLLAR) + BigInt(order.filledMicros) + change
  const { quote } = requireListing(market, trade.symbol)
  const event: OrderEvent = {
    type: 'order',
    seq: ++market.seq,
    time: market.now,
    orderId: order.id,
    symbol: order.symbol,
    member: order.member,
    memberSeq: market.directory.requireDesk(order.member).seq + 1,
    step: isBust ? 'busted' : 'corrected',
    cause: isBust ? 'bust' : 'correction',
    shares: before.qty - keptQty,
    price: trade.price,
    ref: 0,
    deadline: 0,
    venue: null,
    bid: quote.bid,
    offer: quote.offer,
    terms: null,
    fill: fillOf(trade, side),
    qty: order.qty,
    limitPrice: order.limitPrice,
    displayQty: order.displayQty,
    modifiers: order.modifiers,
    filledQty: order.filledQty - before.qty + keptQty,
    filledDollars: Number(value / BigInt(DOLLAR)),
    filledMicros: Number(value % BigInt(DOLLAR)),
    canceledQty: order.canceledQty,
    bustedQty: order.bustedQty + before.qty - keptQty,
    heldQty: order.heldQty,
    cancelReason: order.cancelReason,
    workingPrice: order.workingPrice,
  }
  market.emit(event)
  rememberStep(market, event)
}
