// What the venue is asked during an episode.
import {
  CENT,
  type ClockRate,
  type Command,
  DOLLAR,
  dayFromDate,
  HOUR,
  MINUTE,
  type OrderRequest,
  PEGS,
  SECOND,
  STP_MODES,
  type Time,
  timeAt,
  type Views,
} from '../../../engine/index.js'
import type { Dice } from '../../../engine/model/flow/dice.js'
import { hashKey } from '../../auth/keys.js'
import { accepted } from '../accepted.js'
import type { Founding } from '../running-venue.js'
import type { Turn } from '../venue.js'

/** Each has the order entry port of its place here, from 1. */
export const MEMBERS = ['AAAA', 'BBBB', 'CCCC'] as const
/** The first is listed here, and so has auctions. */
export const SYMBOLS = ['LIST', 'XYZ'] as const
/** The first member's keys, and the others that can read a private channel. */
export const KEYS = { orders: MEMBERS[0], routes: 'tape', clearing: 'drop', events: 'admin' } as const

const TAPE_PORT = MEMBERS.length + 1
const by = 'admin'
/** The last trading day of a month, so that invoices close. */
const FRIDAY = dayFromDate(2013, 5, 31)

/** One command, a mass cancel in its pieces, or a jump of the clock. */
export type Job = Command | { readonly type: 'jump'; readonly to: Time }

export function startTime(dice: Dice): Time {
  return dice.pick([timeAt(FRIDAY, 9, 29, 50), timeAt(FRIDAY, 10), timeAt(FRIDAY, 11), timeAt(FRIDAY, 15, 54, 50)])
}

export function founding(at: Time, clock: ClockRate): Founding {
  const furnish = (turn: Turn) => {
    for (const mpid of MEMBERS) {
      accepted(turn.apply({ type: 'add_member', by, mpid, orderDelivery: true }))
      accepted(turn.apply({ type: 'add_port', by, member: mpid, kind: 'order_entry', keyHash: hashKey(mpid) }))
    }
    accepted(turn.apply({ type: 'add_port', by, kind: 'tape', keyHash: hashKey(KEYS.routes) }))
    const keyHash = hashKey(KEYS.clearing)
    accepted(turn.apply({ type: 'add_port', by, member: MEMBERS[0], kind: 'clearing_drop', keyHash }))
    for (const symbol of SYMBOLS) {
      accepted(turn.apply({ type: 'add_symbol', by, symbol, listed: symbol === 'LIST', previousClose: 20 * DOLLAR }))
    }
  }
  return { production: false, clock, at, adminTokenHash: hashKey(KEYS.events), furnish }
}

export function nextJob(dice: Dice, views: Views, lastTradeId: number): Job {
  const job = dice.weighted<() => Job | undefined>([
    [45, () => newOrder(dice, views)],
    [8, () => amendment(dice, views)],
    [2, () => cross(dice)],
    [5, () => awayQuote(dice)],
    [10, () => answer(dice, views)],
    [1, () => ({ type: 'halt', by, symbol: dice.chance(0.8) ? dice.pick(SYMBOLS) : undefined })],
    [6, () => resumption(dice, views)],
    [2, () => review(dice, lastTradeId)],
    [3, () => clockChange(dice, views)],
  ])()
  return job ?? nextJob(dice, views, lastTradeId)
}

const anyPort = (dice: Dice) => dice.between(1, MEMBERS.length)
const anyPrice = (dice: Dice) => dice.between(1997, 2003) * CENT
const portOf = (member: string) => Array.from<string>(MEMBERS).indexOf(member) + 1

