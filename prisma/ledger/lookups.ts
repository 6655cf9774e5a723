import type { TradeSide } from '../../engine/index.js'
import type { LedgerReads } from './ledger.js'

/** What is too slow to read through Prisma, in one database's own SQL. */
export type Lookups = Pick<LedgerReads, 'clientOrderIds'>

/** Gives each side of a trade the client order id, which only its order's row holds. */
export async function named<Bare extends { readonly side: TradeSide }, Named>(
  lookups: Lookups,
  rows: readonly Bare[],
  name: (row: Bare, clientOrderId: string) => Named,
): Promise<Named[]> {
  if (rows.length === 0) return []
  const clientOrderIds = await lookups.clientOrderIds(rows.map(({ side }) => side.orderId))
  return rows.map((row, place) => {
    const clientOrderId = clientOrderIds[place]
    if (typeof clientOrderId !== 'string') throw new Error(`it lacks order ${row.side.orderId}`)
    return name(row, clientOrderId)
  })
}
