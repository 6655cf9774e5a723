// Limit Up-Limit Down: which symbols have bands, when, and how wide.
import type { Session } from '../calendar/calendar.js'
import { divideHalfUp, SMALL_TICK } from '../prices.js'
import type { RulesInForce } from '../rules/dated-rules.js'
import type { Market } from '../state/market.js'
import type { Listing } from '../symbols/listing.js'
import type { SymbolInfo } from '../symbols/symbol.js'
import { CENT, DOLLAR, MINUTE, NEVER, NO_PRICE, type Price, type Time } from '../units.js'

export interface Bands {
  readonly reference: Price
  readonly lower: Price
  readonly upper: Price
}

const NO_BANDS: Bands = { reference: NO_PRICE, lower: NO_PRICE, upper: NO_PRICE }

/** Whether we keep a reference price for the symbol now. It is kept from the open, even if bands start later. */
export function tracksReference(market: Market, { info, today }: Listing): boolean {
  const { luld, luld_phase_2 } = market.rules.inForce
  return info.listed && luld && (info.tier === 1 || luld_phase_2) && today.opened && !today.closed
}

/** The bands that should be in force now. */
export function bandsDue(market: Market, listing: Listing): Bands {
  const { today, info } = listing
  const { session, now } = market
  const rules = market.rules.inForce
  if (!session || !rules.luld || !today.opened || today.closed) return NO_BANDS
  const inForce = () => ({ reference: today.bandReference, lower: today.lower, upper: today.upper })
  if (!info.listed) {
    if (listing.standing.haltState) return inForce()
    return today.tapeUpper ? { reference: NO_PRICE, lower: today.tapeLower, upper: today.tapeUpper } : NO_BANDS
  }
  if (!tracksReference(market, listing) || now < firstBandAt(session, rules) || now >= lastBandAt(session, rules))
    return NO_BANDS
  if (listing.standing.haltState || isInLimitState(listing)) return inForce()
  if (today.reference === NO_PRICE) return NO_BANDS
  const { basePrice } = listing
  const multiple = multipleOf(info, isDoubled(session, now, rules, info.tier === 2 && basePrice > 3 * DOLLAR))
  return around(today.reference, widthOf(basePrice, info.tier), multiple)
}

export function isInLimitState({ today }: Listing): boolean {
  return today.limitState === 'limit_up' || today.limitState === 'limit_down'
}

/** The next time at which bands start, change width or end by the clock. */
export function nextBandPeriodAt(session: Session, now: Time, rules: RulesInForce): Time {
  if (now < session.open + 15 * MINUTE) return session.open + 15 * MINUTE
  const doubledAt = session.close - 25 * MINUTE
  const lastAt = rules.luld_to_close ? NEVER : lastBandAt(session, rules)
  return Math.min(doubledAt > now ? doubledAt : NEVER, lastAt > now ? lastAt : NEVER)
}

function firstBandAt({ open }: Session, rules: RulesInForce): Time {
  return rules.luld_phase_2 ? open : open + 15 * MINUTE
}

/** Bands that last to the close end after the closing auction, not by the clock. */
function lastBandAt({ close }: Session, rules: RulesInForce): Time {
  if (rules.luld_to_close) return NEVER
  return close - (rules.luld_phase_2 ? 15 : 30) * MINUTE
}

function isDoubled({ open, close }: Session, now: Time, rules: RulesInForce, isTier2AboveThree: boolean): boolean {
  if (!rules.luld_phase_2) return false
  const nearClose = now >= close - 25 * MINUTE
  return rules.luld_amendment_18 ? nearClose && !isTier2AboveThree : nearClose || now < open + 15 * MINUTE
}

/** In percent. 75 also stands for "at most $0.15". */
function widthOf(previousClose: Price, tier: 1 | 2): number {
  if (previousClose > 3 * DOLLAR) return tier === 1 ? 5 : 10
  return previousClose >= 75 * CENT ? 20 : 75
}

/** In hundredths. */
function multipleOf({ tier, etp, leverage }: SymbolInfo, doubled: boolean): number {
  return (tier === 2 && etp ? Math.round(leverage * 100) : 100) * (doubled ? 2 : 1)
}

// Bands are asked for after every command and seldom change, so the latest answer is kept.
let latest = { percent: 0, multiple: 0, bands: NO_BANDS }

function around(reference: Price, percent: number, multiple: number): Bands {
  if (latest.bands.reference === reference && latest.percent === percent && latest.multiple === multiple)
    return latest.bands
  const scale = 10_000n
  const middle = BigInt(reference) * scale
  const hundredfold = percent === 75 ? Math.min(reference * 75, 15 * CENT * 100) : reference * percent
  const margin = BigInt(hundredfold) * BigInt(multiple)
  const round = (price: bigint) => {
    const tick = price < BigInt(DOLLAR) * scale ? SMALL_TICK : CENT
    return price <= 0n ? SMALL_TICK : Math.max(divideHalfUp(price, scale, tick), SMALL_TICK)
  }
  latest = { percent, multiple, bands: { reference, lower: round(middle - margin), upper: round(middle + margin) } }
  return latest.bands
}
