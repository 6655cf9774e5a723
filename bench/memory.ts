import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { CENT } from '../engine/index.js'
import { bareEngine, must, TRADER } from './bare-engine.js'
import { expectSame, keepAlive, type Measured, xorshift32 } from './measure.js'

const ORDERS = 1_000_000
const BUDGET_BYTES = 250

/** Resting orders to a megabyte, against as many as the budget allows. */
export function memory(): Measured {
  const plain = bytesForEach('plain', (position) => ({ clientOrderId: `o${position}` }))
  const laden = bytesForEach('laden', (position) => ({
    clientOrderId: String(position).padStart(36, '0'),
    account: 'A-1',
  }))
  const bytes = Math.max(plain.held, plain.resident)
  return {
    ours: 1e6 / bytes,
    baseline: 1e6 / BUDGET_BYTES,
    notes: {
      bytes_in_heap_and_buffers: plain.held,
      bytes_of_resident_memory: plain.resident,
      bytes_with_an_account_and_a_36_character_id: laden.held,
    },
  }
}

/** What a million resting orders, at 1,000 prices on each side, add to the process. */
function bytesForEach(name: string, termsOf: (position: number) => { clientOrderId: string; account?: string }) {
  const engine = keepAlive(name, bareEngine())
  must(engine, { type: 'add_symbol', by: 'system', symbol: 'XYZ', previousClose: 5_000 * CENT })
  const next = xorshift32(1)
  const before = inUse()
  for (let position = 0; position < ORDERS; position++) {
    const side = position % 2 === 0 ? 'buy' : 'sell'
    const limitPrice = ((next() % 1_000) + (side === 'buy' ? 4_000 : 5_000)) * CENT
    const { clientOrderId, account } = termsOf(position)
    must(engine, {
      type: 'submit',
      port: TRADER,
      order: { symbol: 'XYZ', side, qty: 100, limitPrice, clientOrderId, account },
    })
  }
  const after = inUse()
  const { bids = [], asks = [] } = engine.views.book('XYZ') ?? {}
  expectSame(
    'resting shares',
    [...bids, ...asks].reduce((sum, [, qty]) => sum + qty, 0),
    ORDERS * 100,
  )
  return {
    held: Math.round((after.held - before.held) / ORDERS),
    resident: Math.round((after.resident - before.resident) / ORDERS),
  }
}

function inUse() {
  setFlagsFromString('--expose-gc')
  const collect: () => void = runInNewContext('gc')
  // Buffers are freed by the collection after the one that finds them dead.
  collect()
  collect()
  const { heapUsed, external, rss } = process.memoryUsage()
  return { held: heapUsed + external, resident: rss }
}
