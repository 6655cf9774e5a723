import { Ajv2020 } from 'ajv/dist/2020.js'
import { load } from 'js-yaml'
import t from 'tap'
import {
  CANCEL_REASONS,
  FEE_KINDS,
  GROUNDS,
  HALT_REASONS,
  MODIFIERS,
  PORT_KINDS,
  RETIRED_TERMS,
  ROLES,
  SETTINGS,
  TIMES_IN_FORCE,
} from '../../engine/index.js'
import { BAR_INTERVALS } from '../../prisma/ledger/ledger.js'
import { checkValue } from './checks.js'
import { contract, readContract } from './contract.js'

const { schemas, operations, text } = contract()

t.test('every schema is valid JSON Schema, with no misspelled keyword', async (t) => {
  const ajv = new Ajv2020({ strictTypes: false, validateFormats: false, inlineRefs: false })
  ajv.addVocabulary(['x-case', 'x-checked-by-entry', 'discriminator'])
  const $defs = load(text.replaceAll('#/components/schemas/', '#/$defs/')).components.schemas
  t.doesNotThrow(() => ajv.compile({ $defs, anyOf: Object.keys($defs).map((name) => ({ $ref: `#/$defs/${name}` })) }))
  t.throws(() => readContract(text.replace('schemas/OrderRequest', 'schemas/Missing')), /refers to .*Missing/)
})

t.test('every body refuses unknown fields, and accepts its own examples', async (t) => {
  const bodies = new Set([...operations.values()].map(({ bodySchema }) => bodySchema))
  const named = Object.entries(schemas).filter(([, schema]) => bodies.has(schema))
  t.equal(named.length, bodies.size - 1, 'all but the empty one have names')
  for (const [name, schema] of named) {
    t.equal(schema.additionalProperties, false, name)
    for (const example of schema.examples ?? []) t.strictSame(checkValue(name, structuredClone(example)), example)
  }
})

t.test("the contract's vocabulary is the engine's", async (t) => {
  t.strictSame(schemas.Modifier.enum.toSorted(), [...MODIFIERS, ...RETIRED_TERMS].sort())
  t.strictSame(schemas.CancelReason.enum, [...CANCEL_REASONS, null])
  t.strictSame(schemas.TimeInForce.enum, TIMES_IN_FORCE)
  t.strictSame(schemas.HaltReason.enum, HALT_REASONS)
  t.strictSame(schemas.PortKind.enum, PORT_KINDS)
  t.strictSame(schemas.FeeKind.enum, FEE_KINDS)
  t.strictSame(schemas.Role.enum, ROLES)
  t.strictSame(schemas.Ground.enum, GROUNDS)
  t.strictSame(operations.get('listBars').querySchema.properties.interval.enum, BAR_INTERVALS)
  t.strictSame(schemas.Settings.required, Object.keys(SETTINGS))
  for (const [name, { min, max }] of Object.entries(SETTINGS)) {
    t.hasStrict(schemas.SettingsChanges.properties[name], { minimum: min, maximum: max }, name)
  }
})
