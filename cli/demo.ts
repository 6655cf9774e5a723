import { hashKey, newKey } from '../api/auth/keys.js'
import { accepted } from '../api/sequencer/accepted.js'
import type { Turn } from '../api/sequencer/venue.js'
import { CENT } from '../engine/index.js'
import type { DemoKey } from './serve/credentials.js'

export const DEMO_TRADER = 'DEMO'
export const DEMO_MAKER = 'MAKR'

export const DEMO_SYMBOLS = [
  { symbol: 'XYZ', name: 'XYZ Industries', listed: false, previousClose: 13_450 * CENT },
  { symbol: 'ACME', name: 'Acme Corporation', listed: true, previousClose: 2_500 * CENT },
  { symbol: 'WDGT', name: 'Widget Works', listed: true, previousClose: 820 * CENT },
  { symbol: 'INDX', name: 'Broad Index Fund', listed: false, etp: true, previousClose: 16_350 * CENT },
] as const

const MEMBERS = [
  { mpid: 'CLRA', name: 'Demo Clearing' },
  { mpid: DEMO_TRADER, name: 'Demo Securities', clearingFirm: 'CLRA', orderDelivery: true },
  { mpid: DEMO_MAKER, name: 'Demo Market Maker', clearingFirm: 'CLRA', orderDelivery: true },
] as const

const PORTS = [
  { member: DEMO_TRADER, kind: 'order_entry' },
  { member: DEMO_MAKER, kind: 'order_entry' },
  { member: null, kind: 'tape' },
] as const

const LEVELS = 5

export function newDemoKeys(): DemoKey[] {
  return PORTS.map((port) => ({ ...port, key: newKey() }))
}

/** Gives a new sandbox something to trade, and somebody to trade with. */
export function furnishDemo(turn: Turn, keys: readonly DemoKey[]): void {
  const by = 'system'
  for (const symbol of DEMO_SYMBOLS) accepted(turn.apply({ type: 'add_symbol', by, ...symbol }))
  for (const member of MEMBERS) accepted(turn.apply({ type: 'add_member', by, ...member }))
  for (const { member, kind, key } of keys) {
    const { portId } = accepted(
      turn.apply({ type: 'add_port', by, kind, name: 'demo', keyHash: hashKey(key), ...(member && { member }) }),
    )
    if (member === DEMO_MAKER && turn.views.market().phase !== 'closed') restOrders(turn, portId)
  }
}

function restOrders(turn: Turn, port: number): void {
  for (const { symbol, previousClose } of DEMO_SYMBOLS) {
    for (let level = 1; level <= LEVELS; level++) {
      const qty = 1_000 * level
      const bid = { symbol, side: 'buy', qty, limitPrice: previousClose - level * CENT } as const
      const offer = { symbol, side: 'sell', qty, limitPrice: previousClose + level * CENT } as const
      for (const order of [bid, offer]) accepted(turn.apply({ type: 'submit', port, order }))
    }
  }
}
