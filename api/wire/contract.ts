import { readFileSync } from 'node:fs'
import { CORE_SCHEMA, load } from 'js-yaml'
import type { SchemaName } from './schema.js'

/** The part of JSON Schema that the server itself reads. */
export interface Schema {
  readonly [keyword: string]: unknown
  readonly type?: string | readonly string[]
  readonly description?: string
  readonly enum?: readonly unknown[]
  readonly required?: readonly string[]
  readonly additionalProperties?: boolean
  readonly properties?: Readonly<Record<string, Schema>>
  readonly items?: Schema
  readonly oneOf?: readonly Schema[]
  readonly allOf?: readonly Schema[]
  readonly 'x-case'?: 'upper' | 'lower'
  readonly 'x-checked-by-entry'?: boolean
}

type Content = Readonly<Record<string, { readonly schema: Schema }>>

interface OperationObject {
  readonly operationId: string
  readonly 'x-access'?: readonly string[]
  readonly 'x-sandbox-only'?: boolean
  readonly 'x-market-data'?: boolean
  readonly 'x-max-body-bytes'?: number
  readonly parameters?: readonly { name: string; in: string; required?: boolean; schema: Schema }[]
  readonly requestBody?: { readonly content: Content }
  readonly responses: Readonly<Record<string, { readonly content?: Content }>>
}

interface Document {
  readonly paths: Readonly<Record<string, Readonly<Record<string, OperationObject>>>>
  readonly components: { readonly schemas: Readonly<Record<string, Schema>> }
}

export interface Operation {
  readonly id: string
  readonly method: (typeof METHODS)[number]
  /** With parameters in braces: `/v1/orders/{id}`. */
  readonly path: string
  /** `public`, kinds of port and roles. */
  readonly access: readonly string[]
  readonly sandboxOnly: boolean
  /** Public unless the setting `market_data_needs_key` is on. */
  readonly marketData: boolean
  /** In place of the usual limit. */
  readonly maxBodyBytes: number | undefined
  readonly pathSchema: Schema
  readonly querySchema: Schema
  /** An operation without a body takes an empty object, so that a field sent to it is an error and not ignored. */
  readonly bodySchema: Schema
  /** By status, then by media type. */
  readonly responses: OperationObject['responses']
}

export interface Contract {
  readonly text: string
  readonly operations: ReadonlyMap<string, Operation>
  readonly schemas: Document['components']['schemas']
}

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const

const NOTHING: Schema = { type: 'object', additionalProperties: false, properties: {} }

let loaded: Contract | undefined

/** openapi.yaml, read once, with its references resolved. */
export function contract(): Contract {
  loaded ??= readContract(readFileSync(new URL('../../../openapi.yaml', import.meta.url), 'utf8'))
  return loaded
}

export function schemaNamed(name: SchemaName): Schema {
  const schema = contract().schemas[name]
  if (!schema) throw new Error(`openapi.yaml has no schema ${name}`)
  return schema
}

export function readContract(text: string): Contract {
  // Every start of a venue pays for this, and js-yaml takes a fifth of the time of the `yaml` package.
  const { paths, components } = resolveReferences(load(text, { schema: CORE_SCHEMA })) as Document
  const operations = new Map<string, Operation>()
  for (const [path, methods] of Object.entries(paths)) {
    for (const [name, operation] of Object.entries(methods)) {
      const method = METHODS.find((each) => each === name.toUpperCase())
      if (!method) throw new Error(`openapi.yaml has ${name} under ${path}, which is no method that the venue serves`)
      operations.set(operation.operationId, operationOf(method, path, operation))
    }
  }
  return { text, operations, schemas: components.schemas }
}

function operationOf(method: Operation['method'], path: string, operation: OperationObject): Operation {
  const parametersIn = (place: string): Schema => {
    const parameters = (operation.parameters ?? []).filter((parameter) => parameter.in === place)
    return {
      ...NOTHING,
      required: parameters.filter(({ required }) => required).map(({ name }) => name),
      properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
    }
  }
  return {
    id: operation.operationId,
    method,
    path,
    access: operation['x-access'] ?? [],
    sandboxOnly: operation['x-sandbox-only'] ?? false,
    marketData: operation['x-market-data'] ?? false,
    maxBodyBytes: operation['x-max-body-bytes'],
    pathSchema: parametersIn('path'),
    querySchema: parametersIn('query'),
    bodySchema: operation.requestBody?.content['application/json']?.schema ?? NOTHING,
    responses: operation.responses,
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Also rewrites the two keywords that the validator and the serializer know only in their older form. */
function resolveReferences(document: unknown): unknown {
  const resolved = new Map<unknown, unknown>()

  function target(reference: string): unknown {
    const keys = reference.split('/').slice(1)
    const found = keys.reduce((node, key) => (isRecord(node) ? node[key] : undefined), document)
    if (found === undefined) throw new Error(`openapi.yaml refers to ${reference}, which it does not define`)
    return found
  }

  function resolve(node: unknown): unknown {
    if (Array.isArray(node)) return node.map(resolve)
    if (!isRecord(node)) return node
    if (typeof node.$ref === 'string') return resolve(target(node.$ref))
    if (resolved.has(node)) return resolved.get(node)
    const copy: Record<string, unknown> = {}
    for (const [key, value] of Object.entries(node)) {
      if (key === 'discriminator' && isRecord(value)) copy.discriminator = { propertyName: value.propertyName }
      else copy[key === 'prefixItems' ? 'items' : key] = resolve(value)
    }
    resolved.set(node, copy)
    return copy
  }

  return resolve(document)
}
