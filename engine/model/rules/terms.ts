// Rulebook section 3: what an order's terms are deemed to be, and which of them cannot go together.
import { dayOf } from '../../calendar/dates.js'
import type { CrossRequest, OrderRequest } from '../../commands.js'
import type { Modifier, RetiredTerm, Settlement, TimeInForce } from '../../orders/vocabulary.js'
import { NO_PRICE } from '../../units.js'
import { inForce } from './dated-rules.js'
import { type Market, type Order, refuse, type Stock } from './market.js'

export type Terms = Pick<
  Order,
  'type' | 'timeInForce' | 'expireAt' | 'peg' | 'minQty' | 'stp' | 'modifiers' | 'qty' | 'limit' | 'displayQty'
>

type Asked = Modifier | RetiredTerm

const ALIASES: Readonly<Record<RetiredTerm, readonly Modifier[]>> = {
  ioc_market: [],
  post_only_iso: ['post_only', 'bbo_iso'],
  iso_cross: ['iso'],
  non_regular_way_cross: [],
  outbound_iso: [],
}

const ONLY_ON_CROSSES: readonly Asked[] = [
  'benchmark',
  'qualified_contingent_trade',
  'midpoint_cross',
  'cross_with_satisfy',
  'cross_with_yield',
  'iso_cross',
  'non_regular_way_cross',
]
const ON_MARKET_ORDERS: readonly Asked[] = ['do_not_route', 'auto_ex_only', 'ioc_market']
const STAY_HERE: readonly Modifier[] = ['post_only', 'venue_only', 'price_penetrating_iso', 'bbo_iso']

function isRetired(term: Asked): term is RetiredTerm {
  return term in ALIASES
}

function availableModifiers(market: Market, asked: readonly Asked[]): Set<Modifier> {
  for (const term of asked) {
    if (term === 'not_held') refuse('not_held')
    if (term === 'outbound_iso' || (isRetired(term) && inForce(market, 'consolidated_order_terms')))
      refuse('retired_term')
  }
  const modifiers = new Set(asked.flatMap((term) => (isRetired(term) ? ALIASES[term] : [term])))
  for (const modifier of modifiers) if (market.switchedOff.has(modifier)) refuse('term_not_available')
  if (modifiers.has('auto_ex_only') && !inForce(market, 'auto_ex_only')) refuse('term_not_available')
  if (modifiers.has('no_locked_execution') && !inForce(market, 'locked_market_opt_out')) refuse('term_not_available')
  return modifiers
}

function forbid(...clashes: unknown[]): void {
  if (clashes.some(Boolean)) refuse('incompatible_terms')
}

export function deemOrder(stock: Stock, request: OrderRequest): Terms {
  const { type = 'limit', modifiers: asked = [], peg = null, minQty = 0 } = request
  const modifiers = availableModifiers(stock.market, asked)
  if (modifiers.delete('iso') && asked.includes('iso') && type === 'limit' && !modifiers.has('bbo_iso')) {
    if (stock.market.switchedOff.has('price_penetrating_iso')) refuse('term_not_available')
    modifiers.add('price_penetrating_iso')
  }
  const immediate =
    modifiers.has('price_penetrating_iso') || modifiers.has('auto_ex_only') || asked.includes('ioc_market')
  const timeInForce = deemedTimeInForce(request.timeInForce ?? 'day', immediate)
  if (timeInForce === 'ioc' || timeInForce === 'fok' || STAY_HERE.some((modifier) => modifiers.has(modifier))) {
    modifiers.add('do_not_route')
  }
  const hidden = peg !== null || modifiers.has('do_not_display')
  const terms: Terms = {
    type,
    timeInForce,
    expireAt: timeInForce === 'gtd' ? (request.expireAt ?? 0) : 0,
    peg,
    minQty,
    stp: request.stp ?? null,
    modifiers,
    qty: request.qty,
    limit: request.limitPrice ?? NO_PRICE,
    displayQty: request.displayQty ?? (hidden ? 0 : null),
  }
  forbid(
    asked.some((term) => ONLY_ON_CROSSES.includes(term)),
    type === 'limit' ? asked.includes('ioc_market') : asked.some((term) => !ON_MARKET_ORDERS.includes(term)),
    type === 'market' && (terms.limit || terms.displayQty !== null || minQty),
    hidden && terms.displayQty !== 0,
    request.expireAt !== undefined && request.timeInForce !== 'gtd',
    request.settlement !== undefined && request.settlement !== 'regular',
  )
  checkCombination(terms)
  checkTimeInForce(stock, terms)
  return terms
}

function checkTimeInForce(stock: Stock, { type, timeInForce, expireAt }: Terms): void {
  const { now, day } = stock.market
  const auctionOnly = timeInForce === 'opg' || timeInForce === 'cls'
  const awaitsAuction = timeInForce === 'rho' && stock.listed && (!stock.opened || stock.stoppage)
  if (type === 'market' && timeInForce !== 'ioc' && !auctionOnly && !awaitsAuction) refuse('market_order_not_ioc')
  if (auctionOnly && !stock.listed) refuse('not_listed')
  if (timeInForce === 'gtd' && (expireAt <= now || dayOf(expireAt) !== day)) refuse('invalid_expiry')
}

function deemedTimeInForce(asked: TimeInForce, immediate: boolean): TimeInForce {
  forbid(immediate && asked !== 'day' && asked !== 'gtd' && asked !== 'ioc')
  return immediate ? 'ioc' : asked
}

function checkCombination({ timeInForce, modifiers, displayQty, peg, minQty }: Terms): void {
  const any = (...names: Modifier[]) => names.some((name) => modifiers.has(name))
  const auctionOnly = timeInForce === 'opg' || timeInForce === 'cls'
  const neverRests = auctionOnly || timeInForce === 'ioc' || timeInForce === 'fok'
  forbid(
    neverRests && any('post_only', 'order_delivery'),
    auctionOnly ? peg || minQty || any('bbo_iso') : any('late_limit'),
    displayQty === 0 ? any('venue_only', 'always_quote') : minQty || any('no_locked_execution'),
    any('bbo_iso', 'price_penetrating_iso') && any('venue_only', 'auto_ex_only'),
    any('bbo_iso') && any('price_penetrating_iso'),
  )
}

export function deemCross(stock: Stock, request: CrossRequest): { terms: Terms; settlement: Settlement } {
  const { modifiers: asked = [], qty, price: limit = NO_PRICE } = request
  const modifiers = availableModifiers(stock.market, asked)
  const settlement = request.settlement ?? (asked.includes('non_regular_way_cross') ? 'next_day' : 'regular')
  const any = (...names: Modifier[]) => names.some((name) => modifiers.has(name))
  forbid(
    asked.some((term) => term !== 'iso' && !ONLY_ON_CROSSES.includes(term)),
    settlement !== 'regular' && any('midpoint_cross', 'cross_with_satisfy', 'cross_with_yield'),
    any('cross_with_satisfy') && any('cross_with_yield', 'iso', 'benchmark', 'qualified_contingent_trade'),
    any('midpoint_cross') && (limit || any('cross_with_satisfy', 'cross_with_yield')),
    any('cross_with_yield') !== (request.yieldSide !== undefined),
  )
  const never = { expireAt: 0, peg: null, minQty: 0, stp: null, displayQty: null }
  return { terms: { type: 'cross', timeInForce: 'ioc', modifiers, qty, limit, ...never }, settlement }
}
