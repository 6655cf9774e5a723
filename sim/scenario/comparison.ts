import { isRecord } from '../../api/wire/contract.js'
import { dayOf, formatClock, formatDay, parseTime } from '../../engine/index.js'
import { spellPrice } from './outcomes.js'
import { DECIMAL } from './reading/words.js'
import type { Expectation } from './scenario.js'

/** Text that somebody chose, in which `007` is not `7` and letter case counts. */
const EXACT_FIELD = /(^|[._])(account|name|id)$/

export function fieldOf(subject: unknown, field: string): unknown {
  return field.split('.').reduce((value, key) => (isRecord(value) ? value[key] : undefined), subject) ?? null
}

export function holds({ field, text, value }: Expectation, actual: unknown): boolean {
  if (Array.isArray(actual)) return spellList(value ?? []) === spellList(actual)
  if (value === null || actual === null || EXACT_FIELD.test(field)) return value === actual
  const written = typeof value === 'number' ? text.replaceAll('"', '') : String(value)
  const found = String(actual)
  if (DECIMAL.test(written) && DECIMAL.test(found)) return spellPrice(written) === spellPrice(found)
  return written.toLowerCase() === found.toLowerCase()
}

/** A list has no order. */
function spellList(list: unknown): string {
  const items = Array.isArray(list) ? list : [list]
  return String(items.map((item) => String(item).toLowerCase()).sort())
}

/** As a scenario would write it, with times in New York. */
export function spellValue(actual: unknown): string {
  if (Array.isArray(actual)) return actual.length === 0 ? '[]' : actual.join(',')
  if (typeof actual !== 'string') return JSON.stringify(actual)
  const time = parseTime(actual)
  if (time === undefined) return /\s/.test(actual) ? `"${actual}"` : actual
  return `${formatDay(dayOf(time))}T${formatClock(time)}${actual.slice(19, -1).replace(/\.?0*$/, '')}`
}
