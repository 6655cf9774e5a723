import { Ajv, type ValidateFunction } from 'ajv'
import { parseDay, parseTime, Rejection } from '../../engine/index.js'
import { contract, isRecord, type Operation, type Schema, schemaNamed } from './contract.js'
import { foldFor } from './letter-case.js'
import type { BodyOf, OperationId, PathOf, QueryOf, SchemaName, Wire } from './schema.js'
import { describeFault, type Place } from './schema-faults.js'

// Each check returns its input in the venue's letter case, or throws a `Rejection` that names the field at fault.

export function checkBody<Id extends OperationId>(id: Id, body: unknown): BodyOf<Id> {
  return check(operation(id).bodySchema, body === undefined ? {} : body, 'field')
}

/** For a value that is not a whole body, such as an entry of a batch. */
export function checkValue<Name extends SchemaName>(name: Name, value: unknown): Wire<Name> {
  return check(schemaNamed(name), value, 'field')
}

export function checkPath<Id extends OperationId>(id: Id, parameters: unknown): PathOf<Id> {
  return check(operation(id).pathSchema, parameters, 'path parameter')
}

export function checkQuery<Id extends OperationId>(id: Id, query: unknown): QueryOf<Id> {
  const schema = operation(id).querySchema
  const values = isRecord(query) ? query : {}
  for (const name in values) {
    const text = values[name]
    if (typeof text !== 'string') throw new Rejection('invalid_request', `${name} is given more than once`, name)
    if (schema.properties?.[name]?.type === 'integer' && /^-?\d+$/.test(text)) values[name] = Number(text)
  }
  return check(schema, values, 'query parameter')
}

function operation(id: OperationId): Operation {
  const found = contract().operations.get(id)
  if (!found) throw new Error(`openapi.yaml has no operation ${id}`)
  return found
}

const ajv = new Ajv({
  // The contract's schemas are checked by its tests. Checking them here would cost every start of a venue.
  meta: false,
  validateSchema: false,
  strictSchema: false,
  strictTypes: false,
  discriminator: true,
  verbose: true,
  formats: {
    date: (text: string) => parseDay(text) !== undefined,
    'date-time': (text: string) => parseTime(text) !== undefined,
  },
})

interface Prepared {
  readonly fold: ReturnType<typeof foldFor>
  readonly validate: ValidateFunction
}

const prepared = new Map<Schema, Prepared>()

function check<T>(schema: Schema, input: unknown, place: Place): T {
  const { fold, validate } = prepared.get(schema) ?? prepare(schema)
  const value = fold ? fold(input) : input
  if (isValid<T>(validate, value)) return value
  throw describeFault(validate.errors?.[0], place)
}

/** The types are generated from the same schemas. */
function isValid<T>(validate: ValidateFunction, value: unknown): value is T {
  return validate(value)
}

function prepare(schema: Schema): Prepared {
  const ready = { fold: foldFor(schema), validate: ajv.compile(withoutEntries(schema)) }
  prepared.set(schema, ready)
  return ready
}

function withoutEntries(schema: Schema): Schema {
  const properties = Object.entries(schema.properties ?? {})
  if (!properties.some(([, property]) => property['x-checked-by-entry'])) return schema
  const opened = properties.map(([name, list]) => [name, list['x-checked-by-entry'] ? { ...list, items: {} } : list])
  return { ...schema, properties: Object.fromEntries(opened) }
}
