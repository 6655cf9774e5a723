import { cpuMicrosToApply, FillJournal, ORDERS_PER_TRANSACTION } from '../prisma/ledger/fill-journal.js'
import type { Ledger } from '../prisma/ledger/ledger.js'
import { openLedger } from '../prisma/ledger/open-ledger.js'
import { scratchFile } from '../prisma/sqlite/scratch-file.js'
import { expectSame, type Measured, xorshift32 } from './measure.js'

const ROUNDS = 5
const TRANSACTIONS_PER_ROUND = 5
const MEASURED = ROUNDS * TRANSACTIONS_PER_ROUND

/**
 * Orders projected for each second of CPU by a ledger that holds a million, against one that holds a tenth of that,
 * both as of the middle of the measurement. Client order ids are random, as the typed client's are, which is the worst
 * case for their index. Rounds are summed, since the log is copied to the database in only some of them.
 */
export async function ledgerGrowth(orders = 1_000_000): Promise<Measured> {
  const next = xorshift32(3)
  const journal = new FillJournal(() => Array.from({ length: 4 }, () => next().toString(16).padStart(8, '0')).join(''))
  const transactionsBefore = (held: number) => Math.round(held / ORDERS_PER_TRANSACTION - MEASURED / 2)
  const [large, small] = [await openLedger(scratchFile()), await openLedger(scratchFile())]
  try {
    const beginning = journal.next(transactionsBefore(orders / 10))
    const ofSmall = journal.next(MEASURED)
    const inSmall = journal.orders
    await cpuMicrosToApply(large, [...beginning, ...ofSmall])
    while (journal.orders < transactionsBefore(orders) * ORDERS_PER_TRANSACTION) {
      await cpuMicrosToApply(large, journal.next(1))
    }
    const ofLarge = journal.next(MEASURED)
    await cpuMicrosToApply(small, beginning)

    let [largeMicros, smallMicros] = [0, 0]
    while (ofLarge.length > 0) {
      largeMicros += await cpuMicrosToApply(large, ofLarge.splice(0, TRANSACTIONS_PER_ROUND))
      smallMicros += await cpuMicrosToApply(small, ofSmall.splice(0, TRANSACTIONS_PER_ROUND))
    }
    expectSame('the last orders', [await lastOrderId(large), await lastOrderId(small)], [journal.orders, inSmall])
    const rate = (micros: number) => (MEASURED * ORDERS_PER_TRANSACTION * 1e6) / micros
    return { ours: rate(largeMicros), baseline: rate(smallMicros) }
  } finally {
    await Promise.all([large.close(), small.close()])
  }
}

async function lastOrderId({ reads }: Ledger): Promise<number | undefined> {
  const [order] = await reads.orders({ runId: 1, limit: 1, newestFirst: true })
  return order?.id
}
