import { CORE_SCHEMA, load } from 'js-yaml'
import { HTTP_LIMITS } from '../../api/routes/http/limits.js'
import { isRecord } from '../../api/wire/contract.js'
import { addSchema, entriesOf, listOf, type Part, partOf } from './schemas.js'
import type { Place, Surface } from './surface.js'

export interface Contracts {
  readonly 'openapi.yaml': string
  readonly 'asyncapi.yaml': string
}

const NAME_ONLY: Place = { parent: null, flow: 'either', required: false, kinds: [] }

export function surfaceOfContracts(texts: Contracts): Surface {
  const documents = Object.fromEntries(
    Object.entries(texts).map(([file, text]) => [file, load(text, { schema: CORE_SCHEMA })]),
  )
  const [rest, stream] = ['openapi.yaml', 'asyncapi.yaml'].map((file) =>
    partOf(resolved(documents[file], file, documents)),
  )
  const surface: Surface = {}
  for (const [path, methods] of entriesOf(rest?.paths)) {
    for (const [method, operation] of entriesOf(methods))
      addOperation(surface, `${method.toUpperCase()} ${path}`, operation)
  }
  // The client exports these names, as `Schemas`.
  for (const [name] of entriesOf(partOf(rest?.components).schemas)) surface[`schema ${name}`] = NAME_ONLY
  addMessages(surface, partOf(stream))
  return surface
}

function resolved(node: unknown, file: string, documents: Part): unknown {
  if (Array.isArray(node)) return node.map((item) => resolved(item, file, documents))
  if (!isRecord(node)) return node
  if (typeof node.$ref !== 'string') {
    return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, resolved(value, file, documents)]))
  }
  const [other = '', pointer = ''] = node.$ref.split('#/')
  const home = other.replace(/^\.?\//, '') || file
  const target = pointer.split('/').reduce((part, key) => partOf(part)[key], documents[home])
  if (target === undefined) throw new Error(`${file} refers to ${node.$ref}, which does not exist`)
  return resolved(target, home, documents)
}

function addOperation(surface: Surface, route: string, operation: Part): void {
  const access = listOf(operation['x-access']).map(String)
  const bounds = {
    operationId: String(operation.operationId),
    maxBodyBytes: Number(operation['x-max-body-bytes'] ?? HTTP_LIMITS.bodyBytes),
    ...(operation['x-sandbox-only'] ? { sandboxOnly: true } : {}),
  }
  surface[route] = { ...NAME_ONLY, flow: 'in', values: access.includes('public') ? undefined : access, bounds }
  for (const parameter of listOf(operation.parameters).map(partOf)) {
    const path = `${route} ${parameter.in} ${parameter.name}`
    addSchema(surface, path, route, partOf(parameter.schema), 'in', parameter.required === true)
  }
  const { content, required } = partOf(operation.requestBody)
  for (const [type, { schema }] of entriesOf(content)) {
    addSchema(surface, `${route} body${suffixOf(type)}`, route, partOf(schema), 'in', required === true)
  }
  for (const [status, response] of entriesOf(operation.responses)) {
    for (const [type, { schema }] of entriesOf(response.content)) {
      addSchema(surface, `${route} ${status}${suffixOf(type)}`, route, partOf(schema), 'out', true)
    }
    for (const [name, { schema }] of entriesOf(response.headers)) {
      addSchema(surface, `${route} ${status} header ${name}`, route, partOf(schema), 'out', false)
    }
  }
}

function suffixOf(mediaType: string): string {
  return mediaType === 'application/json' ? '' : ` (${mediaType})`
}

function addMessages(surface: Surface, document: Part): void {
  const requests = entriesOf(document.operations).flatMap(([, { action, messages }]) =>
    action === 'receive' ? listOf(messages) : [],
  )
  const requestTexts = new Set(requests.map((message) => JSON.stringify(message)))
  for (const [, { address, messages }] of entriesOf(document.channels)) {
    const socket = `socket ${address}`
    surface[socket] = NAME_ONLY
    for (const [name, message] of entriesOf(messages)) {
      const flow = requestTexts.has(JSON.stringify(message)) ? 'in' : 'out'
      addSchema(surface, `message ${name}`, socket, partOf(message.payload), flow, false)
    }
  }
}
