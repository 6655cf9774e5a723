// What an operator types into a field, on its way to a request.
import { NotSent } from './not-sent.js'

/** Digits that are grouped by commas, as the console shows them. Any other comma stays, for the venue to refuse. */
export function decimal(text: string): string {
  const bare = text.trim().replace(/^\$/, '')
  return /^-?\d{1,3}(,\d{3})+(\.\d*)?$/.test(bare) && !/^-?0/.test(bare) ? bare.replaceAll(',', '') : bare
}

/** A field's `validate`. An empty field passes. */
export function checkWhole(text: string): string | null {
  return /^\d{0,15}$/.test(decimal(text)) ? null : 'Give a whole number.'
}

/** The number in a field that `checkWhole` has passed, or null if it is empty. */
export function wholeOrNull(text: string): number | null {
  return text.trim() === '' ? null : Number(decimal(text))
}

/** Symbols or MPIDs, parted by commas or spaces. */
export function names(text: string): string[] {
  return [...new Set(text.toUpperCase().split(/[\s,;]+/))].filter(Boolean)
}

/** The fields that differ from what was there, so that a change neither undoes another's nor fills the audit log. */
export function changed<Fields extends object>(
  now: Fields,
  before: { [Name in keyof Fields]?: unknown },
): Partial<Fields> {
  const differing: Partial<Fields> = {}
  for (const name in now) if (JSON.stringify(now[name]) !== JSON.stringify(before[name])) differing[name] = now[name]
  if (Object.keys(differing).length === 0) throw new NotSent('Nothing has been changed.')
  return differing
}
