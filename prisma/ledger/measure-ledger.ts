// What the ledger costs for each order of the fill workload: node dist/prisma/ledger/measure-ledger.js [ORDERS]
import { statSync } from 'node:fs'
import { CENT } from '../../engine/index.js'
import type { Batch } from '../journal/journal.js'
import { scratchFile } from '../sqlite/scratch-file.js'
import { openLedger } from './open-ledger.js'
import { RandomTrading } from './random-trading.js'
import { RecordedVenue } from './recorded-venue.js'

const ORDERS_PER_BATCH = 50
const BATCHES_PER_TRANSACTION = 40
const MICROS_BETWEEN_ORDERS = 37

function journalOfFill(orders: number): readonly Batch[] {
  const venue = new RecordedVenue()
  const random = new RandomTrading(venue, 1)
  venue.commit()
  for (let n = 1; n <= orders; n++) {
    const side = n % 2 ? 'buy' : 'sell'
    const limitPrice = (random.below(10) + (side === 'buy' ? 1880 : 1884)) * CENT
    const order = {
      symbol: 'XYZ',
      side,
      limitPrice,
      qty: (random.below(10) + 1) * 100,
      clientOrderId: `c${n}`,
    } as const
    venue.must({ type: 'submit', port: 1 + (n % 2), order }, venue.engine.now + MICROS_BETWEEN_ORDERS)
    venue.events.length = 0
    if (n % ORDERS_PER_BATCH === 0) venue.commit()
  }
  return venue.commit()
}

const orders = Number(process.argv[2] ?? 200_000)
if (!Number.isInteger(orders) || orders < 1) {
  console.error('Give the number of orders as a whole number, such as 200000')
  process.exit(2)
}
const batches = journalOfFill(orders)
const file = scratchFile()
const ledger = await openLedger(file)
await ledger.apply(batches.slice(0, 1))

const [cpuBefore, startMs] = [process.cpuUsage(), performance.now()]
for (let from = 1; from < batches.length; from += BATCHES_PER_TRANSACTION) {
  await ledger.apply(batches.slice(from, from + BATCHES_PER_TRANSACTION))
}
const [{ user, system }, elapsedMs] = [process.cpuUsage(cpuBefore), performance.now() - startMs]
const [lastTrade] = await ledger.reads.trades({ runId: 1, limit: 1, newestFirst: true })
await ledger.close()

console.log({
  orders,
  trades: lastTrade?.id ?? 0,
  ordersPerSecond: Math.round((orders / elapsedMs) * 1_000),
  cpuMicrosPerOrder: Number(((user + system) / orders).toFixed(1)),
  bytesPerOrder: Math.round(statSync(file).size / orders),
})
