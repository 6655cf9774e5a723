// Changes to a rule's dates, an order term or a fee, made at once or by publishing a notice.
import { formatDay } from '../calendar/dates.js'
import type { CommandOf, ResultOf } from '../commands.js'
import { settleAll } from '../day/phases.js'
import type { Fact } from '../events.js'
import { checkFee } from '../fees/schedule.js'
import { startReference } from '../halts/limit-states.js'
import { tracksReference } from '../halts/price-bands.js'
import type { PlannedChange } from '../notices/notice.js'
import { isTerm } from '../orders/terms.js'
import { reject } from '../rejection.js'
import type { Market } from '../state/market.js'
import { record } from '../state/record.js'
import { requireListing, wake } from '../symbols/idle.js'
import type { Listing } from '../symbols/listing.js'
import { isRuleId, RULE_IDS } from './dated-rules.js'

type Change = Extract<Fact, { type: 'rule' | 'term' | 'fee' }>
type Planned<Kind> = Extract<PlannedChange, { kind: Kind }>

const MAX_FEE_ROWS = 10_000

/** What the change would come to if it were made now. Nothing is recorded. */
export function checkChange(market: Market, change: PlannedChange): Change {
  if (change.kind === 'rule') return checkRule(market, change)
  if (change.kind === 'term') return checkTerm(market, change)
  checkRoomForFees(market, 1)
  return { type: 'fee', row: { id: market.counters.fee + 1, ...checkFee(change.fee, market.day) } }
}

export function checkRoomForFees({ fees }: Market, rows: number): void {
  if (fees.length + rows > MAX_FEE_ROWS) reject('invalid_state', `the fee schedule holds at most ${MAX_FEE_ROWS} rows`)
}

/** A change that alters today applies at once; resting orders stay. */
export function makeChange(market: Market, change: Change): void {
  if (change.type !== 'rule') return record(market, change)
  const uncovered = market.listings.filter((listing) => !listing.isActive && !isCovered(market, listing))
  record(market, change)
  // An idle symbol's reference dates from the open, so one that is covered only from now on cannot stay idle.
  for (const listing of uncovered.filter((idle) => isCovered(market, idle))) {
    wake(market, listing)
    startReference(market, listing, listing.lastSale)
  }
  settleAll(market)
}

function isCovered(market: Market, { symbol }: Listing): boolean {
  return tracksReference(market, requireListing(market, symbol))
}

export function updateRule(market: Market, { id, from, until }: CommandOf<'update_rule'>): void {
  makeChange(market, checkChange(market, { kind: 'rule', id, from, until }))
}

export function addFee(market: Market, { fee }: CommandOf<'add_fee'>): ResultOf<'add_fee'> {
  makeChange(market, checkChange(market, { kind: 'fee', fee }))
  return { feeId: market.counters.fee }
}

function checkRule(market: Market, change: Planned<'rule'>): Change {
  const { id } = change
  if (!isRuleId(id)) reject('not_found', `there is no rule ${id}; the rules are ${RULE_IDS.join(', ')}`)
  const dates = market.rules.datesOf(id)
  const { from = dates.from, until = dates.until } = change
  if (from === null) {
    if (!market.rules.pilotOf(id))
      reject('invalid_dates', `${id} needs a from date; only a tied rule can be without`, 'from')
    if (typeof change.until === 'number')
      reject('invalid_dates', 'a tied rule has no until of its own; give a from too', 'until')
  } else if (until !== null && until < from) {
    reject('invalid_dates', `until (${formatDay(until)}) cannot be before from (${formatDay(from)})`, 'until')
  }
  return { type: 'rule', id, from, until: from === null ? null : until }
}

function checkTerm(market: Market, { term, enabled, from }: Planned<'term'>): Change {
  if (!isTerm(term)) reject('not_found', `there is no order term ${term}`)
  if (enabled && (term === 'not_held' || term === 'outbound_iso')) {
    reject('invalid_state', `${term} is always rejected, and cannot be switched on`)
  }
  if (from !== undefined && from < market.day) {
    reject('invalid_dates', 'from cannot be in the past; leave it out to switch the term at once', 'from')
  }
  return { type: 'term', term, enabled, from: from !== undefined && from > market.tradingDay ? from : null }
}
