// What the ledger costs for each order of the fill workload: node dist/prisma/ledger/measure-ledger.js [ORDERS]
import { statSync } from 'node:fs'
import { scratchFile } from '../sqlite/scratch-file.js'
import { cpuMicrosToApply, FillJournal, ORDERS_PER_TRANSACTION } from './fill-journal.js'
import { openLedger } from './open-ledger.js'

/** Until then Prisma is being loaded, the code compiled and the heap grown. */
const WARM_UP_TRANSACTIONS = 30

const transactions = Number(process.argv[2] ?? 200_000) / ORDERS_PER_TRANSACTION
if (!Number.isInteger(transactions) || transactions < 1) {
  console.error(`Give the number of orders as a multiple of ${ORDERS_PER_TRANSACTION}, such as 200000`)
  process.exit(2)
}
const journal = new FillJournal((count) => `c${count}`)
const [warmUp, measured] = [journal.next(WARM_UP_TRANSACTIONS), journal.next(transactions)]
const file = scratchFile()
const ledger = await openLedger(file)
await cpuMicrosToApply(ledger, warmUp)

const startMs = performance.now()
const cpuMicros = await cpuMicrosToApply(ledger, measured)
const elapsedMs = performance.now() - startMs
await ledger.close()

const orders = transactions * ORDERS_PER_TRANSACTION
console.log({
  orders,
  ordersPerSecond: Math.round((orders / elapsedMs) * 1_000),
  cpuMicrosPerOrder: Number((cpuMicros / orders).toFixed(1)),
  bytesPerOrder: Math.round(statSync(file).size / journal.orders),
})
