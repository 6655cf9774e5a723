// An audit entry as a sentence. An action that is not listed here is shown by its name and its fields.

import { nyDateTime } from '../../format/time.js'
import { words } from '../../format/words.js'
import type { Schemas } from '../../venue/api.js'

type Details = Readonly<Record<string, unknown>>

/** What each action is called, and the fields that name what it was done to. */
const ACTIONS: Readonly<Record<string, readonly [string, ...string[]]>> = {
  halt: ['Halted', 'symbol'],
  lift_halt: ['Lifted halt', 'halt_id'],
  start_ipo: ['Started the IPO of', 'symbol'],
  extend_auction: ['Extended the auction in', 'symbol'],
  run_auction: ['Ran the auction in', 'symbol'],
  approve_market_orders: ['Approved market orders in', 'symbol'],
  open_review: ['Opened a review of trade', 'trade_id'],
  declare_event: ['Declared a multi-symbol event'],
  bust: ['Busted trade', 'trade_id'],
  let_stand: ['Let the trade stand in review', 'review_id'],
  correct: ['Corrected trade', 'trade_id'],
  kill_switch: ['Stopped', 'mpid'],
  add_member: ['Added member', 'mpid'],
  update_member: ['Changed member', 'mpid'],
  set_limits: ['Set the risk limits of', 'mpid'],
  add_port: ['Added a port'],
  update_port: ['Changed port', 'port_id'],
  add_symbol: ['Added symbol', 'symbol'],
  update_symbol: ['Changed symbol', 'symbol'],
  import: ['Imported', 'kind'],
  update_rule: ['Moved rule', 'id'],
  switch_term: ['Switched order term', 'term'],
  update_settings: ['Changed settings'],
  add_fee: ['Added a fee row'],
  credit: ['Gave a credit to', 'mpid'],
  draft_notice: ['Wrote draft', 'draft_id'],
  read_drafts: ['Read drafts', 'draft_ids'],
  discard_draft: ['Discarded draft', 'draft_id'],
  publish_notice: ['Published a notice'],
  add_closure: ['Added a closure on', 'date'],
  remove_closure: ['Removed the closure on', 'date'],
  self_help: ['Changed self-help against', 'venue'],
  resolve_route: ['Resolved route', 'route_id'],
  add_operator: ['Added operator', 'name'],
  update_operator: ['Changed operator', 'operator_id'],
  confirm_operator: ['Confirmed the appointment of operator', 'operator_id'],
  enroll_operator: ['Enrolled as operator', 'operator_id'],
  sign_in: ['Signed in'],
  sign_out: ['Signed out'],
  set_clock: ['Set the clock'],
  reset: ['Started a new run'],
  set_simulator: ['Set the simulator'],
  run_drill: ['Ran drill', 'drill'],
  use_ticket: ['Used the order ticket'],
}

export const ACTION_NAMES = Object.keys(ACTIONS).sort()

const TIME = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/

/** The fields whose values are names from the API, and not an operator's own words. */
const CHOICES = ['kind', 'role', 'reason', 'ground', 'drill', 'side']

function valueWords(name: string, value: unknown): string {
  if (CHOICES.includes(name) && typeof value === 'string' && /^[a-z_]+$/.test(value)) return words(value)
  if (name === 'rate' && typeof value === 'number') return value === 0 ? 'paused' : `${value}×`
  if (Array.isArray(value)) return value.length > 0 ? value.map((each) => valueWords(name, each)).join(', ') : 'none'
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  if (typeof value === 'string' && TIME.test(value)) return `${nyDateTime(value)} ET`
  return value === null ? 'none' : String(value)
}

/** Each field's name and value, those of nested objects among them. */
export function fieldsOf(details: object, within = ''): [string, string][] {
  return Object.entries(details).flatMap(([name, value]): [string, string][] => {
    if (typeof value !== 'object' || value === null || Array.isArray(value))
      return [[words(within + name), valueWords(name, value)]]
    return fieldsOf(value, name === 'buy' || name === 'sell' ? `${name}_` : within)
  })
}

function headline(action: string, details: Details): { text: string; used: readonly string[] } {
  if (action === 'halt' && details.symbol === undefined) return { text: 'Halted the market', used: [] }
  if (action === 'kill_switch') {
    const text = details.killed
      ? `Stopped ${details.mpid} with the kill switch`
      : `Lifted the kill switch of ${details.mpid}`
    return { text, used: ['mpid', 'killed'] }
  }

  const [verb = words(action), ...used] = ACTIONS[action] ?? []
  const objects = used.filter((name) => details[name] !== undefined).map((name) => valueWords(name, details[name]))
  return { text: [verb, ...objects].join(' '), used }
}

/** What was done, and the particulars that this leaves out. */
export function describe({ action, details }: Pick<Schemas['AuditEntry'], 'action' | 'details'>): {
  what: string
  rest: string
} {
  const { text, used } = headline(action, details)
  // Whatever is added comes with a key, and who signed in is the entry's author.
  const isTold = (name: string) =>
    used.includes(name) || (name === 'new_key' && action.startsWith('add_')) || action.startsWith('sign_')
  const rest = fieldsOf(Object.fromEntries(Object.entries(details).filter(([name]) => !isTold(name))))
  return { what: text, rest: rest.map(([name, value]) => `${name}: ${value}`).join(' · ') }
}
