// Keeps a bid and an offer around the last sale, and leans them against its position.
// CURBSTONE_URL=http://127.0.0.1:8080 CURBSTONE_KEY=<order entry key> node dist/examples/market-maker.js SYMBOL
import { createRestClient, Stream, unwrap } from 'curbstone/client'

const SIZE = 100
const HALF_SPREAD_CENTS = 2
const [symbol = 'ACME'] = process.argv.slice(2)
const url = process.env.CURBSTONE_URL ?? 'http://127.0.0.1:8080'

// If this program or its connection dies, the venue takes its orders away.
const stream = new Stream({ url, key: process.env.CURBSTONE_KEY, cancelOnDisconnect: true })
const resting = new Map<'buy' | 'sell', { id: string; cents: number }>()
let position = 0
let lastCents = 0
let requoting = Promise.resolve()

await stream.subscribe('orders', {}, ({ type, order, fill }) => {
  const side = order.side === 'buy' ? 'buy' : 'sell'
  if (order.symbol !== symbol) return
  if (type === 'filled' && fill) {
    position += side === 'buy' ? fill.qty : -fill.qty
    console.log(`${side === 'buy' ? 'Bought' : 'Sold'} ${fill.qty} at ${fill.price}; position ${position}`)
  }
  if (order.leaves_qty > 0 || resting.get(side)?.id !== order.id) return
  resting.delete(side)
  requote()
})

await stream.subscribe('trades', { symbols: [symbol] }, ({ type, price }) => type === 'trade' && follow(price))
const { last_price } = await unwrap(
  createRestClient({ url }).GET('/v1/symbols/{symbol}', { params: { path: { symbol } } }),
)
if (last_price && lastCents === 0) follow(last_price)

function follow(price: string): void {
  lastCents = Math.round(Number(price) * 100)
  requote()
}

/** One round at a time, each at the latest prices. A halt or the close refuses orders, which is no reason to stop. */
function requote(): void {
  requoting = requoting
    .then(() => stream.sync())
    .then(quoteBothSides)
    .catch((error: Error) => console.log(`Not quoting: ${error.message}`))
}

async function quoteBothSides(): Promise<void> {
  const middle = lastCents - Math.max(-HALF_SPREAD_CENTS, Math.min(HALF_SPREAD_CENTS, Math.trunc(position / SIZE)))
  const wanted = [
    ['buy', middle - HALF_SPREAD_CENTS],
    ['sell', middle + HALF_SPREAD_CENTS],
  ] as const
  const moved = wanted.filter(([side, cents]) => resting.get(side)?.cents !== cents)
  if (moved.length === 0) return
  // Both old sides go first, so that a new one never meets them. One may have filled meanwhile, which is `too_late`.
  for (const [side] of moved) {
    const old = resting.get(side)
    resting.delete(side)
    if (old) await stream.cancel({ order_id: old.id }).catch(() => undefined)
  }
  for (const [side, cents] of moved) {
    const order = await stream.submit({
      symbol,
      side,
      qty: SIZE,
      limit_price: dollars(cents),
      modifiers: ['post_only', 'venue_only'],
    })
    if (order.leaves_qty > 0) resting.set(side, { id: order.id, cents })
  }
  console.log(`Quoting ${wanted.map(([, cents]) => dollars(cents)).join(' to ')}`)
}

function dollars(cents: number): string {
  return (cents / 100).toFixed(2)
}
