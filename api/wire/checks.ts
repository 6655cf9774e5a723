import { Ajv, type ValidateFunction } from 'ajv'
import { parseDay, Rejection } from '../../engine/index.js'
import { contract, isRecord, type Operation, type Schema, schemaNamed } from './contract.js'
import { checkText } from './json.js'
import { type Fold, foldFor } from './letter-case.js'
import type { BodyOf, OperationId, PathOf, QueryOf, SchemaName, Wire } from './schema.js'
import { describeFault, type Place } from './schema-faults.js'
import { isTime } from './times.js'

// Each check returns its input in the venue's letter case, or throws a `Rejection` that names the field at fault.

export function checkBody<Id extends OperationId>(id: Id, body: unknown): BodyOf<Id> {
  return checkerFor(operation(id).bodySchema).check(body === undefined ? {} : body, 'field')
}

/** For a value that is not a whole body, such as an entry of a batch. */
export function checkValue<Name extends SchemaName>(name: Name, value: unknown): Wire<Name> {
  return checkerFor(schemaNamed(name)).check(value, 'field', 'the entry')
}

/** The checks of one operation's requests, looked up once. */
export class RequestChecks<Id extends OperationId> {
  private readonly ofPath: Checker
  private readonly ofQuery: Checker
  private readonly ofBody: Checker

  constructor(id: Id) {
    const { pathSchema, querySchema, bodySchema } = operation(id)
    this.ofPath = checkerFor(pathSchema)
    this.ofQuery = checkerFor(querySchema)
    this.ofBody = checkerFor(bodySchema)
  }

  path(parameters: unknown): PathOf<Id> {
    return this.ofPath.check(readParameters(parameters, this.ofPath.schema), 'path parameter')
  }

  query(parameters: unknown): QueryOf<Id> {
    return this.ofQuery.check(readParameters(parameters, this.ofQuery.schema), 'query parameter')
  }

  body(body: unknown): BodyOf<Id> {
    return this.ofBody.check(body === undefined ? {} : body, 'field')
  }
}

/** A URL holds only text, so numbers and switches are read from it, in place. */
function readParameters(parameters: unknown, { properties }: Schema): Record<string, unknown> {
  const values = isRecord(parameters) ? parameters : {}
  for (const name in values) {
    const text = values[name]
    if (typeof text !== 'string') throw new Rejection('invalid_request', `${name} is given more than once`, name)
    checkText(text, name)
    const { type, format } = properties?.[name] ?? {}
    // An offset's plus sign that was not encoded arrives as a space.
    if (format === 'date-time') values[name] = text.replace(/^(.{19,}) (\d\d:\d\d)$/, '$1+$2')
    if (type === 'integer' && /^-?\d+$/.test(text)) values[name] = Number(text)
    if (type === 'boolean' && /^(true|false)$/i.test(text)) values[name] = text.toLowerCase() === 'true'
  }
  return values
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
    'date-time': isTime,
  },
})

/** One schema's check, which is compiled when it is first used. */
class Checker {
  private fold: Fold | undefined = undefined
  private validate: ValidateFunction | undefined = undefined

  constructor(readonly schema: Schema) {}

  check<T>(input: unknown, place: Place, whole?: string): T {
    const validate = this.validate ?? this.compile()
    const value = this.fold ? this.fold(input) : input
    if (isValid<T>(validate, value)) return value
    throw describeFault(validate.errors?.[0], place, whole)
  }

  private compile(): ValidateFunction {
    this.fold = foldFor(this.schema)
    this.validate = ajv.compile(withoutEntries(this.schema))
    return this.validate
  }
}

const checkers = new Map<Schema, Checker>()

function checkerFor(schema: Schema): Checker {
  const known = checkers.get(schema)
  if (known) return known
  const checker = new Checker(schema)
  checkers.set(schema, checker)
  return checker
}

/** The types are generated from the same schemas. */
function isValid<T>(validate: ValidateFunction, value: unknown): value is T {
  return validate(value)
}

function withoutEntries(schema: Schema): Schema {
  const properties = Object.entries(schema.properties ?? {})
  if (!properties.some(([, property]) => property['x-checked-by-entry'])) return schema
  const opened = properties.map(([name, list]) => [name, list['x-checked-by-entry'] ? { ...list, items: {} } : list])
  return { ...schema, properties: Object.fromEntries(opened) }
}
