import type { ErrorObject } from 'ajv'
import { Rejection } from '../../engine/index.js'
import { isRecord, type Schema } from './contract.js'

export type Place = 'field' | 'query parameter' | 'path parameter'

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'a string',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  object: 'a JSON object',
  array: 'an array',
}

const FORMATS: Readonly<Record<string, string>> = {
  date: 'a date that exists, as YYYY-MM-DD',
  'date-time': 'an RFC 3339 time with an offset, such as 2013-06-03T10:00:00-04:00',
}

/** Turns the validator's first complaint into one that names the field and says what to send. */
export function describeFault(error: ErrorObject | undefined, place: Place, whole = 'the body'): Rejection {
  if (!error) return new Rejection('invalid_request', 'the request does not match the contract')
  const schema: Schema = error.parentSchema ?? {}
  const path = error.instancePath
    .replace(/\/(\d+)/g, '[$1]')
    .replaceAll('/', '.')
    .slice(1)
  const within = (name: string) => (path === '' ? name : `${path}.${name}`)

  // A misspelled field is also a missing one, and the misspelling is the better clue.
  const unknown = error.params.additionalProperty ?? (error.keyword === 'required' && unknownName(schema, error.data))
  if (typeof unknown === 'string') {
    const field = within(shorten(unknown))
    const known = namesIn(schema) || 'none'
    return new Rejection('invalid_request', `${field} is not a ${place} here; this takes ${known}`, field)
  }
  if (error.keyword === 'required') {
    const field = within(error.params.missingProperty)
    return new Rejection('invalid_request', `${field} is required`, field)
  }
  if (error.keyword === 'discriminator') {
    const { tag } = error.params
    const choices = (schema.oneOf ?? []).flatMap((choice) => choice.properties?.[tag]?.enum ?? [])
    return new Rejection('invalid_request', `${within(tag)} must be one of ${choices.join(', ')}`, within(tag))
  }
  return new Rejection('invalid_request', `${path || whole} ${requirement(error, schema)}`, path || undefined)
}

function requirement({ keyword, params, data, message }: ErrorObject, schema: Schema): string {
  switch (keyword) {
    case 'type': {
      const types = [schema.type ?? []].flat().map((type) => TYPE_NAMES[type] ?? type)
      return `must be ${types.join(' or ')}, not ${show(data)}`
    }
    case 'enum':
      return `must be one of ${params.allowedValues.map(String).join(', ')}, not ${show(data)}`
    case 'format':
      return `must be ${FORMATS[params.format]}, not ${show(data)}`
    case 'minimum':
      return `must be at least ${params.limit}, not ${show(data)}`
    case 'maximum':
      return `must be at most ${params.limit}, not ${show(data)}`
    case 'pattern':
      // The value is not shown, since it can be a secret.
      return `is not valid. ${schema.description}`
    case 'minProperties':
      return `must have at least one of ${namesIn(schema)}`
    case 'maxProperties':
      return `must have only ${params.limit} of ${namesIn(schema)}`
    case 'minLength':
    case 'minItems':
      return 'must not be empty'
    case 'maxLength':
      return `must have at most ${params.limit} characters`
    case 'maxItems':
      return `must have at most ${params.limit} entries`
    default:
      return message ?? 'is not valid'
  }
}

function namesIn(schema: Schema): string {
  return Object.keys(schema.properties ?? {}).join(', ')
}

function unknownName(schema: Schema, data: unknown): string | undefined {
  return isRecord(data) ? Object.keys(data).find((name) => !Object.hasOwn(schema.properties ?? {}, name)) : undefined
}

function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value))
  if (Array.isArray(value)) return 'an array'
  return isRecord(value) ? 'an object' : String(value)
}

function shorten(text: string): string {
  return text.length > 64 ? `${text.slice(0, 64)}…` : text
}