function newOrder(dice: Dice, views: Views): Job {
  const terms = dice.weighted<Partial<OrderRequest>>([
    [6, {}],
    [3, { modifiers: ['order_delivery'] }],
    [1, { timeInForce: dice.pick(['ioc', 'fok', 'rho'] as const) }],
    [2, { timeInForce: dice.pick(['opg', 'cls'] as const) }],
    [1, { timeInForce: 'gtd', expireAt: views.market().time + dice.between(1, 90) * SECOND }],
    [1, { type: 'market', limitPrice: undefined, timeInForce: 'ioc' }],
    [1, { displayQty: 100, qty: 700 }],
    [1, { displayQty: 0, minQty: dice.pick([100, 200]), qty: 400 }],
    [1, { peg: dice.pick(PEGS) }],
    [1, { stp: dice.pick(STP_MODES) }],
    [2, { modifiers: [dice.pick(['post_only', 'venue_only', 'do_not_route', 'iso', 'cancel_on_halt'] as const)] }],
  ])
  const side = dice.pick(['buy', 'buy', 'buy', 'sell', 'sell', 'sell_short'] as const)
  const plain = { symbol: dice.pick(SYMBOLS), side, qty: 50 * dice.between(1, 8), limitPrice: anyPrice(dice) }
  // An order with a connection is canceled by the next start.
  const connection = dice.chance(0.1) ? 1_000 : undefined
  return { type: 'submit', port: anyPort(dice), connection, order: Object.assign(plain, terms) }
}

function amendment(dice: Dice, views: Views): Job | undefined {
  const member = dice.pick(MEMBERS)
  const port = portOf(member)
  const orderId = dice.among(views.openOrders(member, { limit: 20 }))?.id
  if (orderId === undefined) return undefined
  return dice.weighted<Job>([
    [4, { type: 'cancel', port, orderId }],
    [4, { type: 'replace', port, orderId, qty: 100 * dice.between(1, 5), limitPrice: anyPrice(dice) }],
    [1, { type: 'cancel_all', port }],
  ])
}

function cross(dice: Dice): Job {
  const cross = { symbol: dice.pick(SYMBOLS), qty: 5_000, price: anyPrice(dice), modifiers: ['benchmark'] } as const
  return { type: 'cross', port: anyPort(dice), cross }
}

function awayQuote(dice: Dice): Job {
  const bid = anyPrice(dice) - 2 * CENT
  const quote = { symbol: dice.pick(SYMBOLS), venue: 'NYSE', bid, bidQty: 100, offer: bid + 4 * CENT, offerQty: 100 }
  return { type: 'tape', port: TAPE_PORT, messages: [{ type: 'quote', ...quote }] }
}

function answer(dice: Dice, views: Views): Job | undefined {
  const held = dice.among([...views.deliveries(), ...views.routes()])
  if (!held) return undefined
  const qty = dice.pick([held.qty, held.qty, 0, Math.floor(held.qty / 2)])
  if ('member' in held) return { type: 'respond', port: portOf(held.member), deliveryId: held.id, qty }
  return { type: 'tape', port: TAPE_PORT, messages: [{ type: 'route_result', routeId: held.id, qty }] }
}

function resumption(dice: Dice, views: Views): Job | undefined {
  const halt = dice.among(views.halts())
  if (halt) return { type: 'lift_halt', by, haltId: halt.id }
  if (views.market().phase === 'closed') return clockChange(dice, views)
  return views.auction('LIST')?.auctionType === 'halt' ? { type: 'run_auction', by, symbol: 'LIST' } : undefined
}

function review(dice: Dice, lastTradeId: number): Job {
  const tradeId = Math.max(1, lastTradeId - dice.between(0, 3))
  if (dice.chance(0.5)) return { type: 'bust', by, tradeId, ground: 'mutual_consent' }
  return { type: 'correct', by, tradeId, price: anyPrice(dice) }
}

function clockChange(dice: Dice, views: Views): Job | undefined {
  const { time, clock, phase, tradingDay } = views.market()
  if (clock === 'real') return undefined
  if (phase === 'closed') return { type: 'jump', to: Math.max(time + HOUR, timeAt(tradingDay, 9, 29, 58)) }
  return dice.weighted<Job>([
    [6, { type: 'jump', to: time + dice.between(1, 40) * SECOND }],
    [2, { type: 'jump', to: time + dice.between(1, 6) * MINUTE }],
    [0.8, { type: 'jump', to: time + 12 * HOUR }],
    [1, { type: 'set_clock', by, rate: dice.pick([0, 1, 20]) }],
    [0.4, { type: 'reset', by, at: startTime(dice) }],
  ])
}
