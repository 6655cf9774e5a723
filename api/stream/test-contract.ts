import { readFileSync } from 'node:fs'
import { Ajv2020, type ValidateFunction } from 'ajv/dist/2020.js'
import { CORE_SCHEMA, load } from 'js-yaml'
import { parseDay, parseTime } from '../../engine/index.js'
import { isRecord } from '../wire/contract.js'

export function readYaml(name: string): Record<string, unknown> {
  const document = load(readFileSync(new URL(`../../../${name}`, import.meta.url), 'utf8'), { schema: CORE_SCHEMA })
  if (!isRecord(document)) throw new Error(`${name} is not a YAML mapping`)
  return document
}

const ajv = new Ajv2020({
  strict: false,
  validateSchema: false,
  formats: {
    date: (text: string) => parseDay(text) !== undefined,
    'date-time': (text: string) => parseTime(text) !== undefined,
  },
})
for (const name of ['openapi.yaml', 'asyncapi.yaml']) ajv.addSchema({ components: readYaml(name).components }, name)

const validators = new Map<string, ValidateFunction>()

/** Why `value` is not the named message of asyncapi.yaml. A field that the contract does not list is a fault too. */
export function faultIn(name: string, value: unknown): string | undefined {
  const validate =
    validators.get(name) ??
    ajv.compile({ $ref: `asyncapi.yaml#/components/messages/${name}/payload`, unevaluatedProperties: false })
  validators.set(name, validate)
  return validate(value) ? undefined : `${JSON.stringify(value)} is not a ${name}: ${ajv.errorsText(validate.errors)}`
}

const MESSAGE_OF: Readonly<Record<string, string>> = {
  trades: 'trade',
  quotes: 'quote',
  orders: 'order',
  routes: 'route',
  events: 'event',
}

/** The name that asyncapi.yaml has for a message from the venue. */
export function messageName({ channel, type, symbol }: { channel?: string; type: string; symbol?: unknown }): string {
  if (channel === undefined) return type
  if (channel === 'status') return symbol === null ? 'marketStatus' : 'symbolStatus'
  return MESSAGE_OF[channel] ?? channel
}
