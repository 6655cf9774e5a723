import type { Schemas } from '../../venue/api.js'

type Fee = Schemas['Fee']

export type FeeStanding = 'In force' | 'Scheduled' | 'Ended' | 'Overridden'

/** `rows` are in the order in which they were added: of those that cover a date, the last is in force. */
export function feeOn(rows: readonly Fee[], kind: Fee['kind'], date: string): Fee | undefined {
  return rows.findLast((row) => row.kind === kind && row.from <= date && (row.until === null || date <= row.until))
}

export function feeStanding(row: Fee, rows: readonly Fee[], today: string): FeeStanding {
  if (row.in_force) return 'In force'
  if (row.until !== null && row.until < today) return 'Ended'
  return row.from > today && feeOn(rows, row.kind, row.from) === row ? 'Scheduled' : 'Overridden'
}
