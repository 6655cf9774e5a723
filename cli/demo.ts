import { hashKey, newKey } from '../api/auth/keys.js'
import { accepted } from '../api/sequencer/accepted.js'
import type { Turn } from '../api/sequencer/venue.js'
import type { DemoKey } from './serve/credentials.js'

const DEMO_TRADER = 'DEMO'

const MEMBERS = [
  { mpid: 'CLRA', name: 'Demo Clearing' },
  { mpid: DEMO_TRADER, name: 'Demo Securities', clearingFirm: 'CLRA', orderDelivery: true },
] as const

export function newDemoKeys(): DemoKey[] {
  return (['order_entry', 'clearing_drop'] as const).map((kind) => ({ member: DEMO_TRADER, kind, key: newKey() }))
}

/** Gives a new sandbox a member for its user to trade as. */
export function furnishDemo(turn: Turn, keys: readonly DemoKey[]): void {
  const by = 'system'
  for (const member of MEMBERS) accepted(turn.apply({ type: 'add_member', by, ...member }))
  for (const { member, kind, key } of keys) {
    accepted(turn.apply({ type: 'add_port', by, kind, name: 'demo', keyHash: hashKey(key), member }))
  }
}
