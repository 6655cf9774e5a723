import { formatDay, formatPrice, formatTime } from '../../engine/index.js'
import type { AuditEntry } from '../../prisma/ledger/ledger.js'
import { isRecord } from './contract.js'
import { idToWire } from './ids.js'
import { percentToWire } from './risk-limits.js'
import type { Wire } from './schema.js'

const NAMES: Readonly<Record<string, string>> = {
  day: 'date',
  fixedRoundLot: 'round_lot',
  belowDollarPpm: 'below_dollar_rate',
  maxDistanceBps: 'max_distance_percent',
}

/** The actions that a viewer does not see, since even their notes could give a plan away. */
export const DRAFT_ACTIONS: readonly string[] = ['draft_notice', 'read_drafts', 'discard_draft']

export function auditEntryToWire(entry: AuditEntry): Wire<'AuditEntry'> {
  return {
    id: idToWire(entry.id),
    run_id: idToWire(entry.runId),
    time: formatTime(entry.time),
    by: entry.by,
    action: entry.action,
    details: auditDetailsToWire(entry.action, entry.details),
    note: entry.note,
  }
}

/** A command's fields, in the names and forms in which the operator sent them. */
export function auditDetailsToWire(
  action: string,
  details: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  const shown: Record<string, unknown> = {}
  for (const [name, value] of Object.entries(details)) {
    if (value === undefined || name.endsWith('Hash')) continue
    const wireName = NAMES[name] ?? name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
    if (typeof value === 'number') shown[wireName] = numberToWire(action, name, value)
    else if (name.endsWith('Ids') && Array.isArray(value)) shown[wireName] = value.map(idToWire)
    else shown[wireName] = isRecord(value) ? auditDetailsToWire(action, value) : value
  }
  return shown
}

function numberToWire(action: string, name: string, value: number): string | number {
  switch (name) {
    case 'price':
    case 'previousClose':
    case 'issuePrice':
    case 'amount':
    case 'belowDollarPpm':
    case 'maxOrderValue':
    case 'maxOpenValue':
    case 'maxDailyValue':
      return formatPrice(value)
    case 'maxDistanceBps':
      return percentToWire(value)
    case 'at':
    case 'to':
    case 'closeAt':
      return formatTime(value)
    case 'from':
      return action === 'declare_event' ? formatTime(value) : formatDay(value)
    case 'day':
    case 'until':
      return formatDay(value)
    default:
      return name.endsWith('Id') ? idToWire(value) : value
  }
}
