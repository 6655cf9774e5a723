// What an order does when it reaches the book, and where its rest goes: rulebook sections 3, 5.2, 5.3 and 10.4.
import { NO_PRICE, type Price } from '../../units.js'
import type { Order } from './market.js'
import { cancelShares, free, fullSlice, goToBack, isZeroDisplay, leaveBook } from './shares.js'
import { failsPriceTest } from './short-sales.js'
import { awayLimit, beginPass, limitInBands, nextMaker, type Pass, sweep, wouldFill } from './sweep.js'
import { oneTickAbove, oneTickBack, reaches } from './ticks.js'

export function arrive(order: Order): void {
  const pass = beginPass(order, free(order))
  take(pass)
  if (pass.shares === 0) return
  if (order.timeInForce === 'ioc') cancelShares(order, pass.shares, 'ioc')
  else if (isZeroDisplay(order)) restUnseen(order, 'zero_display')
  else post(pass)
}

export function arriveAgain(order: Order): void {
  leaveBook(order)
  order.modifiers.delete('bbo_iso')
  arrive(order)
}

/** Trades and routes as far as the order's terms allow. */
export function take(pass: Pass): void {
  const { order } = pass
  if (order.modifiers.has('post_only')) {
    if (!isZeroDisplay(order) && nextMaker(pass)) cancelPass(pass, 'would_take')
  } else if (order.timeInForce === 'fok' && !wouldFill(pass)) cancelPass(pass, 'fok')
  else sweep(pass)
}

function cancelPass(pass: Pass, reason: 'would_take' | 'would_lock' | 'fok' | 'short_sale_restriction'): void {
  cancelShares(pass.order, pass.shares, reason)
  pass.shares = 0
}

function post(pass: Pass): void {
  const { order, quote } = pass
  const price = limitInBands(order)
  const slides = order.modifiers.has('venue_only')
  const away = awayLimit(pass)
  if (failsPriceTest(order, price, quote.buy)) {
    if (slides) display(order, oneTickAbove(quote.buy))
    else cancelPass(pass, 'short_sale_restriction')
  } else if (away !== NO_PRICE && reaches(order.bookSide, price, away)) {
    const shownPrice = oneTickBack(order.bookSide, away)
    if (slides && shownPrice !== NO_PRICE) display(order, shownPrice, away)
    else cancelPass(pass, 'would_lock')
  } else display(order, price)
}

export function display(order: Order, shownPrice: Price, workingPrice = shownPrice): void {
  order.place = 'displayed'
  order.shown = fullSlice(order)
  order.shownPrice = shownPrice
  order.displayedWorkingPrice = workingPrice
  goToBack(order)
}

export function restUnseen(order: Order, place: 'zero_display' | 'waiting'): void {
  order.place = place
  goToBack(order)
}
