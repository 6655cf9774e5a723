// Every order term: what it goes on, what it implies, and what it cannot go with.
// Validation, `GET /v1/order-terms` and the manual's page are all read from this table.
import type { RuleId } from '../rules/dated-rules.js'
import type { Modifier, OrderType, RetiredTerm, Settlement, TimeInForce } from './vocabulary.js'

type FieldTerm = OrderType | 'reserve' | 'zero_display' | 'peg' | 'min_qty' | 'stp' | Exclude<Settlement, 'regular'>
export type Term = Modifier | RetiredTerm | TimeInForce | FieldTerm

export interface TermRow {
  readonly kind: 'modifier' | 'time_in_force' | 'field' | 'retired'
  readonly on: readonly OrderType[]
  readonly effect: string
  readonly implies?: readonly Term[]
  /** One of these must be there too. */
  readonly needs?: readonly Term[]
  /** Written on one of the two terms; it holds both ways. */
  readonly notWith?: readonly Term[]
  readonly rule?: RuleId
  readonly startsOff?: true
  readonly replacement?: string
}

const LIMIT = ['limit'] as const
const LIMIT_OR_MARKET = ['limit', 'market'] as const
const CROSS = ['cross'] as const
const ANY = ['limit', 'market', 'cross'] as const
const AUCTION_ONLY = ['opg', 'cls'] as const
const NEVER_RESTS = ['ioc', 'fok', ...AUCTION_ONLY] as const
const NON_REGULAR = ['cash', 'next_day', 'sellers_option'] as const

