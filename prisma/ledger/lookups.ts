import type { TradeSide } from '../../engine/index.js'
import type { LedgerReads } from './ledger.js'

/** What is too slow to read through Prisma, in one database's own SQL. */
export type Lookups = Pick<LedgerReads, 'clientOrderIds'>

interface Sided {
  readonly side: TradeSide
}

export async function clientOrderIdsOf(lookups: Lookups, rows: readonly Sided[]): Promise<(string | null)[]> {
  return rows.length === 0 ? [] : lookups.clientOrderIds(rows.map(({ side }) => side.orderId))
}

/** Gives each side of a trade its client order id, which only the order's row holds. */
export function named<Bare extends Sided, Named>(
  rows: readonly Bare[],
  clientOrderIds: readonly (string | null)[],
  name: (row: Bare, clientOrderId: string) => Named,
): Named[] {
  return rows.map((row, place) => {
    const clientOrderId = clientOrderIds[place]
    if (typeof clientOrderId !== 'string') throw new Error(`order ${row.side.orderId} is not in the ledger`)
    return name(row, clientOrderId)
  })
}
