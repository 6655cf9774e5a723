// Requests made from the contract alone: ones that fit it, and ones that are spoiled in one place.
import fc from 'fast-check'
import { isRecord, type Operation, type Schema } from '../../wire/contract.js'

export interface Generated {
  readonly url: string
  readonly body: string | undefined
}

/** Values that name something on the venue, by the name of their field, so that a request gets past "not found". */
export type Known = Readonly<Record<string, readonly unknown[]>>

const TIMES = [
  '2013-06-03T10:00:00-04:00',
  '2013-06-03T14:05:00Z',
  '2013-06-04T09:29:00-04:00',
  '1970-01-01T00:00:00Z',
  '0000-01-01T00:00:00Z',
  '9999-12-31T23:59:59Z',
]
const DATES = ['2013-06-03', '2013-06-04', '2013-07-04', '1998-01-01', '0000-01-01', '9999-12-31']
const DECIMALS = ['20.00', '20.01', 19.99, '0.0001', '0.003', 0, '-1', '1000000', '999999999.999999', 1e21, 1e-7]
const TEXTS = ['a', '1', ' ', '<b>', '=1+1', "'; --", '%', '__proto__', 'constructor', 'é😀', '99999999999999999999']
/** As JSON text, since some are what `JSON.stringify` never writes. */
const SPOILERS = [
  'null',
  'true',
  '""',
  '[]',
  '{}',
  '[null]',
  '0',
  '-0',
  '-1',
  '0.5',
  '1e400',
  '9007199254740993',
  '"\\u0000"',
  '"\\ud800"',
  '"toString"',
  '{"toString":1}',
  '{"__proto__":{"qty":1}}',
  `"${'9'.repeat(3000)}"`,
]
const MARK = 'SPOILED'

function valuesOf(schema: Schema, name: string, known: Known): fc.Arbitrary<unknown> {
  if (schema.oneOf) return fc.oneof(...schema.oneOf.map((choice) => valuesOf(choice, name, known)))
  if (schema.enum) return fc.constantFrom(...schema.enum)
  const types = [schema.type ?? 'object'].flat()
  const any = fc.oneof(...types.map((type) => valuesOfType(type, schema, name, known)))
  const likely = [...(known[name] ?? []), ...(!known[name] && Array.isArray(schema.examples) ? schema.examples : [])]
  if (likely.length === 0 || types.includes('array')) return any
  return fc.oneof({ weight: schema.properties ? 1 : 8, arbitrary: fc.constantFrom(...likely) }, any)
}

function valuesOfType(type: string, schema: Schema, name: string, known: Known): fc.Arbitrary<unknown> {
  const { items = {}, properties = {}, required = [], minimum = 0, maximum = Number.MAX_SAFE_INTEGER } = schema
  switch (type) {
    case 'null':
      return fc.constant(null)
    case 'boolean':
      return fc.boolean()
    case 'integer':
      return fc.constantFrom(minimum, Number(minimum) + 1, Math.min(Number(maximum), Number(minimum) + 99), maximum)
    case 'number':
      return fc.constantFrom(...DECIMALS)
    case 'array':
      return fc.array(valuesOf(items, name, known), {
        minLength: Math.min(Number(schema.minItems ?? 0), 5),
        maxLength: 5,
      })
    case 'string':
      return textsOf(schema)
    default: {
      // Most optional fields are left out, since many together are nearly always refused for their mix.
      const sometimes = (values: fc.Arbitrary<unknown>) =>
        fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, values)
      const fields = Object.entries(properties).map(([field, inner]) => {
        const values = valuesOf(inner, field, known)
        return [field, required.includes(field) || field === 'limit_price' ? values : sometimes(values)]
      })
      return fc.record(Object.fromEntries(fields))
    }
  }
}

function textsOf({ type, format, pattern }: Schema): fc.Arbitrary<unknown> {
  if (format) return fc.constantFrom(...(format === 'date' ? DATES : TIMES))
  if (type?.includes('number')) return fc.constantFrom(...DECIMALS)
  return typeof pattern === 'string' ? fc.stringMatching(new RegExp(pattern)) : fc.constantFrom(...TEXTS)
}

/** Every way to reach a value within `value`, as the keys that lead there. */
function placesIn(value: unknown): string[][] {
  if (typeof value !== 'object' || value === null) return [[]]
  return [[], ...Object.entries(value).flatMap(([key, inner]) => placesIn(inner).map((rest) => [key, ...rest]))]
}

function marked(value: unknown, [key, ...rest]: readonly string[]): unknown {
  if (key === undefined) return MARK
  if (Array.isArray(value)) return value.map((item, at) => (String(at) === key ? marked(item, rest) : item))
  return isRecord(value) ? { ...value, [key]: marked(value[key], rest) } : value
}

function written(operation: Operation, parts: unknown, spoiler: string): Generated {
  const { path, query, body } = isRecord(parts) ? parts : {}
  const inUrl = (value: unknown) => encodeURIComponent(value === MARK ? spoiler.replace(/^"|"$/g, '') : String(value))
  const given = Object.entries(isRecord(query) ? query : { unknown: query }).filter(([, value]) => value !== undefined)
  // An empty one would make it another route.
  const url = operation.path.replace(/\{(\w+)\}/g, (_, name) => inUrl(isRecord(path) ? path[name] : path) || '%20')
  return {
    url: `${url}?${given.map(([name, value]) => `${name}=${inUrl(value)}`).join('&')}`,
    body: operation.method === 'GET' ? undefined : JSON.stringify(body).replace(`"${MARK}"`, () => spoiler),
  }
}

/** Half of them fit the contract, as far as its schemas say. */
export function requestsFor(operation: Operation, known: Known, seed: number, count: number): Generated[] {
  const parts = fc.record({
    path: valuesOf(operation.pathSchema, '', known),
    query: valuesOf(operation.querySchema, '', known),
    body: valuesOf(operation.bodySchema, '', known),
  })
  const samples = fc.sample(fc.tuple(parts, fc.nat(), fc.constantFrom(...SPOILERS)), {
    seed,
    numRuns: count,
    unbiased: true,
  })
  return samples.map(([request, pick, spoiler], at) => {
    const places = placesIn(request).filter(
      ([part]) => part !== undefined && (part !== 'body' || operation.method !== 'GET'),
    )
    return written(operation, at % 2 === 0 ? request : marked(request, places[pick % places.length] ?? []), spoiler)
  })
}
