import { isRecord, type Schema } from './contract.js'

/** Puts a value in the case that the venue keeps. Objects and arrays are changed in place. */
export type Fold = (value: unknown) => unknown

// Outside ASCII, a change of case can make another word: the long s becomes an S.
const ASCII = /^[ -~]*$/

const upper: Fold = (value) => (typeof value === 'string' && ASCII.test(value) ? value.toUpperCase() : value)
const lower: Fold = (value) => (typeof value === 'string' && ASCII.test(value) ? value.toLowerCase() : value)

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
  const folds = Object.entries(properties).flatMap(([name, schema]) => {
    const fold = foldFor(schema)
    return fold ? [{ name, fold }] : []
  })
  if (folds.length === 0) return undefined
  return (value) => {
    if (!isRecord(value)) return value
    for (const { name, fold } of folds) {
      if (value[name] !== undefined) value[name] = fold(value[name])
    }
    return value
  }
}
