import { contract, type Schema } from '../../../api/wire/contract.js'
import type { SchemaName } from '../../../api/wire/index.js'
import type { Subject } from '../scenario.js'

const SCHEMAS: Readonly<Record<Subject['kind'], readonly SchemaName[]>> = {
  order: ['Order', 'Cross'],
  symbol: ['Symbol'],
  auction: ['Auction'],
  market: ['Market'],
  trade: ['AdminTrade'],
  review: ['AdminReview'],
  rule: ['Rule'],
  term: ['OrderTerm'],
}

/** The fields that a check may name, from the API's contract. */
export function fieldsOf(kind: Subject['kind']): string[] {
  return [...new Set(SCHEMAS[kind].flatMap((name) => paths(contract().schemas[name] ?? {})))]
}

function paths(schema: Schema): string[] {
  const own = Object.entries(schema.properties ?? {}).flatMap(([name, property]) => {
    // One word cannot spell a list of objects.
    if (property.items && paths(property.items).length > 0) return []
    return [name, ...paths(property).map((inner) => `${name}.${inner}`)]
  })
  return [...(schema.allOf ?? []).flatMap(paths), ...own]
}
