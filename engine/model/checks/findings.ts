/** A difference between the engine and the model, or a promise that the engine broke. */
export class Fault extends Error {}

export function ensure(holds: boolean, what: string, about?: unknown): asserts holds {
  if (!holds) throw new Fault(about === undefined ? what : `${what}: ${JSON.stringify(about)}`)
}

/** Compares values as JSON would carry them, whatever the order of their keys. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, at) => isSame(item, b[at]))
  return (
    firstDifference(a, b) === undefined && Object.keys(b).every((key) => key in a || Reflect.get(b, key) === undefined)
  )
}

function firstDifference(expected: object, actual: object): string | undefined {
  for (const key in expected) if (!isSame(Reflect.get(expected, key), Reflect.get(actual, key))) return key
  return undefined
}

export function ensureSame(what: string, expected: unknown, actual: unknown): void {
  if (isSame(expected, actual)) return
  const bothObjects = typeof expected === 'object' && typeof actual === 'object' && expected && actual
  if (bothObjects && !Array.isArray(expected)) ensureFields(what, expected, actual)
  throw new Fault(`${what}\n  expected ${listed(expected)}\n  but got  ${listed(actual)}`)
}

/** Every field of `expected` has the same value in `actual`, which may have more. */
export function ensureFields<T extends object>(what: string, expected: Partial<T>, actual: T | undefined): void {
  ensure(actual !== undefined, `${what} is missing`)
  const key = firstDifference(expected, actual)
  if (key !== undefined) ensureSame(`${what}: ${key}`, Reflect.get(expected, key), Reflect.get(actual, key))
}

function listed(value: unknown): string {
  if (!Array.isArray(value) || value.length === 0) return JSON.stringify(value)
  return value.map((item) => (typeof item === 'string' ? item : JSON.stringify(item))).join('\n           ')
}
