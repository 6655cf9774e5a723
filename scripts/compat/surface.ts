// All that a release promises, as a flat list of places: each route, message, export, and field within them.

/** Whether a user's program sends it, is sent it, or (a type on its own) may do either. */
export type Flow = 'in' | 'out' | 'either'

export type Bound = string | number | boolean

export interface Place {
  readonly parent: string | null
  readonly flow: Flow
  readonly required: boolean
  /** `string`, `null`, `object` and the like. With none, it may be anything. */
  readonly kinds: readonly string[]
  /** Its only values, each as JSON. */
  readonly values?: readonly string[]
  /** Named as in JSON Schema: one that begins with `min` or `max` is a limit, and any other must stay as it is. */
  readonly bounds?: Readonly<Record<string, Bound>>
}

export type Surface = Record<string, Place>

/** Without them more is accepted, so in a request they may go but not come. */
const RESTRICTIONS = ['pattern', 'format', 'closed', 'sandboxOnly']

const SCALARS = ['string', 'number', 'integer', 'boolean', 'null', 'undefined']

/** What a program written against `before` could trip over in `after`. */
export function breaksBetween(before: Surface, after: Surface): string[] {
  const breaks: string[] = []
  for (const [path, was] of Object.entries(before)) {
    const now = after[path]
    if (now) breaks.push(...changesIn(was, now).map((change) => `${path} ${change}`))
    else if (was.parent === null || after[was.parent]) breaks.push(`${path} is gone`)
  }
  for (const [path, { flow, required, parent }] of Object.entries(after)) {
    const kinds = before[path] || parent === null ? undefined : before[parent]?.kinds
    // Where only a string or a number could stand before, an object's required fields bind nobody.
    const isAddedToOld = kinds && (kinds.length === 0 || kinds.some((kind) => !SCALARS.includes(kind)))
    if (isAddedToOld && flow === 'in' && required) breaks.push(`${path} is new, and required`)
  }
  return breaks
}

function changesIn(was: Place, now: Place): string[] {
  const changes: string[] = []
  if (was.flow === 'in' && now.required && !was.required) changes.push('is now required')
  if (was.flow === 'out' && was.required && !now.required) changes.push('may now be missing')
  if (!kindsHold(was, now)) changes.push(`was ${describe(was.kinds)}, and is now ${describe(now.kinds)}`)
  const lost = (was.values ?? []).filter((value) => now.values && !now.values.includes(value))
  if (lost.length > 0) changes.push(`no longer has ${lost.join(', ')}`)
  if (was.flow === 'in' && !was.values && now.values) changes.push(`now takes only ${now.values.join(', ')}`)
  for (const name of new Set([...Object.keys(was.bounds ?? {}), ...Object.keys(now.bounds ?? {})])) {
    const [old, current] = [was.bounds?.[name], now.bounds?.[name]]
    if (!boundHolds(was.flow, name, old, current))
      changes.push(`had ${name} ${old ?? 'unset'}, and now has ${current ?? 'none'}`)
  }
  return changes
}

function kindsHold({ flow, kinds: was }: Place, { kinds: now }: Place): boolean {
  if (flow === 'in') return covers(now, was)
  return flow === 'out' ? covers(was, now) : covers(was, now) || covers(now, was)
}

function covers(wide: readonly string[], narrow: readonly string[]): boolean {
  const has = (kind: string) => wide.includes(kind) || (kind === 'integer' && wide.includes('number'))
  return wide.length === 0 || (narrow.length > 0 && narrow.every(has))
}

function boundHolds(flow: Flow, name: string, was: Bound | undefined, now: Bound | undefined): boolean {
  if (was === now) return true
  const isLimit = name.startsWith('min') || name.startsWith('max')
  if (!isLimit && !(flow === 'in' && RESTRICTIONS.includes(name))) return was === undefined
  const [wide, narrow] = flow === 'in' ? [now, was] : [was, now]
  if (wide === undefined || narrow === undefined || !isLimit) return wide === undefined
  return name.startsWith('min') ? wide < narrow : wide > narrow
}

function describe(kinds: readonly string[]): string {
  return kinds.join(' or ') || 'anything'
}
