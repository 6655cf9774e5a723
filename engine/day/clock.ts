// Moves the engine's time forward through its timers.
import { runFeed } from '../auctions/feed.js'
import { pause } from '../auctions/reopening.js'
import { timeOut } from '../delivery/deliveries.js'
import { runHaltTimer } from '../halts/halts.js'
import { cancelOrder, isCancelable } from '../orders/cancel.js'
import type { Market } from '../state/market.js'
import { entry } from '../state/rows.js'
import type { Timer } from '../state/timers.js'
import { touch } from '../symbols/idle.js'
import type { Due, Listing } from '../symbols/listing.js'
import { NEVER, type Time } from '../units.js'
import { planDay, runDayTimer } from './phases.js'
import { runAuctionTimer } from './sessions.js'
import { settle } from './settle.js'
import { setTimer } from './symbol-timers.js'

/** A tick ends after the timer that brings it to this many events. */
const EVENTS_IN_A_TICK = 1_000

export function dueAt(market: Market): Time {
  return nextTimer(market)?.at ?? NEVER
}

export function runTimersUntil(market: Market, time: Time): void {
  const { timers } = market
  for (let timer = timers.peek(); timer && timer.at <= time; timer = timers.peek()) {
    if (applies(market, timer)) run(market, timer)
    else timers.pop()
  }
  market.now = time
}

/** Goes toward `time`, but no further than the first instant at which something happens. True once it is there. */
export function tick(market: Market, time: Time): boolean {
  for (let timer = nextTimer(market); timer && timer.at <= time; timer = nextTimer(market)) {
    const events = market.events.length
    if (events >= EVENTS_IN_A_TICK || (events > 0 && timer.at > market.now)) return false
    run(market, timer)
  }
  market.now = time
  return true
}

/** The next time at which something can be seen to happen. Feed updates, the reference price and midnight are left out. */
export function nextEventAt(market: Market): Time {
  const { calendar, day, session, now } = market
  const nextPhaseAt =
    market.phase === 'closed'
      ? calendar.session(session && now < session.preOpen ? day : calendar.nextTradingDay(day))?.preOpen
      : market.dayDue
  let next = nextPhaseAt ?? NEVER
  for (const timer of market.timers.list()) {
    const isNoticed = timer.kind !== 'feed' && timer.kind !== 'bands' && timer.kind !== 'day'
    if (isNoticed && timer.at > now && timer.at < next && applies(market, timer)) next = timer.at
  }
  return next
}

function nextTimer(market: Market): Timer | undefined {
  for (let timer = market.timers.peek(); timer; timer = market.timers.peek()) {
    if (applies(market, timer)) return timer
    market.timers.pop()
  }
  return undefined
}

function applies(market: Market, { at, kind, id }: Timer): boolean {
  switch (kind) {
    case 'day':
      return market.dayDue === at
    case 'delivery':
      return market.deliveries.has(id)
    case 'haltEnd':
      return market.halts.has(id)
    case 'expiry': {
      const order = market.orders.find(id)
      return order !== undefined && order.leaves > 0 && isCancelable(order)
    }
    default:
      return market.listings[id]?.due[kind] === at
  }
}

function run(market: Market, { at, kind, id }: Timer): void {
  market.timers.pop()
  market.now = Math.max(market.now, at)
  market.occasion++
  if (kind === 'day') {
    market.dayDue = NEVER
    runDayTimer(market)
    planDay(market)
  } else if (kind === 'delivery') {
    const delivery = market.deliveries.get(id)
    if (delivery) timeOut(market, delivery)
  } else if (kind === 'haltEnd') {
    const halt = market.halts.get(id)
    if (halt) runHaltTimer(market, halt)
  } else if (kind === 'expiry') expire(market, id)
  else runSymbolTimer(market, entry(market.listings, id), kind)
}

/** The symbol settles after all of an instant's expiries, so that one such order cannot trade because another has gone. */
function expire(market: Market, orderId: number): void {
  const order = market.orders.get(orderId)
  touch(market, order.listing)
  cancelOrder(market, order, 'expired', 'time_up')
  setTimer(market, order.listing, 'settle', market.now)
}

function runSymbolTimer(market: Market, listing: Listing, kind: keyof Due): void {
  listing.due[kind] = NEVER
  touch(market, listing)
  if (kind === 'auction') runAuctionTimer(market, listing)
  else if (kind === 'limitState') pause(market, listing)
  else if (kind === 'feed') runFeed(market, listing)
  settle(market, listing)
}
