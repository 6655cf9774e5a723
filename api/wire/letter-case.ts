import { isRecord, type Schema } from './contract.js'

/** Puts a value in the case that the venue keeps. Objects and arrays are changed in place. */
export type Fold = (value: unknown) => unknown

// Outside ASCII, a change of case can make another word: the long s becomes an S.
const ASCII = /^[ -~]*$/

const upper: Fold = (value) => (typeof value === 'string' ? ifAscii(value, value.toUpperCase()) : value)
const lower: Fold = (value) => (typeof value === 'string' ? ifAscii(value, value.toLowerCase()) : value)

function ifAscii(text: string, folded: string): string {
  return folded !== text && ASCII.test(text) ? folded : text
}

/** Folds the enum values and the `x-case` texts of a schema. Without any, there is nothing to run. */
export function foldFor(schema: Schema): Fold | undefined {
  if (schema['x-case'] === 'upper') return upper
  if (schema['x-case'] === 'lower' || schema.enum) return lower
  if (schema.items) return foldItems(schema.items)
  const properties = Object.assign({}, schema.properties, ...(schema.oneOf ?? []).map((choice) => choice.properties))
  return foldProperties(properties)
}

function foldItems(schema: Schema): Fold | undefined {
  const fold = foldFor(schema)
  return fold && ((value) => (Array.isArray(value) ? value.map(fold) : value))
}

function foldProperties(properties: Record<string, Schema>): Fold | undefined {
  const folds = new Map<string, Fold>()
  for (const [name, schema] of Object.entries(properties)) {
    const fold = foldFor(schema)
    if (fold) folds.set(name, fold)
  }
  if (folds.size === 0) return undefined
  return (value) => {
    if (!isRecord(value)) return value
    // By the fields that are there, which is faster than asking for each that might be.
    for (const name in value) {
      const given = value[name]
      const folded = folds.get(name)?.(given) ?? given
      if (folded !== given) value[name] = folded
    }
    return value
  }
}
