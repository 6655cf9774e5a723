import { isRecord } from '../../api/wire/contract.js'
import type { Bound, Flow, Surface } from './surface.js'

/** A part of a contract whose references have been resolved. */
export type Part = Readonly<Record<string, unknown>>

const BOUNDS =
  'minimum maximum minLength maxLength minItems maxItems minProperties maxProperties pattern format default x-case'.split(
    ' ',
  )

export function partOf(value: unknown): Part {
  return isRecord(value) ? value : {}
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : []
}

export function entriesOf(value: unknown): [string, Part][] {
  return Object.entries(partOf(value)).map(([name, part]) => [name, partOf(part)])
}

/** Adds a place for the schema and for all within it. How it is put together, and from which names, does not count. */
export function addSchema(
  surface: Surface,
  path: string,
  parent: string,
  given: Part,
  flow: Flow,
  required: boolean,
): void {
  const choices = choicesOf(given)
  const values = choices.map(valuesOf)
  const kinds = choices.map(kindsOf)
  const [only = {}, second] = choices.filter(({ type }) => type !== 'null')
  surface[path] = {
    parent,
    flow,
    required,
    kinds: kinds.some(({ length }) => length === 0) ? [] : [...new Set(kinds.flat())].sort(),
    values: values.includes(undefined) ? undefined : values.flatMap((each) => each ?? []),
    bounds: second ? undefined : boundsOf(only, flow),
  }
  const objects = choices.filter(({ properties }) => properties)
  for (const choice of choices) {
    const isOneOfSeveral = objects.length > 1 && objects.includes(choice)
    if (isOneOfSeveral) addSchema(surface, `${path}<${labelOf(choice, objects)}>`, path, choice, flow, false)
    else addContents(surface, path, choice, flow)
  }
}

function addContents(surface: Surface, path: string, schema: Part, flow: Flow): void {
  const required = listOf(schema.required)
  for (const [name, property] of entriesOf(schema.properties)) {
    addSchema(surface, `${path}.${name}`, path, property, flow, required.includes(name))
  }
  if (isRecord(schema.items)) addSchema(surface, `${path}[]`, path, schema.items, flow, false)
  for (const [at, item] of entriesOf({ ...listOf(schema.prefixItems) })) {
    addSchema(surface, `${path}[${at}]`, path, item, flow, true)
  }
}

/** Each of the things that the schema may be, with no `allOf`, `oneOf` or `anyOf` left at its top. */
function choicesOf({ allOf, oneOf, anyOf, ...own }: Part): Part[] {
  const alternatives = listOf(oneOf ?? anyOf).map(partOf)
  // Alternatives that only say which fields are required describe no other shape.
  const shapes = alternatives.filter(({ required, ...rest }) => Object.keys(rest).length > 0)
  const factors = listOf(allOf).map((part) => choicesOf(partOf(part)))
  if (shapes.length > 0) factors.push(shapes.flatMap(choicesOf))
  return factors.reduce((sofar, factor) => sofar.flatMap((a) => factor.map((b) => merged(a, b))), [own])
}

function merged(a: Part, b: Part): Part {
  const properties = { ...partOf(a.properties) }
  for (const [name, schema] of entriesOf(b.properties)) properties[name] = { ...partOf(properties[name]), ...schema }
  const required = [...listOf(a.required), ...listOf(b.required)]
  return { ...a, ...b, required, properties: (a.properties ?? b.properties) && properties }
}

function valuesOf(schema: Part): string[] | undefined {
  if (schema.type === 'null') return ['null']
  const values = 'const' in schema ? [schema.const] : schema.enum
  return Array.isArray(values) ? values.map((value) => JSON.stringify(value)) : undefined
}

function kindsOf(schema: Part): string[] {
  if (schema.type !== undefined) return [schema.type].flat().map(String)
  if (schema.properties) return ['object']
  return (valuesOf(schema) ?? []).map((value) => (value === 'null' ? value : typeof JSON.parse(value)))
}

function boundsOf(schema: Part, flow: Flow): Record<string, Bound> {
  const bounds: Record<string, Bound> = flow === 'in' && schema.additionalProperties === false ? { closed: true } : {}
  for (const name of BOUNDS) {
    const value = schema[name]
    if (value !== undefined) bounds[name] = typeof value === 'number' ? value : JSON.stringify(value)
  }
  return bounds
}

/** One of several objects is known by the first value of its `type` or, failing that, by its first required field. */
function labelOf(choice: Part, among: readonly Part[]): string {
  const tagOf = ({ properties }: Part) => valuesOf(partOf(partOf(properties).type))?.[0]
  const labels = among.map((each) => String(tagOf(each) ?? listOf(each.required)[0]))
  const position = among.indexOf(choice)
  const twins = labels.slice(0, position).filter((label) => label === labels[position])
  return `${labels[position]}${twins.length > 0 ? ` ${twins.length + 1}` : ''}`
}
