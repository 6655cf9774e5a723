// Rebuilds a member's positions and fees from the clearing drop alone, and checks them against the venue's own.
// CURBSTONE_DROP_KEY=<clearing drop key> CURBSTONE_KEY=<order entry key> node dist/examples/clearing-reconciler.js MPID
import { createRestClient, type Schemas, Stream, unwrap } from 'curbstone/client'

const [member = 'DEMO'] = process.argv.slice(2)
const url = process.env.CURBSTONE_URL ?? 'http://127.0.0.1:8080'
const rest = createRestClient({ url, key: process.env.CURBSTONE_KEY })

// The latest record of each side of a trade is the truth about it: a correction replaces it, and a cancel removes it.
const standing = new Map<string, Schemas['ClearingRecord']>()
const { run_id } = await unwrap(rest.GET('/v1/market'))
const key = process.env.CURBSTONE_DROP_KEY
// The drop's numbers go on through a sandbox's resets, and positions do not.
const [first] = (
  await unwrap(createRestClient({ url, key }).GET('/v1/clearing/records', { params: { query: { run_id, limit: 1 } } }))
).data
const drop = new Stream({ url, key })
await drop.subscribe('clearing', { afterSeq: first && first.seq - 1 }, (record) => {
  // The drop also has the trades that this member clears for others.
  if (record.member !== member) return
  if (record.action === 'cancel') standing.delete(record.execution_id)
  else standing.set(record.execution_id, record)
})
await drop.sync()
drop.close()

const differences = new Map<string, { shares: number; feeMicros: bigint }>()
for (const { account, symbol, side, qty, fee } of standing.values()) {
  count(account, symbol, side === 'buy' ? qty : -qty, micros(fee))
}
let cursor: string | undefined
do {
  const page = await unwrap(rest.GET('/v1/positions', { params: { query: { cursor } } }))
  for (const { account, symbol, net_qty, fees } of page.data) count(account, symbol, -net_qty, -micros(fees))
  cursor = page.next_cursor ?? undefined
} while (cursor)

const breaks = [...differences].filter(([, { shares, feeMicros }]) => shares !== 0 || feeMicros !== 0n)
for (const [name, { shares, feeMicros }] of breaks)
  console.log(`BREAK ${name}: ${shares} shares, ${feeMicros} millionths of a dollar`)
console.log(`${standing.size} executions in ${differences.size} positions, ${breaks.length} breaks`)
process.exitCode = breaks.length > 0 ? 1 : 0

function count(account: string | null, symbol: string, shares: number, feeMicros: bigint): void {
  const name = `${account ?? '(no account)'} ${symbol}`
  const sum = differences.get(name) ?? { shares: 0, feeMicros: 0n }
  differences.set(name, { shares: sum.shares + shares, feeMicros: sum.feeMicros + feeMicros })
}

/** Money is a decimal string, and adding it as floats would lose fractions of a cent. */
function micros(money: string): bigint {
  const [dollars = '0', fraction = ''] = money.split('.')
  return BigInt(dollars + fraction.padEnd(6, '0'))
}
