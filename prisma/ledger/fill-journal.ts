// For measurements.
import { CENT } from '../../engine/index.js'
import type { Batch } from '../journal/journal.js'
import type { Ledger } from './ledger.js'
import { RandomTrading } from './random-trading.js'
import { RecordedVenue } from './recorded-venue.js'

export const ORDERS_PER_TRANSACTION = 2_000
const ORDERS_PER_BATCH = 50
const MICROS_BETWEEN_ORDERS = 37

/** The journal of the fill workload, a transaction's batches at a time, for as long as it is asked. */
export class FillJournal {
  orders = 0
  private readonly venue = new RecordedVenue()
  private readonly random = new RandomTrading(this.venue, 1)
  private taken = 0

  constructor(private readonly clientOrderId: (count: number) => string) {}

  next(transactions: number): (readonly Batch[])[] {
    return Array.from({ length: transactions }, () => {
      for (let count = 0; count < ORDERS_PER_TRANSACTION; count++) this.submit()
      const batches = this.venue.batches.slice(this.taken)
      this.taken += batches.length
      return batches
    })
  }

  private submit(): void {
    const { venue, random } = this
    const count = ++this.orders
    const side = count % 2 ? 'buy' : 'sell'
    const limitPrice = (random.below(10) + (side === 'buy' ? 1880 : 1884)) * CENT
    const qty = (random.below(10) + 1) * 100
    const order = { symbol: 'XYZ', side, limitPrice, qty, clientOrderId: this.clientOrderId(count) } as const
    venue.must({ type: 'submit', port: 1 + (count % 2), order }, venue.engine.now + MICROS_BETWEEN_ORDERS)
    venue.events.length = 0
    if (count % ORDERS_PER_BATCH === 0) venue.commit()
  }
}

/** Writes the transactions, and resolves with the CPU time of all the process's threads meanwhile. */
export async function cpuMicrosToApply(ledger: Ledger, transactions: readonly (readonly Batch[])[]): Promise<number> {
  const before = process.cpuUsage()
  for (const batches of transactions) await ledger.apply(batches)
  const { user, system } = process.cpuUsage(before)
  return user + system
}
