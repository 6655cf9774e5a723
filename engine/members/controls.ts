// What stops a member's or a port's trading: limits, the kill switch and the dead-man switch.
import type { CommandOf, ResultOf } from '../commands.js'
import { CANCELS_AT_ONCE, canCancel, cancelEach, isCancelable } from '../orders/cancel.js'
import { openOrdersOfMember } from '../orders/open-orders.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { HOUR, MILLISECOND } from '../units.js'
import { NO_LIMITS } from './member.js'

const DEAD_MAN_MS = { least: 100, most: (24 * HOUR) / MILLISECOND }
const LIMIT_FIELDS = {
  maxOrderQty: 'max_order_qty',
  maxOrderValue: 'max_order_value',
  maxOpenValue: 'max_open_value',
  maxDailyValue: 'max_daily_value',
  maxDistanceBps: 'max_distance_percent',
} as const

/** Limits that are left out stay as they are, and `null` removes one. Orders already accepted are not touched. */
export function setLimits(market: Market, { mpid, limits: changes }: CommandOf<'set_limits'>): void {
  const { member } = market.directory.requireDesk(mpid)
  const old = member.limits ?? NO_LIMITS
  const limitOf = (name: keyof typeof LIMIT_FIELDS) => {
    const value = changes[name] === undefined ? old[name] : changes[name]
    if (value === null || (Number.isSafeInteger(value) && value >= 0)) return value
    return reject(
      'invalid_request',
      `${LIMIT_FIELDS[name]} must not be negative or too large; null removes it`,
      LIMIT_FIELDS[name],
    )
  }
  const amounts = {
    maxOrderQty: limitOf('maxOrderQty'),
    maxOrderValue: limitOf('maxOrderValue'),
    maxOpenValue: limitOf('maxOpenValue'),
    maxDailyValue: limitOf('maxDailyValue'),
    maxDistanceBps: limitOf('maxDistanceBps'),
  }
  const restrictedSymbols = [...new Set(changes.restrictedSymbols ?? old.restrictedSymbols)].sort()
  const hasNone = restrictedSymbols.length === 0 && Object.values(amounts).every((value) => value === null)
  const limits = hasNone ? null : Object.assign(amounts, { restrictedSymbols })
  record(market, { type: 'member', member: { ...member, limits } })
}

/** Blocks new orders at once. It also takes the orders that an auction's cut-off has frozen. */
export function killSwitch(market: Market, { mpid, killed }: CommandOf<'kill_switch'>): ResultOf<'kill_switch'> {
  const desk = market.directory.requireDesk(mpid)
  if (desk.member.killed !== killed) record(market, { type: 'member', member: { ...desk.member, killed } })
  const orders = killed ? openOrdersOfMember(market, desk, 0, CANCELS_AT_ONCE + 1, isCancelable) : []
  return cancelEach(market, orders, 'kill_switch', 'kill_switch')
}

/** Only the timeout is recorded, so that the switch outlasts a restart. The server counts it down, by the wall clock. */
export function armDeadMan(market: Market, { port: portId, timeoutMs }: CommandOf<'arm_dead_man'>): null {
  market.directory.trader(portId)
  const { least, most } = DEAD_MAN_MS
  if (timeoutMs !== 0 && !(Number.isInteger(timeoutMs) && timeoutMs >= least && timeoutMs <= most)) {
    reject('invalid_request', `timeout_ms must be from ${least} to ${most}, or 0 to turn the switch off`, 'timeout_ms')
  }
  setDeadMan(market, portId, timeoutMs)
  return null
}

/** Cancels the port's orders and, with the last of them, turns the switch off. */
export function tripDeadMan(market: Market, { portId }: CommandOf<'trip_dead_man'>): ResultOf<'trip_dead_man'> {
  const mpid = market.directory.ports[portId - 1]?.member ?? reject('not_found', 'no member has a port with this id')
  const desk = market.directory.requireDesk(mpid)
  const orders = openOrdersOfMember(
    market,
    desk,
    0,
    CANCELS_AT_ONCE + 1,
    (order) => market.orders.rows.portOf(order.row) === portId && canCancel(market, order),
  )
  const result = cancelEach(market, orders, 'dead_man_switch', 'dead_man_switch')
  if (!result.more) setDeadMan(market, portId, 0)
  return result
}

function setDeadMan(market: Market, portId: number, deadManMs: number): void {
  const port = market.directory.ports[portId - 1]
  if (port && port.deadManMs !== deadManMs) record(market, { type: 'port', port: { ...port, deadManMs } })
}