export const TERMS: Readonly<Record<Term, TermRow>> = {
  limit: { kind: 'field', on: LIMIT, effect: '`type`: trades at `limit_price` or better [F]' },
  market: {
    kind: 'field',
    on: ['market'],
    effect: '`type`: trades at any price; it must be `ioc`, or for an auction [F]',
  },
  cross: { kind: 'field', on: CROSS, effect: 'Names both sides at one price, and never rests [F]' },

  day: {
    kind: 'time_in_force',
    on: LIMIT,
    effect: 'The default; works in every phase and expires at the end of `post_market` [F]',
  },
  gtd: {
    kind: 'time_in_force',
    on: LIMIT,
    effect: 'As `day`, but expires at `expire_at`, which must be later today [F]',
  },
  ioc: {
    kind: 'time_in_force',
    on: LIMIT_OR_MARKET,
    implies: ['do_not_route'],
    effect: 'Trades now; the rest is canceled [F]',
  },
  fok: {
    kind: 'time_in_force',
    on: LIMIT,
    implies: ['do_not_route'],
    effect: 'Trades in full now, or is canceled and changes nothing [F]',
  },
  rho: {
    kind: 'time_in_force',
    on: LIMIT_OR_MARKET,
    effect: 'Regular hours only: waits unseen for the open, and expires at the close [H]',
  },
  opg: { kind: 'time_in_force', on: LIMIT_OR_MARKET, effect: 'For the opening auction of a listed symbol only [H]' },
  cls: { kind: 'time_in_force', on: LIMIT_OR_MARKET, effect: 'For the closing auction of a listed symbol only [H]' },

  reserve: {
    kind: 'field',
    on: LIMIT,
    notWith: ['zero_display'],
    effect: '`display_qty` in round lots, less than `qty`: shows that much at a time [F]',
  },
  zero_display: { kind: 'field', on: LIMIT, effect: '`display_qty` of 0: never shown and never routed [F]' },
  peg: {
    kind: 'field',
    on: LIMIT,
    implies: ['zero_display'],
    notWith: AUCTION_ONLY,
    effect:
      'Tracks the `midpoint` [F], the opposite side (`market`) [F] or its own side (`primary`) [H], up to an optional limit',
  },
  min_qty: {
    kind: 'field',
    on: LIMIT,
    needs: ['zero_display'],
    notWith: AUCTION_ONLY,
    effect: 'Each trade is for at least that many shares, or for all that the order has left [H]',
  },
  stp: {
    kind: 'field',
    on: LIMIT_OR_MARKET,
    effect: "Keeps the order, as the taker, from trading with its own member's orders [H]",
  },
  cash: {
    kind: 'field',
    on: CROSS,
    effect: '`settlement`: the same day; the cross must arrive by 15:00, and may be at any price [F]',
  },
  next_day: {
    kind: 'field',
    on: CROSS,
    effect: '`settlement`: the next settlement day; the cross may be at any price [F]',
  },
  sellers_option: {
    kind: 'field',
    on: CROSS,
    effect:
      '`settlement`: on `settlement_date`, after the regular day and within 60 days [H]; the cross may be at any price [F]',
  },

  do_not_route: { kind: 'modifier', on: LIMIT_OR_MARKET, effect: 'Never leaves this venue [F]' },
  post_only: {
    kind: 'modifier',
    on: LIMIT,
    implies: ['do_not_route'],
    notWith: NEVER_RESTS,
    effect: 'Canceled (`would_take`) if it would trade here on arrival; with zero display it rests instead [F]',
  },
  venue_only: {
    kind: 'modifier',
    on: LIMIT,
    implies: ['do_not_route'],
    notWith: ['zero_display', 'bbo_iso', 'price_penetrating_iso'],
    effect: 'CHX Only: slides instead of locking an away quote [H]',
  },
  price_penetrating_iso: {
    kind: 'modifier',
    on: LIMIT,
    implies: ['ioc', 'do_not_route'],
    notWith: ['bbo_iso'],
    effect: 'Ignores away quotes, and is `ioc` even if `day` or `gtd` was asked [F]',
  },
  bbo_iso: {
    kind: 'modifier',
    on: LIMIT,
    implies: ['do_not_route'],
    notWith: AUCTION_ONLY,
    effect: 'Ignores away quotes; the rest may post, even locking or crossing them [F]',
  },
  iso: {
    kind: 'modifier',
    on: ['limit', 'cross'],
    effect: 'On a limit order without `bbo_iso`, means `price_penetrating_iso`; a cross ignores away quotes [F]',
  },
  cancel_on_halt: { kind: 'modifier', on: LIMIT, effect: 'Canceled (`halt`) when the symbol halts or pauses [H]' },
  always_quote: {
    kind: 'modifier',
    on: LIMIT,
    notWith: ['zero_display'],
    effect:
      'Canceled (`odd_lot`) once it rests as an odd lot at our best displayed price, with less than a round lot displayed there [F]',
  },
  do_not_display: {
    kind: 'modifier',
    on: LIMIT,
    implies: ['zero_display'],
    effect: 'Zero display, for at least 1,000 shares [H]',
  },
  no_locked_execution: {
    kind: 'modifier',
    on: LIMIT,
    needs: ['zero_display'],
    rule: 'locked_market_opt_out',
    effect: 'Does not trade while the market is locked [F]',
  },
  order_delivery: {
    kind: 'modifier',
    on: LIMIT,
    notWith: NEVER_RESTS,
    effect: 'As the maker, it is not filled without asking its owner, who must be eligible [F]',
  },
  auto_ex_only: {
    kind: 'modifier',
    on: LIMIT_OR_MARKET,
    implies: ['ioc'],
    notWith: ['price_penetrating_iso', 'bbo_iso'],
    rule: 'auto_ex_only',
    effect: 'Stops at the first Order Delivery order, and is `ioc` even if `day` or `gtd` was asked [F]',
  },
  late_limit: {
    kind: 'modifier',
    on: LIMIT,
    needs: AUCTION_ONLY,
    effect: "Entered after an auction's cut-off, and priced no higher than the highest bid since then [H]",
  },
  not_held: { kind: 'modifier', on: ANY, effect: 'Always rejected (`not_held`) [F]' },
  benchmark: { kind: 'modifier', on: CROSS, effect: 'Ignores away quotes, and sets no last sale [H]' },
  qualified_contingent_trade: { kind: 'modifier', on: CROSS, effect: 'Ignores away quotes, and sets no last sale [H]' },
  midpoint_cross: {
    kind: 'modifier',
    on: CROSS,
    notWith: NON_REGULAR,
    effect: 'Has no price: trades at the protected midpoint [H]',
  },
  cross_with_satisfy: {
    kind: 'modifier',
    on: CROSS,
    startsOff: true,
    notWith: ['cross_with_yield', 'midpoint_cross', 'iso', 'benchmark', 'qualified_contingent_trade', ...NON_REGULAR],
    effect: 'First takes the displayed orders and away quotes in its way; the rest crosses [H]',
  },
  cross_with_yield: {
    kind: 'modifier',
    on: CROSS,
    startsOff: true,
    notWith: ['midpoint_cross', ...NON_REGULAR],
    effect: 'At our best displayed price, `yield_side` gives way to the orders displayed there; the rest crosses [H]',
  },

  ioc_market: {
    kind: 'retired',
    on: ['market'],
    implies: ['ioc'],
    replacement: 'type market with time_in_force ioc',
    effect: 'An alias until `consolidated_order_terms` [F]',
  },
  post_only_iso: {
    kind: 'retired',
    on: LIMIT,
    implies: ['post_only', 'bbo_iso'],
    replacement: 'post_only with bbo_iso',
    effect: 'An alias until `consolidated_order_terms` [F]',
  },
  iso_cross: {
    kind: 'retired',
    on: CROSS,
    implies: ['iso'],
    replacement: 'iso on a cross',
    effect: 'An alias until `consolidated_order_terms` [F]',
  },
  non_regular_way_cross: {
    kind: 'retired',
    on: CROSS,
    replacement: 'a settlement of cash, next_day or sellers_option',
    effect: 'An alias until `consolidated_order_terms`, for `next_day` unless a `settlement` is given [F]',
  },
  outbound_iso: {
    kind: 'retired',
    on: LIMIT,
    replacement: 'a routable limit order',
    effect: 'Never worked, and is always rejected [F]',
  },
}

export function isTerm(name: string): name is Term {
  return Object.hasOwn(TERMS, name)
}

export const TERM_NAMES = Object.keys(TERMS).filter(isTerm)
