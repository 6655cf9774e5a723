import { api, type Schemas, unwrap } from '../../venue/api.js'
import { allRows, type Read, useRead } from '../../venue/reads.js'

export type Operator = Schemas['Operator']

export function useOperators(): Read<Operator[]> {
  return useRead(['operators'], () => allRows((query) => unwrap(api.GET('/v1/admin/operators', { params: { query } }))))
}

export const ROLES = ['viewer', 'operator', 'senior_officer', 'admin'] as const

export const POWERS: Record<Schemas['Role'], string> = {
  viewer: 'Reads everything but hidden shares and drafts.',
  operator: 'Reads everything. Runs halts, auctions, reviews, kill switches and the sandbox, and drafts notices.',
  senior_officer:
    'All that an operator does. Changes rules, terms and fees, publishes notices, and approves market orders.',
  admin: 'All but approving market orders. Manages members, ports, symbols and operators.',
}
