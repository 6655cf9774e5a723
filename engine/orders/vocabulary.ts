// Orders are stored with positions in these lists, so a list may only grow at its end.

export const SIDES = ['buy', 'sell', 'sell_short', 'sell_short_exempt'] as const
export type Side = (typeof SIDES)[number]

export const ORDER_TYPES = ['limit', 'market', 'cross'] as const
export type OrderType = (typeof ORDER_TYPES)[number]

export const TIMES_IN_FORCE = ['day', 'gtd', 'ioc', 'fok', 'rho', 'opg', 'cls'] as const
export type TimeInForce = (typeof TIMES_IN_FORCE)[number]

export const PEGS = ['midpoint', 'market', 'primary'] as const
export type Peg = (typeof PEGS)[number]

export const STP_MODES = ['cancel_newest', 'cancel_oldest', 'cancel_both', 'decrement'] as const
export type Stp = (typeof STP_MODES)[number]

export const SETTLEMENTS = ['regular', 'cash', 'next_day', 'sellers_option'] as const
export type Settlement = (typeof SETTLEMENTS)[number]

export const CANCEL_REASONS = [
  'user',
  'ioc',
  'fok',
  'expired',
  'self_trade',
  'would_take',
  'would_lock',
  'odd_lot',
  'halt',
  'delivery_declined',
  'delivery_timeout',
  'cross_blocked',
  'auction_remainder',
  'short_sale_restriction',
  'disconnect',
  'restart',
  'reset',
  'kill_switch',
  'dead_man_switch',
  'requoted',
  'sweep_limit',
] as const
export type CancelReason = (typeof CANCEL_REASONS)[number]

export const MODIFIERS = [
  'post_only',
  'venue_only',
  'price_penetrating_iso',
  'bbo_iso',
  'iso',
  'cancel_on_halt',
  'always_quote',
  'do_not_display',
  'no_locked_execution',
  'order_delivery',
  'auto_ex_only',
  'late_limit',
  'not_held',
  'benchmark',
  'qualified_contingent_trade',
  'midpoint_cross',
  'cross_with_satisfy',
  'cross_with_yield',
  'do_not_route',
] as const
export type Modifier = (typeof MODIFIERS)[number]

export const RETIRED_TERMS = [
  'ioc_market',
  'post_only_iso',
  'iso_cross',
  'non_regular_way_cross',
  'outbound_iso',
] as const
export type RetiredTerm = (typeof RETIRED_TERMS)[number]

/** One bit for each modifier, by its position in `MODIFIERS`. */
export type ModifierSet = number

export function modifierBit(modifier: Modifier): ModifierSet {
  return 1 << MODIFIERS.indexOf(modifier)
}

export function modifierNames(set: ModifierSet): Modifier[] {
  return set === 0 ? [] : MODIFIERS.filter((_, position) => set & (1 << position))
}

export const DO_NOT_ROUTE = modifierBit('do_not_route')
export const POST_ONLY = modifierBit('post_only')
export const VENUE_ONLY = modifierBit('venue_only')
export const PRICE_PENETRATING_ISO = modifierBit('price_penetrating_iso')
export const BBO_ISO = modifierBit('bbo_iso')
export const ISO = modifierBit('iso')
export const CANCEL_ON_HALT = modifierBit('cancel_on_halt')
export const ALWAYS_QUOTE = modifierBit('always_quote')
export const DO_NOT_DISPLAY = modifierBit('do_not_display')
export const NO_LOCKED_EXECUTION = modifierBit('no_locked_execution')
export const ORDER_DELIVERY = modifierBit('order_delivery')
export const AUTO_EX_ONLY = modifierBit('auto_ex_only')
export const LATE_LIMIT = modifierBit('late_limit')
export const BENCHMARK = modifierBit('benchmark')
export const CONTINGENT = modifierBit('qualified_contingent_trade')
export const MIDPOINT_CROSS = modifierBit('midpoint_cross')
export const CROSS_WITH_SATISFY = modifierBit('cross_with_satisfy')
export const CROSS_WITH_YIELD = modifierBit('cross_with_yield')
export const ANY_ISO = PRICE_PENETRATING_ISO | BBO_ISO | ISO
